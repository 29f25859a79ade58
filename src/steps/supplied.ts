import type { ModelFile } from '../model/file';
import { find, type Folder, withFile, withFolder } from '../model/tree';
import { refuse } from '../util/errors';

/** The files and models that steps name. A step can read nothing else. */

/** Starts the path of an input that a recipe names and that has not been dropped yet. */
export const AWAITED = 'awaited:';

export const withoutAwaited = (path: string): string => (path.startsWith(AWAITED) ? path.slice(AWAITED.length) : path);

export const suppliedName = (path: string): string => encodeURIComponent(path);

const notSupplied = (path: string): never => refuse(`It needs "${path}", which was not supplied.`);

export const suppliedFile = (supplied: Folder, path: string): ModelFile =>
  find(supplied.files, suppliedName(path)) ?? notSupplied(path);

export const suppliedModel = (supplied: Folder, path: string): Folder =>
  find(supplied.folders, suppliedName(path)) ?? notSupplied(path);

export const suppliedItem = (supplied: Folder, path: string): ModelFile | Folder =>
  find(supplied.folders, suppliedName(path)) ?? suppliedFile(supplied, path);

export const withSupplied = (supplied: Folder, path: string, item: ModelFile | Folder): Folder =>
  'files' in item ? withFolder(supplied, suppliedName(path), item) : withFile(supplied, suppliedName(path), item);
