import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileOf, type ModelFile } from '../model/file';
import { type Folder, folderOf } from '../model/tree';
import { definitionOf, type Step } from '../steps/all-steps';
import { nameOfStep } from '../steps/apply';
import { inputBeside, inputsOf, type StepInput, withSlashes, withTarsUnpacked } from '../steps/recipe';
import { withSupplied } from '../steps/supplied';
import { messageOf, refuse } from '../util/errors';
import { loadModel, readInput, readSource, readTableFile } from './disk';

/** Finds and reads the files and models that a recipe's steps name. */

export interface RecipeSource {
  readonly path: string;
  /** The contents of a zipped recipe, which reads nothing else. */
  readonly bundle?: Folder;
  /** The paths that came from `--set`, and not from the recipe. */
  readonly typed: ReadonlySet<string>;
}

/** A path that was typed counts from where the command runs, as a shell's do, or else from the recipe. */
function placeOnDisk(path: string, recipe: RecipeSource): string | undefined {
  const places = [path, withSlashes(path)].map((each) => (isAbsolute(each) ? each : join(dirname(recipe.path), each)));
  const beside = recipe.bundle ? undefined : (places.find(existsSync) ?? places[0]);
  if (!recipe.typed.has(path) || !existsSync(path)) return beside;
  if (beside && existsSync(beside) && resolve(beside) !== resolve(path))
    refuse(`"${path}" could be ${resolve(path)} or ${resolve(beside)}. Give the whole path.`);
  return path;
}

async function readFromDisk(place: string, type: StepInput['type'], isTable: boolean): Promise<ModelFile | Folder> {
  if (type === 'source') return readSource(place);
  return type === 'model' ? (await loadModel(place)).model : fileOf(isTable ? readTableFile(place) : readInput(place));
}

export async function readSupplied(
  steps: readonly Step[],
  recipe: RecipeSource,
): Promise<{ supplied: Folder; read: string[] }> {
  let supplied = folderOf();
  const read = new Map<string, string>();
  const all = inputsOf(steps);
  const bundle = recipe.bundle && (await withTarsUnpacked(recipe.bundle, steps));
  for (const [index, step] of steps.entries())
    for (const input of inputsOf([step]).filter(({ path }) => !read.has(path))) {
      try {
        const { path, type } = input;
        const place = placeOnDisk(path, recipe);
        const found = place
          ? { place, item: await readFromDisk(place, type, 'lines' in definitionOf(step).ownKeys('station')) }
          : (inputBeside(bundle!, input, recipe.typed.has(path) ? undefined : all) ??
            refuse(
              `It needs "${path}", which is ${recipe.typed.has(path) ? 'neither on the disk nor' : 'not'} in ${recipe.path}.`,
            ));
        supplied = withSupplied(supplied, path, found.item);
        read.set(path, place ?? `${found.place} in ${recipe.path}`);
      } catch (error) {
        refuse(`${nameOfStep(index, step)}: ${messageOf(error)}`);
      }
    }
  return { supplied, read: [...read.values()] };
}
