import { fileOpen } from 'browser-fs-access';
import { newModel } from '../edits/new-model';
import { refuseForeign } from '../formats/foreign';
import { listParts } from '../formats/lists/read-list';
import { purposeOf, type TablePurpose } from '../formats/table-purpose';
import { requireSmallTable } from '../formats/table/limit';
import { likelyParts, tableText } from '../formats/table/source';
import { looksLikeZip } from '../formats/zip/read-zip';
import { bytesOf, fileOf } from '../model/file';
import { LIMITS } from '../model/limits';
import { roleOf } from '../model/names';
import { parsePatternName } from '../model/patterns/pattern-files';
import { looksLikeFit } from '../model/patterns/spline-file';
import { find, treeOf, type Folder } from '../model/tree';
import { looksLikeRecipe, withTarsUnpacked } from '../steps/recipe';
import { useSession } from '../store/session';
import { ask, notify, report, useUi, type DroppedFile, type DroppedTable } from '../store/ui';
import { aboutFile, quietly, refuse } from '../util/errors';
import { counted, listed } from '../util/words';
import { offerRecipe, openMade } from './opening';
import { awaitedNames, supplyAwaited } from './revising';
import { objectionToList, offerTable, purposeOfTable } from './tables';

/** Dropped or pasted files that are not a model. */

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

export const pickPatterns = (): Promise<void> =>
  fileOpen({ multiple: true, description: 'Pattern samples, fits, spherical waves or HDF5' })
    .then(readInputs)
    .then(offerPatterns)
    .catch(report);

/** Resolves to undefined if the user chooses none of the file's tables. A chosen sheet becomes part of the name. */
async function chooseTable({ name, bytes }: DroppedFile): Promise<DroppedTable | undefined> {
  const parts = likelyParts(aboutFile(name, () => listParts(bytes)));
  if (parts.length === 1) return { name, text: parts[0].text };
  const noun = looksLikeZip(bytes) ? 'sheet' : 'antenna field';
  const part =
    parts[
      (await ask(
        `Which ${noun}?`,
        [`${name} has ${counted(parts.length, noun)}.`],
        parts.map((each) => each.name),
      )) ?? -1
    ];
  return part && { name: name.replace(/(\.\w+)?$/, (suffix) => ` - ${part.name}${suffix}`), text: part.text };
}

async function routeTable(input: DroppedFile): Promise<void> {
  const { name, text } = (await chooseTable(input)) ?? {};
  if (name === undefined || text === undefined) return;
  useUi.setState({ notices: [] });
  let purpose: TablePurpose | undefined = purposeOfTable(text);
  if (purpose === 'unclear') {
    const lines = [`${name} has no header, and its numbers could be either.`];
    purpose = (['samples', 'list'] as const)[
      (await ask('What does it hold?', lines, ['Samples of a pattern', 'Positions of antennas'])) ?? -1
    ];
  }
  if (purpose === 'samples')
    await offerPatterns([
      looksLikeZip(input.bytes) ? { name: name.replace(/\.xlsx$/i, '.tsv'), bytes: bytesOf(fileOf(text)) } : input,
    ]);
  else if (purpose && !offerTable({ name, text }, purpose))
    refuse(
      `${name}: ${purpose === 'list' ? objectionToList(text) : 'It is a table of values for a model. Open the model first.'}`,
    );
}

const holdsPattern = ({ name, bytes }: DroppedFile): boolean =>
  !!parsePatternName(name) || looksLikeFit(bytes) || quietly(() => purposeOf(tableText(bytes))) === 'samples';

/** Resolves to whether the files were taken as patterns or as a table. */
export async function routeSingleFile(files: readonly File[]): Promise<boolean> {
  const [first] = files;
  const isTable = files.length === 1 && !parsePatternName(first.name);
  if (isTable) {
    const start = new Uint8Array(await first.slice(0, 4096).arrayBuffer());
    aboutFile(first.name, () => refuseForeign(start));
    if (!looksLikeFit(start)) aboutFile(first.name, () => requireSmallTable(first.size));
  }
  if (files.reduce((sum, file) => sum + file.size, 0) > LIMITS.bytes) return false;
  const inputs = await readInputs(files);
  if (isTable && !looksLikeFit(inputs[0].bytes)) await routeTable(inputs[0]);
  else if (inputs.every(holdsPattern)) await offerPatterns(inputs);
  else if (inputs.every(({ name }) => /\.(csv|tsv|xlsx|cfg|ecsv|geojson)$/i.test(name)))
    refuse(`${listed(inputs.slice(0, 4).map(({ name }) => name))} are tables. Drop one at a time.`);
  else return false;
  return true;
}

const folderOfInputs = (inputs: readonly DroppedFile[]): Folder =>
  treeOf(inputs.map(({ name, bytes }) => ({ path: name, file: fileOf(bytes) })));

/** Takes a recipe with its inputs, or the inputs that the history's steps still lack. Resolves to whether it did. */
export async function routeRecipe(files: readonly File[]): Promise<boolean> {
  const wanted = awaitedNames();
  if (
    files.reduce((sum, { size }) => sum + size, 0) > LIMITS.bytes ||
    files.some(({ name }) => roleOf(name, 'root') && !wanted.includes(name))
  )
    return false;
  if (files.every(({ name }) => wanted.includes(name))) {
    await supplyAwaited(async (steps) => withTarsUnpacked(folderOfInputs(await readInputs(files)), steps));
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
