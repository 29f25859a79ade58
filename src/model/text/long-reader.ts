import { medianOf, range } from '../../util/numbers';
import type { Kind } from '../kinds';
import { type Commas, meaningOfCommas } from './commas';
import type { Lines } from './encoding';
import { type LineReading, readLines, splitAll } from './tolerant-reader';

/**
 * The tolerant reading of a long file, in time and memory close to a plain one's. Its two ends show how it is written,
 * one pattern then takes every row that is written so, and only the other lines get the full reading.
 */

const END_LINES = 400;
const BATCH = 500;

export const isLong = (lines: Lines): boolean => lines.length > 5000;

export type LineVisitor = (index: number, reading: LineReading) => void;

/** Takes a regular row's numbers and name. `values` is reused. */
export type RowVisitor = (index: number, values: readonly number[], name: string, isPlain: boolean) => void;

function rowPattern(readings: readonly LineReading[], kind: Kind, commas: Commas): RegExp | undefined {
  const rows = readings.filter(({ role, flaw }) => role === 'row' && !flaw);
  if (rows.length === 0 || kind.columns[0].letters || !['separator', 'decimal'].includes(commas)) return undefined;
  const count = medianOf(rows.map(({ cells }) => cells.length));
  const point = commas === 'decimal' ? ',' : '\\.';
  const digits = kind.readAsInteger
    ? String.raw`\d{1,9}(?:\.0+)?`
    : String.raw`[-+\u2212]?\d{1,99}(?:${point}\d{0,99})?(?:[eEdD][-+]?\d\d?)?`;
  const number = `"?(${digits})"?`;
  const separator = String.raw`(?:[ \u00a0]{0,9}[;|\t${commas === 'decimal' ? '' : ','}][ \u00a0]{0,9}|[ \u00a0]{1,30})`;
  const name =
    rows.filter((row) => row.name).length * 2 > rows.length
      ? `(?!nan|inf|na\\b|null|none|undefined)"?([a-z][\\w-]{0,60})"?${separator}`
      : '()';
  const remark =
    rows.filter(({ words }) => words.length > 0).length * 2 > rows.length ? '(?: +[a-z][a-z_ ]{3,60})?' : '';
  return new RegExp(
    String.raw`^ {0,30}${name}${range(count)
      .map(() => number)
      .join(separator)}${remark}[ ,;\t]{0,30}(?:(?<= )# .*)?$`,
    'i',
  );
}

/** Visits every line once, in order. */
export function readLong(
  lines: Lines,
  kind: Kind,
  chosen: Commas | undefined,
  onLine: LineVisitor,
  onRow: RowVisitor,
): void {
  const head = lines.slice(0, END_LINES);
  const tail = lines.slice(lines.length - END_LINES);
  const ends = [...head, ...tail];
  let commas = chosen ?? meaningOfCommas(splitAll(ends, kind), kind);
  if (!chosen) {
    // A line anywhere can change what the commas mean, if it is of a sort that the ends lack.
    const isNews = commas === 'separator' ? /^[^#.]*\d,\d[^#.]*$/ : /\d\.\d/;
    const hasSeparatingCommas =
      commas === 'separator' && ends.filter((line) => /^[^#]*,/.test(line)).length > END_LINES;
    const others: string[] = [];
    for (let index = 0; !hasSeparatingCommas && index < lines.length && others.length < BATCH; index++)
      if (isNews.test(lines.at(index)!)) others.push(lines.at(index)!);
    if (others.length > 0) commas = meaningOfCommas(splitAll([...ends, ...others], kind), kind);
  }
  const readings = readLines(ends, kind, commas);
  const pattern = rowPattern(readings, kind, commas);
  for (const index of head.keys()) onLine(index, readings[index]);

  const values: number[] = [];
  const end = lines.length - END_LINES;
  const known = new Map<number, LineReading>();
  function readOdd(from: number): void {
    const batch: number[] = [];
    for (let index = from; index < end && batch.length < BATCH; index++)
      if (!pattern?.test(lines.at(index)!)) batch.push(index);
    const read = readLines([...head, ...batch.map((index) => lines.at(index)!), ...tail], kind, commas);
    known.clear();
    for (const [at, index] of batch.entries()) known.set(index, read[END_LINES + at]);
  }
  for (let index = END_LINES; index < end; index++) {
    const line = lines.at(index)!;
    const match = pattern?.exec(line);
    if (!match) {
      if (!known.has(index)) readOdd(index);
      onLine(index, known.get(index)!);
      continue;
    }
    let isPlain = !match[1] && !/[;|"\u00a0]/.test(line);
    for (let at = 2; at < match.length; at++) {
      values[at - 2] = Number(match[at]);
      if (!Number.isNaN(values[at - 2])) continue;
      values[at - 2] = Number(
        match[at]
          .replace(',', '.')
          .replace(/\u2212/g, '-')
          .replace(/d/i, 'e'),
      );
      isPlain = false;
    }
    onRow(index, values, match[1], isPlain);
  }
  for (const index of tail.keys()) onLine(end + index, readings[END_LINES + index]);
}
