import * as v from 'valibot';
import { rowsWhere } from '../edits/formulas';
import type { FeedChoice } from '../edits/values';
import { placeAt, type Place } from '../model/kinds';
import {
  childLevel,
  describeRows,
  hasTiles,
  levelAt,
  levelName,
  modelOfLevel,
  rootLevel,
  rowNoun,
  usersOf,
  type Address,
  type Level,
} from '../model/level';
import { keyOfStation, requireStations, type StationKey } from '../model/station-names';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { choiceKey, dataKey, flagKey, optional, optionalText, seedKey, type Given } from '../util/keys';
import { range } from '../util/numbers';
import { Random } from '../util/random';
import { clipped } from '../util/words';

/** The keys with which a step names its target, and the rows that they stand for. */

export const FINITE = v.pipe(v.number(), v.finite());
export const INDEX = v.pipe(v.number(), v.integer(), v.minValue(0));
export const VECTOR = v.strictTuple([FINITE, FINITE, FINITE]);
export const STATION = v.union([v.string(), INDEX]);

const stations = optional(
  dataKey('Names, patterns with `*`, or row numbers. Without it, every station', v.array(STATION)),
);
const where = optionalText('formula', 'A formula that narrows the rows');
const seed = optional(seedKey({ label: 'Seeds what is drawn at random, in `where` too' }));
const feed = optional(choiceKey('The feed to edit and to read formulas for. Without it, both', ['x', 'y', 'both']));

const LAYOUT_KEYS = {
  stations,
  inside: optional(choiceKey('Act inside the stations, or inside their deepest tiles', ['station', 'tile'])),
  at: optional(
    dataKey(
      'One station by name or row, then the rows of any tiles: `["S8-1", 3]`. Without it, the array',
      v.array(STATION),
    ),
  ),
  shared: optional(flagKey('With `at`: edit the design for all that share it, in place of splitting it off')),
  feed,
};

export const TARGET_KEYS = {
  /** The model as a whole. */
  model: {},
  /** Some of the array's rows. */
  stations: { stations, where, seed },
  /** Some stations, each with all that is in it. */
  wholeStations: { stations, where, seed, feed, inside: choiceKey('It always acts inside the stations', ['station']) },
  /** Whole layouts: the array's, or stations' or tiles'. */
  layouts: LAYOUT_KEYS,
  /** Some rows of those. */
  rows: {
    ...LAYOUT_KEYS,
    rows: optional(dataKey('Row numbers in the layout that the step acts on. Without it, every row', v.array(INDEX))),
    where,
    seed,
    varied: optional(flagKey('With `inside`: false gives every station the same random numbers')),
  },
};

export type TargetType = keyof typeof TARGET_KEYS;
export type Target = Given<typeof TARGET_KEYS.rows>;

export function requireStation(model: Folder, station: StationKey): number {
  const rows = requireStations(model, [station]);
  return rows.length === 1 ? rows[0] : refuse(`${rows.length} stations answer to "${station}", and one is needed.`);
}

export function addressOfTarget(model: Folder, { at = [] }: Target): Address {
  return at.map((part, depth) =>
    typeof part === 'number'
      ? part
      : depth === 0
        ? requireStation(model, part)
        : refuse('In "at", tiles are given by row number.'),
  );
}

export const placeOfTarget = ({ inside, at }: Target): Place =>
  inside === 'station' || inside === 'tile' ? inside : placeAt(Array.isArray(at) ? at.length : 0);

/** One station or tile, whatever shares its design. */
export const targetOnly = (level: Level): Pick<Target, 'at'> =>
  level.parent ? { at: [keyOfStation(modelOfLevel(level), level.address[0]), ...level.address.slice(1)] } : {};

const rowsAbove = ({ parent }: Level): number => (parent ? parent.rows * rowsAbove(parent) : 1);

/** How an edit in the page names a level and some of its rows. It reaches all that share the level, as the page says. */
export function targetAt(level: Level, rows?: readonly number[]): Target {
  if (!level.parent) return rows ? { stations: rows.map((row) => keyOfStation(level.folder, row)) } : {};
  const users = usersOf(level);
  const isEveryOne = users > 1 && users === rowsAbove(level) && (level.place === 'station' || !hasTiles(level));
  return {
    ...(isEveryOne
      ? { inside: level.place as Target['inside'] }
      : { ...targetOnly(level), ...(users > 1 && { shared: true }) }),
    ...(rows && { rows: [...rows] }),
  };
}

/** Leaves out the default, so that recipes stay short. */
export const targetFeed = (choice: FeedChoice): Pick<Target, 'feed'> => (choice === 'both' ? {} : { feed: choice });

/** The rows in the order that the step lists them. */
export function listedRows(level: Level, { stations: names, rows }: Target): number[] {
  if (names && !level.parent) return requireStations(level.folder, names);
  const stray = rows?.find((row) => row >= level.rows);
  if (stray !== undefined) refuse(`There is no row ${stray}: the layout has ${level.rows}, counted from 0.`);
  return rows ? [...new Set(rows)] : range(level.rows);
}

/** The stations that `stations` and `where` pick. */
export function chosenStations(model: Folder, target: Target): number[] {
  const root = rootLevel(model);
  const rows = listedRows(root, { stations: target.stations });
  return target.where === undefined
    ? rows
    : rowsWhere(root, rows, target.where, target.feed === 'y' ? 'y' : 'x', new Random(target.seed ?? 0));
}

/** The first of the layouts that a target stands for. */
export function firstLayout(model: Folder, target: Target): Level | undefined {
  if (!target.inside) return levelAt(model, addressOfTarget(model, target));
  let level = childLevel(rootLevel(model), target.stations ? requireStations(model, target.stations)[0] : 0);
  while (target.inside === 'tile' && level && hasTiles(level)) level = childLevel(level, 0);
  return level;
}

export const feedInWords = ({ feed }: Pick<Target, 'feed'>): string =>
  feed && feed !== 'both' ? `, ${feed.toUpperCase()} feed` : '';

const placeInWords = (level: Level): string =>
  level.parent?.parent ? `${levelName(level)} of ${placeInWords(level.parent)}` : levelName(level);

export function describeTarget(model: Folder, target: Target, type: TargetType): string {
  const narrowed = target.where ? ` where ${clipped(target.where)}` : '';
  const root = rootLevel(model);
  const named = (): string => (target.stations ? describeRows(root, listedRows(root, target)) : 'every station');
  if (type === 'wholeStations') return named() + narrowed;
  const level = firstLayout(model, target);
  if (!level) return named();
  if (!level.parent && type === 'layouts') return 'the array';
  if (!level.parent)
    return (
      (target.stations || target.rows
        ? describeRows(root, listedRows(root, target))
        : narrowed
          ? 'stations'
          : 'the array') + narrowed
    );
  const holder = target.inside
    ? `${level.place === 'tile' ? 'every tile of ' : ''}${named()}`
    : `${target.shared ? 'the design of ' : ''}${placeInWords(level)}`;
  if (type !== 'rows') return holder;
  const noun = rowNoun(level);
  const rows = target.rows ? describeRows(level, [...new Set(target.rows)]) : narrowed ? `${noun}s` : `every ${noun}`;
  return `${rows} in ${holder}${narrowed}`;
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
