/** Blocks of cells to and from a spreadsheet. */
import { defused } from '../../formats/spreadsheet';
import { SPACE } from '../../formats/table/cells';
import { findTable, type Table } from '../../formats/table/find-table';
import { hasTerm, NAME, type Quantity } from '../../formats/table/headings';
import type { Corrections } from '../../formats/table/question';
import { type ColumnReading, columnOf, guess, readColumns, type Reading } from '../../formats/table/reading';
import { changesValues, unitNamed } from '../../formats/table/units';
import { numbersOf, requireReadable } from '../../formats/table/values';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { range } from '../../util/numbers';
import { clipped, counted } from '../../util/words';
import type { GridColumn } from './grid-model';

export const blockToText = (block: readonly (readonly string[])[]): string =>
  block.map((cells) => `${cells.map(defused).join('\t')}\n`).join('');

/** Where a paste goes: without a header, into the columns from `left` on. */
export interface PasteTarget {
  readonly columns: readonly GridColumn[];
  readonly left: number;
  readonly rowCount: number;
}

const ROW: Quantity = { id: 'row', label: 'Row, from 0', unit: '', whole: true, min: 0, alsoSpelt: 'number | id' };
const ALSO_SPELT: Readonly<Record<string, string>> = { east: 'x', north: 'y', up: 'z | height' };

const usesDecimalComma = (): boolean => (0.5).toLocaleString().includes(',');

function quantitiesOf(columns: readonly GridColumn[]): Quantity[] {
  const values = columns.filter(({ isText }) => !isText);
  const isOnlyRms = values.filter(({ unit }) => unit === 'Jy').length === 1;
  return values.map((column) => ({
    ...column,
    isText: !!column.letters,
    isAmplitude: /^(gain|weight)(_[xy])?$/.test(column.id),
    alsoSpelt: column.unit === 'Jy' && isOnlyRms ? 'rms' : ALSO_SPELT[column.id],
  }));
}

function rowsByName({ columns, rowCount }: PasteTarget): Map<string, number[]> {
  const names = columns.find(({ id }) => id === NAME.id);
  return groupBy(range(names ? rowCount : 0), (row) => names!.text(row));
}

function tableOfPaste(text: string, { columns }: PasteTarget, corrections: Corrections): Table {
  // A spreadsheet gives one column with neither tabs nor quotes, whatever its decimal mark.
  const isOneColumn =
    /\d,\d/.test(text) &&
    /^(\D[^\n,]*\n)?(\s*[-+\u2212]?\d+(,\d+)?)+\s*$/.test(text.slice(0, 2000)) &&
    !/\d[ \t]+[-\d]/.test(text);
  if (isOneColumn && !usesDecimalComma() && !/^\D/.test(text.replace(/^[-+\u2212]/, '')))
    refuse(
      'The commas could be decimal points or separate two columns. Use tabs between columns, or a dot for decimals.',
    );
  const letters = columns.flatMap((column) => column.letters?.split('') ?? []);
  const isKey = (cell: string): boolean => letters.includes(cell.toUpperCase());
  return findTable(text, { ...corrections, isKey, separator: isOneColumn ? SPACE : undefined });
}

export function readPaste(text: string, target: PasteTarget, corrections: Corrections = {}): Reading {
  const table = tableOfPaste(text, target, corrections);
  const values = quantitiesOf(target.columns);
  const names = new Set([...rowsByName(target).keys()].map((name) => name.toLowerCase()));
  function complete(columns: readonly ColumnReading[]): void {
    const holdsNames = ({ index }: ColumnReading): boolean =>
      table.shape[index] === 't' && table.rows.some(({ cells }) => names.has(cells[index]?.toLowerCase()));
    const named = columns.find(holdsNames);
    if (named && columnOf(columns, NAME.id)?.source !== 'user') {
      guess(columnOf(columns, NAME.id), undefined);
      guess(named, NAME);
    }
    const key = columnOf(columns, NAME.id);
    // Under such headings as "element" and "station", numbers count the rows.
    if (
      key &&
      table.shape[key.index] === 'n' &&
      !hasTerm(key.heading, 'name') &&
      !table.rows.every(({ cells }) => names.has(cells[key.index]))
    )
      guess(key, columnOf(columns, ROW.id) ? undefined : ROW);
    if (table.header) {
      if (!table.headings[0] && table.shape[0] === 'n' && table.rows.every(({ cells }) => /^\d+$/.test(cells[0])))
        guess(columns[0], ROW);
      if (columnOf(columns, NAME.id)) guess(columnOf(columns, ROW.id), undefined);
      return;
    }
    const first = Math.max(0, target.left - (target.columns.length - values.length));
    // Rows that were copied here start with their names and designs.
    const labels = values[first]?.letters ? Number(!!named) : /^t*/.exec(table.shape)![0].length;
    if (labels > 0 && names.size > 0 && !named) guess(columns[0], NAME);
    for (const column of columns.slice(1, labels)) guess(column, undefined);
    const rest = columns.slice(names.size > 0 ? labels : 0);
    if (first + rest.length > values.length)
      refuse(`There are ${counted(rest.length, 'column')} to paste, but room for ${values.length - first}.`);
    for (const [at, column] of rest.entries()) guess(column, values[first + at]);
  }
  return readColumns(table, { quantities: [...(names.size > 0 ? [NAME] : []), ROW, ...values], complete }, corrections);
}

/** Whether the user should see the reading first: something is unclear, converted or left out. */
export function needsReview({ table, columns }: Reading): boolean {
  const key = columnOf(columns, ROW.id);
  const mayCountFromOne =
    !!key && !hasTerm(key.heading, 'row item') && !table.rows.some(({ cells }) => cells[key.index] === '0');
  return (
    mayCountFromOne ||
    table.notes.length > 0 ||
    columns.some(
      ({ doubt, quantity, unit, isReversed }) =>
        doubt || (quantity && (isReversed || changesValues(unit, unitNamed(quantity.unit)))),
    )
  );
}

/** The rows that a key column names, if the paste has one. */
function keyedRows(reading: Reading, target: PasteTarget): number[] | undefined {
  const [name, row] = [NAME, ROW].map(({ id }) => columnOf(reading.columns, id));
  if (!name && !row) return undefined;
  const byName = rowsByName(target);
  const numbers = name ? [] : numbersOf(reading, row!);
  const seen = new Set<number>();
  return reading.table.rows.map(({ line, cells }, at) => {
    const key = clipped(cells[(name ?? row)!.index] ?? '');
    const [found, another] = name ? (byName.get(cells[name.index]) ?? []) : [numbers[at]];
    if (found === undefined || another !== undefined)
      refuse(`Line ${line}: ${another ? 'several rows are' : 'no row is'} named "${key}".`);
    // A whole table, counted from 0, may be longer than this one.
    if (found >= target.rowCount && found !== at)
      refuse(`Line ${line}: there is no row ${key}. They count from 0 to ${target.rowCount - 1}.`);
    if (seen.size === seen.add(found).size) refuse(`Line ${line} gives "${key}" a second time.`);
    return found;
  });
}

/** Pasted cells, in the grid's units, with the columns that they are for. Without `rows` they go in order. */
export function pastedCells(
  reading: Reading,
  target: PasteTarget,
): { texts: string[][]; targets: GridColumn[]; rows?: number[] } {
  requireReadable(reading);
  const { table } = reading;
  const rows = keyedRows(reading, target);
  const skipping = table.rows.find((row, at) =>
    at > 0 ? row.isAfterGap : !table.header && table.remarks.length === 0 && row.isAfterGap,
  );
  if (skipping && !rows)
    refuse(`The line before line ${skipping.line} is empty, so it is unclear which rows the later ones are for.`);
  const used = reading.columns.filter(({ quantity }) => quantity && quantity !== NAME && quantity !== ROW);
  if (used.length === 0) refuse('No column sets anything.');
  const targets = used.map(({ quantity }) => target.columns.find(({ id }) => id === quantity!.id)!);
  const numbers = used.map((column) =>
    column.quantity!.isText ? undefined : numbersOf(reading, column, { allows: rows && 'empty' }),
  );
  const texts = table.rows.map(({ cells }, at) =>
    used.map(({ index }, which) => {
      // With a key, an empty cell leaves its value as it is.
      if (rows && !cells[index] && rows[at] < target.rowCount) return targets[which].text(rows[at]);
      return String(numbers[which]?.[at] ?? cells[index] ?? '');
    }),
  );
  return { texts, targets, rows };
}
