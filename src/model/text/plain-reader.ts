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

let scratchValues = new Float64Array(1 << 15);
let scratchLines = new Int32Array(1 << 13);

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
  const stride = kind.columns.length;
  const initial = Float64Array.from(kind.columns, (column) => column.initial);
  const header = headerOf(bytes);
  const length = bytes.length;
  let values = scratchValues;
  let lines = scratchLines;
  let at = header?.length ?? 0;
  let line = header ? 1 : 0;
  let rows = 0;
  let widest = 0;
  let narrowest = stride;
  let hasDot = false;
  let hasTightComma = false;
  let hasLooseTab = false;
  let text: string | undefined;

  while (at < length) {
    line++;
    if ((rows + 1) * stride > values.length) {
      values = new Float64Array(values.length * 2);
      values.set(scratchValues);
      scratchValues = values;
    }
    if (rows === lines.length) {
      lines = new Int32Array(rows * 2);
      lines.set(scratchLines);
      scratchLines = lines;
    }
    const base = rows * stride;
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
      if (count === stride || commas > (count > 0 ? 1 : 0)) return undefined;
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
        text ??= ascii.decode(bytes);
        value = Number(text.length === length ? text.slice(start, at) : ascii.decode(bytes.subarray(start, at)));
        if (!Number.isFinite(value)) return undefined;
      }
      values[base + count++] = value;
    }
    at++;
    if (count === 0) continue;
    if (count < kind.required || (tight && spaced)) return undefined;
    if (tight) hasTightComma = true;
    if (count > widest) widest = count;
    if (count < narrowest) narrowest = count;
    for (let column = count; column < stride; column++) values[base + column] = initial[column];
    lines[rows++] = line;
  }
  // These may be decimal commas, or empty cells between tabs.
  if ((hasTightComma && !hasDot) || (hasLooseTab && narrowest < widest)) return undefined;

  const packed = new Float64Array(rows * widest);
  for (let row = 0, to = 0; row < rows; row++)
    for (let column = 0; column < widest; column++) packed[to++] = values[row * stride + column];
  if (values.length > 1 << 20) {
    scratchValues = new Float64Array(1 << 15);
    scratchLines = new Int32Array(1 << 13);
  }
  const lastLine = rows > 0 ? lines[rows - 1] : 0;
  return {
    kind,
    rows,
    width: widest,
    values: packed,
    lines: lastLine === rows ? null : lines.slice(0, rows),
    names: null,
    header: header?.trim().split(/[, \t]+/) ?? [],
    flaws: [],
    misread: null,
    plain: true,
    lineAfterRows: line > lastLine,
    surplusLine: 0,
  };
}
