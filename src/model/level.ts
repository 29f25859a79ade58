import { memoByObject } from '../util/cache';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { counted } from '../util/words';
import { fileOf } from './file';
import { isOnlyNumber, labelOf } from './folder-names';
import { FEEDS, type Kind, KINDS, type Place, placeAt } from './kinds';
import { isHiddenFolder } from './names';
import { cell, columnOf } from './rows';
import { layoutSource, rowCount, sourceOf, tableIn, tableOfSource } from './sources';
import type { Table } from './text/types';
import { type Entry, type Folder, folderOf, type Path } from './tree';

/** The hierarchy as OSKAR sees it: which folder serves each row of a layout. */

/** Row numbers from the root down: [] is the array, [3] station 3, and [3, 1] its tile 1. */
export type Address = readonly number[];

export const sameAddress = (a: Address, b: Address): boolean => a.length === b.length && startsWith(a, b);
export const startsWith = (address: Address, prefix: Address): boolean =>
  prefix.every((row, depth) => address[depth] === row);

/** What OSKAR makes of a station when the model has no station folder. */
export const DISH: Folder = folderOf([{ name: 'layout.txt', item: fileOf('0 0 0\n') }]);

export interface Pairing {
  readonly mode: 'none' | 'shared' | 'each' | 'mapped';
  readonly entries: readonly Entry<Folder>[];
  readonly typeMap?: Table;
}

const visible = memoByObject<readonly Entry<Folder>[], readonly Entry<Folder>[]>();

export function subFolders({ folders }: Folder): readonly Entry<Folder>[] {
  if (folders.length === 0) return folders;
  const isHidden = ({ name }: Entry<Folder>): boolean => isHiddenFolder(name);
  return visible(folders, null, () => (folders.some(isHidden) ? folders.filter((entry) => !isHidden(entry)) : folders));
}

export function pairingOf(folder: Folder, place: Place): Pairing {
  const entries = subFolders(folder);
  if (entries.length === 0) return { mode: 'none', entries };
  const map = place === 'root' ? sourceOf(folder, place, KINDS.typeMap) : undefined;
  if (map) return { mode: 'mapped', entries, typeMap: tableOfSource(map) };
  return { mode: entries.length === 1 ? 'shared' : 'each', entries };
}

/** The index of the folder that serves a row, or -1. */
export function folderIndex({ mode, entries, typeMap }: Pairing, row: number): number {
  const index = typeMap ? (row < typeMap.rows ? cell(typeMap, row, 0) : -1) : mode === 'shared' ? 0 : row;
  return entries[index] ? index : -1;
}

export function rowsServedBy(pairing: Pairing, rows: number, index: number): number[] {
  const served: number[] = [];
  for (let row = 0; row < rows; row++) if (folderIndex(pairing, row) === index) served.push(row);
  return served;
}

/** The folder that serves a row. A station of a model without folders is a dish. */
export function childFolder(pairing: Pairing, place: Place, row: number): Folder | undefined {
  return pairing.mode === 'none' && place === 'root' ? DISH : pairing.entries[folderIndex(pairing, row)]?.item;
}

/** The array, a station or a tile, with the rows of its layout. */
export interface Level {
  readonly address: Address;
  readonly path: Path;
  readonly place: Place;
  readonly folder: Folder;
  readonly rows: number;
  readonly pairing: Pairing;
  readonly parent?: Level;
}

function levelOf(folder: Folder, address: Address, path: Path, parent?: Level): Level {
  const place = placeAt(address.length);
  let counted: number | undefined;
  return {
    address,
    path,
    place,
    folder,
    parent,
    pairing: pairingOf(folder, place),
    // The layout is read only if its rows are asked for.
    get rows() {
      return (counted ??= rowCount(folder, place));
    },
  };
}

/** The same level after an edit of its folder. */
export const levelWith = ({ address, path, parent }: Level, folder: Folder): Level =>
  levelOf(folder, address, path, parent);

export const rootLevel = (model: Folder): Level => levelOf(model, [], []);

export function childLevel(level: Level, row: number): Level | undefined {
  const folder = row < level.rows ? childFolder(level.pairing, level.place, row) : undefined;
  const name = level.pairing.entries[folderIndex(level.pairing, row)]?.name ?? 'station';
  return folder && levelOf(folder, [...level.address, row], [...level.path, name], level);
}

export function levelAt(model: Folder, address: Address): Level | undefined {
  return address.reduce<Level | undefined>((level, row) => level && childLevel(level, row), rootLevel(model));
}

export function requireLevel(model: Folder, address: Address): Level {
  return levelAt(model, address) ?? refuse('No folder serves that station or tile. See the Problems panel.');
}

/** How many stations or tiles take their design from this level's folder. */
export function usersOf({ parent, address }: Level): number {
  if (!parent) return 1;
  return (
    usersOf(parent) * rowsServedBy(parent.pairing, parent.rows, folderIndex(parent.pairing, address.at(-1)!)).length
  );
}

/** What the rows of a level are. */
export function rowNoun({ place, pairing }: Pick<Level, 'place' | 'pairing'>): 'station' | 'tile' | 'element' {
  return place === 'root' ? 'station' : pairing.mode === 'none' ? 'element' : 'tile';
}

const usersByFolder = memoByObject<Table, Map<number, number>>();

export function hasOwnFolder({ pairing, rows }: Pick<Level, 'pairing' | 'rows'>, row: number): boolean {
  const { typeMap, mode } = pairing;
  if (!typeMap) return mode === 'each' || rows === 1;
  const users = usersByFolder(typeMap, null, () =>
    columnOf(typeMap, 0).reduce(
      (counts, index) => counts.set(index, (counts.get(index) ?? 0) + 1),
      new Map<number, number>(),
    ),
  );
  return users.get(folderIndex(pairing, row)) === 1;
}

type Rows = Pick<Level, 'folder' | 'place' | 'pairing' | 'rows'>;

/** The name of the folder that serves a row, whether or not it serves others. */
export const folderNameOf = ({ pairing }: Rows, row: number): string | undefined =>
  pairing.entries[folderIndex(pairing, row)]?.name;

export function nameOnLine({ folder, place }: Rows, row: number): string | undefined {
  const source = layoutSource(folder, place);
  return (source && tableOfSource(source).names?.[row]) || undefined;
}

/** The label of a row's own folder, if that is more than a number. */
export function ownLabel(level: Rows, row: number): string | undefined {
  const label = hasOwnFolder(level, row) && labelOf(folderNameOf(level, row) ?? '', level.place);
  return label && !isOnlyNumber(label, level.place) ? label : undefined;
}

/** A name that somebody chose, and that stays with the row through every edit. */
export const chosenName = (level: Rows, row: number): string | undefined =>
  ownLabel(level, row) ?? nameOnLine(level, row);

/** The chosen name, else that of a numbered folder that is the row's alone. */
export const nameOfRow = (level: Rows, row: number): string | undefined =>
  chosenName(level, row) ?? (hasOwnFolder(level, row) ? folderNameOf(level, row) : undefined);

/** What the page and the command call a row. */
export const rowName = (level: Rows, row: number): string => nameOfRow(level, row) ?? `${rowNoun(level)} ${row}`;

export const levelName = ({ parent, address }: Level): string => (parent ? rowName(parent, address.at(-1)!) : 'Array');

/** The first address that a folder serves. */
export function addressOfPath(model: Folder, path: Path): Address | undefined {
  return path.reduce<Level | undefined>((level, name) => {
    if (!level) return undefined;
    const index = level.pairing.entries.findIndex((entry) => entry.name === name);
    const row = index < 0 ? undefined : rowsServedBy(level.pairing, level.rows, index)[0];
    return row === undefined ? undefined : childLevel(level, row);
  }, rootLevel(model))?.address;
}

export const modelOfLevel = (level: Level): Folder => (level.parent ? modelOfLevel(level.parent) : level.folder);

export const hasTiles = ({ place, pairing }: Pick<Level, 'place' | 'pairing'>): boolean =>
  place !== 'root' && pairing.mode !== 'none';

export const describeRows = (level: Level, rows: readonly number[]): string =>
  rows.length === 1 ? rowName(level, rows[0]) : counted(rows.length, rowNoun(level));

/** A kind's files have a clear value for each row, or are absent. */
export const hasClearValues = ({ folder, place, rows }: Level, kind: Kind): boolean =>
  FEEDS.every((feed) => {
    const table = tableIn(folder, place, kind, feed);
    return (
      table.flaws.length === 0 &&
      (table.rows === rows || !sourceOf(folder, place, kind, feed) || (!!kind.broadcast && table.rows === 1))
    );
  });

export const hasMatchingFolders = ({ pairing, rows }: Level): boolean =>
  pairing.mode === 'each'
    ? pairing.entries.length === rows
    : !pairing.typeMap || (pairing.typeMap.rows === rows && range(rows).every((row) => folderIndex(pairing, row) >= 0));
