import { refuse } from '../../util/errors';
import { modeOf, range, sampleOf } from '../../util/numbers';
import { clipped, counted } from '../../util/words';
import { type Line, numbersIn, type Row, shapeOf, SPACE, type SplitText, splitText } from './cells';
import { bestHeader, type Body, type Header, headerOn, withEcsvUnits, withOtherRows } from './header';
import { looksLikeHeading } from './headings';
import { splitJson } from './json';
import { requireSmallTable } from './limit';
import { COMPLEX, ERROR_CELL, isNumber, type Marks, marksOf } from './numbers';
import { commentedRows, footerStart, refuseStacked, refuseTotals } from './other-lines';
import { askWhichLines, askWithout, type Corrections } from './question';

/** Finds the rows and headings of the one table in a text, among its titles, comments and footers. */

export interface Table {
  /** One for each column, and empty where it has none. */
  readonly headings: readonly string[];
  readonly header?: Header;
  readonly rows: readonly Row[];
  /** That of a usual row. */
  readonly shape: string;
  /** White space separates the cells, so a missing or a split one shifts the rest. */
  readonly isSpaced: boolean;
  readonly marks: Marks;
  /** The titles, comments and footers, which may give units. */
  readonly remarks: readonly Line[];
  /** What was left out, for the user. */
  readonly notes: readonly string[];
}

export interface FindOptions extends Corrections {
  /** The number of the text's first line in its file. */
  readonly firstLine?: number;
  readonly separator?: string;
  /** Whether a cell shows its line to be a row, as a station's name does. */
  isKey?(cell: string): boolean;
}

/** What programs call columns that nobody has named. */
const UNNAMED = /^(col(umn)?|field|var|v|unnamed:?)[ _]?\d+$/i;

function parseRanges(text: string): (line: number) => boolean {
  const ranges = text.split(',').map((part) => {
    const [, first, dash, last] = /^\s*(\d+)\s*([-–]?)\s*(\d*)\s*$/.exec(part) ?? [];
    if (!first || (last && !dash)) refuse(`"${clipped(text)}" does not give lines. Write them as 3-20, or 3-20,25.`);
    return [Number(first), dash ? Number(last || Infinity) : Number(first)];
  });
  return (line) => ranges.some(([first, last]) => line >= first && line <= last);
}

function bodyOf(rows: readonly Row[], separator: string): Body {
  const shape = modeOf(sampleOf(rows, 200).map(shapeOf));
  const first = rows.slice(0, 50).map(({ cells }) => Number(cells[0]));
  const counts = first[0] <= 1 && first.every((value, at) => value === first[0] + at);
  return { separator, shape, startsWithLabels: shape[0] === 't' || (counts && /^\d+$/.test(rows[0].cells[0])) };
}

/** The runs of lines that are not rows, from the last. */
function runsOf(lines: readonly Line[], isRow: (line: Line) => boolean): Line[][] {
  const runs: Line[][] = [[]];
  for (const line of lines)
    if (!isRow(line)) runs.at(-1)!.push(line);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  return runs.reverse().slice(0, 20);
}

/** A column of complex numbers, such as 0.6+0.8j, becomes two. */
function withComplexSplit(table: Table): Table {
  const isComplex = table.headings.map((_, at) => COMPLEX.test(table.rows[0].cells[at] ?? ''));
  if (!isComplex.includes(true)) return table;
  const parts = (cell: string): string[] =>
    COMPLEX.exec(cell)
      ?.slice(1)
      .map((part) => part.replace(' ', '')) ?? [cell, '0'];
  return {
    ...table,
    shape: [...table.shape].map((letter, at) => (isComplex[at] ? 'nn' : letter)).join(''),
    headings: table.headings.flatMap((heading, at) =>
      isComplex[at] ? [`Re ${heading}`.trim(), `Im ${heading}`.trim()] : heading,
    ),
    rows: table.rows.map(({ line, cells }) => ({
      line,
      cells: cells.flatMap((cell, at) => (isComplex[at] ? parts(cell) : cell)),
    })),
  };
}

export function tableOfLines({ lines, separator }: SplitText, options: FindOptions = {}): Table {
  const { isKey = () => false } = options;
  const isChosen = options.lines?.trim() ? parseRanges(options.lines) : undefined;
  // pandas heads unnamed columns with their numbers.
  const isNumbering = (line: Line): boolean => line === lines[0] && /^,0(,1(,\d+)*)?$/.test(line.text);
  const isRow = (line: Line): boolean =>
    !line.comment &&
    (line.cells.some(isNumber)
      ? !isNumbering(line)
      : line.cells.some((cell) => isKey(cell) || ERROR_CELL.test(cell)) &&
        line.cells.filter(looksLikeHeading).length < 2);
  const candidates = lines.filter((line) => isRow(line) && (!isChosen || isChosen(line.line)));
  if (candidates.length === 0)
    refuse(isChosen ? 'None of the chosen lines holds a number.' : 'No line holds a number, so it is not a table.');
  const body = bodyOf(candidates, separator);
  const { shape } = body;
  const isSite = ({ cells }: Line): boolean => /\b(cent(re|er)|origin|reference|site|location)\b/i.test(cells[0]);
  const firstUsual = isChosen
    ? candidates[0]
    : (candidates.find((line) => shapeOf(line) === shape && !isSite(line)) ?? candidates[0]);
  const above = lines.slice(0, lines.indexOf(firstUsual));
  const headers = runsOf(above, isRow).map((run) => bestHeader(run, body));
  const header = headers.find((each) => each && each.score > 0) ?? headers[0];
  if (!isChosen && headers.filter((each) => each && each.score > 1 && each.fits && !each.line.comment).length > 1)
    askWhichLines(
      `Line ${header!.line.line} is the header of a second table, and only one is read at a time.`,
      firstUsual.line,
      candidates.at(-1)!.line,
    );

  // Without a header, whatever is like a row is one, so that a bad first row is not taken for a title.
  const isLikeRow = (line: Line): boolean =>
    isRow(line) && (line.cells.length >= shape.length || numbersIn(shapeOf(line)) > 1 || line.cells.some(isKey));
  const { headings = [], used = [] } = header ? withOtherRows(header, above, body, isRow) : {};
  const start = header ? lines.indexOf(used.at(-1)!) + 1 : lines.findIndex(isLikeRow);
  const ecsv = withEcsvUnits(headings, above);

  const rest = lines.slice(start);
  if (!isChosen) refuseStacked(rest, body, header, isRow);
  const listed = rest.filter(
    (line) => !line.comment && (!isChosen || (isChosen(line.line) && line.line >= firstUsual.line)),
  );
  const rows = listed.slice(0, isChosen ? undefined : footerStart(listed, body, isRow) || undefined);
  if (!isChosen) refuseTotals(rows, shape, isKey);
  if (
    !isChosen &&
    !header &&
    /^0,1(,2)?$/.test(rows[0].text) &&
    rows.length > 2 &&
    rows.slice(1).every(({ text }) => text.includes('.'))
  )
    askWithout(`Line ${rows[0].line} may number the columns, as pandas does.`, rows, 0, true);
  const hidden = commentedRows(rest.concat(header ? [] : lines.slice(0, start)), body, isKey);
  const skipped = [
    ...lines.slice(0, start).filter((line) => (header ? isLikeRow(line) : !line.comment)),
    ...listed.slice(rows.length),
  ];
  const isAnotherHeader = (line: Line): boolean => !!isChosen && (headerOn(line, body)?.score ?? 0) > 1;
  const meta = above.findIndex(({ text }) => text.startsWith('meta:'));
  const sample = sampleOf(rows, 200);
  const hiddenLines = new Set(hidden);
  const remarks = [
    ...lines.slice(ecsv ? (meta < 0 ? start : meta) : 0, start).filter((line) => !isRow(line)),
    // A heading over no cells is a remark beside the table.
    ...headings
      .slice(shape.length, 1000)
      .flatMap((text, at) =>
        text && sample.every(({ cells }) => !cells[shape.length + at]) ? { ...header!.line, text } : [],
      ),
    ...sample.flatMap((line) => (line.remark ? { ...line, text: line.remark, isAside: true } : [])),
    ...rest.filter(({ comment }) => comment),
    ...listed.slice(rows.length),
  ]
    .filter((line) => !used.includes(line) && !hiddenLines.has(line))
    .slice(0, 2000)
    .filter((line) => !isAnotherHeader(line));
  const widest = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  // Cells beyond a header's last are no columns, but a sign that a row has fallen apart.
  const width = !header ? widest : header.fits && separator !== SPACE ? headings.length : shape.length;
  const leftOut = (some: readonly Line[], what: string): string[] =>
    some.length > 0
      ? [
          `${counted(some.length, 'line')} ${what} ${some.length > 1 ? 'are' : 'is'} left out, from line ${some[0].line}.`,
        ]
      : [];
  return withComplexSplit({
    headings: range(width).map((at) => ((ecsv ?? headings)[at] ?? '').replace(UNNAMED, '')),
    header,
    rows,
    shape,
    isSpaced: separator === SPACE,
    marks: marksOf(rows, separator, options.commas),
    remarks,
    notes: [...leftOut(hidden, 'commented out'), ...(isChosen ? [] : leftOut(skipped, 'above or below the table'))],
  });
}

export function findTable(text: string, options: FindOptions = {}): Table {
  requireSmallTable(text.length);
  return tableOfLines(splitJson(text) ?? splitText(text, options.firstLine, options.separator), options);
}
