import * as v from 'valibot';
import type { Rearranged } from '../edits/revert';
import { compileForLevel } from './values/formula';
import type { FeedChoice } from '../edits/values';
import { type Feed, type Place, placeAt } from '../model/kinds';
import {
  type Address,
  describeRows,
  type Level,
  levelName,
  modelOfLevel,
  requireLevel,
  rootLevel,
  usersOf,
} from '../model/level';
import { keyOfStation, requireStations, type StationKey } from '../model/station-names';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { Random } from '../util/random';
import { clipped } from '../util/words';
import { INDEX, key } from './define';

/** The keys with which a step names its target, and the rows that they stand for. */

export const STATION_KEY = v.union([v.string(), INDEX]);

/** One layout: the array's, or a station's or tile's. */
export const LEVEL_KEYS = {
  at: key(
    'One station by name or row, then the rows of any tiles: `["S8-1", 3]`. Without it, the array.',
    v.optional(v.array(STATION_KEY)),
  ),
  shared: key(
    'With `at`: edit the design for all that share it, in place of splitting it off.',
    v.optional(v.boolean()),
  ),
};

export const AIM_KEYS = {
  stations: key(
    'Names, patterns with `*`, or row numbers. Without it, every station.',
    v.optional(v.array(STATION_KEY)),
  ),
  inside: key(
    'Act on the rows inside the stations, or inside their deepest tiles.',
    v.optional(v.picklist(['station', 'tile'])),
  ),
  ...LEVEL_KEYS,
  rows: key('With `at` or `inside`: row numbers there. Without it, every row.', v.optional(v.array(INDEX))),
  where: key('A formula that narrows the rows.', v.optional(v.string())),
  feed: key(
    'The feed to edit and to read formulas for. The default is both.',
    v.optional(v.picklist(['x', 'y', 'both'])),
  ),
  seed: key('Seeds what is drawn at random.', v.optional(INDEX)),
};

export type Aim = v.InferOutput<v.ObjectSchema<typeof AIM_KEYS, undefined>>;

export function requireStation(model: Folder, station: StationKey): number {
  const rows = requireStations(model, [station]);
  return rows.length === 1 ? rows[0] : refuse(`${rows.length} stations answer to "${station}", and one is needed.`);
}

export function addressOfAim(model: Folder, { at = [] }: Aim): Address {
  return at.map((part, depth) =>
    typeof part === 'number'
      ? part
      : depth === 0
        ? requireStation(model, part)
        : refuse('In "at", tiles are given by row number.'),
  );
}

export const placeOfAim = ({ inside, at = [] }: Aim): Place => inside ?? placeAt(at.length);

export const depthOfAim = (aim: Aim): keyof Rearranged => (placeOfAim(aim) === 'root' ? 'root' : 'below');

/** How an edit in the page names a level and some of its rows. It reaches all that share the level, as the page says. */
export function aimAt(level: Level, rows?: readonly number[]): Aim {
  const model = modelOfLevel(level);
  const [station, ...tiles] = level.address;
  if (!level.parent) return rows ? { stations: rows.map((row) => keyOfStation(model, row)) } : {};
  return {
    at: [keyOfStation(model, station), ...tiles],
    ...(usersOf(level) > 1 && { shared: true }),
    ...(rows && { rows: [...rows] }),
  };
}

/** Leaves out the default, so that recipes stay short. */
export const aimAtFeed = (feed: FeedChoice): Aim => (feed === 'both' ? {} : { feed });

/** The rows in the order that the step lists them. */
export function listedRows(level: Level, { stations, rows }: Aim): number[] {
  if (stations && !level.parent) return requireStations(level.folder, stations);
  const stray = rows?.find((row) => row >= level.rows);
  if (stray !== undefined) refuse(`There is no row ${stray}: the layout has ${level.rows}, counted from 0.`);
  return rows ? [...new Set(rows)] : range(level.rows);
}

export function rowsWhere(level: Level, rows: readonly number[], where: string, feed: Feed, seed = 0): number[] {
  const test = compileForLevel(where, level, feed, new Random(seed));
  return rows.filter((row) => {
    const result = test(row);
    return Number.isNaN(result) ? refuse(`The condition has no value for row ${row}.`) : result !== 0;
  });
}

export function describeAim(model: Folder, aim: Aim): string {
  const narrowed = aim.where ? ` where ${clipped(aim.where)}` : '';
  const root = rootLevel(model);
  if (aim.inside) {
    const stations = aim.stations ? describeRows(root, listedRows(root, aim)) : 'every station';
    return `${aim.inside === 'tile' ? 'the tiles of ' : ''}${stations}${narrowed}`;
  }
  const level = requireLevel(model, addressOfAim(model, aim));
  const name = aim.shared ? `the design of ${levelName(level)}` : levelName(level);
  if (!aim.stations && !aim.rows) return `${level.parent ? name : narrowed ? 'stations' : 'the array'}${narrowed}`;
  return `${describeRows(level, listedRows(level, aim))}${level.parent ? ` in ${name}` : ''}${narrowed}`;
}

/** One row of a level: a station by its name or number, and anything else by its number. */
export function requireRow(level: Level, row: StationKey): number {
  if (!level.parent) return requireStation(level.folder, row);
  return typeof row === 'number'
    ? listedRows(level, { rows: [row] })[0]
    : refuse('Only stations have names. Give a row number.');
}

export const keyOfRow = (level: Level, row: number): StationKey =>
  level.parent ? row : keyOfStation(level.folder, row);
