import { readCells, type CellRow } from '../formats/cells';
import { fieldAt, FIELDS } from '../model/fields';
import { FEEDS, FRAMES } from '../model/kinds';
import { stationsNamed } from '../model/station-names';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { extentOf, parseTyped } from '../util/numbers';
import { clipped, counted } from '../util/words';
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

/** The target that a heading names, with no unit or with the right one. X, Y and Z could be in either frame, so they name none. */
export function targetNamed(heading: string): string | undefined {
  if (plain(heading) === 'design') return '';
  return JOIN_TARGETS.find(({ id, label, unit }) =>
    (label.length > 1 && !/^[XYZ] /.test(label) ? [id, label] : [id]).some((name) =>
      ['', ...(unit === 'm' ? ['m', 'metres', 'meters'] : ['deg', 'degrees'])].some(
        (suffix) => plain(heading) === plain(name) + suffix,
      ),
    ),
  )?.id;
}

export interface JoinTable extends NamedRows {
  /** Without a header they are "column 1" and so on. */
  headings: readonly string[];
  nameColumn: number;
  rows: readonly CellRow[];
}

/** The names are in the column headed `names`, or else in the one with most of them. */
export function readJoinTable(model: Folder, text: string, names?: string): JoinTable {
  const all = readCells(text);
  if (all.length === 0) refuse('The table is empty.');
  const isName = (cell: string): boolean => !/^[\d*]*$/.test(cell) && stationsNamed(model, cell).length > 0;
  const hasHeader = all[0].cells.every((cell) => Number.isNaN(parseTyped(cell)) && !isName(cell));
  const rows = all.slice(hasHeader ? 1 : 0);
  const headings = all[0].cells.map((cell, at) => (hasHeader && cell) || `column ${at + 1}`);
  const twice = headings.find((heading, at) => headings.indexOf(heading) !== at);
  if (twice) refuse(`Two columns are headed "${twice}".`);
  const uneven = rows.find(({ cells }) => cells.length !== headings.length);
  if (uneven)
    refuse(`Line ${uneven.line} has ${counted(uneven.cells.length, 'cell')}, and the first line ${headings.length}.`);
  const counts = headings.map((_, at) => rows.filter(({ cells }) => isName(cells[at])).length);
  const nameColumn = names === undefined ? counts.indexOf(extentOf(counts)[1]) : headings.indexOf(names);
  if (nameColumn < 0) refuse(`No column is headed "${names}".`);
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
  const valueOf = (text: string, line: number, at: number): number => {
    const value = parseTyped(text.replace(/°$/, ''));
    return Number.isNaN(value)
      ? refuse(`Line ${line} has "${clipped(text)}" under ${headings[at]}, where a number belongs.`)
      : value;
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
