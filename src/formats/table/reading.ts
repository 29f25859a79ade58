import type { TableReading } from '../../api-types';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { sampleOf } from '../../util/numbers';
import { clipped, counted, listed } from '../../util/words';
import { type ColumnReading, doubt, guess, shownName, unitsFor } from './column';
import type { Table } from './find-table';
import { bestMatch, hasTerm, parseHeading, type Quantity } from './headings';
import { isNumber } from './numbers';
import type { Corrections } from './question';
import { settleColumns } from './settle';
import { changesValues, unitNamed } from './units';

/** Works out what each column of a table holds, in which unit and sense. What is not understood becomes a doubt, and is never used. */

export interface Reading {
  readonly table: Table;
  readonly quantities: readonly Quantity[];
  readonly columns: readonly ColumnReading[];
  /** What was left out, and what was taken from a remark. */
  readonly notes: readonly string[];
}

export interface Use {
  readonly quantities: readonly Quantity[];
  /** Terms that change nothing in this use. */
  readonly harmless?: string;
  /** It takes the columns that it needs from among others. Otherwise each column must be understood, or left out by the user. */
  readonly picksColumns?: boolean;
  /** Completes what the headings gave, as for a table without any. */
  complete?(columns: readonly ColumnReading[]): void;
}

const MOST_COLUMNS = 1000;

/** A correction's key is a heading, with or without its unit, or a column's number. */
function correctionsByColumn({ headings }: Table, { columns = {} }: Corrections): Map<number, string> {
  const bare = (text: string): string => text.toLowerCase().replace(/\s*[([].*/, '');
  const entries = Object.entries(columns).map(([key, correction]): [number, string] => {
    const number = Number(/^(?:column )?(\d+)$/i.exec(key)?.[1]);
    const [found = []] = [(heading: string) => heading === key, (heading: string) => bare(heading) === bare(key)]
      .map((matches) => headings.flatMap((heading, at) => (heading && matches(heading) ? at : [])))
      .filter(({ length }) => length > 0);
    if (found.length > 1)
      refuse(`Several columns are headed "${key}". Give a number, such as "column ${found[0] + 1}".`);
    const at = found[0] ?? number - 1;
    return at >= 0 && at < headings.length ? [at, correction] : refuse(`No column is headed "${clipped(key)}".`);
  });
  return new Map(entries);
}

function correct(column: ColumnReading, correction: string, { quantities, harmless }: Use): void {
  const heading = parseHeading(correction);
  const exact = quantities.find(({ id }) => id === correction.replace(/^-| *\(.*\)$/g, ''));
  const match = exact
    ? { quantity: exact, isReversed: heading.isNegated, leftOver: [] }
    : bestMatch(heading, quantities, harmless);
  const isOnlyUnit = heading.words.length === 0 && heading.units.length === 1 && column.quantity;
  const unit = exact && /\((.*)\)$/.exec(correction)?.[1];
  if (
    correction.trim() &&
    !isOnlyUnit &&
    (!match || match.leftOver.length > 0 || heading.units.length > 1 || (unit && !unitNamed(unit)))
  )
    refuse(
      `${shownName(column)} cannot be read as "${clipped(correction)}". Give one of ${quantities.map(({ id }) => id).join(', ')}, with any unit in brackets, or nothing to leave it out.`,
    );
  const meaning = isOnlyUnit ? {} : { quantity: match?.quantity, isReversed: match?.isReversed };
  Object.assign(column, meaning, { source: 'user', unit: heading.units[0] });
}

/** Gives each column the quantity that its heading or its correction names, and each quantity to one column. */
function matchColumns(table: Table, use: Use, corrections: Corrections): ColumnReading[] {
  const { headings, rows } = table;
  const corrected = correctionsByColumn(table, corrections);
  const sample = sampleOf(rows, 200);
  const ranks = new Map<ColumnReading, number>();
  const columns = headings.map((text, index) => {
    const key = text && headings.indexOf(text) === headings.lastIndexOf(text) ? text : `column ${index + 1}`;
    const heading = parseHeading(text);
    const hasNumbers =
      sample.some(({ cells }) => isNumber(cells[index])) || rows.some(({ cells }) => isNumber(cells[index]));
    const column: ColumnReading = { index, key, heading, hasNumbers, source: 'heading' };
    const match = bestMatch(heading, use.quantities, use.harmless);
    // A unit alone will do where only one quantity has it.
    const byUnit = use.quantities.filter(
      (each) => heading.words.length === 0 && unitsFor(each).includes(heading.units[0]),
    );
    if (match?.leftOver.length === 0) {
      column.quantity = match.quantity;
      column.isReversed = match.isReversed || (hasTerm(heading, 'anticlockwise') ? false : undefined);
    } else if (byUnit.length === 1) column.quantity = byUnit[0];
    if (corrected.has(index)) correct(column, corrected.get(index)!, use);
    const isEmpty = !hasNumbers && !column.quantity?.isText;
    ranks.set(column, column.source === 'user' ? -1 : (match?.rank ?? 999) + (isEmpty ? 500 : 0));
    return column;
  });
  for (const [quantity, rivals] of groupBy(columns, (column) => column.quantity)) {
    const [first, ...others] = rivals.toSorted((a, b) => ranks.get(a)! - ranks.get(b)!);
    for (const other of quantity ? others : []) {
      const isLesser = ranks.get(other)! > ranks.get(first)!;
      if ((quantity!.id === 'name' && other.source !== 'user') || (isLesser && use.picksColumns))
        guess(other, undefined);
      else
        doubt(
          other,
          `Columns ${first.index + 1} and ${other.index + 1} both hold ${quantity!.label.toLowerCase()}, as tables side by side would. Only one can be read.`,
        );
    }
  }
  return columns;
}

/** Whether a column says how to read the numbers beside it, as one of units does. */
export function isQualifier({ rows, headings }: Table, { index }: ColumnReading): boolean {
  const cells = sampleOf(rows, 200).flatMap((row) => row.cells[index] || []);
  const areSenses = cells.every((cell) => /^([ac]?cw|(anti|counter)?-?clockwise)$/i.test(cell));
  const areUnits = /^units?$/i.test(headings[index]) || cells.every(unitNamed);
  return (
    cells.length > 0 &&
    (areSenses || (areUnits && cells.some((cell) => !unitNamed(cell) || changesValues(unitNamed(cell), undefined))))
  );
}

function doubtUnused(column: ColumnReading, before: ColumnReading | undefined, table: Table, use: Use): void {
  const { index, heading, source } = column;
  const { rows, headings, header } = table;
  const name = shownName(column);
  const filled = source === 'user' ? undefined : rows.find(({ cells }) => cells[index]);
  if (!filled) return;
  if (isQualifier(table, column))
    return doubt(
      column,
      `${name} says "${filled.cells[index]}" in a column of its own. Put that in the heading of the numbers that it is about.`,
      'quantity',
      '',
    );
  const followsDegrees =
    before?.quantity?.unit === '°' &&
    column.hasNumbers &&
    rows.every(({ cells }) => /^[-+]?\d+$/.test(cells[index - 1]));
  if (
    followsDegrees &&
    source !== 'guess' &&
    (!headings[index] || /min/i.test(headings[index]) || /^l(at|on)$/.test(before.quantity!.id))
  )
    return doubt(
      column,
      `${name} may hold the minutes of ${shownName(before)}. Put each angle in one cell, such as -30:42:46.8.`,
      'quantity',
      '',
    );
  const isCounter = header && !headings[index] && rows.every(({ cells }, row) => cells[index] === String(row));
  if (use.picksColumns || source === 'guess' || isCounter || (hasTerm(heading, 'remark') && heading.words.length < 3))
    return;
  const leftOver = bestMatch(heading, use.quantities, use.harmless)?.leftOver.map((word) => `"${word}"`);
  doubt(
    column,
    leftOver
      ? `In the heading ${name}, ${listed(leftOver)} ${leftOver.length > 1 ? 'are' : 'is'} not understood.`
      : table.headings[index]
        ? `The heading ${name} is not understood.`
        : `No heading says what ${name} holds.`,
  );
}

/** Where the header has more or fewer words than the rows have cells, only a run of known headings from the left is sure. */
function doubtMisfit(columns: readonly ColumnReading[], { header, shape, rows }: Table, { quantities }: Use): void {
  if (!header || header.fits) return;
  const isWhole = (column: number): boolean => rows.every(({ cells }) => !/[.,]/.test(cells[column] ?? ''));
  const mayBeShifted = header.headings.length < shape.length && shape[0] === 'n' && isWhole(0) && !isWhole(1);
  const lacksCells = header.headings.slice(shape.length).some((text) =>
    bestMatch(
      parseHeading(text),
      quantities.filter(({ isText }) => !isText),
    ),
  );
  const sure = mayBeShifted || lacksCells ? 0 : columns.findIndex(({ quantity }) => !quantity);
  for (const column of sure < 0 ? [] : columns.slice(sure))
    if (column.quantity && column.source === 'heading' && !column.quantity.isText)
      doubt(
        column,
        `The header has ${counted(header.headings.length, 'word')} and the rows have ${counted(shape.length, 'cell')}, so the headings may not be over their columns.`,
      );
}

export function readColumns(table: Table, use: Use, corrections: Corrections = {}): Reading {
  if (table.headings.length > MOST_COLUMNS)
    refuse(
      `Line ${table.rows[0].line} has over 1,000 cells. A table needs a line for each row, and a column for each quantity.`,
    );
  const columns = matchColumns(table, use, corrections);
  doubtMisfit(columns, table, use);
  use.complete?.(columns);
  for (const column of columns) if (!column.quantity) doubtUnused(column, columns[column.index - 1], table, use);
  return { table, quantities: use.quantities, columns, notes: [...table.notes, ...settleColumns(columns, table)] };
}

export const summaryOf = ({ table: { rows, headings }, columns }: Reading): TableReading => ({
  rows: rows.length,
  lines: [rows[0].line, rows.at(-1)!.line],
  columns: columns
    .filter(({ index }) => headings[index] || rows.some(({ cells }) => cells[index]))
    .map(({ index, quantity, unit, isReversed }) => ({
      column: index + 1,
      heading: headings[index],
      quantity: quantity?.id ?? null,
      unit: quantity ? (unit?.name ?? quantity.unit) : '',
      isReversed: !!quantity && !!isReversed,
    })),
});
