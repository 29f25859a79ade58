/** Blocks of cells to and from a spreadsheet. */
import { defused } from '../../formats/spreadsheet';
import type { Line, Row } from '../../formats/table/cells';
import { findTable, type Table } from '../../formats/table/find-table';
import { hasTerm, NAME, type Quantity } from '../../formats/table/headings';
import { isNumber } from '../../formats/table/numbers';
import type { Corrections } from '../../formats/table/question';
import { type ColumnReading, columnOf, guess } from '../../formats/table/column';
import { readColumns, type Reading } from '../../formats/table/reading';
import { changesValues, unitNamed } from '../../formats/table/units';
import { numbersOf, requireReadable } from '../../formats/table/values';
import { GROUPED_BY_COMMAS } from '../../model/text/commas';
import { splitLines } from '../../model/text/encoding';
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
const ALSO_SPELT: Readonly<Record<string, string>> = { east: 'x', north: 'y', up: 'z | height', alt: 'height' };

const usesDecimalComma = (): boolean => (0.5).toLocaleString().includes(',');

function quantitiesOf(columns: readonly GridColumn[]): Quantity[] {
  const values = columns.filter(({ isText }) => !isText);
  return values.map((column) => ({
    ...column,
    isText: !!column.letters,
    isAmplitude: /^(gain|weight)(_[xy])?$/.test(column.id),
    alsoSpelt: column === values.find(({ unit }) => unit === 'Jy') ? 'rms' : ALSO_SPELT[column.id],
  }));
}

/** Where each feed has a column of its own, a heading without a feed sets both. */
const forBothFeeds = (values: readonly Quantity[]): Quantity[] =>
  values
    .filter(({ id, label }) => id.endsWith('_x') && label.endsWith(' X'))
    .map((quantity) => ({ ...quantity, id: quantity.id.slice(0, -2), label: quantity.label.slice(0, -2) }));

function rowsByName({ columns, rowCount }: PasteTarget): Map<string, number[]> {
  const names = columns.find(({ id }) => id === NAME.id);
  return groupBy(range(names ? rowCount : 0), (row) => names!.text(row));
}

function tableOfPaste(text: string, { columns }: PasteTarget, corrections: Corrections): Table {
  // A spreadsheet gives one column with neither tabs nor quotes, whatever marks its numbers have.
  const [first, ...rest] = splitLines(text.slice(0, 20_000))
    .slice(0, 200)
    .map((line) => line.trim())
    .filter(Boolean);
  const isHeading = !/[\d,;]/.test(first ?? '') && (/^\S+( [([].*)?$/.test(first ?? '') || text.includes(','));
  const numbers = isHeading ? rest : [first ?? '', ...rest];
  const isOneColumn =
    !text.includes('\t') && numbers.every((line) => isNumber(line) && (isHeading || !/\d \d/.test(line)));
  if (
    isOneColumn &&
    !isHeading &&
    !usesDecimalComma() &&
    numbers.some((line) => /^[-+]?\d+,\d+$/.test(line) && !GROUPED_BY_COMMAS.test(line))
  )
    refuse(
      'The commas could be decimal points or separate two columns. Use tabs between columns, or a dot for decimals.',
    );
  const letters = columns.flatMap((column) => column.letters?.split('') ?? []);
  const isKey = (cell: string): boolean => letters.includes(cell.toUpperCase());
  return findTable(text, { ...corrections, isKey, separator: isOneColumn ? '\t' : undefined });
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
  return readColumns(
    table,
    { quantities: [...(names.size > 0 ? [NAME] : []), ROW, ...values, ...forBothFeeds(values)], complete },
    corrections,
  );
}

/** Whether the user should see the reading first: something is unclear, split, converted or left out. */
export function needsReview({ table, columns, notes }: Reading, text: string): boolean {
  // Without tabs or a header, a comma or a space may be part of a number.
  const mayBeMisread = !table.header && !text.includes('\t') && /\d[, ]+\d/.test(text);
  const key = columnOf(columns, ROW.id);
  const mayCountFromOne =
    !!key && !hasTerm(key.heading, 'row item') && !table.rows.some(({ cells }) => cells[key.index] === '0');
  return (
    mayCountFromOne ||
    mayBeMisread ||
    notes.length > 0 ||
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

const breaksIn = (row: Row): number => ((row as Line).text ?? '').split('\n').length - 1;

/** Pasted cells, in the grid's units, with the columns that they are for. Without `rows` they go in order. */
export function pastedCells(
  reading: Reading,
  target: PasteTarget,
  corrections: Corrections = {},
): { texts: string[][]; targets: GridColumn[]; rows?: number[] } {
  requireReadable(reading);
  const { table } = reading;
  const rows = keyedRows(reading, target);
  const { header, remarks, rows: lines } = table;
  const isAfterTitle = remarks.some(({ line, text }) => line === lines[0].line - 1 && /\p{L} \p{L}/u.test(text));
  const skipping = lines.find((row, at) =>
    at > 0
      ? row.line > lines[at - 1].line + 1 + breaksIn(lines[at - 1])
      : header
        ? row.isAfterGap
        : row.line > 1 && !isAfterTitle,
  );
  if (skipping && !rows && !corrections.lines)
    refuse(
      `The line before line ${skipping.line} holds no values, so it is unclear which rows the later ones are for.`,
    );
  const pairs = reading.columns.flatMap((column) => {
    const id = column.quantity === NAME || column.quantity === ROW ? undefined : column.quantity?.id;
    const own = target.columns.filter((each) => each.id === id);
    return (own.length > 0 ? own : target.columns.filter((each) => id && each.id.slice(0, -1) === `${id}_`)).map(
      (each) => [column, each] as const,
    );
  });
  if (pairs.length === 0) refuse('No column sets anything.');
  const [used, targets] = [pairs.map(([column]) => column), pairs.map(([, each]) => each)];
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
