import { memoByObject } from '../util/cache';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { listed } from '../util/words';
import { labelOf } from './folder-names';
import { folderIndex, rootLevel, rowName } from './level';
import { layoutSource, rowCount, tableOfSource } from './sources';
import type { Folder } from './tree';

/** Names are keys: how a name finds its stations, and which name stands for a station. */

/** A name, a pattern with `*`, or a row number. */
export type StationKey = string | number;

interface NameIndex {
  /** For each row, its whole name and then the shorter ones that it answers to. */
  names: string[][];
  whole: Map<string, number[]>;
  short: Map<string, number[]>;
}

const byModel = memoByObject<Folder, NameIndex>(4);
const byRootFiles = memoByObject<Folder['files'], NameIndex>(4);

/** An edit inside a station changes no name, so its model shares the index of the one before. */
const indexOf = (model: Folder): NameIndex =>
  byModel(model, null, () =>
    byRootFiles(model.files, model.folders.map(({ name }) => name).join('/'), () => newIndex(model)),
  );

function newIndex(model: Folder): NameIndex {
  const { pairing, rows } = rootLevel(model);
  const source = layoutSource(model, 'root');
  const onLines = source && tableOfSource(source).names;
  const names = range(rows).map((row) => {
    const folder = pairing.entries[folderIndex(pairing, row)]?.name ?? '';
    const afterNumber = /^[a-z]*_?\d+_(.+)$/i.exec(folder)?.[1];
    return [...new Set([folder, labelOf(folder), afterNumber, onLines?.[row]])].filter(
      (name): name is string => !!name,
    );
  });
  const whole = new Map<string, number[]>();
  const short = new Map<string, number[]>();
  for (const [row, own] of names.entries())
    for (const [at, name] of own.entries()) {
      const index = at === 0 ? whole : short;
      (index.get(name) ?? index.set(name, []).get(name)!).push(row);
    }
  return { names, whole, short };
}

function matchesPattern(name: string, parts: readonly string[]): boolean {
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

export function hintOnCase(model: Folder, unmatched: readonly string[]): string {
  const wanted = new Set(unmatched.map((name) => name.toLowerCase()));
  const near = [...new Set(indexOf(model).names.flat())].filter((name) => wanted.has(name.toLowerCase()));
  return near.length > 0 ? ` Capitals matter: there is ${quotedNames(near, 3)}.` : '';
}

export function stationsNamed(model: Folder, key: StationKey): readonly number[] {
  if (typeof key === 'number') return key < rowCount(model, 'root') ? [key] : [];
  const { names, whole, short } = indexOf(model);
  if (!key.includes('*')) return whole.get(key) ?? short.get(key) ?? rowShownAs(model, key);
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
    refuse(`No station is named ${quotedNames(missing)}.${hintOnCase(model, missing.map(String))}`);
  return [...new Set(found.flat())];
}

/** The names that are this station's alone and are more than a number, the shortest last. They outlive renumbering. */
export function ownNames(model: Folder, row: number): string[] {
  return (indexOf(model).names[row] ?? []).filter((name) => {
    const rows = stationsNamed(model, name);
    return (
      !/^((station|s|t)_?)?\d*(_\d+)?$|^station$|\*/.test(name.replace(/^station/i, 'station')) &&
      rows.length === 1 &&
      rows[0] === row
    );
  });
}

export const ownName = (model: Folder, row: number): string | undefined => ownNames(model, row).at(-1);

export const shortName = (model: Folder, row: number): string => ownName(model, row) ?? rowName(rootLevel(model), row);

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

export const keyOfStation = (model: Folder, row: number): StationKey => ownName(model, row) ?? row;
