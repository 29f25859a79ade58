import { isRecord } from '../../util/check-keys';
import { quietly, refuse } from '../../util/errors';
import { extentOf, range } from '../../util/numbers';
import type { Line, SplitText } from './cells';
import { looksLikeHeading } from './headings';
import { requireFewCells } from './limit';

/** JSON as a table: a list of lists or of objects, an object of columns, or an object of named rows. An entry counts as a line. */

type Fields = [heading: string, cell: string][];

const isNested = (value: unknown): value is object => !!value && typeof value === 'object';
const spelt = (value: unknown): string => (isNested(value) ? '[…]' : String(value ?? ''));
const remark = (text: string): Line => ({ line: 0, cells: [], text, comment: 'spaced' });

/** An entry's values with their headings. Those of a list have none of their own. */
function fieldsOf(entry: unknown, heading?: string): Fields {
  if (Array.isArray(entry)) return entry.map((value) => [heading ?? '', spelt(value)]);
  if (!isRecord(entry)) return [[heading ?? '', spelt(entry)]];
  return Object.entries(entry).flatMap(([key, value]): Fields =>
    heading === undefined ? fieldsOf(value, key) : [[`${heading} ${key}`, spelt(value)]],
  );
}

function linesOf(
  entries: readonly unknown[],
  fieldsAt: (row: number) => Fields = (row) => fieldsOf(entries[row]),
): Line[] {
  // Objects may list their keys in any order, and leave some out.
  const columns = new Map<string, number>();
  const headings: string[] = [];
  const rows = entries.map((_, row) => {
    const cells: string[] = [];
    const counts = new Map<string, number>();
    for (const [heading, cell] of fieldsAt(row)) {
      const key = `${counts.set(heading, (counts.get(heading) ?? 0) + 1).get(heading)} ${heading}`;
      if (!columns.has(key)) columns.set(key, headings.push(heading) - 1);
      cells[columns.get(key)!] = cell;
      requireFewCells(entries.length, headings.length);
    }
    return { line: row + 1, cells: Array.from(cells, (cell = '') => cell), text: '' };
  });
  return headings.some(Boolean) ? [{ line: 0, cells: headings, text: '' }, ...rows] : rows;
}

/** What stands beside the rows, as remarks. */
const remarksOn = (key: string, value: unknown): Line[] =>
  isRecord(value)
    ? Object.entries(value)
        .slice(0, 100)
        .map(([inner, item]) =>
          remark(
            `${/^units?$/i.test(key) ? `${inner} unit` : inner}: ${isNested(item) ? Object.values(item).slice(0, 20).map(spelt) : item}`,
          ),
        )
    : [remark(`${key}: ${Array.isArray(value) ? value.slice(0, 20).map(spelt).join(', ') : value}`)];

function tableIn(value: unknown, depth = 0): Line[] {
  if (Array.isArray(value)) return linesOf(value);
  const entries = Object.entries(isRecord(value) && depth < 5 ? value : {});
  const nested = entries.filter((entry): entry is [string, object] => isNested(entry[1]));
  const holders = nested.filter(([, item]) => Object.values(item).length > 0 && Object.values(item).every(isNested));
  if (holders.length === 1) {
    const [[name, rows]] = holders;
    const [, names] =
      nested.find(([key, item]) => /^(columns|headers?|fields|colnames)$/i.test(key) && item !== rows) ?? [];
    const beside = entries.filter(([, item]) => item !== rows && item !== names).slice(0, 100);
    const header = names ? [{ line: 0, cells: Object.values(names).map(spelt), text: '' }] : [];
    return [
      ...beside.flatMap(([key, item]) => remarksOn(key, item)),
      remark(name),
      ...header,
      ...tableIn(rows, depth + 1),
    ];
  }
  if (nested.length === 0 || holders.length > 1)
    refuse('It is JSON, and holds no single list of rows. Save the list alone.');
  const remarks = entries
    .filter(([, item]) => !isNested(item))
    .slice(0, 100)
    .flatMap(([key, item]) => remarksOn(key, item));
  const keys = nested.map(([key]) => key);
  if (keys.length > 1000 || /\d/.test(keys[0]) || keys.filter(looksLikeHeading).length < 2)
    return [
      ...remarks,
      ...linesOf(nested, (row) => [
        [Array.isArray(nested[row][1]) ? '' : 'name', keys[row]],
        ...fieldsOf(nested[row][1]),
      ]),
    ];
  // pandas gives each column as an object, by the rows' labels.
  const labels = Array.isArray(nested[0][1])
    ? range(extentOf(nested.map(([, item]) => Object.keys(item).length))[1])
    : Object.keys(nested[0][1]);
  return [
    ...remarks,
    ...linesOf(labels, (row) =>
      nested.flatMap(([key, item]) => fieldsOf((item as Record<string, unknown>)[labels[row]], key)),
    ),
  ];
}

/** Undefined for text that is not JSON. A file may also have an object on each line. */
export function splitJson(text: string): SplitText | undefined {
  const start = text.slice(0, 1000).trimStart();
  if (!/^[[{]/.test(start)) return undefined;
  const value =
    quietly((): unknown => JSON.parse(text)) ??
    (start[0] === '{' ? quietly((): unknown => JSON.parse(`[${text.trim().replace(/\}\r?\n\{/g, '},{')}]`)) : null);
  if (value) return { lines: tableIn(value), separator: '\t' };
  return /^(\[\s*)?\{/.test(start) ? refuse('It looks like JSON, and is not valid as that.') : undefined;
}
