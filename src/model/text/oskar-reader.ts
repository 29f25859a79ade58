/** Reads a table exactly as OSKAR does, mistakes included. */
import type { Kind } from '../kinds';
import { byteString } from './encoding';

const STRTOD =
  /^[\v\f\r]*[+-]?(?:0x(?:[\da-f]+\.?[\da-f]*|\.[\da-f]+)(?:p[+-]?\d+)?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan)/i;
const INTEGER = /^[\v\f\r]*[+-]?\d+/;

function valueOfPrefix(prefix: string): number {
  const text = prefix.trim().toLowerCase();
  const sign = text.startsWith('-') ? -1 : 1;
  if (text.includes('inf')) return sign * Infinity;
  const hex = /0x([\da-f]*)\.?([\da-f]*)(?:p(.+))?/.exec(text);
  return hex ? sign * parseInt(hex[1] + hex[2], 16) * 2 ** (Number(hex[3] ?? 0) - 4 * hex[2].length) : Number(text);
}

export interface Span {
  readonly start: number;
  readonly end: number;
  readonly value: number;
}

/** Where OSKAR finds numbers in a line: the start of each field, as far as C's strtod reads. */
export function numberSpans(line: string, kind: Kind): Span[] {
  const spans: Span[] = [];
  const { letters } = kind.columns[0];
  const fields = /[^, \t]+/g;
  for (let field = fields.exec(line); field && field[0][0] !== '#'; field = fields.exec(line)) {
    const start = field.index;
    if (letters) {
      const index = letters.indexOf(field[0][0].toUpperCase());
      return field[0] === '\r' ? [] : [{ start, end: start + 1, value: index < 0 ? NaN : index }];
    }
    const prefix = (kind.readAsInteger ? INTEGER : STRTOD).exec(field[0])?.[0];
    if (!prefix) continue;
    const value = Number(prefix);
    spans.push({ start, end: start + prefix.length, value: Number.isNaN(value) ? valueOfPrefix(prefix) : value });
  }
  return spans;
}

export interface NumberedRow {
  readonly line: number;
  readonly values: readonly number[];
}

export function readAsOskar(bytes: Uint8Array, kind: Kind): NumberedRow[] {
  return byteString(bytes)
    .split('\n')
    .flatMap((text, index) => {
      const values = numberSpans(text.split('\0', 1)[0], kind).map(({ value }) => value);
      return values.length < kind.required ? [] : [{ line: index + 1, values: values.slice(0, kind.columns.length) }];
    });
}
