import type { Recipe, ReportedProblem, ResolvedModel } from './api-types';
import { checkModel as checkTree } from './checks/check';
import { reported } from './checks/problem';
import { readVerifiedZip, safePath } from './formats/zip/read-zip';
import { writeZip } from './formats/zip/write-zip';
import { aloneAs, chooseModel, takeModel, wholeTree, type ModelContainer } from './model/archive';
import { fileOf } from './model/file';
import { loadHdf5Library } from './model/hdf5/library';
import { requireLevel } from './model/level';
import { LimitCounter } from './model/limits';
import { resolveModel as resolveTree } from './model/resolve';
import { folderOf, treeOf, type Folder, type Listed } from './model/tree';
import { parseVersion } from './model/versions';
import { applySteps } from './steps/apply';
import { runRecipe, stepsOfRecipe, withOverrides, withSupplied } from './steps/recipe';
import { refuse } from './util/errors';
import { range } from './util/numbers';

/** The package's functions. Programs rely on them, so they may gain options but never change. */

export type * from './api-types.js';
export { InputError } from './util/errors.js';

declare const opaque: unique symbol;

/** An immutable model. An edit returns a new one. */
export interface Model {
  readonly [opaque]: true;
}

interface Contents {
  model: Folder;
  container: ModelContainer;
}

const wrap = (contents: Contents): Model => contents as unknown as Model;
const unwrap = (model: Model): Contents => model as unknown as Contents;

function listFiles(files: Readonly<Record<string, Uint8Array | string>>): Listed[] {
  const counter = new LimitCounter();
  return Object.entries(files).map(([name, content]) => {
    const path = safePath(name);
    const file = name.endsWith('/')
      ? undefined
      : fileOf(typeof content === 'string' ? content : Uint8Array.from(content));
    counter.take(path, file?.size);
    return { path, file };
  });
}

/** Opens a zip's bytes, or files by their paths. `root` is the path of one model among several. */
export function openModel(
  source: Uint8Array | ArrayBuffer | Readonly<Record<string, Uint8Array | string>>,
  options: { root?: string } = {},
): Model {
  const isZip = source instanceof Uint8Array || source instanceof ArrayBuffer;
  // The bytes are copied, since the model goes on reading from them.
  const tree = isZip ? readVerifiedZip(new Uint8Array(source).slice()) : treeOf(listFiles(source));
  return wrap(takeModel(tree, chooseModel(tree, options.root, 'the root option')));
}

/** The model with every default and inheritance applied. A value whose meaning is unclear is NaN. */
export const resolveModel = (model: Model): ResolvedModel => resolveTree(unwrap(model).model);

export interface CheckOptions {
  /** Such as "2.8.3". The default is the latest. */
  oskarVersion?: string;
}

export const checkModel = (model: Model, { oskarVersion = 'latest' }: CheckOptions = {}): ReportedProblem[] =>
  checkTree(unwrap(model).model, parseVersion(oskarVersion)).map(reported);

/** Applies every repair that needs no decision. */
export const fixModel = (model: Model, { oskarVersion = 'latest' }: CheckOptions = {}): Model =>
  wrap({ ...unwrap(model), model: applySteps(unwrap(model).model, [{ do: 'fix', oskarVersion }]).edited });

export interface Where {
  /** Row numbers from the root down: [] is the array, [3] station 3, and [3, 1] its tile 1. The default is the array. */
  at?: readonly number[];
  /** The rows to set there. The default is all of them. */
  rows?: readonly number[];
  /** The default is both. */
  feed?: 'x' | 'y' | 'both';
  /** Edit a shared design for all that share it. By default the station or tile is split off first. */
  shared?: boolean;
}

/** Sets columns, named as in formulas, to a number or to a function of the row. */
export function setValues(
  model: Model,
  { at = [], rows, feed = 'both', shared = false }: Where,
  values: Readonly<Record<string, number | ((row: number) => number)>>,
): Model {
  const before = unwrap(model).model;
  const isIndex = (row: number): boolean => Number.isInteger(row) && row >= 0;
  if (!at.every(isIndex)) refuse(`"at" must list row numbers, and is [${at.join(', ')}].`);
  if (!['x', 'y', 'both'].includes(feed)) refuse(`The feed must be "x", "y" or "both", and is "${feed}".`);
  const level = requireLevel(before, at);
  const stray = rows?.find((row) => !isIndex(row) || row >= level.rows);
  if (stray !== undefined) refuse(`There is no row ${stray}: the layout has ${level.rows}, counted from 0.`);
  const chosen = rows ? [...new Set(rows)] : range(level.rows);
  const numbers = Object.entries(values).map(([id, value]) => [
    id,
    typeof value === 'function' ? chosen.map((row) => value(row)) : value,
  ]);
  const { edited } = applySteps(before, [
    { do: 'set', at, shared, rows: chosen, feed, values: Object.fromEntries(numbers) },
  ]);
  return wrap({ ...unwrap(model), model: edited });
}

export interface RecipeOptions {
  /** The files and models that the recipe names, by those paths. It can read nothing else. */
  inputs?: Readonly<Record<string, Uint8Array | string | Model>>;
  /** Overrides: `{ seed: 7 }` for every step, or `{ '2.seed': 7 }` for the second. */
  set?: Readonly<Record<string, unknown>>;
}

/** Runs every step, or throws. With `null` for the model, the recipe must start with a `new` step. */
export function applyRecipe(model: Model | null, recipe: Recipe, { inputs = {}, set = {} }: RecipeOptions = {}): Model {
  const supplied = Object.entries(inputs).reduce(
    (folder, [path, item]) =>
      withSupplied(
        folder,
        path,
        typeof item === 'string'
          ? fileOf(item)
          : item instanceof Uint8Array
            ? fileOf(Uint8Array.from(item))
            : unwrap(item).model,
      ),
    folderOf(),
  );
  const { edited } = runRecipe(
    model ? unwrap(model).model : undefined,
    withOverrides(stepsOfRecipe(recipe), set),
    supplied,
  );
  return wrap({ model: edited, container: model ? unwrap(model).container : aloneAs('telescope.tm') });
}

/** A zip with the layout that was opened. What was not edited is there byte for byte. */
export const exportZip = (model: Model): Promise<Uint8Array> =>
  writeZip(wholeTree(unwrap(model).model, unwrap(model).container));

/** Loads the HDF5 library, which checking or editing a gain table or embedded patterns needs. Call it once, beforehand. */
export const loadHdf5 = (): Promise<void> => loadHdf5Library();
