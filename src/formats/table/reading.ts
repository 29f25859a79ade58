import type { TableReading } from '../../api-types';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { sampleOf } from '../../util/numbers';
import { clipped, counted, listed } from '../../util/words';
import type { Table } from './find-table';
import { bestMatch, canBeReversed, hasTerm, type Heading, parseHeading, type Quantity } from './headings';
import { amountIn, isNumber } from './numbers';
import { type Corrections, Question } from './question';
import { quoted, senseInRemarks, type Statement, statementsIn, unitInRemarks } from './remarks';
import { changesValues, type Unit, unitNamed, UNITS } from './units';
import { UNIT_FAMILIES } from './vocabulary';

/** Works out what each column of a table holds, in which unit and sense. What is not understood becomes a doubt, and is never used. */

export interface ColumnReading {
  readonly index: number;
  /** What corrections call it: its heading, or "column 3" where that is missing or repeated. */
  readonly key: string;
  readonly heading: Heading;
  readonly hasNumbers: boolean;
  /** Undefined for a column that is left out. */
  quantity?: Quantity;
  unit?: Unit;
  /** Undefined where nothing says which way it counts. */
  isReversed?: boolean;
  source: 'heading' | 'guess' | 'user';
  doubt?: { readonly about: 'quantity' | 'unit'; readonly cause: string };
}

export interface Reading {
  readonly table: Table;
  readonly quantities: readonly Quantity[];
  readonly columns: readonly ColumnReading[];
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

export const columnOf = (columns: readonly ColumnReading[], id: string): ColumnReading | undefined =>
  columns.find(({ quantity }) => quantity?.id === id);

export const shownName = ({ key }: ColumnReading): string => (/^column \d+$/.test(key) ? key : `"${clipped(key)}"`);

export function leaveOut(column: ColumnReading): void {
  Object.assign(column, { quantity: undefined, isReversed: undefined, doubt: undefined });
}

export function doubt(column: ColumnReading, cause: string, about: 'quantity' | 'unit' = 'quantity'): void {
  column.doubt ??= { about, cause };
}

export function guess(column: ColumnReading | undefined, quantity: Quantity | undefined): void {
  if (column && column.source !== 'user') Object.assign(column, { quantity, source: 'guess', doubt: undefined });
}

export const unitsFor = ({ unit, isAmplitude }: Quantity): Unit[] =>
  UNITS.filter(
    ({ measures, size }) => measures === unitNamed(unit || (isAmplitude ? 'linear' : ''))?.measures && size > 0,
  );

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

/** From the user, else the heading, else the cells, else the remarks. */
function settleUnit(column: ColumnReading, quantity: Quantity, table: Table, statements: readonly Statement[]): void {
  const { heading, index, source } = column;
  const choices = unitsFor(quantity);
  const name = shownName(column);
  const unclear = (cause: string): void => doubt(column, cause, 'unit');
  const unknown = /[([]([^()[\]]*\p{L}[^()[\]]*)[)\]]$/u.exec(table.headings[index])?.[1];
  if (!column.unit && heading.units.length > 1) return unclear(`The heading ${name} gives more than one unit.`);
  column.unit ??= heading.units[0];
  if (
    !column.unit &&
    source === 'user' &&
    unknown &&
    choices.length > 0 &&
    bestMatch(parseHeading(`${quantity.id} ${unknown}`), [quantity], 'clockwise west south')?.leftOver.length
  )
    return unclear(`"${clipped(unknown)}" in the heading ${name} is not a known unit.`);
  if (choices.length > 0) column.unit ??= amountIn(table.rows[0].cells[index] ?? '')?.unit;
  if (!column.unit && choices.length > 0) {
    const said = unitInRemarks(statements, quantity, heading.words, choices[0].measures);
    if (said.unclear) return unclear(`${quoted(said.unclear)}, which leaves the unit of ${name} unclear.`);
    column.unit = said.unit;
  }
  if (!column.unit && quantity.id === 'frequency' && Number(table.rows[0].cells[index]) >= 1e7)
    column.unit = unitNamed('Hz');
  if (!column.unit && quantity.needsUnit) return unclear(`Nothing gives the unit of ${name}.`);
  // Real and imaginary parts may have any common scale.
  if (choices.length === 0 && (column.unit?.name === 'V/m' || source === 'user')) column.unit = undefined;
  if (column.unit && !choices.includes(column.unit)) {
    const wanted =
      choices[0] && choices[0].measures !== 'ratio'
        ? `a known unit of ${choices[0].measures}`
        : `a unit of ${quantity.label.toLowerCase()}`;
    unclear(`The column ${name} is in ${column.unit.name}, which is not ${wanted}.`);
    column.unit = undefined;
  }
}

function settleSense(column: ColumnReading, quantity: Quantity, { remarks }: Table): void {
  if (column.isReversed !== undefined || !canBeReversed(quantity)) return;
  const { isReversed, unclear } = senseInRemarks(remarks, quantity);
  if (unclear) doubt(column, `${quoted(unclear)}, which leaves unclear which way ${shownName(column)} counts.`);
  column.isReversed = isReversed;
}

/** In "east (km), north", north may be in either unit. */
function doubtSharedUnits(columns: readonly ColumnReading[], { rows }: Table): void {
  const used = columns.filter(({ quantity }) => quantity);
  for (const [leaders, followers] of UNIT_FAMILIES) {
    const leader = used.find(
      ({ quantity, unit }) => leaders.test(quantity!.id) && changesValues(unit, unitNamed(quantity!.unit)),
    );
    for (const column of leader ? used : [])
      if (
        !column.unit &&
        followers.test(column.quantity!.id) &&
        rows.some(({ cells }) => Number(cells[column.index]) !== 0)
      )
        doubt(
          column,
          `${shownName(leader!)} is in ${leader!.unit!.name}, and ${shownName(column)} gives no unit.`,
          'unit',
        );
  }
}

/** Whether a column says how to read the numbers beside it, as one of units does. */
export function isQualifier({ rows }: Table, { index }: ColumnReading): boolean {
  const cells = sampleOf(rows, 200).flatMap((row) => row.cells[index] || []);
  const areSenses = cells.every((cell) => /^([ac]?cw|(anti|counter)?-?clockwise)$/i.test(cell));
  return (
    cells.length > 0 &&
    (areSenses || (cells.every(unitNamed) && cells.some((cell) => changesValues(unitNamed(cell), undefined))))
  );
}

function doubtUnused(column: ColumnReading, table: Table, use: Use): void {
  const { index, heading, source } = column;
  const name = shownName(column);
  const filled = source === 'user' ? undefined : table.rows.find(({ cells }) => cells[index]);
  if (!filled) return;
  if (isQualifier(table, column))
    return doubt(
      column,
      `${name} says "${filled.cells[index]}" in a column of its own. Put that in the heading of the numbers that it is about.`,
    );
  if (use.picksColumns || source === 'guess' || (hasTerm(heading, 'remark') && heading.words.length < 3)) return;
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
function doubtMisfit(columns: readonly ColumnReading[], { header, shape, rows }: Table): void {
  if (!header || header.fits) return;
  const isWhole = (column: number): boolean => rows.every(({ cells }) => !/[.,]/.test(cells[column] ?? ''));
  const mayBeShifted = header.headings.length < shape.length && shape[0] === 'n' && isWhole(0) && !isWhole(1);
  const sure = mayBeShifted ? 0 : columns.findIndex(({ quantity }) => !quantity);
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
  doubtMisfit(columns, table);
  use.complete?.(columns);
  const statements = statementsIn(table.remarks);
  for (const column of columns) {
    const { quantity } = column;
    if (!quantity) doubtUnused(column, table, use);
    else if (!quantity.isText) {
      settleUnit(column, quantity, table, statements);
      settleSense(column, quantity, table);
    }
  }
  doubtSharedUnits(columns, table);
  return { table, quantities: use.quantities, columns };
}

/** The correction that gives a column a meaning. */
export const correctionFor = (quantity?: Quantity, unit?: Unit, isReversed = false): string =>
  quantity ? `${isReversed ? '-' : ''}${quantity.id}${unit ? ` (${unit.name})` : ''}` : '';

/** `example` is a likely answer. Without one, the column is best left out. */
export function askAbout({ key }: ColumnReading, cause: string, example?: string, mayLeaveOut = true): never {
  const advice = !example
    ? 'Leave it out with'
    : mayLeaveOut
      ? 'Say what it holds, or leave it out, as in'
      : 'Say what it is in, as in';
  const answers = [...(example ? [example] : []), ...(mayLeaveOut ? [''] : [])];
  throw new Question(
    cause,
    'columns',
    advice,
    answers.map((answer) => ({ [key]: answer })),
  );
}

export function requireUnderstood({ table, columns, quantities }: Reading): void {
  const column = columns.find((each) => each.doubt);
  if (!column) return;
  const { about, cause } = column.doubt!;
  const free = quantities.filter(({ id, isText }) => !columnOf(columns, id) && !!isText !== column.hasNumbers);
  const likely = column.quantity ?? bestMatch(column.heading, free)?.quantity ?? free[0] ?? quantities[0];
  const place = cause.startsWith('Line') || !table.header?.line.line ? '' : `Line ${table.header.line.line}: `;
  askAbout(
    column,
    place + cause,
    correctionFor(likely, unitNamed(likely.unit) ?? (about === 'unit' ? unitsFor(likely)[0] : undefined)),
    about === 'quantity',
  );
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
