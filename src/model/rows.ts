import type { Kind } from './kinds';
import type { Table } from './text/types';

/** Reading the values of a table. */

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
