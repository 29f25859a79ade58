import { groupBy } from '../util/group';
import { type ModelFile, sameContent } from './file';
import { type Entry, find, type Folder, folderOf, joinPath } from './tree';

export interface Change {
  path: string;
  status: 'added' | 'removed' | 'changed' | 'renamed';
  /** The old path of a renamed folder. */
  from?: string;
  /** A renamed folder, or an empty one, which has no file to stand for it. */
  isFolder?: boolean;
}

const EMPTY = folderOf();
const isEmpty = (folder: Folder): boolean => folder.files.length + folder.folders.length === 0;

function eachPair<Item>(
  before: readonly Entry<Item>[],
  after: readonly Entry<Item>[],
  visit: (name: string, before?: Item, after?: Item) => void,
): void {
  if (before === after) return;
  for (const [index, { name, item }] of before.entries())
    visit(name, item, after[index]?.name === name ? after[index].item : find(after, name));
  for (const [index, { name, item }] of after.entries())
    if (before[index]?.name !== name && !find(before, name)) visit(name, undefined, item);
}

/** The old name of each folder that has only been renamed, by its new one. */
function renamesBetween(before: Folder, after: Folder): Map<string, string> {
  const renames = new Map<string, string>();
  if (before.folders === after.folders) return renames;
  const gone = groupBy(
    before.folders.filter(({ name }) => !find(after.folders, name)).toReversed(),
    ({ item }) => item.id,
  );
  for (const { name, item } of gone.size > 0 ? after.folders : []) {
    const old = find(before.folders, name) ? undefined : gone.get(item.id)?.pop()?.name;
    if (old !== undefined) renames.set(name, old);
  }
  return renames;
}

export function changesBetween(before: Folder, after: Folder, prefix = '', into: Change[] = []): Change[] {
  if (before.id === after.id) return into;
  eachPair<ModelFile>(before.files, after.files, (name, old, now) => {
    if (!old || !now || !sameContent(old, now))
      into.push({ path: joinPath(prefix, name), status: old && now ? 'changed' : now ? 'added' : 'removed' });
  });
  const renames = renamesBetween(before, after);
  const oldNames = new Set(renames.values());
  eachPair<Folder>(before.folders, after.folders, (name, old, now) => {
    const path = joinPath(prefix, name);
    if (renames.has(name))
      into.push({ path, status: 'renamed', from: joinPath(prefix, renames.get(name)!), isFolder: true });
    if (renames.has(name) || oldNames.has(name)) return;
    if (!(old && now) && isEmpty((old ?? now)!)) into.push({ path, status: now ? 'added' : 'removed', isFolder: true });
    changesBetween(old ?? EMPTY, now ?? EMPTY, path, into);
  });
  return into;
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
