import { refuse } from '../util/errors';
import { type ModelFile, newId, sameContent } from './file';

export interface Entry<Item> {
  readonly name: string;
  readonly item: Item;
}

/** An immutable folder. Entries are sorted by byte, as OSKAR sorts them. A model is its root folder. */
export interface Folder {
  readonly id: number;
  readonly files: readonly Entry<ModelFile>[];
  readonly folders: readonly Entry<Folder>[];
}

export type Path = readonly string[];

/** Orders as UTF-8 bytes do, which differs from JavaScript's order only for surrogate pairs. */
export function compareNames(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

const sorted = <Item>(entries: readonly Entry<Item>[]): Entry<Item>[] =>
  entries.toSorted((a, b) => compareNames(a.name, b.name));

export function folderOf(files: readonly Entry<ModelFile>[] = [], folders: readonly Entry<Folder>[] = []): Folder {
  return { id: newId(), files: sorted(files), folders: sorted(folders) };
}

function slotFor(entries: readonly Entry<unknown>[], name: string): number {
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareNames(entries[middle].name, name) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function find<Item>(entries: readonly Entry<Item>[], name: string): Item | undefined {
  const entry = entries[slotFor(entries, name)];
  return entry?.name === name ? entry.item : undefined;
}

function put<Item>(entries: readonly Entry<Item>[], name: string, item: Item | undefined): readonly Entry<Item>[] {
  const slot = slotFor(entries, name);
  const replaced = entries[slot]?.name === name ? 1 : 0;
  return item ? entries.toSpliced(slot, replaced, { name, item }) : entries.toSpliced(slot, replaced);
}

function refuseClash(others: readonly Entry<unknown>[], name: string): void {
  if (find(others, name)) refuse(`A file and a folder cannot both be named "${name}".`);
}

/** Adds, replaces or, given undefined, removes a file. */
export function withFile(folder: Folder, name: string, file: ModelFile | undefined): Folder {
  if (find(folder.files, name) === file) return folder;
  if (file) refuseClash(folder.folders, name);
  return { id: newId(), files: put(folder.files, name, file), folders: folder.folders };
}

export const withFiles = (folder: Folder, files: readonly Entry<ModelFile>[]): Folder =>
  files.reduce((current, { name, item }) => withFile(current, name, item), folder);

export function withFolder(folder: Folder, name: string, child: Folder | undefined): Folder {
  if (find(folder.folders, name) === child) return folder;
  if (child) refuseClash(folder.files, name);
  return { id: newId(), files: folder.files, folders: put(folder.folders, name, child) };
}

export function withFolders(folder: Folder, folders: readonly Entry<Folder>[]): Folder {
  for (const { name } of folders) refuseClash(folder.files, name);
  return { id: newId(), files: folder.files, folders: sorted(folders) };
}

export function folderAt(root: Folder, path: Path): Folder | undefined {
  return path.reduce<Folder | undefined>((folder, name) => folder && find(folder.folders, name), root);
}

export const splitPath = (path: string): string[] => (path ? path.split('/') : []);
export const joinPath = (parent: string, name: string): string =>
  parent && name ? `${parent}/${name}` : parent || name;
export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
export const parentPath = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/** Whether a path is a folder's own, or lies below it. */
export const isUnder = (path: string, folder: string): boolean => !folder || `${path}/`.startsWith(`${folder}/`);

export function fileAt(root: Folder, path: string): ModelFile | undefined {
  const folder = folderAt(root, splitPath(parentPath(path)));
  return folder && find(folder.files, baseName(path));
}

/** Replaces the folder at a path, making it first if need be. */
export function updateFolder(root: Folder, path: Path, update: (folder: Folder) => Folder): Folder {
  if (path.length === 0) return update(root);
  return withFolder(root, path[0], updateFolder(find(root.folders, path[0]) ?? folderOf(), path.slice(1), update));
}

export function withFileAt(root: Folder, path: string, file: ModelFile | undefined): Folder {
  return updateFolder(root, splitPath(parentPath(path)), (folder) => withFile(folder, baseName(path), file));
}

export function withFolderAt(root: Folder, path: string, child: Folder | undefined): Folder {
  return updateFolder(root, splitPath(parentPath(path)), (folder) => withFolder(folder, baseName(path), child));
}

/** A file, or a folder when `file` is absent. */
export interface Listed {
  path: string;
  file?: ModelFile;
}

export function listTree(root: Folder, prefix = '', into: Listed[] = []): Listed[] {
  for (const { name, item } of root.files) into.push({ path: joinPath(prefix, name), file: item });
  for (const { name, item } of root.folders) {
    const path = joinPath(prefix, name);
    into.push({ path });
    listTree(item, path, into);
  }
  return into;
}

export function treeOf(listing: Iterable<Listed>): Folder {
  interface Draft {
    files: Map<string, ModelFile>;
    folders: Map<string, Draft>;
  }
  const root: Draft = { files: new Map(), folders: new Map() };
  const drafts = new Map([['', root]]);
  const clash = (path: string): never =>
    refuse(`"${path}" appears twice, and only one could be kept. Remove or rename one.`);
  const draftAt = (path: string): Draft => {
    let draft = drafts.get(path);
    if (!draft) {
      const parent = draftAt(parentPath(path));
      if (parent.files.has(baseName(path))) clash(path);
      drafts.set(path, (draft = { files: new Map(), folders: new Map() }));
      parent.folders.set(baseName(path), draft);
    }
    return draft;
  };
  for (const { path, file } of listing) {
    const draft = draftAt(file ? parentPath(path) : path);
    if (!file) continue;
    const name = baseName(path);
    if (draft.files.has(name) || draft.folders.has(name)) clash(path);
    draft.files.set(name, file);
  }
  const finish = (draft: Draft): Folder =>
    folderOf(
      Array.from(draft.files, ([name, item]) => ({ name, item })),
      Array.from(draft.folders, ([name, child]) => ({ name, item: finish(child) })),
    );
  return finish(root);
}

export function sameFolders(a: Folder, b: Folder): boolean {
  const same = <Item>(
    left: readonly Entry<Item>[],
    right: readonly Entry<Item>[],
    equal: (x: Item, y: Item) => boolean,
  ): boolean =>
    left.length === right.length &&
    left.every(({ name, item }, index) => name === right[index].name && equal(item, right[index].item));
  return a.id === b.id || (same(a.files, b.files, sameContent) && same(a.folders, b.folders, sameFolders));
}
