import { refuse } from '../../util/errors';
import type { Kind } from '../kinds';
import { LIMITS } from '../limits';
import { type DecodedText, decodeText, splitLines } from './encoding';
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

export function readTolerantly(bytes: Uint8Array, kind: Kind): Table {
  const decoded = decodeText(bytes);
  const lines = splitLines(decoded.text);
  if (lines.at(-1) === '') lines.pop();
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
