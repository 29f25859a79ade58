import { byteString } from '../../model/text/encoding';
import { refuse } from '../../util/errors';
import { viewOf } from '../../util/inflate';
import { range } from '../../util/numbers';

/** Reads a FITS file's first header, and the binary table that follows it. */

const [BLOCK, CARD] = [2880, 80];

export type Header = ReadonlyMap<string, string>;

export interface FitsTable {
  readonly rows: number;
  has(column: string): boolean;
  texts(column: string): string[];
  /** `count` numbers for each row. With `unit`, a column in another one is refused. */
  numbers(column: string, count: number, unit?: string): number[][];
}

const cutShort = (): never => refuse('The FITS file is cut short or damaged.');

/** A keyword's number, or NaN. */
export const numberIn = (header: Header, keyword: string): number =>
  Number(header.get(keyword)?.replace(/D/i, 'E') || NaN);

function readHeader(bytes: Uint8Array, start: number): { header: Header; end: number } {
  const header = new Map<string, string>();
  for (let at = start; at + CARD <= bytes.length; at += CARD) {
    const card = byteString(bytes.subarray(at, at + CARD));
    if (card.trim() === 'END') return { header, end: BLOCK * Math.ceil((at + CARD) / BLOCK) };
    const [, keyword, text, plain] = /^(.{8})= *(?:'((?:[^']|'')*)'|([^/]*))/.exec(card) ?? [];
    if (keyword) header.set(keyword.trim(), (text?.replaceAll("''", "'") ?? plain).trim());
  }
  return cutShort();
}

/** In bytes, by the letter of a column's form. */
const WIDTHS: Readonly<Record<string, number>> = {
  L: 1,
  X: 1 / 8,
  B: 1,
  A: 1,
  I: 2,
  J: 4,
  K: 8,
  E: 4,
  D: 8,
  C: 8,
  M: 16,
  P: 8,
  Q: 16,
};

const READERS: Readonly<Record<string, (view: DataView, at: number) => number>> = {
  L: (view, at) => Number(view.getUint8(at) === 'T'.charCodeAt(0)),
  B: (view, at) => view.getUint8(at),
  I: (view, at) => view.getInt16(at),
  J: (view, at) => view.getInt32(at),
  K: (view, at) => Number(view.getBigInt64(at)),
  // The shortest decimal that gives the same single-precision number, so that no digit is invented.
  E(view, at) {
    const value = view.getFloat32(at);
    const digits = [6, 7, 8, 9].find((count) => Math.fround(Number(value.toPrecision(count))) === value);
    return Number(value.toPrecision(digits));
  },
  D: (view, at) => view.getFloat64(at),
};

function readTable(bytes: Uint8Array, header: Header, start: number): FitsTable {
  const [width, rows, fields] = ['NAXIS1', 'NAXIS2', 'TFIELDS'].map((keyword) => numberIn(header, keyword));
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;
  if (![width - 1, rows, fields, 999 - fields, bytes.length - start - width * rows].every(isCount)) cutShort();
  let filled = 0;
  const columns = new Map(
    range(fields, 1).map((number) => {
      const [, repeat, letter] = /^(\d*)([A-Z])/.exec(header.get(`TFORM${number}`) ?? '') ?? cutShort();
      const column = { number, letter, count: Number(repeat || 1), offset: filled };
      filled += Math.ceil(column.count * WIDTHS[letter]);
      return [header.get(`TTYPE${number}`)?.toLowerCase(), column];
    }),
  );
  if (filled !== width) cutShort();
  const columnOf = (name: string): { number: number; letter: string; count: number; offset: number } =>
    columns.get(name.toLowerCase()) ?? refuse(`Its table has no column ${name}.`);
  const view = viewOf(bytes);
  const eachRow = <Value>(offset: number, read: (at: number) => Value): Value[] =>
    range(rows).map((row) => read(start + row * width + offset));
  return {
    rows,
    has: (name) => columns.has(name.toLowerCase()),
    texts(name) {
      const { letter, count, offset } = columnOf(name);
      if (letter !== 'A') refuse(`Its column ${name} does not hold text.`);
      return eachRow(offset, (at) =>
        byteString(bytes.subarray(at, at + count))
          .split('\0')[0]
          .trim(),
      );
    },
    numbers(name, wanted, unit) {
      const { number, letter, count, offset } = columnOf(name);
      const read = READERS[letter];
      if (!read || count !== wanted) refuse(`Its column ${name} does not hold ${wanted} numbers in each row.`);
      const given = header.get(`TUNIT${number}`);
      if (unit && given && given !== unit) refuse(`Its column ${name} is in ${given}, and not in ${unit}.`);
      const [scale, zero] = [numberIn(header, `TSCAL${number}`) || 1, numberIn(header, `TZERO${number}`) || 0];
      return eachRow(offset, (at) =>
        range(count).map((index) => zero + scale * read(view, at + index * WIDTHS[letter])),
      );
    },
  };
}

/** There is no table if the first header has data, or the first extension is of another kind. */
export function readFits(bytes: Uint8Array): { header: Header; table?: FitsTable } {
  const { header, end } = readHeader(bytes, 0);
  if (numberIn(header, 'NAXIS') !== 0 || end === bytes.length) return { header };
  const extension = readHeader(bytes, end);
  const isTable = extension.header.get('XTENSION') === 'BINTABLE';
  return { header, table: isTable ? readTable(bytes, extension.header, extension.end) : undefined };
}
