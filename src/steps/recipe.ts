import type { SurveyTerms } from '../checks/survey';
import { TOOLS } from '../steps/all-steps';
import { readVerifiedZip } from '../formats/zip/read-zip';
import { chooseModel, takeModel } from '../model/archive';
import { bytesOf, fileOf, type ModelFile } from '../model/file';
import { subFolders } from '../model/level';
import { layoutSource } from '../model/sources';
import {
  baseName,
  fileAt,
  find,
  folderAt,
  folderOf,
  splitPath,
  withFile,
  withFileAt,
  withFolder,
  withFolderAt,
  type Folder,
} from '../model/tree';
import { aboutFile, messageOf, refuse } from '../util/errors';
import { clipped } from '../util/words';
import { applySteps, kindOf, nameOfStep, type Applied } from './apply';
import { NEW_STEP } from './layout/new';
import { inputsOfTool } from './kinds/tool-steps';
import { suppliedFile, suppliedModel, suppliedName, type Step, type StepInput, type StepSources } from './define';

/** A recipe is a list of steps in a file. It is a stored format: a later version must still read this one. */

export const RECIPE_VERSION = 1;
export const RECIPE_NAME = 'recipe.json';

/** The steps of a parsed recipe, each with its keys in order. */
export function stepsOfRecipe(recipe: unknown): Step[] {
  const { version, steps } = (recipe ?? {}) as { version?: unknown; steps?: unknown };
  if (!Array.isArray(steps)) refuse('A recipe looks like { "version": 1, "steps": [ … ] }.');
  if (version !== RECIPE_VERSION)
    refuse(
      typeof version === 'number' && version > RECIPE_VERSION
        ? `It is a recipe of version ${version}, which needs a newer editor.`
        : 'It needs "version": 1.',
    );
  for (const [index, step] of steps.entries()) aboutFile(nameOfStep(index, step), () => kindOf(step));
  return steps;
}

export function readRecipe(text: string): Step[] {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? `Line ${text.slice(0, Number(position)).split('\n').length}` : 'It';
    refuse(`${line} is not valid JSON: ${clipped(messageOf(error), 120)}.`);
  }
  return stepsOfRecipe(parsed);
}

export const looksLikeRecipe = (text: string): boolean => /^\s*\{/.test(text) && /"steps"\s*:/.test(text);

export const stepText = (step: Step): string =>
  JSON.stringify(step, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ');

/** One step to a line. */
export function writeRecipe(steps: readonly Step[]): string {
  return `{\n  "version": ${RECIPE_VERSION},\n  "steps": [\n${steps.map((step) => `    ${stepText(step)}`).join(',\n')}\n  ]\n}\n`;
}

/** The files and models that steps name, each once. */
export const inputsOf = (steps: readonly Step[]): StepInput[] => [
  ...new Map(steps.flatMap((step) => kindOf(step).inputs?.(step) ?? []).map((input) => [input.path, input])).values(),
];

export function withInputPaths(step: Step, rename: (path: string) => string): Step {
  if (!kindOf(step).inputs?.(step).length) return step;
  const renamed = (name: string, value: unknown): unknown =>
    name === 'files'
      ? Object.fromEntries(Object.entries(value as Record<string, string>).map(([file, path]) => [file, rename(path)]))
      : (name === 'file' || name === 'from') && typeof value === 'string'
        ? rename(value)
        : value;
  return Object.fromEntries(Object.entries(step).map(([name, value]) => [name, renamed(name, value)])) as Step;
}

export const withSupplied = (supplied: Folder, path: string, item: ModelFile | Folder): Folder =>
  'files' in item ? withFolder(supplied, suppliedName(path), item) : withFile(supplied, suppliedName(path), item);

/** The recipe with its inputs beside it, at the paths that it names. */
export function recipeFolder(steps: readonly Step[], sources: StepSources): Folder {
  return inputsOf(steps).reduce(
    (folder, { path, isModel }) =>
      isModel
        ? withFolderAt(folder, path, suppliedModel(sources, path))
        : withFileAt(folder, path, suppliedFile(sources, path)),
    folderOf([{ name: RECIPE_NAME, item: fileOf(writeRecipe(steps)) }]),
  );
}

/** Steps that had different seeds get seeds this far apart, so that their draws stay unrelated in every run of a loop. */
const SEED_GAP = 1_000_003;

/** `seed` sets that key in every step that has it or draws at random, and `3.seed` in step 3 alone. */
export function withOverrides(steps: readonly Step[], overrides: Readonly<Record<string, unknown>>): Step[] {
  return Object.entries(overrides).reduce<Step[]>(
    (current, [target, value]) => {
      const [, number, name] = /^(?:(\d+)\.)?(.*)$/s.exec(target)!;
      const isSeeded = (step: Step): boolean =>
        TOOLS.some((tool) => tool.id === step.do && inputsOfTool(tool).some(({ id }) => id === 'seed'));
      const isMeant = (step: Step, index: number): boolean =>
        number ? index + 1 === Number(number) : Object.hasOwn(step, name) || (name === 'seed' && isSeeded(step));
      if (!current.some(isMeant))
        refuse(
          number
            ? `There is no step ${number}: the recipe has ${current.length}.`
            : `No step has an input "${clipped(name)}".`,
        );
      const seeds = [...new Set(current.filter(isMeant).map(({ seed = 1 }) => seed))];
      const valueFor = ({ seed = 1 }: Step): unknown =>
        name === 'seed' && typeof value === 'number' && seeds.indexOf(seed) > 0
          ? (value + SEED_GAP * seeds.indexOf(seed)) % 2 ** 31
          : value;
      return current.map((step, index) => (isMeant(step, index) ? { ...step, [name]: valueFor(step) } : step));
    },
    [...steps],
  );
}

/** For the command and the package, where nobody can be asked. */
export function runRecipe(
  model: Folder | undefined,
  steps: readonly Step[],
  supplied: Folder,
  survey?: SurveyTerms,
): Applied {
  if (!model && steps[0]?.do !== NEW_STEP.id) refuse('Without a model, the first step must be "new".');
  return applySteps(model ?? folderOf(), steps, { supplied, survey, namesStep: true });
}

/** The folder of a recipe that came with its inputs. One that lies inside a model is just a file of that model. */
export function recipeIn(tree: Folder): Folder | undefined {
  if (layoutSource(tree, 'root')) return undefined;
  const folders = subFolders(tree);
  return find(tree.files, RECIPE_NAME) ? tree : folders.length === 1 ? recipeIn(folders[0].item) : undefined;
}

/** What a recipe's path means among the files that came with it. Loose files have only their names. */
export function inputBeside(beside: Folder, { path, isModel }: StepInput): ModelFile | Folder | undefined {
  return [path.replace(/^\.\//, ''), baseName(path)]
    .map((place) => {
      const file = fileAt(beside, place);
      if (!isModel) return file;
      const tree = file ? aboutFile(place, () => readVerifiedZip(bytesOf(file))) : folderAt(beside, splitPath(place));
      return tree && takeModel(tree, chooseModel(tree, undefined, 'a zip of its own')).model;
    })
    .find(Boolean);
}
