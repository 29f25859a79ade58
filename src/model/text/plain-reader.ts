/**
 * The fast path: one pass over the bytes of a file of numbers, separators and comments, which OSKAR and a person
 * read alike. At anything else it gives up, and the tolerant reader takes over.
 */
import type { Kind } from '../kinds';
import { byteString } from './encoding';
import type { Table } from './types';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const ascii = new TextDecoder();

/** A file up to this size is read into arrays that are used again. A larger one gets its own, which become its table. */
const SMALL = 1 << 18;
const WIDEST_SCRATCH = 8;
let scratchValues = new Float64Array(0);
let scratchLines = new Int32Array(0);

/** Room for every line at its widest. Memory that is never written costs nothing. */
function roomFor(bytes: Uint8Array, columns: number): [values: Float64Array, lines: Int32Array] {
  if (bytes.length <= SMALL) {
    // A number and its separator take two bytes.
    const rows = (bytes.length >> 1) + 1;
    if (scratchLines.length < rows) scratchLines = new Int32Array(2 * rows);
    if (columns <= WIDEST_SCRATCH) {
      if (scratchValues.length < rows * columns) scratchValues = new Float64Array(2 * rows * columns);
      return [scratchValues, scratchLines];
    }
  }
  let rows = 1;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === LF) rows++;
  return [new Float64Array(rows * columns), new Int32Array(rows)];
}

/** Gives each row one more column, in place. The last row is still being read. */
function widen(values: Float64Array, rows: number, width: number, initial: number): void {
  for (let row = rows; row >= 0; row--) {
    values.copyWithin(row * (width + 1), row * width, (row + 1) * width);
    values[row * (width + 1) + width] = initial;
  }
}

/** A first line of plain words, in which OSKAR finds no number. */
function headerOf(bytes: Uint8Array): string | undefined {
  const end = bytes.indexOf(LF);
  if ((bytes[0] | 32) < 97 || end < 0 || end > 200) return undefined;
  const line = byteString(bytes.subarray(0, end + 1));
  return /^[a-z][a-z_,()[\] \t]*\r?\n$/i.test(line) && !/nan|inf|\b(na|null|none|undefined)\b/i.test(line)
    ? line
    : undefined;
}

export function readPlain(bytes: Uint8Array, kind: Kind): Table | undefined {
  if (kind.columns[0].letters) return undefined;
  const columns = kind.columns.length;
  const initial = Float64Array.from(kind.columns, (column) => column.initial);
  const header = headerOf(bytes);
  const length = bytes.length;
  const [values, lines] = roomFor(bytes, columns);
  let at = header?.length ?? 0;
  let line = header ? 1 : 0;
  let rows = 0;
  let lastLine = 0;
  let widest = 0;
  let narrowest = columns;
  let hasDot = false;
  let hasTightComma = false;
  let hasLooseTab = false;
  let text: string | undefined;

  while (at < length) {
    line++;
    let count = 0;
    let commas = 0;
    let tabs = 0;
    let tight = false;
    let spaced = false;
    while (at < length) {
      let byte = bytes[at];
      if (byte === LF) break;
      if (byte === SPACE || byte === COMMA || byte === TAB) {
        if (byte === COMMA) commas++;
        else if (byte === TAB) tabs++;
        at++;
        continue;
      }
      if (byte === CR) {
        if (++at < length && bytes[at] !== LF) return undefined;
        break;
      }
      if (byte === HASH) {
        // A spreadsheet's #N/A or #VALUE! is a missing number.
        if (
          bytes[at + 1] >= 65 &&
          bytes[at + 1] <= 90 &&
          /^#[A-Z/0]+[!?A]/.test(byteString(bytes.subarray(at, at + 8)))
        )
          return undefined;
        for (; at < length && bytes[at] !== LF; at++) {
          if (bytes[at] === 0 || (bytes[at] === CR && at + 1 < length && bytes[at + 1] !== LF)) return undefined;
        }
        break;
      }
      if (count === columns || commas > (count > 0 ? 1 : 0)) return undefined;
      if (tabs > (count > 0 ? 1 : 0)) hasLooseTab = true;
      if (count > 0) {
        if (commas === 0) spaced = true;
        else if (bytes[at - 1] === COMMA && byte >= ZERO) tight = true;
      }
      commas = tabs = 0;

      const start = at;
      const negative = byte === MINUS;
      if (negative || byte === PLUS) at++;
      let mantissa = 0;
      let digits = at;
      for (; at < length && (byte = bytes[at] - ZERO) >= 0 && byte <= 9; at++) mantissa = mantissa * 10 + byte;
      digits = at - digits;
      const wholeEnd = at;
      let exponent = 0;
      if (at < length && bytes[at] === DOT) {
        hasDot = true;
        at++;
        for (; at < length && (byte = bytes[at] - ZERO) >= 0 && byte <= 9; at++) mantissa = mantissa * 10 + byte;
        exponent = wholeEnd + 1 - at;
        digits -= exponent;
      }
      if (digits === 0) return undefined;
      if (at < length && (bytes[at] | 32) === 101) {
        const sign = bytes[++at];
        if (sign === MINUS || sign === PLUS) at++;
        const first = at;
        let power = 0;
        for (; at < length && (byte = bytes[at] - ZERO) >= 0 && byte <= 9; at++) power = power * 10 + byte;
        if (at === first) return undefined;
        exponent += sign === MINUS ? -power : power;
      }
      if (kind.readAsInteger && at !== wholeEnd) return undefined;
      if (at < length && (byte = bytes[at]) !== SPACE && byte !== LF && byte !== COMMA && byte !== TAB && byte !== CR)
        return undefined;

      let value: number;
      if (mantissa < 2 ** 53 && exponent >= -22 && exponent <= 22) {
        // Both operands are exact, so the one rounding gives the nearest double.
        value = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
        if (negative) value = -value;
      } else {
        text ??= length > 64 * SMALL ? '' : ascii.decode(bytes);
        value = Number(text.length === length ? text.slice(start, at) : ascii.decode(bytes.subarray(start, at)));
        if (!Number.isFinite(value)) return undefined;
      }
      if (count === widest) widen(values, rows, widest++, initial[count]);
      values[rows * widest + count++] = value;
    }
    at++;
    if (count === 0) continue;
    if (count < kind.required || (tight && spaced)) return undefined;
    if (tight) hasTightComma = true;
    if (count < narrowest) narrowest = count;
    for (let column = count; column < widest; column++) values[rows * widest + column] = initial[column];
    // Until a line is skipped, a row's number gives its line.
    if (line > rows + 1 && lastLine === rows) for (let row = 0; row < rows; row++) lines[row] = row + 1;
    if (line > ++rows) lines[rows - 1] = line;
    lastLine = line;
  }
  // These may be decimal commas, or empty cells between tabs.
  if ((hasTightComma && !hasDot) || (hasLooseTab && narrowest < widest)) return undefined;

  return {
    kind,
    rows,
    width: widest,
    values: values === scratchValues ? values.slice(0, rows * widest) : values.subarray(0, rows * widest),
    lines: lastLine === rows ? null : lines === scratchLines ? lines.slice(0, rows) : lines.subarray(0, rows),
    names: null,
    header: header?.trim().split(/[, \t]+/) ?? [],
    flaws: [],
    misread: null,
    plain: true,
    lineAfterRows: line > lastLine,
    surplusLine: 0,
  };
}
