import { type ModelFile, sameContent } from '../model/file';
import { labelOf } from '../model/folder-names';
import { type Entry, find, type Folder, folderOf, joinPath, sameFolders } from '../model/tree';
import { groupBy } from '../util/group';

export interface Change {
  path: string;
  status: 'added' | 'removed' | 'changed' | 'renamed';
  /** The old path of a renamed folder. */
  from?: string;
  /** A renamed folder whose contents changed too. */
  isEdited?: boolean;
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

/** The old name of each renamed folder, by its new one. It is known by its contents, label, number or place, in that order. */
function renamesBetween(before: Folder, after: Folder): Map<string, string> {
  const renames = new Map<string, string>();
  if (before.folders === after.folders) return renames;
  const only = (own: Folder, other: Folder): (Entry<Folder> & { index: number })[] =>
    own.folders.map((entry, index) => ({ ...entry, index })).filter(({ name }) => !find(other.folders, name));
  let gone = only(before, after);
  const fresh = gone.length > 0 ? only(after, before) : [];
  const marks: ((entry: (typeof gone)[number]) => unknown)[] = [
    ({ item }) => item.id,
    ({ name }) => labelOf(name, 'station'),
    ({ name }) => before.folders.length === after.folders.length && /^\D*\d+/.exec(name)?.[0],
    ({ index }) => before.folders.length === after.folders.length && index + 1,
  ];
  for (const markOf of marks) {
    const byMark = groupBy(gone.toReversed(), markOf);
    for (const entry of fresh) {
      const old = renames.has(entry.name) || !markOf(entry) ? undefined : byMark.get(markOf(entry))?.pop();
      if (old) renames.set(entry.name, old.name);
    }
    gone = [...byMark.values()].flat();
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
      into.push({
        path,
        status: 'renamed',
        from: joinPath(prefix, renames.get(name)!),
        isFolder: true,
        ...(!sameFolders(find(before.folders, renames.get(name)!)!, now!) && { isEdited: true }),
      });
    if (renames.has(name) || oldNames.has(name)) return;
    if (!(old && now) && isEmpty((old ?? now)!)) into.push({ path, status: now ? 'added' : 'removed', isFolder: true });
    changesBetween(old ?? EMPTY, now ?? EMPTY, path, into);
  });
  return into;
}
