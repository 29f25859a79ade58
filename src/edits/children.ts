import { childLevel, folderIndex, hasTiles, type Level, levelWith } from '../model/level';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { separateRows, withSubFolders } from './designs';
import { type Assignment, type FeedChoice, setFields } from './values';

/** Edits the folders that serve some rows, each once. `edit` may return undefined to leave one alone. */
export function editChildren(
  parent: Level,
  rows: readonly number[],
  edit: (child: Level, index: number) => Folder | undefined,
): Folder {
  const edited = new Map<number, Folder | undefined>();
  for (const [index, row] of rows.entries()) {
    const at = folderIndex(parent.pairing, row);
    if (!edited.has(at))
      edited.set(
        at,
        edit(childLevel(parent, row) ?? refuse('A row has no folder. Repair that in the Problems panel first.'), index),
      );
  }
  const { entries, mode } = parent.pairing;
  if (mode === 'none')
    return edited.get(-1) ? withSubFolders(parent.folder, [{ name: 'station', item: edited.get(-1)! }]) : parent.folder;
  const next = entries.map((entry, at) => ({ name: entry.name, item: edited.get(at) ?? entry.item }));
  return next.every(({ item }, at) => item === entries[at].item) ? parent.folder : withSubFolders(parent.folder, next);
}

export const editTiles = (level: Level, edit: (tile: Level) => Folder): Folder =>
  level.place === 'root' || level.pairing.mode === 'none' ? level.folder : editChildren(level, range(level.rows), edit);

/** Sets columns of some rows. Where the rows are tiles, a column that only elements have is set in each one's elements. */
export function setColumns(
  level: Level,
  feed: FeedChoice,
  rows: readonly number[],
  assignments: readonly Assignment[],
): Folder {
  const inner = assignments.filter(({ field }) => field.kind.ofElements && hasTiles(level));
  const folder = setFields(
    level.folder,
    level.place,
    feed,
    rows,
    assignments.filter((each) => !inner.includes(each)),
  );
  if (inner.length === 0 || rows.length === 0) return folder;
  const isUniform =
    rows.length === level.rows && inner.every(({ value }) => rows.every((row) => value(row) === value(rows[0])));
  const own = levelWith(level, folder);
  const parent = isUniform ? own : levelWith(level, separateRows(own, rows));
  const edited = editChildren(parent, rows, (tile) =>
    setColumns(
      tile,
      feed,
      range(tile.rows),
      inner.map(({ field, value }) => ({ field, value: () => value(tile.address.at(-1)!) })),
    ),
  );
  return edited === parent.folder ? folder : edited;
}
