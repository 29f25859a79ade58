import type { Vector } from '../model/earth/geodesy';
import { namesInOrder } from '../model/folder-names';
import { gainShapeOf, rearrangedGains } from '../model/hdf5/gain-table';
import { GAIN_TABLE } from '../model/hdf5/library';
import { FRAMES, KINDS } from '../model/kinds';
import { type Level, levelWith, ownLabel, rowNoun } from '../model/level';
import { requireFewRows } from '../model/limits';
import { isOrderedData } from '../model/names';
import { rowOf } from '../model/rows';
import { sourcesIn, tableOfSource } from '../model/sources';
import { TableText } from '../model/text/table-text';
import { find, type Folder, withFile } from '../model/tree';
import { aboutFile, refuse } from '../util/errors';
import { groupBy } from '../util/group';
import { range } from '../util/numbers';
import { counted } from '../util/words';
import { folderNames, freeFolderName, mapStations, withSubFolders } from './designs';
import { initialRow, moveRows, updateRows } from './values';

/** Adds, deletes and reorders rows, carrying along every per-row file, the type map and the folders. */

/** A new row with default values and the design of the row `like`. */
export interface FreshRow {
  readonly like: number;
}

/** An old row by its number, or a new one. */
export type RowOrder = readonly (number | FreshRow)[];

const sourceRow = (entry: number | FreshRow): number => (typeof entry === 'number' ? entry : entry.like);

/** A file or set of folders with the wrong count can be left alone only while its rows stay where they are. */
function requireUndisturbed(level: Level, order: RowOrder, count: number, what: string): void {
  if (range(Math.min(count, level.rows)).every((row) => order[row] === row)) return;
  refuse(
    `${what} for ${counted(level.rows, rowNoun(level))}, so rows cannot be kept together. Repair that in the Problems panel first.`,
  );
}

function rearrangeGainTable(level: Level, order: RowOrder): Folder {
  const file = find(level.folder.files, GAIN_TABLE);
  if (!file) return level.folder;
  const { rows } = aboutFile([...level.path, GAIN_TABLE].join('/'), () => gainShapeOf(file));
  if (rows === level.rows)
    return withFile(
      level.folder,
      GAIN_TABLE,
      rearrangedGains(
        file,
        order.map((entry) => (typeof entry === 'number' ? entry : -1)),
      ),
    );
  requireUndisturbed(level, order, rows, `${GAIN_TABLE} has ${counted(rows, 'row')}`);
  return level.folder;
}

function rearrangeFiles(level: Level, order: RowOrder, isOld: readonly boolean[]): Folder {
  let folder = rearrangeGainTable(level, order);
  for (const source of sourcesIn(folder, level.place)) {
    const { kind } = source.role;
    if (!kind.perRow) continue;
    const { rows } = tableOfSource(source);
    if (kind.broadcast && rows === 1) continue;
    if (rows !== level.rows) {
      requireUndisturbed(level, order, rows, `${source.name} has ${counted(rows, 'row')}`);
      continue;
    }
    const fresh = (like: number): number | number[] => (kind === KINDS.typeMap && rows > 0 ? like : initialRow(kind));
    // An Earth-fixed layout has no default position, so a new row starts at its model's.
    const isEarthFixed = FRAMES.includes(kind) && kind !== KINDS.layout && rows > 0;
    const table = tableOfSource(source);
    const start = (like: number): number[] => [
      ...table.values.subarray(like * table.width, like * table.width + Math.min(3, table.width)),
    ];
    // A copy of a line would copy the name on it too.
    const entries = order.map((entry, row) =>
      typeof entry !== 'number'
        ? (isEarthFixed ? start : fresh)(entry.like)
        : table.names?.[entry] && !isOld[row]
          ? rowOf(table, entry)
          : entry,
    );
    folder = withFile(folder, source.name, new TableText(source.file, kind).arrange(entries).toFile());
  }
  return folder;
}

/** A new station takes a named one's design in a folder of its own, since sharing the folder would share the name. */
function withNamesKept(level: Level, folder: Folder, order: RowOrder, isOld: readonly boolean[]): Folder {
  const newcomers = range(order.length).filter((row) => !isOld[row] && ownLabel(level, sourceRow(order[row])));
  if (newcomers.length === 0) return folder;
  const { mode, entries } = level.pairing;
  if (mode === 'shared') {
    const names = isOld.includes(true)
      ? namesInOrder(
          isOld.map((old) => (old ? entries[0].name : undefined)),
          'root',
        )
      : ['station'];
    return withSubFolders(
      folder,
      names.map((name) => ({ name, item: entries[0].item })),
    );
  }
  const names = folderNames(levelWith(level, folder));
  const taken = new Set(entries.map(({ name }) => name));
  const copies = Array.from(
    groupBy(newcomers, (row) => names[row]),
    ([original, rows]) => {
      const name = freeFolderName(taken, rows[0], order.length);
      for (const row of rows) names[row] = name;
      return { name, item: find(folder.folders, original)! };
    },
  );
  return mapStations(folder, [...entries, ...copies], names);
}

export function rearrangeRows(level: Level, order: RowOrder): Folder {
  if (order.length === 0) refuse(`OSKAR needs at least one ${rowNoun(level)} here.`);
  if (order.length === level.rows && order.every((entry, row) => entry === row)) return level.folder;
  if (order.length > level.rows) requireFewRows(order.length);
  const seen = new Uint8Array(level.rows);
  const isOld = order.map((entry) => typeof entry === 'number' && !seen[entry] && !!(seen[entry] = 1));
  const folder = rearrangeFiles(level, order, isOld);
  const { mode, entries } = level.pairing;
  if (mode !== 'each') return level.place === 'root' ? withNamesKept(level, folder, order, isOld) : folder;
  if (entries.length !== level.rows) {
    requireUndisturbed(level, order, entries.length, `There are ${counted(entries.length, 'folder')}`);
    return folder;
  }
  const names = namesInOrder(
    order.map((entry, row) => (isOld[row] ? entries[sourceRow(entry)].name : undefined)),
    level.place,
  );
  return withSubFolders(
    folder,
    order.map((entry, row) => ({ name: names[row], item: entries[sourceRow(entry)].item })),
  );
}

/** Puts rows at ENU positions, the first of them at row `from`. */
export function placeRows(folder: Folder, level: Level, from: number, positions: readonly Vector[]): Folder {
  return updateRows(
    folder,
    level.place,
    KINDS.layout,
    'both',
    range(positions.length, from),
    (values, row) => void Object.assign(values, positions[row - from]),
  );
}

export function addRows(level: Level, positions: readonly Vector[], like = level.rows - 1): Folder {
  const grown = rearrangeRows(level, [...range(level.rows), ...positions.map(() => ({ like }))]);
  return placeRows(grown, level, level.rows, positions);
}

export function duplicateRows(level: Level, rows: readonly number[], offset: Vector): Folder {
  return moveRows(
    rearrangeRows(level, [...range(level.rows), ...rows]),
    level.place,
    range(rows.length, level.rows),
    offset,
  );
}

function others(level: Level, rows: readonly number[]): number[] {
  const chosen = new Set(rows);
  return range(level.rows).filter((row) => !chosen.has(row));
}

export const deleteRows = (level: Level, rows: readonly number[]): Folder => rearrangeRows(level, others(level, rows));

/** Keeps some rows of those files and folders that have one for each row of the layout, and leaves the others alone. */
export function keepPairedRows(level: Level, kept: readonly number[]): Folder {
  const { place, rows, pairing } = level;
  const gains = find(level.folder.files, GAIN_TABLE);
  const folder = gains && gainShapeOf(gains).rows === rows ? rearrangeGainTable(level, kept) : level.folder;
  const trimmed = sourcesIn(folder, place)
    .filter((source) => source.role.kind.perRow && tableOfSource(source).rows === rows)
    .reduce(
      (current, { name, file, role }) => withFile(current, name, new TableText(file, role.kind).arrange(kept).toFile()),
      folder,
    );
  const hasFolders = pairing.mode === 'each' && pairing.entries.length === rows;
  return hasFolders
    ? withSubFolders(
        trimmed,
        kept.map((row) => pairing.entries[row]),
      )
    : trimmed;
}

/** Moves rows in the file's order, so that the first of them becomes row `to`. */
export function reorderRows(level: Level, rows: readonly number[], to: number): Folder {
  const rest = others(level, rows);
  return rearrangeRows(level, [...rest.slice(0, to), ...rows, ...rest.slice(to)]);
}

/** HARP files, here or above, that depend on the order of a level's rows. */
export function orderedDataOver(level: Level | undefined): string[] {
  if (!level) return [];
  const own = level.folder.files
    .filter(({ name }) => isOrderedData(name))
    .map(({ name }) => [...level.path, name].join('/'));
  return [...own, ...orderedDataOver(level.parent)];
}
