import Papa from 'papaparse';
import { splitLines } from '../../model/text/encoding';
import { modeOf, sampleOf } from '../../util/numbers';
import { requireFewLines } from './limit';
import { ERROR_CELL, isNumber } from './numbers';

/** Splits text into lines of cells, having worked out what separates them. */

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  readonly isAfterGap?: boolean;
}

export interface Line extends Row {
  /** Without a comment's mark. */
  readonly text: string;
  readonly comment?: 'spaced' | 'tight';
  /** What follows the row's cells, after a #. */
  readonly remark?: string;
  /** It is such a remark, and so may be about its own row alone. */
  readonly isAside?: boolean;
}

/** A letter for each cell: n for a number, t for text, and a space for nothing. */
export const shapeOf = ({ cells }: Row): string =>
  cells
    .map((cell) => (isNumber(cell) ? 'n' : cell ? 't' : ' '))
    .join('')
    .trimEnd();
export const numbersIn = (shape: string): number => shape.split('n').length - 1;

export const SPACE = ' ';
/** Commas or white space, as in OSKAR's own files. */
const MIXED = ', ';
/** The surest first. */
const SEPARATORS = ['\t', ';', '|', ','];
const MOST_LINES_OF_A_CELL = 50;

const COMMENT = /^\s*"?(#+|\/\/+|\*\*|%+|!)/;
const BLANK = /^[\s,;|"]*$/;
const RULE = /^(?=[-=_+|:*~\s,;]*$).*(--|===|___)/;
/** Two numbers in one cell, a number beside a separator, or a name with a measurement: signs of the wrong separator. */
const JUMBLE = /(^|[\s,;|])[-+]?\d[\d.]*[\s,;|]+[-+]?\.?\d|^[-+\d.]+[,;|]$|\s[-+]?\d+\.\d+$/;

const parsers = new Map(SEPARATORS.map((delimiter) => [delimiter, new Papa.Parser({ delimiter, newline: '\n' })]));

/** Undefined where a quote is not closed. */
function quotedCells(text: string, separator: string): string[] | undefined {
  const tight = text.replace(new RegExp(`(^|[${separator}]) +"`, 'g'), '$1"');
  const { data, errors } = parsers.get(separator)!.parse(tight, 0, false) as Papa.ParseResult<string[]>;
  return errors.length > 0 || data.length > 1 ? undefined : data[0];
}

/** The apostrophe keeps a spreadsheet from running a name as a formula. */
const cleaned = (cell: string): string =>
  (cell[0] === "'"
    ? cell.replace(/^'(?=[=+\-@"])/, '')
    : cell.includes('\n')
      ? cell.replace(/\s+/g, ' ')
      : cell
  ).trim();

export function splitCells(text: string, separator: string): string[] {
  if (separator === MIXED) return text.trim().split(/\s*,\s*|\s+/);
  if (separator !== SPACE)
    return ((text.includes('"') && quotedCells(text, separator)) || text.split(separator)).map(cleaned);
  if (!text.includes('"')) return text.trim().split(/\s+/).map(cleaned);
  // CSV libraries cannot take a run of white space for one separator.
  return Array.from(text.matchAll(/"([^"]*(?:""[^"]*)*)"(?!\S)|\S+/g), ([bare, quoted]) =>
    cleaned(quoted?.replaceAll('""', '"') ?? bare),
  );
}

/** A remark follows a row's numbers. A spreadsheet's error, such as #N/A, is none. */
function withoutRemark(text: string, separator: string): string {
  if (!text.includes('#') && !text.includes('//')) return text;
  for (const { index } of [...text.slice(0, 2000).matchAll(/(?<=\s)#|(?<=\d)# |(?<=\s)\/\//g)].slice(0, 5)) {
    const [before, remark] = [text.slice(0, index), text.slice(index)];
    const kept = before.slice(0, /(?<! ) *$/.exec(before)!.index);
    const isInCell =
      separator !== SPACE && remark.includes(separator) && !(kept !== before && /[\d."]/.test(kept.at(-1) ?? ''));
    const isOwnCell = separator !== SPACE && kept.endsWith(separator) && !/^#\s/.test(remark);
    const isQuoted = before.split('"').length % 2 === 0;
    if (/\d/.test(before) && !isInCell && !isOwnCell && !isQuoted && !ERROR_CELL.test(remark)) return kept;
  }
  return text;
}

/** Rows as Python prints them, in brackets. */
const withoutBrackets = (text: string): string =>
  /^\s{0,99}[[(][[(\s]{0,99}[-+.\d][^()[\]j]*[)\]]+,?\s*$/.test(text) ? text.replace(/[()[\]]|(?<=[)\]]),/g, '') : text;

interface Trial {
  readonly separator: string;
  readonly width: number;
  readonly numbers: number;
  /** These count rows: with a number, with a jumble, and of the usual width. */
  readonly numericRows: number;
  readonly jumbled: number;
  readonly regular: number;
}

function trySeparator(sample: readonly string[], separator: string): Trial {
  const rows = sample.map((text) => splitCells(withoutRemark(text, separator), separator));
  const counts = rows.map((cells) => cells.filter(isNumber).length);
  const numeric = rows.filter((_, at) => counts[at] > 0);
  const width = modeOf((numeric.length > 0 ? numeric : rows).map(({ length }) => length));
  return {
    separator,
    width,
    numbers: counts.reduce((sum, count) => sum + count, 0),
    jumbled: rows.filter((cells) => cells.some((cell) => !isNumber(cell) && JUMBLE.test(cell))).length,
    regular: rows.filter(({ length }) => length === width).length,
    numericRows: numeric.length,
  };
}

function chooseSeparator(texts: readonly string[]): string {
  const filled = texts.filter((text) => !BLANK.test(text) && !commentMark(text));
  const sample = sampleOf(filled, 200)
    .map((text) => withoutBrackets(text.slice(0, 2000)))
    .filter((text) => !RULE.test(text))
    // A cell that goes on in the next line.
    .map((text) => (text.split('"').length % 2 === 0 && /(^|[\t;|,]) *"[^"]*$/.test(text) ? `${text}"` : text));
  const spaced = trySeparator(sample, SPACE);
  const trials = SEPARATORS.map((separator) => trySeparator(sample, separator));
  // A header and all of its rows agree on a separator, whatever the cells hold.
  const agreed =
    sample.length > 1 &&
    !/\d/.test(sample[0]) &&
    trials.find(({ width, regular }) => width > 1 && regular === sample.length);
  if (agreed) return agreed.separator;
  const [best] = trials
    .filter(({ width, numbers }) => width > 1 && (numbers > 0 || spaced.numbers === 0))
    .filter(({ jumbled, numericRows }) => jumbled * 2 < numericRows || jumbled === 0)
    .filter(({ numericRows }) => numericRows * 2 > spaced.numericRows || spaced.numbers === 0)
    .sort((a, b) => b.numbers - b.jumbled - (a.numbers - a.jumbled));
  if (!best) return spaced.jumbled > 0 && trySeparator(sample, MIXED).jumbled === 0 ? MIXED : SPACE;
  // Under a header without commas, those in the rows are decimal points.
  const isSpaced = best.separator === ',' && spaced.numbers >= best.numbers && spaced.regular > best.regular;
  return isSpaced ? SPACE : best.separator;
}

function commentMark(text: string): string | undefined {
  const mark = COMMENT.exec(text)?.[0];
  return mark && !ERROR_CELL.test(text.slice(mark.length - 1)) ? mark : undefined;
}

export interface SplitText {
  readonly lines: readonly Line[];
  readonly separator: string;
}

/** Blank and ruled lines are left out. `firstLine` is the number of the text's first line in its file. */
export function splitText(whole: string, firstLine = 1, given?: string): SplitText {
  requireFewLines(whole);
  const texts = splitLines(whole.replace(/^\ufeff/, ''));
  const declared = /^"?sep=([\t;|,])"?$/.exec(texts[0])?.[1];
  if (declared) texts[0] = '';
  const separator = given ?? declared ?? chooseSeparator(texts);
  const isOpen = (text: string): boolean =>
    parsers.has(separator) && text.split('"').length % 2 === 0 && !quotedCells(text, separator);
  const lines: Line[] = [];
  let isAfterGap = false;
  for (let at = 0; at < texts.length; at++) {
    const line = firstLine + at;
    let text = texts[at];
    const mark = commentMark(text);
    if (!mark && text.includes('"') && isOpen(text)) {
      const rest = texts.slice(at + 1, at + MOST_LINES_OF_A_CELL);
      const more = rest.findIndex((next) => next.split('"').length % 2 === 0) + 1;
      const record = [text, ...rest.slice(0, more)].join('\n');
      if (quotedCells(record, separator)) [text, at] = [record, at + more];
    }
    const comment = mark ? (/^\S/.test(text.slice(mark.length)) ? 'tight' : 'spaced') : undefined;
    if (mark) text = (mark.includes('"') ? '"' : '') + text.slice(mark.length).replace(/^ +/, '');
    if (BLANK.test(text) || RULE.test(text)) {
      isAfterGap ||= !mark;
      continue;
    }
    const bare = withoutRemark(text, separator);
    const cells = splitCells(withoutBrackets(bare), separator);
    lines.push({ line, cells, text, comment, isAfterGap, remark: text.slice(bare.length) });
    isAfterGap &&= !!mark;
  }
  return { lines, separator: separator === MIXED ? SPACE : separator };
}
