import { refuse } from '../../util/errors';
import { bytesOf, editedFile, fileOf, type ModelFile } from '../file';
import type { Kind } from '../kinds';
import { cell, lineOf, plainTable } from '../rows';
import { forgetTable, rememberTable } from '../table';
import { writer } from './byte-writer';
import { byteString } from './encoding';
import type { Table } from './types';

/** The fast path for writing: numbers go straight to bytes, and the new file's table is kept so that it need not be read. */

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const COMMA = 44;

function writeValue(value: number, kind: Kind, column: number): void {
  const { letters, label } = kind.columns[column];
  if (!Number.isFinite(value)) refuseUnclear(label);
  if (letters) writer.text(letters[value]);
  else writer.number(value);
}

export const refuseUnclear = (label: string): never =>
  refuse(`${label} would be written without a value. Repair the unclear values in the Problems panel first.`);

/** A new file from every column's values, row by row: numbers only, as many on every line, and one final newline, as the strictest readers want. The rows stand `copies` times. */
export function writeValues(kind: Kind, all: Float64Array, copies = 1): ModelFile {
  const stride = kind.columns.length;
  const rows = all.length / stride;
  let width = kind.required;
  for (let column = width; column < stride; column++) {
    const { initial } = kind.columns[column];
    for (let at = column; at < all.length && width <= column; at += stride) if (all[at] !== initial) width = column + 1;
  }
  const values = new Float64Array(copies * rows * width);
  writer.start();
  for (let row = 0, to = 0; row < rows; row++)
    for (let column = 0; column < width; column++) {
      writeValue((values[to++] = all[row * stride + column] + 0), kind, column);
      writer.byte(column + 1 < width ? SPACE : LF);
    }
  writer.repeat(copies);
  for (let filled = rows * width; filled < values.length; filled *= 2) values.copyWithin(filled, 0, filled);
  const file = fileOf(writer.since(0).slice());
  if (rows > 0 && !kind.columns[0].letters) rememberTable(file, plainTable(kind, copies * rows, width, values));
  return file;
}

const scratch = new Float64Array(1 << 16);

/** Every column of the first `count` rows, with the table's defaults where it has no value. The next call may overwrite them. */
export function allValues(table: Table, count: number): Float64Array {
  const stride = table.kind.columns.length;
  const all =
    count * stride <= scratch.length ? scratch.subarray(0, count * stride).fill(0) : new Float64Array(count * stride);
  for (let column = 0; column < stride; column++)
    if (column < table.width && table.rows >= count)
      for (let row = 0; row < count; row++) all[row * stride + column] = table.values[row * table.width + column];
    else if (column < table.width || table.kind.columns[column].initial !== 0)
      for (let row = 0; row < count; row++) all[row * stride + column] = cell(table, row, column);
  return all;
}

/** Runs an update over rows of `all`, and returns for each row a bit for each column that changed. */
export function updateValues(
  all: Float64Array,
  kind: Kind,
  rows: Iterable<number>,
  update: (values: number[], row: number) => void,
): Uint8Array {
  const stride = kind.columns.length;
  const changes = new Uint8Array(all.length / stride);
  const values = kind.columns.map(() => 0.5);
  for (const row of rows) {
    const start = row * stride;
    for (let column = 0; column < stride; column++) values[column] = all[start + column];
    update(values, row);
    for (let column = 0; column < stride; column++) {
      const value = values[column];
      if (value === all[start + column] || Number.isNaN(value)) continue;
      all[start + column] = value + 0;
      changes[row] |= 1 << column;
    }
  }
  return changes;
}

export const separatorLike = (between: string, kind: Kind): string =>
  between.includes(',')
    ? between.endsWith(' ') || kind.required === 1
      ? ', '
      : ','
    : between.includes('\t')
      ? '\t'
      : ' ';

/** Whole numbers joined by bare commas could be taken for decimal commas. */
export const withClearComma = (line: string, kind: Kind): string =>
  kind.required === 1 && /^\s*[+-]?\d+,\d+\s*(#|$)/.test(line) ? line.replace(',', ', ') : line;

/** Does for a plain file what `TableText.update` does for any. */
export function updatePlain(
  file: ModelFile,
  table: Table,
  rows: Iterable<number>,
  update: (values: number[], row: number) => void,
): ModelFile {
  const { kind, width } = table;
  const stride = kind.columns.length;
  const all = allValues(table, table.rows);
  const changes = updateValues(all, kind, rows, update);
  if (!changes.some(Boolean)) return file;
  const bytes = bytesOf(file);
  const { length } = bytes;
  let isSameShape = true;
  let copied = 0;
  let at = 0;
  let line = 1;
  writer.start();
  for (let row = 0; row < table.rows; row++) {
    const changed = changes[row];
    if (changed === 0) continue;
    for (const wanted = lineOf(table, row); line < wanted; line++) while (bytes[at++] !== LF);
    writer.copy(bytes, copied, at);
    copied = at;
    const lineStart = writer.length;
    let gapStart = at;
    let gapEnd = at;
    let end = at;
    let column = 0;
    for (; changed >> column > 0; column++) {
      let byte = bytes[at];
      while (byte === SPACE || byte === COMMA || byte === TAB) byte = bytes[++at];
      if (at >= length || byte === LF || byte === CR || byte === HASH) break;
      gapStart = column > 0 ? end : at;
      gapEnd = at;
      while (byte > SPACE && byte !== COMMA) byte = bytes[++at];
      end = at;
      if (((changed >> column) & 1) === 0) continue;
      writer.copy(bytes, copied, gapEnd);
      writeValue(all[row * stride + column], kind, column);
      copied = end;
    }
    writer.copy(bytes, copied, end);
    copied = end;
    if (changed >> column > 0) {
      const separator = separatorLike(byteString(bytes.subarray(gapStart, gapEnd)), kind);
      for (isSameShape = false; changed >> column > 0; column++) {
        writer.text(separator);
        writeValue(all[row * stride + column], kind, column);
      }
    }
    if (kind.required > 1 || (gapStart === gapEnd && bytes[end] !== COMMA) || writer.since(lineStart).includes(46))
      continue;
    while (at < length && bytes[at] !== LF && bytes[at] !== CR) at++;
    const text = withClearComma(byteString(writer.since(lineStart)) + byteString(bytes.subarray(copied, at)), kind);
    writer.length = lineStart;
    writer.text(text);
    copied = at;
  }
  writer.copy(bytes, copied, length);
  forgetTable(file);
  const edited = editedFile(file, writer.since(0).slice());
  // Without a decimal point, or with more columns, the readers may judge the file's commas and tabs anew.
  if (isSameShape && writer.hasPoint) {
    const values = new Float64Array(table.rows * width);
    for (let row = 0, to = 0; row < table.rows; row++)
      for (let column = 0; column < width; column++) values[to++] = all[row * stride + column];
    rememberTable(edited, { ...table, values });
  }
  return edited;
}
