import { readCells, type CellRow } from '../formats/cells';
import { fieldAt, FIELDS } from '../model/fields';
import { FEEDS, FRAMES } from '../model/kinds';
import { stationsNamed } from '../model/station-names';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { DEGREE, extentOf, parseTyped, roundTo } from '../util/numbers';
import { clipped, counted, withUnit } from '../util/words';
import { pairByName, type NamedRows } from './named-rows';

/** Reads a table with a column of station names, and works out what each of its other columns sets. */

/** `turn` turns a whole station anticlockwise, and `feed_angle` sets that of all its elements. */
export const JOIN_TARGETS: readonly { id: string; label: string; unit: string }[] = [
  ...FIELDS.root,
  ...FEEDS.map((feed) => ({ id: `cable_${feed}`, label: `Cable error ${feed.toUpperCase()}`, unit: 'm' })),
  { id: 'turn', label: 'Turn the station by', unit: '°' },
  { id: 'turn_clockwise', label: 'Turn it clockwise by', unit: '°' },
  { id: 'feed_angle', label: 'Feed angle', unit: '°' },
];

const plain = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]+/g, '');

const UNITS: readonly { words: RegExp; unit: string; size: number }[] = [
  { words: /^(m|metres?|meters?)$/, unit: 'm', size: 1 },
  { words: /^km$/, unit: 'm', size: 1000 },
  { words: /^cm$/, unit: 'm', size: 0.01 },
  { words: /^mm$/, unit: 'm', size: 0.001 },
  { words: /^(ft|feet)$/, unit: 'm', size: 0.3048 },
  { words: /^(°|deg(rees?)?)$/, unit: '°', size: 1 },
  { words: /^rad(ians?)?$/, unit: '°', size: 1 / DEGREE },
];

/** A heading's name, and its unit if it gives one: in brackets, or as a known last word. */
export function splitHeading(heading: string): [name: string, unit?: string] {
  const [, name, bracketed] = /^(.*)[([]([^()[\]]*)[)\]]$/.exec(heading) ?? [];
  if (name !== undefined) return [name.trim(), bracketed.trim().toLowerCase() || undefined];
  const [, start, word] = /^(.*)[\s_/]([a-z°]+)$/i.exec(heading) ?? [];
  return start && UNITS.some(({ words }) => words.test(word.toLowerCase())) ? [start, word.toLowerCase()] : [heading];
}

/** The target that a heading names. X, Y and Z could be in either frame, so they name none. */
export function targetNamed(heading: string): string | undefined {
  const name = plain(splitHeading(heading)[0]);
  if (name === 'design') return '';
  return JOIN_TARGETS.find(({ id, label }) => plain(id) === name || (!id.startsWith('ecef') && plain(label) === name))
    ?.id;
}

/** What a column's numbers must be multiplied by. */
function factorOf(heading: string, target: string): number {
  const [, given] = splitHeading(heading);
  const wanted = JOIN_TARGETS.find(({ id }) => id === target)!.unit;
  if (given === undefined) return 1;
  return (
    UNITS.find(({ words, unit }) => unit === wanted && words.test(given))?.size ??
    refuse(
      `The column "${heading}" is not in a known unit of ${wanted === 'm' ? 'length' : 'angle'}. Correct its heading, or leave it out.`,
    )
  );
}

export interface JoinTable extends NamedRows {
  /** Without a header they are "column 1" and so on. */
  headings: readonly string[];
  nameColumn: number;
  rows: readonly CellRow[];
}

/** The names are in the column headed `names`, or else in the one with most of them. */
export function readJoinTable(model: Folder, text: string, names?: string): JoinTable {
  const lines = readCells(text);
  const isName = (cell: string): boolean => !/^[\d*]*$/.test(cell) && stationsNamed(model, cell).length > 0;
  const isWords = (row?: CellRow): boolean =>
    !!row && row.cells.every((cell) => Number.isNaN(parseTyped(cell)) && !isName(cell));
  // A title is a line of words in one cell.
  const all = lines.slice(
    Math.max(
      0,
      lines.findIndex(({ cells }) => cells.filter(Boolean).length > 1 || cells.some(isName)),
    ),
  );
  if (all.length === 0) refuse('The table is empty.');
  const hasHeader = isWords(all[0]);
  const bare = (cell: string): string => cell.replace(/[()[\]]/g, '').toLowerCase();
  const units =
    hasHeader && isWords(all[1]) && all[1].cells.some((cell) => UNITS.some(({ words }) => words.test(bare(cell))))
      ? all[1].cells.map(bare)
      : undefined;
  const rows = all.slice(units ? 2 : hasHeader ? 1 : 0);
  const headings = all[0].cells.map((cell, at) =>
    withUnit((hasHeader && cell) || `column ${at + 1}`, units?.[at]?.replace(/^-$/, '')),
  );
  const twice = headings.find((heading, at) => headings.indexOf(heading) !== at);
  if (twice) refuse(`Two columns are headed "${twice}".`);
  const uneven = rows.find(({ cells }) => cells.length !== headings.length);
  if (uneven)
    refuse(`Line ${uneven.line} has ${counted(uneven.cells.length, 'cell')}, and the first line ${headings.length}.`);
  const counts = headings.map((_, at) => rows.filter(({ cells }) => isName(cells[at])).length);
  const nameColumn = names === undefined ? counts.indexOf(extentOf(counts)[1]) : headings.indexOf(names);
  if (nameColumn < 0) refuse(`No column is headed "${names}".`);
  const nameless = rows.find(({ cells }) => !cells[nameColumn]);
  if (nameless) refuse(`Line ${nameless.line} has no name.`);
  return { headings, nameColumn, rows, ...pairByName(model, rows, nameColumn) };
}

/** Whether some text is a table about this model's stations. */
export function namesStations(model: Folder, text: string): boolean {
  return readCells(text.slice(0, 1e6)).some(
    ({ cells }) =>
      cells.length > 1 && cells.some((cell) => /[^\d*.\s+-]/.test(cell) && stationsNamed(model, cell).length === 1),
  );
}

/** For each station, the values to set, by target. An empty cell sets nothing. */
export function joinedValues(
  { headings, nameColumn, byStation }: JoinTable,
  chosen: Readonly<Record<string, string>>,
): Map<number, Record<string, number>> {
  const stray = Object.keys(chosen).find((heading) => !headings.includes(heading));
  if (stray !== undefined) refuse(`No column is headed "${stray}".`);
  if (Object.hasOwn(chosen, headings[nameColumn]) && chosen[headings[nameColumn]])
    refuse(`The column "${headings[nameColumn]}" holds the names, so it cannot set anything.`);
  const targets = headings.map((heading, at) => {
    const target = at === nameColumn ? '' : Object.hasOwn(chosen, heading) ? chosen[heading] : targetNamed(heading);
    return target === '' || JOIN_TARGETS.some(({ id }) => id === target)
      ? target!
      : refuse(
          `What does the column "${heading}" set? In "columns", give it "" to leave it out, or one of ${JOIN_TARGETS.map(({ id }) => id).join(', ')}.`,
        );
  });
  const twice = targets.find((target, at) => target && targets.indexOf(target) !== at);
  if (twice) refuse(`Two columns set ${twice}.`);
  if (!targets.some(Boolean)) refuse('No column sets anything.');
  if (new Set(targets.map((id) => fieldAt('root', id)?.kind).filter((kind) => kind && FRAMES.includes(kind))).size > 1)
    refuse('The columns give positions in two frames. Leave one of them out.');
  const factors = targets.map((target, at) => (target ? factorOf(headings[at], target) : 1));
  const valueOf = (text: string, line: number, at: number): number => {
    const value = parseTyped(text.replace(/°$/, ''));
    return Number.isNaN(value)
      ? refuse(
          `Line ${line} has "${clipped(text)}" under ${headings[at]}, where a number belongs. An empty cell leaves a value as it is.`,
        )
      : factors[at] === 1
        ? value
        : roundTo(value * factors[at], 9);
  };
  return new Map(
    Array.from(byStation, ([station, { line, cells }]) => [
      station,
      Object.fromEntries(
        targets.flatMap((target, at) => (target && cells[at] ? [[target, valueOf(cells[at], line, at)]] : [])),
      ),
    ]),
  );
}
