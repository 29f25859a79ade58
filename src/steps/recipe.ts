import type { SurveyTerms } from '../checks/survey';
import { modelIn } from '../edits/import-observation';
import { sourceOfBytes } from '../formats/byte-source';
import { looksLikeTar, readTar } from '../formats/tar';
import { unpackSource } from '../formats/unpack-source';
import { readZip, verifyTree } from '../formats/zip/read-zip';
import { bytesOf, fileOf, type ModelFile } from '../model/file';
import { subFolders } from '../model/level';
import { layoutSource } from '../model/sources';
import {
  baseName,
  fileAt,
  find,
  type Folder,
  folderAt,
  folderOf,
  splitPath,
  withFileAt,
  withFolderAt,
} from '../model/tree';
import { isRecord } from '../util/check-keys';
import { aboutFile, messageOf, refuse } from '../util/errors';
import type { Key, Values } from '../util/keys';
import { clipped } from '../util/words';
import { checkStep, definitionOf, makesModel, type Step } from './all-steps';
import { type Applied, applySteps, nameOfStep } from './apply';
import { suppliedItem } from './supplied';
import { placeOfTarget, type Target } from './target';

/** A recipe is a list of steps in a file. It is a stored format: a later version must still read this one. */

export const RECIPE_VERSION = 1;
export const RECIPE_NAME = 'recipe.json';

/** Keys beside `version` and `steps` that are only for people. */
const REMARKS = ['note', 'name', 'title', 'description', 'comment', '$schema'];

function requireSteps(steps: readonly unknown[]): Step[] {
  for (const [index, step] of (steps as Step[]).entries()) aboutFile(nameOfStep(index, step), () => checkStep(step));
  return steps as Step[];
}

/** The steps of a parsed recipe. `complete` may change them before they are checked. */
export function stepsOfRecipe(recipe: unknown, complete = (steps: Step[]): Step[] => steps): Step[] {
  const { version, steps, ...others } = isRecord(recipe) ? recipe : ({} as Values);
  if (!Array.isArray(steps)) refuse('A recipe looks like { "version": 1, "steps": [ … ] }.');
  if (version !== RECIPE_VERSION)
    refuse(
      typeof version === 'number' && version > RECIPE_VERSION
        ? `It is a recipe of version ${version}, which needs a newer editor.`
        : 'It needs "version": 1.',
    );
  const unknown = Object.keys(others).find((name) => !REMARKS.includes(name));
  if (unknown !== undefined)
    refuse(`A recipe has no key "${clipped(unknown)}". Move it into the steps that it is meant for.`);
  return requireSteps(complete(steps));
}

/** `JSON.parse` would keep the last of two equal keys, and drop the first without a word. */
function refuseRepeatedKeys(text: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: name, 2: colon, index } of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon && open.at(-1)!.size === open.at(-1)!.add(JSON.parse(name)).size)
      refuse(`Line ${text.slice(0, index).split('\n').length} gives ${clipped(name)} a second time. Keep one.`);
  }
}

export function parseRecipe(text: string): unknown {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? `Line ${text.slice(0, Number(position)).split('\n').length}` : 'It';
    refuse(`${line} is not valid JSON: ${clipped(messageOf(error), 120)}.`);
  }
  refuseRepeatedKeys(text);
  return parsed;
}

export const readRecipe = (text: string): Step[] => stepsOfRecipe(parseRecipe(text));

export const looksLikeRecipe = (text: string): boolean => /^\s*\{/.test(text) && /"steps"\s*:/.test(text);

export const stepText = (step: Step): string =>
  JSON.stringify(step, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ');

/** One step to a line. */
export function writeRecipe(steps: readonly Step[]): string {
  return `{\n  "version": ${RECIPE_VERSION},\n  "steps": [\n${steps.map((step) => `    ${stepText(step)}`).join(',\n')}\n  ]\n}\n`;
}

export interface StepInput {
  readonly path: string;
  readonly type: 'file' | 'model' | 'source';
}

/** Gives the files and models that a step names other paths. */
export function withInputPaths(step: Step, rename: (input: StepInput) => string): Step {
  const keys = definitionOf(step).ownKeys(placeOfTarget(step as Target));
  const renamed = (type: Key['type'] | undefined, value: unknown): unknown => {
    if (type === 'files')
      return Object.fromEntries(Object.entries(value as Values).map(([name, path]) => [name, renamed('file', path)]));
    return (type === 'file' || type === 'model' || type === 'source') && typeof value === 'string'
      ? rename({ path: value, type })
      : value;
  };
  return Object.fromEntries(
    Object.entries(step).map(([name, value]) => [name, renamed(keys[name]?.type, value)]),
  ) as Step;
}

/** The files and models that steps name, each once. */
export function inputsOf(steps: readonly Step[]): StepInput[] {
  const inputs = new Map<string, StepInput>();
  for (const step of steps) withInputPaths(step, (input) => (inputs.set(input.path, input), input.path));
  return [...inputs.values()];
}

/** The recipe with its inputs beside it, at the paths that it names. */
export function recipeFolder(steps: readonly Step[], supplied: Folder): Folder {
  return inputsOf(steps).reduce(
    (folder, { path }) => {
      const item = suppliedItem(supplied, path);
      return 'files' in item ? withFolderAt(folder, path, item) : withFileAt(folder, path, item);
    },
    folderOf([{ name: RECIPE_NAME, item: fileOf(writeRecipe(steps)) }]),
  );
}

/** For the command and the package, where nobody can be asked. */
export function runRecipe(
  model: Folder | undefined,
  steps: readonly Step[],
  supplied: Folder,
  survey?: SurveyTerms,
): Applied {
  if (!model && !makesModel(steps[0])) refuse('Without a model, the first step must be "new" or "import".');
  return applySteps(model ?? folderOf(), steps, { supplied, survey, namesStep: true });
}

/** The folder of a recipe that came with its inputs. One that lies inside a model is just a file of that model. */
export function recipeIn(tree: Folder): Folder | undefined {
  if (layoutSource(tree, 'root')) return undefined;
  const folders = subFolders(tree);
  return find(tree.files, RECIPE_NAME) ? tree : folders.length === 1 ? recipeIn(folders[0].item) : undefined;
}

/** A recipe that was written on Windows has backslashes in its paths. */
export const withSlashes = (path: string): string => path.replaceAll('\\', '/');
export const nameInPath = (path: string): string => baseName(withSlashes(path).replace(/\/$/, ''));

/** The files that came with a recipe, with each tar file that it names as a model or an observation unpacked in its place. */
export async function withTarsUnpacked(beside: Folder, steps: readonly Step[]): Promise<Folder> {
  let unpacked = beside;
  for (const { path } of inputsOf(steps).filter(({ type }) => type !== 'file')) {
    const found = inputBeside(unpacked, { path, type: 'file' }, []);
    const bytes = found && bytesOf(found.item as ModelFile);
    if (!bytes || !looksLikeTar(bytes)) continue;
    const tree = await readTar(sourceOfBytes(bytes)).catch((error: unknown) => refuse(`${path}: ${messageOf(error)}`));
    unpacked = withFolderAt(withFileAt(unpacked, found.place, undefined), found.place, tree);
  }
  return unpacked;
}

/**
 * What one of a recipe's paths means among the files that came with it. Loose files have only their names, so a name alone will do
 * where no other of `all` its inputs has it.
 */
export function inputBeside(
  beside: Folder,
  { path, type }: StepInput,
  all?: readonly StepInput[],
): { place: string; item: ModelFile | Folder } | undefined {
  const isAlone = all?.every((other) => other.path === path || nameInPath(other.path) !== nameInPath(path));
  return [path, withSlashes(path).replace(/^\.\//, ''), ...(isAlone ? [nameInPath(path)] : [])]
    .map((place) => {
      const file = fileAt(beside, place);
      const item = file ?? (type === 'file' ? undefined : folderAt(beside, splitPath(place.replace(/\/$/, ''))));
      if (!item || type !== 'model') return item && { place, item };
      const treeOf = (): Folder => verifyTree(unpackSource(item) ?? readZip(bytesOf(file!)));
      return { place, item: aboutFile(place, () => modelIn(treeOf(), undefined, 'a zip of its own')).model };
    })
    .find(Boolean);
}
