import { memoByObject } from '../util/cache';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { listed } from '../util/words';
import { labelOf } from './folder-names';
import { folderNameOf, nameOfRow, nameOnLine, rootLevel, rowName } from './level';
import { rowCount } from './sources';
import type { Folder } from './tree';

/** Names are keys: how a name finds its stations, and which name stands for a station. */

/** A name, a pattern with `*`, or a row number. */
export type StationKey = string | number;

interface NameIndex {
  /** For each row, the names that it answers to. */
  names: string[][];
  /** The rows of each name. The first of these that has the name decides. */
  tiers: Map<string, number[]>[];
}

const byModel = memoByObject<Folder, NameIndex>(4);
const byRootFiles = memoByObject<Folder['files'], NameIndex>(4);

/** An edit inside a station changes no name, so its model shares the index of the one before. */
const indexOf = (model: Folder): NameIndex =>
  byModel(model, null, () =>
    byRootFiles(model.files, model.folders.map(({ name }) => name).join('/'), () => newIndex(model)),
  );

function newIndex(model: Folder): NameIndex {
  const root = rootLevel(model);
  const [whole, labels, parts] = range(3).map(() => new Map<string, number[]>());
  const enter = (tier: Map<string, number[]>, name: string, row: number): unknown =>
    (tier.get(name) ?? tier.set(name, []).get(name)!).push(row);
  const names = range(root.rows).map((row) => {
    const folder = folderNameOf(root, row) ?? '';
    const label = labelOf(folder);
    const own = [...new Set([folder, label, nameOnLine(root, row) ?? ''])].filter(Boolean);

    for (const name of own) enter(name === folder ? whole : labels, name, row);
    const end = /^(?:[a-z]*_?\d+|station|tile)_(.+)$/i.exec(label)?.[1];
    const number = label !== folder && label ? folder.slice(0, -label.length - 1) : undefined;
    for (const part of [end, number]) if (part) enter(parts, part, row);
    return own;
  });
  // A part of a name, such as the HBA of RS106_HBA, finds a station only while it can mean no other.
  const tiers = [whole, labels, new Map([...parts].filter(([, rows]) => rows.length === 1))];
  return { names, tiers };
}

export function matchesPattern(name: string, parts: readonly string[]): boolean {
  let at = parts[0].length;
  if (!name.startsWith(parts[0])) return false;
  for (const part of parts.slice(1, -1)) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.slice(at).endsWith(parts.at(-1)!);
}

/** A station without a name of its own is shown as "station 3". */
function rowShownAs(model: Folder, key: string): number[] {
  const row = Number(/^station (\d+)$/.exec(key)?.[1]);
  return row < rowCount(model, 'root') && rowName(rootLevel(model), row) === key ? [row] : [];
}

export function hintOnNames(model: Folder, unmatched: readonly string[]): string {
  const wanted = new Set(unmatched.map((name) => name.toLowerCase()));
  const all = [...new Set(indexOf(model).names.flat())];
  const near = all.filter((name) => wanted.has(name.toLowerCase()));
  if (near.length > 0) return ` Capitals matter: there is ${quotedNames(near, 3)}.`;
  const ending = all.filter((name) => wanted.has(name.slice(name.indexOf('_') + 1).toLowerCase()));
  return ending.length > 1
    ? ` Give a whole name, such as ${quotedNames(ending.slice(0, 1))}, or a pattern with *.`
    : '';
}

export function stationsNamed(model: Folder, key: StationKey): readonly number[] {
  if (typeof key === 'number') return key < rowCount(model, 'root') ? [key] : [];
  const { names, tiers } = indexOf(model);
  if (!key.includes('*')) return tiers.find((tier) => tier.has(key))?.get(key) ?? rowShownAs(model, key);
  const parts = key.split('*');
  return range(names.length).filter(
    (row) => matchesPattern('', parts) || names[row].some((name) => matchesPattern(name, parts)),
  );
}

export const quotedNames = (names: readonly StationKey[], most = 6): string =>
  listed([
    ...names.slice(0, most).map((name) => JSON.stringify(name)),
    ...(names.length > most ? [`${names.length - most} more`] : []),
  ]);

/** The rows in the order of their keys, each once. */
export function requireStations(model: Folder, keys: readonly StationKey[]): number[] {
  const found = keys.map((key) => stationsNamed(model, key));
  const missing = keys.filter((_, at) => found[at].length === 0);
  if (typeof missing[0] === 'number')
    refuse(`There is no row ${missing[0]}: the layout has ${rowCount(model, 'root')}, counted from 0.`);
  if (missing.length > 0)
    refuse(`No station is named ${quotedNames(missing)}.${hintOnNames(model, missing.map(String))}`);
  return [...new Set(found.flat())];
}

/** The stations of a typed or pasted list of names and patterns, and the entries that match none. */
export function stationsListed(model: Folder, text: string): { rows: number[]; unmatched: string[] } {
  const keys = text
    .split(/[,;\t\r\n]+/)
    .map((entry) => entry.trim().replace(/^[["' ]+|[\]"' ]+$/g, ''))
    .flatMap((entry) => (stationsNamed(model, entry).length > 0 ? entry : entry.split(/\s+/)))
    .filter(Boolean);
  const found = keys.map((key) => stationsNamed(model, key));
  return {
    rows: [...new Set(found.flat())].sort((a, b) => a - b),
    unmatched: keys.filter((_, at) => found[at].length === 0),
  };
}

/** What a step calls a station: a name that finds it alone, or else its row. */
export function keyOfStation(model: Folder, row: number): StationKey {
  const root = rootLevel(model);
  const folder = folderNameOf(root, row) ?? '';
  const findsIt = (name = ''): boolean => {
    const rows = name.includes('*') ? [] : stationsNamed(model, name);
    return rows.length === 1 && rows[0] === row;
  };
  // A folder that is called just "station" is the design of all in most other models.
  return (/^station$/i.test(folder) ? [nameOnLine(root, row)] : [nameOfRow(root, row), folder]).find(findsIt) ?? row;
}

export const stationName = (model: Folder, row: number): string => rowName(rootLevel(model), row);
