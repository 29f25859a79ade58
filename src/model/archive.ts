import { refuse } from '../util/errors';
import { FRAMES, KINDS } from './kinds';
import { subFolders } from './level';
import { LIMITS, totalsOf } from './limits';
import { layoutSource, sourceOf, sourcesIn } from './sources';
import { type Folder, folderAt, folderOf, type Path, splitPath, updateFolder } from './tree';

/** A model inside what was opened: its wrapping folders, and any neighbours, go back into the export. */

export interface ModelContainer {
  /** Everything that was opened, with an empty folder in the model's place. */
  readonly outside: Folder;
  readonly rootPath: Path;
}

const isSurelyRoot = (folder: Folder): boolean =>
  [KINDS.position, KINDS.typeMap, ...FRAMES.slice(1)].some((kind) => sourceOf(folder, 'root', kind));

/** The paths of the models in a tree. */
export function findModels(tree: Folder, path: Path = []): Path[] {
  const hasLayout = !!layoutSource(tree, 'root');
  if (hasLayout && isSurelyRoot(tree)) return [path];
  const below = subFolders(tree).flatMap(({ name, item }) => findModels(item, [...path, name]));
  // A stray layout.txt beside a whole model does not make that model a station.
  if (below.some((found) => isSurelyRoot(folderAt(tree, found.slice(path.length))!))) return below;
  return hasLayout || isSurelyRoot(tree) ? [path] : below;
}

export function requireModels(tree: Folder, name: string): Path[] {
  const found = findModels(tree);
  if (found.length > 0) return found;
  const hint =
    sourcesIn(tree, 'station').length > 0 ? ' These look like the files of one station: open the whole model.' : '';
  return refuse(`${name} is not an OSKAR telescope model: no folder in it has a position.txt or a layout.txt.${hint}`);
}

/** The one model of a tree, or the one named. Names leave out the first `skipped` folders, and `option` says how to give one. */
export function chooseModel(tree: Folder, name: string | undefined, option: string, skipped = 0): Path {
  const nameOf = (root: Path): string => root.slice(skipped).join('/');
  const roots = requireModels(tree, 'It');
  const wanted = name?.split('/').filter(Boolean).join('/');
  const nested = wanted && [...roots[0].slice(0, skipped), ...splitPath(wanted)];
  const folder = nested && folderAt(tree, nested);
  if (folder && isSurelyRoot(folder)) return nested;
  const chosen = roots.filter((root) => wanted === undefined || nameOf(root) === wanted);
  return chosen.length === 1
    ? chosen[0]
    : refuse(`Choose one of its models with ${option}: ${roots.map(nameOf).join(', ')}`);
}

export function takeModel(tree: Folder, rootPath: Path): { model: Folder; container: ModelContainer } {
  const model = folderAt(tree, rootPath)!;
  if (totalsOf(model).depth > LIMITS.levels)
    refuse(`The model's folders nest more than ${LIMITS.levels} levels deep, which is the limit.`);
  return { model, container: { outside: updateFolder(tree, rootPath, () => folderOf()), rootPath } };
}

export const wholeTree = (model: Folder, { outside, rootPath }: ModelContainer): Folder =>
  updateFolder(outside, rootPath, () => model);

export const aloneAs = (name: string): ModelContainer => ({ outside: folderOf(), rootPath: [name] });

export const ARCHIVE_SUFFIX = /\.(zip|tar|tgz|tar\.gz)$/i;

export const isModel = (folder: Folder): boolean => !!layoutSource(folder, 'root') || isSurelyRoot(folder);
