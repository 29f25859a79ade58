import * as v from 'valibot';
import type { Recipe, ReportedProblem, ResolvedModel } from './api-types.js';
import { checkModel as checkTree } from './checks/check';
import { reported } from './checks/problem';
import { modelIn } from './edits/import-observation';
import { readVerifiedZip, safePath } from './formats/zip/read-zip';
import { writeZip } from './formats/zip/write-zip';
import { aloneAs, wholeTree, type ModelContainer } from './model/archive';
import { fileOf } from './model/file';
import { loadHdf5Library } from './model/hdf5/library';
import { requireLevel } from './model/level';
import { LimitCounter } from './model/limits';
import { resolveModel as resolveTree } from './model/resolve';
import { folderOf, treeOf, type Folder, type Listed } from './model/tree';
import { parseVersion } from './model/versions';
import { applySteps } from './steps/apply';
import { VERSION_KEYS } from './steps/files/repair';
import { withOverrides } from './steps/overrides';
import { runRecipe, stepsOfRecipe } from './steps/recipe';
import { withSupplied } from './steps/supplied';
import { addressOfTarget, listedRows, TARGET_KEYS } from './steps/target';
import { checkKeys } from './util/check-keys';
import { aboutFile } from './util/errors';
import { dataKey, optional, optionalText, type Filled } from './util/keys';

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

const RECORD = optional(dataKey('Values by name', v.record(v.string(), v.unknown())));
const OPTION_KEYS = {
  root: optionalText('text', 'The path of the model'),
  ...VERSION_KEYS,
  inputs: RECORD,
  set: RECORD,
};

/** One object may serve several functions, and `models.map(checkModel)` passes an index in its place. */
const checkOptions = (options: unknown): Filled<typeof OPTION_KEYS> =>
  aboutFile('The options', () => checkKeys(OPTION_KEYS, typeof options === 'number' ? {} : options));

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

/** Opens a zip's bytes, or files by their paths. `root` is the path of one model among several. An observation gives its telescope. */
export function openModel(
  source: Uint8Array | ArrayBuffer | Readonly<Record<string, Uint8Array | string>>,
  options: { root?: string } = {},
): Model {
  const { root } = checkOptions(options);
  const isZip = source instanceof Uint8Array || source instanceof ArrayBuffer;
  // The bytes are copied, since the model goes on reading from them.
  const tree = isZip ? readVerifiedZip(new Uint8Array(source).slice()) : treeOf(listFiles(source));
  const { model, container } = modelIn(tree, root, 'the root option');
  return wrap({ model, container });
}

/** The model with every default and inheritance applied. A value whose meaning is unclear is NaN. */
export const resolveModel = (model: Model): ResolvedModel => resolveTree(unwrap(model).model);

export interface CheckOptions {
  /** Such as "2.8.3". The default is the latest. */
  oskarVersion?: string;
}

export const checkModel = (model: Model, options: CheckOptions = {}): ReportedProblem[] =>
  checkTree(unwrap(model).model, parseVersion(checkOptions(options).oskarVersion)).map(reported);

/** Applies every repair that needs no decision. */
export const fixModel = (model: Model, options: CheckOptions = {}): Model =>
  wrap({
    ...unwrap(model),
    model: applySteps(unwrap(model).model, [{ do: 'fix', oskarVersion: checkOptions(options).oskarVersion }]).edited,
  });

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
  where: Where,
  values: Readonly<Record<string, number | ((row: number) => number)>>,
): Model {
  const before = unwrap(model).model;
  const { at, rows, feed, shared } = TARGET_KEYS.rows;
  const listed = ArrayBuffer.isView(where?.rows) ? { ...where, rows: [...where.rows!] } : where;
  const target = aboutFile('Where to set', () => checkKeys({ at, rows, feed, shared }, listed));
  const level = requireLevel(before, addressOfTarget(before, target));
  const chosen = listedRows(level, target);
  const numbers = Object.entries(values).map(([id, value]) => [
    id,
    typeof value === 'function' ? chosen.map((row) => value(row)) : value,
  ]);
  const { edited } = applySteps(before, [
    {
      do: 'set',
      ...target,
      shared: target.shared && !!level.parent,
      rows: chosen,
      values: Object.fromEntries(numbers),
    },
  ]);
  return wrap({ ...unwrap(model), model: edited });
}

export interface RecipeOptions {
  /** The files and models that the recipe names, by those paths. It can read nothing else. */
  inputs?: Readonly<Record<string, Uint8Array | string | Model>>;
  /** Overrides: `{ seed: 7 }` for every step, or `{ '2.seed': 7 }` for the second. */
  set?: Readonly<Record<string, unknown>>;
}

/** Runs every step, or throws. With `null` for the model, the recipe must start with a `new` or an `import` step. */
export function applyRecipe(model: Model | null, recipe: Recipe, options: RecipeOptions = {}): Model {
  checkOptions(options);
  const { inputs = {}, set = {} } = options;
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
    stepsOfRecipe(recipe, (steps) => withOverrides(steps, set).steps),
    supplied,
  );
  return wrap({ model: edited, container: model ? unwrap(model).container : aloneAs('telescope.tm') });
}

/** A zip with the layout that was opened. What was not edited is there byte for byte. */
export const exportZip = (model: Model): Promise<Uint8Array> =>
  writeZip(wholeTree(unwrap(model).model, unwrap(model).container));

/** Loads the HDF5 library, which checking or editing a gain table or embedded patterns needs. Call it once, beforehand. */
export const loadHdf5 = (): Promise<void> => loadHdf5Library();
