import { namesStations } from '../edits/join';
import { newModel } from '../edits/new-model';
import { parseList } from '../formats/lists/read-list';
import { listParts } from '../formats/lists/lofar';
import { looksLikeSamples } from '../formats/samples/read-samples';
import { fileOf } from '../model/file';
import { LIMITS } from '../model/limits';
import { roleOf } from '../model/names';
import { parsePatternName } from '../model/patterns/pattern-files';
import { looksLikeFit } from '../model/patterns/spline-file';
import { baseName, find, treeOf, withFile, type Folder } from '../model/tree';
import { inputsOf, looksLikeRecipe } from '../steps/recipe';
import { settledModel } from './gate';
import { offerRecipe, openMade } from './opening';
import { useSession } from '../store/session';
import { ask, notify, openTool, useUi, type DroppedFile } from '../store/ui';

/** Dropped or pasted files that are not a model. */

function isAntennaList(bytes: Uint8Array): boolean {
  try {
    return parseList(bytes).rows.length > 0;
  } catch {
    return false;
  }
}

export function offerAntennaList(name: string, bytes: Uint8Array): boolean {
  const isList = isAntennaList(bytes);
  if (isList) useUi.setState({ antennaList: { name, bytes }, dialog: 'import' });
  return isList;
}

/** Takes a table that names stations of the open model. */
export function offerJoin(name: string, text: string): boolean {
  if (!useSession.getState().open || useUi.getState().dialog === 'import' || !namesStations(settledModel(), text))
    return false;
  useUi.setState({ joinInput: { name, text } });
  openTool('join');
  return true;
}

async function offerPart(name: string, bytes: Uint8Array): Promise<boolean> {
  const parts = await listParts(bytes);
  const part =
    parts[
      parts.length === 1
        ? 0
        : ((await ask(
            'Which list?',
            [`${name} holds several.`],
            parts.map((each) => each.name),
          )) ?? -1)
    ];
  return !part || offerJoin(name, part.text) || offerAntennaList(name, new TextEncoder().encode(part.text));
}

export const readInputs = (files: readonly File[]): Promise<DroppedFile[]> =>
  Promise.all(files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })));

/** A fit needs the room of the whole dock to be inspected. */
export async function offerPatterns(patternInput: readonly DroppedFile[]): Promise<void> {
  if (!useSession.getState().open) {
    await openMade('pattern.tm', newModel([0, 0, 0], [[0, 0, 0]], [[0, 0, 0]]), false);
    notify('No model was open, so this is a new one of a single element, to hold the pattern.');
  }
  useUi.setState({ patternInput, tab: 'patterns', dock: 'full' });
}

/** Resolves to whether some panel took the files. */
export async function routeSingleFile(files: readonly File[]): Promise<boolean> {
  const areNamedPatterns = files.every(({ name }) => parsePatternName(name));
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if (size > LIMITS.bytes) return false;
  const inputs = await readInputs(files);
  const [{ name, bytes }] = inputs;
  if (
    !areNamedPatterns &&
    inputs.length > 1 &&
    !inputs.every((input) => looksLikeSamples(input.bytes) || looksLikeFit(input.bytes))
  )
    return false;
  // Three bare columns could be either samples or antennas, so the open panel decides.
  const isExpected = !!useSession.getState().open && useUi.getState().tab === 'patterns' && !/\.cfg$/i.test(name);
  if (!areNamedPatterns && !isExpected && !looksLikeFit(bytes) && !looksLikeSamples(bytes))
    return offerPart(name, bytes);
  await offerPatterns(inputs);
  return true;
}

const folderOfInputs = (inputs: readonly DroppedFile[]): Folder =>
  treeOf(inputs.map(({ name, bytes }) => ({ path: name, file: fileOf(bytes) })));

/** Takes a recipe with its inputs, or the inputs that the previewed recipe still lacks. Resolves to whether it did. */
export async function routeRecipe(files: readonly File[]): Promise<boolean> {
  const { tool, recipeInput } = useUi.getState();
  const wanted = tool === 'recipe' && recipeInput ? inputsOf(recipeInput.steps).map(({ path }) => baseName(path)) : [];
  if (
    files.reduce((sum, { size }) => sum + size, 0) > LIMITS.bytes ||
    files.some(({ name }) => roleOf(name, 'root') && !wanted.includes(name))
  )
    return false;
  if (recipeInput && files.every(({ name }) => wanted.includes(name))) {
    const beside = folderOfInputs(await readInputs(files)).files.reduce(
      (folder, { name, item }) => withFile(folder, name, item),
      recipeInput.beside,
    );
    useUi.setState({ recipeInput: { ...recipeInput, beside } });
    return true;
  }
  for (const file of files.filter(({ name }) => /\.json$/i.test(name))) {
    if (!looksLikeRecipe(await file.slice(0, 4096).text())) continue;
    const beside = folderOfInputs(await readInputs(files));
    await offerRecipe(file.name, find(beside.files, file.name)!, beside);
    return true;
  }
  return false;
}
