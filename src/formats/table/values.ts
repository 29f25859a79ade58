import { objectionTo } from '../../util/bounds';
import { attempt, refuse } from '../../util/errors';
import { roundTo } from '../../util/numbers';
import { clipped, counted } from '../../util/words';
import { type ColumnReading, columnOf, correctionFor, shownName, unitsFor } from './column';
import { bestMatch } from './headings';
import { amountIn, isNumber, PLAIN_NUMBER } from './numbers';
import { askWithout, Question } from './question';
import type { Reading } from './reading';
import { changesValues, type Unit, unitNamed } from './units';

/** The numbers of a table that has been understood. */

/** A cell too many or too few would put other numbers under the headings. Words after a row's last cell are a remark. */
function requireEvenRows({ table: { rows, headings, header, shape, isSpaced }, columns }: Reading): void {
  const used = columns.filter(({ quantity }) => quantity && !quantity.isText);
  const width = header?.fits && !isSpaced ? headings.length : shape.length;
  // Nothing can shift the first cells of a row.
  const areFirst = isSpaced && used.every(({ index }, at) => index === at);
  const isRemark = (cells: readonly string[]): boolean =>
    !isNumber(cells[width]) &&
    !unitNamed(cells[width]) &&
    [...shape].every((letter, at) => (letter === 'n') === isNumber(cells[at])) &&
    !cells.slice(shape.length, width).some(isNumber);
  const uneven = rows.find(({ cells }) =>
    cells.length > width
      ? cells.slice(width).some(Boolean) && !isRemark(cells) && !(areFirst && (!header || width > used.length))
      : isSpaced && !areFirst && cells.length < width && cells.some(isNumber) && cells.length <= shape.lastIndexOf('n'),
  );
  if (uneven)
    refuse(
      `Line ${uneven.line} has ${counted(uneven.cells.findLastIndex(Boolean) + 1, 'cell')} where others have ${width}, so its columns are unclear. Put a name that holds a separator in quotes, and fill in what is missing.`,
    );
}

/** Asks about the first column that is in doubt, and suggests an answer only where something points to one. */
function requireUnderstood({ table, columns, quantities }: Reading): void {
  const column = columns.find((each) => each.doubt);
  if (!column) return;
  const { about, cause, likely: suggested } = column.doubt!;
  const free = quantities.filter(({ id, isText }) => !columnOf(columns, id) && !!isText !== column.hasNumbers);
  const likely =
    suggested === undefined
      ? (column.quantity ?? bestMatch(column.heading, free)?.quantity)
      : quantities.find(({ id }) => id === suggested);
  const place = /^(Line|The file)/.test(cause) || !table.header?.line.line ? '' : `Line ${table.header.line.line}: `;
  const ask = (advice: string, ...answers: string[]): never => {
    throw new Question(
      place + cause,
      'columns',
      advice,
      answers.map((answer) => ({ [column.key]: answer })),
    );
  };
  const example =
    likely &&
    correctionFor(
      likely,
      about === 'unit' || likely.unit ? (unitNamed(likely.unit) ?? unitsFor(likely)[0]) : undefined,
    );
  if (example && about === 'unit') ask('Say which unit it is in, as in', example);
  if (example) ask('Say what it holds, or leave it out, as in', example, '');
  if (suggested === '' || free.length === 0) ask('If it does not matter, leave it out with', '');
  ask(`Leave it out, or say which of ${free.map(({ id }) => id).join(', ')} it holds, with`, '', 'QUANTITY');
}

/** Asks about the first doubt, and refuses rows whose cells may have shifted. Call it before taking any numbers. */
export function requireReadable(reading: Reading): void {
  requireUnderstood(reading);
  requireEvenRows(reading);
}

export interface NumberOptions {
  /** An empty cell is NaN, and so with `missing` is one that a short row lacks. */
  readonly allows?: 'empty' | 'missing';
  /** To which converted values are rounded. */
  readonly decimals?: number;
  /** In place of the unit's own conversion. */
  convert?(value: number, unit: Unit): number;
}

/** A column's values, in the unit and sense of its quantity. */
export function numbersOf({ table }: Reading, column: ColumnReading, options: NumberOptions = {}): Float64Array {
  const { allows, decimals = 9 } = options;
  const { rows, marks } = table;
  const { index, unit, isReversed } = column;
  const wanted = unitNamed(column.quantity!.unit || 'linear')!;
  const isOwnUnit =
    column.source !== 'user' && column.heading.units.length === 0 && !!amountIn(rows[0].cells[index] ?? '')?.unit;
  const values = new Float64Array(rows.length);
  for (const [row, { line, cells }] of rows.entries()) {
    const text = cells[index];
    const fault = (cause: string): string =>
      `Line ${line} has ${text ? `"${clipped(text)}"` : 'nothing'} in ${table.headings[index] ? 'the column ' : ''}${shownName(column)}${cause}`;
    if (!text && (allows === 'missing' || (allows && text === ''))) {
      values[row] = NaN;
      continue;
    }
    const amount =
      text && !marks.mayGroupByDots && PLAIN_NUMBER.test(text) ? { value: Number(text) } : amountIn(text ?? '', marks);
    if (!amount || !Number.isFinite(amount.value)) {
      const cause = fault(', where a number belongs.');
      if (cells.some(isNumber) || !rows.some((other) => isNumber(other.cells[index])))
        refuse(`${cause}${allows && text ? ' Correct the cell, or empty it.' : ''}`);
      return askWithout(cause, rows, row);
    }
    if (amount.unclearMark === 'comma')
      throw new Question(
        fault(', whose comma could be a decimal point or a thousands mark.'),
        'commas',
        'Say which with',
        ['decimal', 'thousands'],
      );
    if (amount.unclearMark)
      refuse(
        fault(', whose dot could group thousands, since other cells have decimal commas. Write it without a dot.'),
      );
    if (amount.unit && !unitsFor(column.quantity!).includes(amount.unit))
      refuse(fault(`, which is not in a unit of ${column.quantity!.label.toLowerCase()}.`));
    if (!amount.unit && isOwnUnit && amount.value !== 0 && changesValues(unit, wanted))
      refuse(fault(`, without the unit that line ${rows[0].line} has.`));
    if (
      amount.hemisphere &&
      !(column.quantity!.id === 'lat' ? 'NS' : column.quantity!.id === 'lon' ? 'EW' : '').includes(amount.hemisphere)
    )
      refuse(fault(`, which is no ${column.quantity!.label.toLowerCase()}.`));
    const given = amount.unit ?? unit ?? wanted;
    const linear = given.toLinear?.(amount.value) ?? amount.value * (given.size / wanted.size);
    const value =
      options.convert?.(amount.value, given) ??
      (changesValues(given, wanted) ? roundTo(linear, decimals) : amount.value);
    values[row] = isReversed && !amount.hemisphere ? 0 - value : value;
    const objection = objectionTo(values[row], column.quantity!);
    if (objection) refuse(fault(`: ${objection}.`));
  }
  return values;
}

/** What would be asked or refused first, for a form whose step reads the numbers elsewhere. */
export const questionAbout = (reading: Reading): Error | undefined =>
  attempt(() => {
    requireReadable(reading);
    for (const column of reading.columns)
      if (column.quantity && !column.quantity.isText) numbersOf(reading, column, { allows: 'missing' });
  }).error;
