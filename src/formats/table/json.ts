import { isRecord } from '../../util/check-keys';
import { quietly, refuse } from '../../util/errors';
import { range } from '../../util/numbers';
import type { Line, SplitText } from './cells';
import { looksLikeHeading } from './headings';
import { MOST_LINES } from './limit';

/** JSON as a table: a list of lists or of objects, an object of columns, or an object of named rows. An entry counts as a line. */

const isNested = (value: unknown): value is object => !!value && typeof value === 'object';
const spelt = (value: unknown): string => (isNested(value) ? JSON.stringify(value) : String(value ?? ''));

/** An entry's values with their headings. A list inside it gives several, which have none. */
const fieldsOf = (entry: unknown, heading = ''): [heading: string, cell: string][] =>
  Array.isArray(entry)
    ? entry.map((value) => [heading, spelt(value)])
    : isRecord(entry) && !heading
      ? Object.entries(entry).flatMap(([key, value]) => fieldsOf(value, key))
      : isRecord(entry)
        ? Object.entries(entry).map(([key, value]) => [`${heading} ${key}`, spelt(value)])
        : [[heading, spelt(entry)]];

function linesOf(entries: readonly [string, string][][]): Line[] {
  if (entries.length > MOST_LINES) refuse('It has more than 2,000,000 entries, which is the limit for a table.');
  // Objects may list their keys in any order, and leave some out.
  const columns = new Map<string, number>();
  const headings: string[] = [];
  const rows = entries.map((fields, at) => {
    const cells: string[] = [];
    const counts = new Map<string, number>();
    for (const [heading, cell] of fields) {
      const key = `${counts.set(heading, (counts.get(heading) ?? 0) + 1).get(heading)} ${heading}`;
      if (!columns.has(key)) columns.set(key, headings.push(heading) - 1);
      cells[columns.get(key)!] = cell;
    }
    if (headings.length > Math.max(1000, fields.length)) refuse('Its entries have more than 1,000 different keys.');
    return { line: at + 1, cells, text: '' };
  });
  const whole = rows.map((row) => ({ ...row, cells: Array.from(row.cells, (cell = '') => cell) }));
  return headings.some(Boolean) ? [{ line: 0, cells: headings, text: '' }, ...whole] : whole;
}

function tableIn(value: unknown, depth = 0): Line[] {
  if (Array.isArray(value)) return linesOf(value.map((entry) => fieldsOf(entry)));
  const entries = Object.entries(isRecord(value) && depth < 5 ? value : {});
  const nested = entries.filter(([, item]) => isNested(item)) as [string, object][];
  const notes = entries
    .filter(([, item]) => !isNested(item))
    .map(([key, item]): Line => ({ line: 0, cells: [], text: `${key}: ${item}`, comment: 'spaced' }));
  const holders = nested.filter(([, item]) => Object.values(item).length > 0 && Object.values(item).every(isNested));
  if (holders.length === 1) {
    const [[key, item]] = holders;
    return [...notes, { line: 0, cells: [], text: key, comment: 'spaced' }, ...tableIn(item, depth + 1)];
  }
  if (nested.length === 0 || holders.length > 1)
    refuse('It is JSON, and holds no single list of rows. Save the list alone.');
  const lists = nested.map(([, item]) => item).filter((item) => Array.isArray(item));
  const areColumns =
    lists.length === nested.length &&
    nested.filter(([key]) => looksLikeHeading(key)).length > 1 &&
    !/\d/.test(nested[0][0]);
  const rows = areColumns
    ? range(Math.max(...lists.map(({ length }) => length))).map((row) =>
        nested.flatMap(([key], column) => fieldsOf(lists[column][row], key)),
      )
    : nested.map(([key, item]) => [[Array.isArray(item) ? '' : 'name', key] as [string, string], ...fieldsOf(item)]);
  return [...notes, ...linesOf(rows)];
}

/** Undefined for text that is not JSON. */
export function splitJson(text: string): SplitText | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  const value = quietly((): unknown => JSON.parse(text));
  if (value) return { lines: tableIn(value), separator: '\t' };
  return /^\s*(\[\s*)?\{/.test(text) ? refuse('It looks like JSON, and is not valid as that.') : undefined;
}
