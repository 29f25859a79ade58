import { refuse } from '../../util/errors';
import type { Kind } from '../kinds';
import { LIMITS } from '../limits';
import { cell, plainTable } from '../rows';
import { type DecodedText, decodeText, type Lines, linesOf, splitLines } from './encoding';
import { isLong, readLong } from './long-reader';
import { type NumberedRow, numberSpans, readAsOskar } from './oskar-reader';
import { readPlain } from './plain-reader';
import { type LineReading, readLines } from './tolerant-reader';
import type { Flaw, Misread, Quirk, Table } from './types';

function sameRow(a: readonly number[], b: readonly number[], kind: Kind): boolean {
  return kind.columns.every(({ initial, whole }, column) => {
    const meant = a[column] ?? initial;
    const read = b[column] ?? initial;
    // A fraction where an index belongs is reported as an impossible value instead.
    return meant === read || (whole && !Number.isInteger(meant));
  });
}

/** Whether OSKAR takes from this line what the author meant. */
export function oskarAgrees(text: string, { role, cells }: LineReading, kind: Kind): boolean {
  const read = numberSpans(text, kind).map(({ value }) => value);
  if (role !== 'row') return read.length < kind.required;
  return (
    read.length >= kind.required &&
    sameRow(
      cells.map(({ value }) => value),
      read,
      kind,
    )
  );
}

function quirksBehind(
  decoded: DecodedText,
  lines: readonly string[],
  readings: readonly LineReading[],
  kind: Kind,
): Quirk[] {
  const quirks = new Set<Quirk>();
  if (decoded.encoding === 'wide') quirks.add('wide-encoding');
  else if (decoded.hadMark) quirks.add('byte-order-mark');
  if (/\r[^\r\n]/.test(decoded.text)) quirks.add('line-ends');
  for (const [index, reading] of readings.entries()) {
    if (reading.flaw || oskarAgrees(lines[index], reading, kind)) continue;
    if (reading.role === 'text') quirks.add('title');
    else if (reading.quirks.size === 0) quirks.add('row-name');
    else for (const quirk of reading.quirks) quirks.add(quirk);
  }
  return [...quirks];
}

/** Compares the two readings row by row, so that a form nobody thought of is caught like any other. */
function firstDifference(
  meant: readonly NumberedRow[],
  read: readonly NumberedRow[],
  kind: Kind,
): Omit<Misread, 'quirks'> | null {
  for (let row = 0; row < Math.max(meant.length, read.length); row++) {
    if (meant[row] && read[row] && sameRow(meant[row].values, read[row].values, kind)) continue;
    const line = Math.min(meant[row]?.line ?? Infinity, read[row]?.line ?? Infinity);
    const onLine = (numbered?: NumberedRow): readonly number[] | null =>
      numbered?.line === line ? numbered.values : null;
    return { line, meant: onLine(meant[row]), read: onLine(read[row]), rowsRead: read.length };
  }
  return null;
}

/** Enough of a long file's start to show what its encoding and line ends do to OSKAR. */
const START_BYTES = 4096;

function readLongTable(bytes: Uint8Array, lines: Lines, kind: Kind): Table {
  const stride = kind.columns.length;
  const start = readTolerantly(bytes.subarray(0, START_BYTES), kind);
  const isAtStart = !!start.misread && start.misread.line < (start.lines?.at(-1) ?? 0);
  let misread: Misread | null = isAtStart ? { ...start.misread!, rowsRead: undefined } : null;
  let width = Math.max(kind.required, start.width);
  let values = new Float64Array(lines.length * width);
  const rowLines = new Int32Array(lines.length);
  const names: string[] = [];
  const flaws: Flaw[] = [];
  let rows = 0;
  let surplusLine = 0;

  function add(index: number, numbers: readonly number[], name: string): void {
    if (Math.min(numbers.length, stride) > width) {
      const narrow = plainTable(kind, rows, width, values);
      width = Math.min(numbers.length, stride);
      values = new Float64Array(lines.length * width).map((_, at) => cell(narrow, Math.floor(at / width), at % width));
    }
    for (let column = 0; column < width; column++)
      values[rows * width + column] = numbers[column] ?? (column < kind.required ? NaN : kind.columns[column].initial);
    if (name) names[rows] = name;
    if (numbers.length > stride) surplusLine ||= index + 1;
    rowLines[rows++] = index + 1;
  }
  function compare(index: number, meant: readonly number[] | null, quirks: Iterable<Quirk>): void {
    const spans = numberSpans(lines.at(index)!, kind).map(({ value }) => value);
    const read = spans.length < kind.required ? null : spans.slice(0, stride);
    if (meant && read ? !sameRow(meant, read, kind) : meant !== read)
      misread = { line: index + 1, meant: meant && [...meant], read, quirks: [...quirks] };
  }
  readLong(
    lines,
    kind,
    undefined,
    (index, { role, cells, name, flaw, quirks }) => {
      const numbers = cells.map(({ value }) => value);
      if (role === 'row') add(index, numbers, name);
      if (flaw) flaws.push({ ...flaw, line: index + 1 });
      else if (!misread) compare(index, role === 'row' ? numbers : null, role === 'text' ? ['title'] : quirks);
    },
    (index, numbers, name, isPlain) => {
      add(index, numbers, name);
      if (!misread && !isPlain) compare(index, numbers, []);
    },
  );
  return {
    kind,
    rows,
    width,
    flaws,
    misread,
    surplusLine,
    plain: false,
    header: start.header,
    values: values.subarray(0, rows * width),
    lines: rowLines.subarray(0, rows),
    names: names.length > 0 ? Array.from({ length: rows }, (_, row) => names[row] ?? '') : null,
    lineAfterRows: lines.length > (rowLines[rows - 1] ?? 0),
  };
}

export function readTolerantly(bytes: Uint8Array, kind: Kind): Table {
  const decoded = decodeText(bytes);
  const all = linesOf(decoded.text);
  if (isLong(all)) {
    const table = readLongTable(bytes, all, kind);
    const loneReturn = table.misread ? -1 : decoded.text.search(/\r[^\r\n]/);
    if (loneReturn < 0) return table;
    return {
      ...table,
      misread: {
        quirks: ['line-ends'],
        line: splitLines(decoded.text.slice(0, loneReturn)).length + 1,
        meant: null,
        read: null,
      },
    };
  }
  const lines = all.slice();
  const readings = readLines(lines, kind);
  const rows = readings.flatMap((reading, index) =>
    reading.role === 'row'
      ? [{ ...reading, line: index + 1, values: reading.cells.slice(0, kind.columns.length).map(({ value }) => value) }]
      : [],
  );
  const width = rows.reduce((widest, { values }) => Math.max(widest, values.length), kind.required);
  const values = new Float64Array(rows.length * width);
  for (const [index, row] of rows.entries()) {
    for (let column = 0; column < width; column++) {
      values[index * width + column] =
        row.values[column] ?? (column < kind.required ? NaN : kind.columns[column].initial);
    }
  }
  const flaws: Flaw[] = rows.flatMap(({ flaw, line }) => (flaw ? [{ ...flaw, line }] : []));
  const flawed = new Set(flaws.map(({ line }) => line));
  const isClear = ({ line }: NumberedRow): boolean => !flawed.has(line);
  const difference = firstDifference(rows.filter(isClear), readAsOskar(bytes, kind).filter(isClear), kind);
  return {
    kind,
    rows: rows.length,
    width,
    values,
    flaws,
    plain: false,
    lines: Int32Array.from(rows, ({ line }) => line),
    names: rows.some(({ name }) => name) ? rows.map(({ name }) => name) : null,
    header:
      readings
        .slice(0, (rows[0]?.line ?? 1) - 1)
        .findLast(
          ({ role, words }) =>
            role === 'text' && words.some((word) => /^[a-z]/i.test(word) && !/^(m|deg)$/i.test(word)),
        )?.words ?? [],
    misread: difference && { ...difference, quirks: quirksBehind(decoded, lines, readings, kind) },
    lineAfterRows: lines.length > (rows.at(-1)?.line ?? 0),
    surplusLine: rows.find(({ cells, flaw }) => !flaw && cells.length > kind.columns.length)?.line ?? 0,
  };
}

export function readTable(bytes: Uint8Array, kind: Kind): Table {
  if (bytes.length > LIMITS.tableBytes)
    refuse(`A ${kind.stems[0]}.txt is larger than 256 MB, which is the limit for one table.`);
  return readPlain(bytes, kind) ?? readTolerantly(bytes, kind);
}
