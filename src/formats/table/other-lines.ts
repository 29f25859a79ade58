import { refuse } from '../../util/errors';
import { range, sampleOf } from '../../util/numbers';
import { type Line, numbersIn, type Row, shapeOf } from './cells';
import { type Body, type Header, headerOn } from './header';
import { amountIn, isNumber } from './numbers';
import { askWhichLines, askWithout } from './question';

/** Lines among or after a table's rows that would pass for rows: totals, footers, comments and further headers. */

const LABEL =
  /^((grand |sub-?)?totals?|sum|mean|average|avg|median|centroid|std ?(dev)?)( \p{L}+)?[.:]?$|^(min|max)imum:?$|^all \p{L}+$/iu;
/** In capitals these could be stations. */
const EXTREME = /^[Mm](in|ax)[.:]?$/;

/** Whether the last row's number in a column is the sum or the mean of those above, to its last digit. */
function sumsUp(rows: readonly Row[], column: number, isNameless: boolean): boolean {
  const text = rows.at(-1)!.cells[column] ?? '';
  const last = amountIn(text)?.value;
  if (!last || (text === rows[0].cells[column] && text === rows[1].cells[column])) return false;
  let [sum, count] = [0, 0];
  for (let row = 0; row < rows.length - 1; row++) {
    const value = Number(rows[row].cells[column]?.replace(',', '.'));
    if (value) [sum, count] = [sum + value, count + 1];
  }
  const tolerance = 0.51 * 10 ** -(/[.,](\d+)/.exec(text)?.[1].length ?? 6) + 1e-12 * Math.abs(last);
  const isNear = (value: number): boolean => Math.abs(value - last) <= tolerance;
  return isNameless ? isNear(sum) || isNear(sum / (rows.length - 1)) : count > 3 && isNear(sum);
}

export function refuseTotals(rows: readonly Row[], shape: string, isKey: (cell: string) => boolean): void {
  const names = shape.indexOf('t');
  const labelOf = ({ cells }: Row): string | undefined =>
    [cells[0], cells[names]].find((cell) => cell && (LABEL.test(cell) || EXTREME.test(cell)) && !isKey(cell));
  const labelled = rows.findIndex(labelOf);
  const ask = (at: number, cause: string): never =>
    askWithout(`Line ${rows[at].line} ${cause}, so it may be no row of its own.`, rows, at, true);
  if (labelled >= 0) ask(labelled, `starts with "${labelOf(rows[labelled])}"`);
  const { cells } = rows.at(-1)!;
  if (rows.length < 3 || cells.some(isKey)) return;
  const labels = Math.max(0, names);
  const isNameless = !cells[labels] && rows.slice(0, -1).every((row) => row.cells[labels]);
  const sums = range(shape.length).filter((column) => shape[column] === 'n' && sumsUp(rows, column, isNameless));
  if (sums.length >= (isNameless ? Math.min(2, numbersIn(shape)) : 2))
    ask(rows.length - 1, 'sums up the rows above it');
}

/** Lines of words after the last row. A name whose numbers are missing is still a row. */
export function footerStart(rows: readonly Line[], { shape }: Body, isRow: (line: Line) => boolean): number {
  let start = rows.findLastIndex((line) => isRow(line) && !/^[\p{L} ]+:(\s|$)/u.test(line.text.replace('"', ''))) + 1;
  const isProse = ({ text, cells, isAfterGap }: Line): boolean =>
    cells.filter(Boolean).length === 1
      ? !!isAfterGap || /[\s:]/.test(cells.find(Boolean)!)
      : /: /.test(text) || (!!isAfterGap && /\p{L} \p{L}/u.test(text) && cells.length !== shape.length);
  const isAllowed = (line: Line): boolean => numbersIn(shapeOf(line)) < Math.max(2, numbersIn(shape));
  start = Math.max(start, rows.findLastIndex((line, at) => at < start || !isAllowed(line)) + 1);
  while (start < rows.length && !isProse(rows[start])) start++;
  return start;
}

/** Comments that are rows in all else. */
export function commentedRows(lines: readonly Line[], { shape }: Body, isKey: (cell: string) => boolean): Line[] {
  const hidden = lines.filter(
    (line) => line.comment && line.cells.length >= shape.length && shapeOf(line).slice(1) === shape.slice(1),
  );
  const rows = hidden.filter(
    ({ cells }) => numbersIn(shape) > 1 || isKey(cells[0]) || (shape === 'n' && isNumber(cells[0])),
  );
  const overflowed = shape[0] !== ' ' && rows.find(({ cells }) => !cells[0]);
  if (overflowed)
    refuse(
      `Line ${overflowed.line} starts with # where a value belongs, as a cell does that is too narrow for its number.`,
    );
  const named = shape[0] === 't' && rows.find(({ comment, cells }) => comment === 'tight' && !isKey(cells[0]));
  if (named)
    refuse(
      `Line ${named.line} could be a comment, or a row whose name starts with a comment's mark. Put a space after the mark to leave it out, or remove the mark to keep it.`,
    );
  return rows;
}

/** A second header among the rows starts another table. A comment that only repeats the first does not. */
export function refuseStacked(
  rest: readonly Line[],
  body: Body,
  first: Header | undefined,
  isRow: (line: Line) => boolean,
): void {
  const start = rest.findIndex(isRow);
  const end = rest.findLastIndex(isRow);
  const others = rest.slice(start, end).filter((line) => !line.cells.some(isNumber) && !isRow(line));
  const second = sampleOf(others, 1000)
    .map((line) => headerOn(line, body))
    .find(
      (each) =>
        each &&
        each.score > 1 &&
        (!each.line.comment || (each.fits && each.headings.join() !== first?.headings.join())),
    );
  if (second)
    askWhichLines(
      `Line ${second.line.line} is the header of another table, and only one is read at a time.`,
      rest[start].line,
      rest.findLast((line) => line.line < second.line.line && isRow(line))!.line,
    );
}
