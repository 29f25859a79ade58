import { RecentCache } from '../util/cache';
import { bytesOf, type ModelFile } from './file';
import type { Kind } from './kinds';
import { readTable } from './text/read-table';
import type { Table } from './text/types';

export type { Table };

const tables = new RecentCache<number, Table>(12e6, (table) => table.values.byteLength + 400);

/** A file's rows as its author meant them. */
export function tableOf(file: ModelFile, kind: Kind): Table {
  const table = tables.get(file.id, () => readTable(bytesOf(file), kind));
  if (table.kind === kind) return table;
  tables.delete(file.id);
  return tableOf(file, kind);
}

/** Frees the table of a file that an edit has replaced. */
export const forgetTable = (file: ModelFile): void => tables.delete(file.id);

export function plainTable(kind: Kind, rows: number, width: number, values: Float64Array): Table {
  return {
    kind,
    rows,
    width,
    values,
    lines: null,
    names: null,
    header: [],
    flaws: [],
    misread: null,
    plain: true,
    lineAfterRows: false,
    surplusLine: 0,
  };
}

/** A value, with the defaults of missing rows and columns. */
export function cell(table: Table, row: number, column: number): number {
  const source = table.rows === 1 && table.kind.broadcast ? 0 : row;
  return source < table.rows && column < table.width
    ? table.values[source * table.width + column]
    : table.kind.columns[column].initial;
}

export const rowOf = (table: Table, row: number): number[] =>
  table.kind.columns.map((_, column) => cell(table, row, column));

export function columnOf(table: Table, column: number, rows = table.rows): Float64Array {
  const values = new Float64Array(rows);
  for (let row = 0; row < rows; row++) values[row] = cell(table, row, column);
  return values;
}

/** The line of a row, counted from 1. */
export const lineOf = (table: Table, row: number): number => table.lines?.[row] ?? row + 1;
