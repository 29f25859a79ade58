import { objectionTo } from '../util/bounds';
import { memoByObject, RecentCache } from '../util/cache';
import { range } from '../util/numbers';
import { type Geodetic, geodeticToEcef, siteAmid, type Vector, vectorAt } from './earth/geodesy';
import type { ModelFile } from './file';
import { rowConverter } from './frames';
import { type Feed, FEEDS, FRAMES, type Kind, KINDS, type Place } from './kinds';
import { type Role, roleOf } from './names';
import { cell, plainTable, rowOf } from './rows';
import { tableOf } from './table';
import type { Table } from './text/types';
import type { Folder } from './tree';

/** Which file of a folder OSKAR takes for each kind and feed, and the table that results. */

export interface Source {
  readonly name: string;
  readonly file: ModelFile;
  readonly role: Role;
}

const specialFiles = (folder: Folder, place: Place): Source[] => {
  const sources: Source[] = [];
  for (const { name, item } of folder.files) {
    const role = roleOf(name, place);
    if (role) sources.push({ name, file: item, role });
  }
  return sources;
};

const ofFullFolders = memoByObject<Folder, Source[]>();

/** Every special file of a folder, the overridden ones too. A root full of pattern files is asked once for each station. */
export const sourcesIn = (folder: Folder, place: Place): readonly Source[] =>
  folder.files.length > 12
    ? ofFullFolders(folder, place, () => specialFiles(folder, place))
    : specialFiles(folder, place);

const precedence = ({ name, role }: Source): number => role.rank + (name === role.properName ? 0 : 10);

export function sourceOf(folder: Folder, place: Place, kind: Kind, feed: Feed = 'x'): Source | undefined {
  const candidates = sourcesIn(folder, place).filter(({ role }) => role.kind === kind);
  if (candidates.length === 0) return undefined;
  candidates.sort((a, b) => precedence(a) - precedence(b));
  const named = (suffix?: Feed): Source | undefined => candidates.find(({ role }) => role.feed === suffix);
  return named(feed) ?? (kind.feeds === 'follow' ? named('x') : undefined) ?? named();
}

export function layoutSource(folder: Folder, place: Place): Source | undefined {
  if (place !== 'root') return sourceOf(folder, place, KINDS.layout);
  const found = FRAMES.flatMap((frame) => sourceOf(folder, place, frame) ?? []);
  return found.find(({ name, role }) => name === role.properName) ?? found[0];
}

export const tableOfSource = ({ file, role }: Source): Table => tableOf(file, role.kind);

export function rowCount(folder: Folder, place: Place): number {
  const source = layoutSource(folder, place);
  return source ? tableOfSource(source).rows : 0;
}

export const frameOf = (model: Folder): Kind => layoutSource(model, 'root')?.role.kind ?? KINDS.layout;

/** The site, if position.txt gives a possible one. */
export function siteOf(model: Folder): Geodetic | undefined {
  const table = tableIn(model, 'root', KINDS.position);
  const site = rowOf(table, 0);
  const possible = table.rows > 0 && site.every((value, column) => !objectionTo(value, KINDS.position.columns[column]));
  return possible ? vectorAt(site) : undefined;
}

/** The site, or failing that the middle of an Earth-fixed layout, so that a model without one can still be drawn. */
export function originOf(model: Folder): Geodetic {
  const site = siteOf(model);
  const source = layoutSource(model, 'root');
  if (site || !source || source.role.kind === KINDS.layout) return site ?? [0, 0, 0];
  const table = tableOfSource(source);
  const points = range(table.rows)
    .map((row) => vectorAt(rowOf(table, row)))
    .filter((point) => point.every(Number.isFinite));
  if (points.length === 0) return [0, 0, 0];
  return siteAmid(table.kind === KINDS.ecef ? points : points.map((point) => geodeticToEcef(point)));
}

const converted = new RecentCache<string, Table>(6, () => 1);

function rootLayoutIn(model: Folder, frame: Kind, source: Source): Table {
  const table = tableOfSource(source);
  if (table.kind === frame) return table;
  return converted.get(
    `${source.file.id} ${sourceOf(model, 'root', KINDS.position)?.file.id} ${table.kind.id} ${frame.id}`,
    () => {
      const convert = rowConverter(table.kind, frame, originOf(model));
      const width = frame.columns.length;
      const values = new Float64Array(table.rows * width);
      for (let row = 0; row < table.rows; row++) values.set(convert(rowOf(table, row)), row * width);
      return { ...table, kind: frame, width, values };
    },
  );
}

const withHeights = memoByObject<Table, Table>();

/** OSKAR stores no height of 0. So a flat row of an `_x` layout keeps the plain file's height, and a `_y` layout that is all flat takes X's. */
export function withInheritedHeights(folder: Folder, place: Place, source: Source): Table {
  const own = tableOfSource(source);
  const plain = sourcesIn(folder, place)
    .filter(({ role }) => role.kind === KINDS.layout && !role.feed)
    .sort((a, b) => precedence(a) - precedence(b))[0];
  const under = source.role.feed === 'y' ? tableIn(folder, place, KINDS.layout, 'x') : plain && tableOfSource(plain);
  if (!under || under.rows !== own.rows) return own;
  return withHeights(own, under, () => {
    const isFlat = (table: Table, row: number): boolean => cell(table, row, 2) === 0 && cell(table, row, 5) === 0;
    const rows = range(own.rows);
    const takes = (row: number): boolean => isFlat(own, row) && !isFlat(under, row);
    if (!rows.some(takes) || (source.role.feed === 'y' && !rows.every((row) => isFlat(own, row)))) return own;
    const values = rows.flatMap((row) =>
      rowOf(own, row).map((value, column) => (column % 3 === 2 && takes(row) ? cell(under, row, column) : value)),
    );
    return { ...own, width: 6, values: Float64Array.from(values) };
  });
}

/** The per-feed layouts whose heights OSKAR takes from another file. */
export const layoutsInheritingHeights = (folder: Folder, place: Place): Source[] =>
  FEEDS.flatMap((feed) => {
    const source = place === 'root' ? undefined : sourceOf(folder, place, KINDS.layout, feed);
    return source?.role.feed === feed && withInheritedHeights(folder, place, source) !== tableOfSource(source)
      ? [source]
      : [];
  });

const NO_VALUES = new Float64Array(0);

/** The table that applies: empty without a file, and for the root layout converted to the frame asked for. */
export function tableIn(folder: Folder, place: Place, kind: Kind, feed: Feed = 'x'): Table {
  const isRootLayout = place === 'root' && FRAMES.includes(kind);
  const source = isRootLayout ? layoutSource(folder, place) : sourceOf(folder, place, kind, feed);
  if (!source) return plainTable(kind, 0, 0, NO_VALUES);
  if (isRootLayout) return rootLayoutIn(folder, kind, source);
  return kind === KINDS.layout && source.role.feed
    ? withInheritedHeights(folder, place, source)
    : tableOfSource(source);
}

/** The measured position of every row. */
export function positionsIn(folder: Folder, place: Place, frame: Kind = KINDS.layout): Vector[] {
  const table = tableIn(folder, place, frame);
  return range(table.rows).map((row) => [cell(table, row, 0), cell(table, row, 1), cell(table, row, 2)]);
}
