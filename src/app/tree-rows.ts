import { childLevel, folderIndex, rootLevel, rowName, type Address, type Level } from '../model/level';
import { stationsListed, stationsNamed } from '../model/station-names';
import type { Folder } from '../model/tree';

/** The rows of the tree, flattened. */

export interface TreeRow {
  readonly level: Level;
  readonly row: number;
}

export const addressOf = ({ level, row }: TreeRow): Address => [...level.address, row];
export const keyOf = (address: Address): string => address.join('/');
export const canExpand = ({ level, row }: TreeRow): boolean =>
  folderIndex(level.pairing, row) >= 0 || (level.place === 'root' && level.pairing.mode === 'none');

export function expandedRows(model: Folder, expanded: ReadonlySet<string>): TreeRow[] {
  const rows: TreeRow[] = [];
  const visit = (level: Level, prefix: string): void => {
    for (let row = 0; row < level.rows; row++) {
      rows.push({ level, row });
      const child = expanded.size > 0 && expanded.has(prefix + row) ? childLevel(level, row) : undefined;
      if (child) visit(child, `${prefix}${row}/`);
    }
  };
  visit(rootLevel(model), '');
  return rows;
}

const MOST_MATCHES = 2000;

/** A query with patterns or whole names is a list of keys, and any other a part of a name. */
export function listIn(model: Folder, query: string): ReturnType<typeof stationsListed> | undefined {
  const listed = /[*,;]|\S\s+\S/.test(query) ? stationsListed(model, query) : undefined;
  // A whole name means that station, and not also those whose names start with it.
  if (!listed && /\D/.test(query) && stationsNamed(model, query.trim()).length > 0) return stationsListed(model, query);
  return listed && (/[*,;]/.test(query) || listed.rows.length > 0) && !/^(station|tile) \d+$/i.test(query.trim())
    ? listed
    : undefined;
}

/** Stations by name, number or design, and tiles by the name of their own folder. No station's file is read unless it matches. */
export function matchingRows(model: Folder, query: string): TreeRow[] {
  const listed = listIn(model, query);
  if (listed) return listed.rows.map((row) => ({ level: rootLevel(model), row }));
  const wanted = query.trim().toLowerCase();
  const matches = (text = ''): boolean => text.toLowerCase().includes(wanted);
  const hasMatchBelow = ({ folders }: Folder): boolean =>
    folders.some(({ name, item }) => (folders.length > 1 && matches(name)) || hasMatchBelow(item));
  const rows: TreeRow[] = [];
  const visit = (level: Level): void => {
    for (let row = 0; row < level.rows && (!level.parent || rows.length < MOST_MATCHES); row++) {
      const entry = level.pairing.entries[folderIndex(level.pairing, row)];
      const goesDeeper = !!entry && hasMatchBelow(entry.item);
      if (goesDeeper || matches(rowName(level, row)) || (level.pairing.mode !== 'shared' && matches(entry?.name)))
        rows.push({ level, row });
      if (goesDeeper) visit(childLevel(level, row)!);
    }
  };
  visit(rootLevel(model));
  return rows;
}
