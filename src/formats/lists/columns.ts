/** Guesses what a list's columns and frame are, and says what it had to guess. */
import type { Geodetic } from '../../model/earth/geodesy';
import { refuse } from '../../util/errors';
import { extentOf, range } from '../../util/numbers';
import { findColumn } from './headings';
import { type AntennaList, numberIn } from './read-list';
import { isOnEarth } from './plausibility';

export const LIST_FRAMES = ['enu', 'ecef', 'wgs84', 'utm', 'ecef-offsets'] as const;
export type ListFrame = (typeof LIST_FRAMES)[number];

/** How to read a list. What is undefined is not known from the file. */
export interface Reading {
  readonly frame: ListFrame;
  /** The columns of the three coordinates, in OSKAR's order, and of the name. -1 is none. */
  readonly columns: readonly [number, number, number, number];
  /** The origin of ENU coordinates, where the file gives it. */
  readonly origin?: Geodetic;
  readonly site?: Geodetic;
  readonly zone?: number;
  readonly south?: boolean;
  readonly datum?: string;
  /** What commas in numbers mean, where the file leaves that open. */
  readonly commas?: 'decimal' | 'thousands';
  /** The user has settled the frame and the columns, so they are not doubted. */
  readonly isConfirmed?: boolean;
}

const HEIGHT = /^(alt(itude)?|height|hgt|elev(ation)?)$/;
const UP = [/^up$/, /^[uz]$/, HEIGHT, /^h$/];
/** For each axis, the surest pattern first. */
const AXES: readonly (readonly [ListFrame | 'any', RegExp[], RegExp[], RegExp[]])[] = [
  ['wgs84', [/^(lon|lng|long|longitude)$/], [/^(lat|latitude)$/], [HEIGHT, /^h$/]],
  ['enu', [/^east(ing)?$/, /^e$/, /^(w|west(ing)?)$/], [/^north(ing)?$/, /^n$/, /^(s|south(ing)?)$/], UP],
  ['any', [/^x$/], [/^y$/], UP],
];
const NAME = [
  /^(station|pad|antenna|ant|tile|dish)?name$/,
  /^(station|pad|antenna|ant|tile|dish|label)(id)?$/,
  /^(id|site)$/,
];

/** Within two degrees of each other, and too far from zero to be metres about a site. */
function areAngles(xs: number[], ys: number[]): boolean {
  const [west, east] = extentOf(xs);
  const [south, north] = extentOf(ys);
  return (
    Math.max(east - west, north - south) < 2 &&
    Math.hypot(west, south) > 10 &&
    Math.abs(west) <= 360 &&
    Math.abs(south) <= 360
  );
}

/** From a column that has one zone, such as 34S, in every row. */
function zoneIn({ header, rows }: AntennaList): Pick<Reading, 'zone' | 'south'> {
  const column = findColumn(header, [/^zone$/], () => true);
  // Letters other than N and S are latitude bands, which one array may straddle.
  const zones = new Set(rows.map(({ cells }) => cells[column]?.replace(/[^\dNS]/gi, '')));
  if (zones.size > 1)
    refuse('The rows are in different UTM zones. Convert them to one zone, or to longitude and latitude.');
  const [, zone, hemisphere] = /^(\d\d?) ?([NS]?)/i.exec(rows[0].cells[column] ?? '') ?? [];
  return { zone: Number(zone) || undefined, south: hemisphere ? /s/i.test(hemisphere) : undefined };
}

function frameOfValues([xs, ys, zs]: number[][]): ListFrame {
  if (
    zs.length > 0 &&
    xs.filter((x, row) => isOnEarth([x, ys[row], zs[row]])).length * 2 >= xs.length &&
    zs.some((z) => Math.abs(z) > 1e4)
  )
    return 'ecef';
  return xs.filter((x, row) => x > 1e5 && x < 9e5 && ys[row] > 1e4 && ys[row] < 1e7).length * 4 >= xs.length * 3
    ? 'utm'
    : 'enu';
}

function readCasa({ settings, rows }: AntennaList): Reading {
  const frame = /^(xyz|itrf)/i.test(settings.coordsys)
    ? 'ecef'
    : /^utm/i.test(settings.coordsys)
      ? 'utm'
      : /^loc/i.test(settings.coordsys)
        ? 'enu'
        : refuse(`coordsys=${settings.coordsys} is not XYZ, LOC or UTM.`);
  const [lon, lat] = (settings.cofa ?? '').split(/\s*,\s*|\s+/).map((text) => numberIn(text, false));
  return {
    frame,
    columns: [0, 1, 2, rows.some(({ cells }) => cells.length > 4) ? 4 : -1],
    origin: Math.abs(lon) <= 360 && Math.abs(lat) <= 90 ? [lon, lat, 0] : undefined,
    zone: parseInt(settings.zone, 10) || undefined,
    south: /^[ns]/i.test(settings.hemisphere ?? '') ? /^s/i.test(settings.hemisphere) : undefined,
    // SAM56 is CASA's name for it.
    datum: settings.datum
      ?.toUpperCase()
      .replace(/[^A-Z0-9]/g, '')
      .replace(/^SAM56$/, 'PSAD56'),
  };
}

/** Of unheaded columns: those that can only be places on Earth, else the first after any counters, flags and constants. */
function coordinateColumns(numeric: readonly number[], values: readonly number[][]): number[] {
  const isWhole = (column: number): boolean => values[column].every(Number.isInteger);
  const runs = range(Math.max(0, numeric.length - 1)).map((first) => numeric.slice(first, first + 3));
  const onEarth = runs.find((run) => frameOfValues([0, 1, 2].map((axis) => values[run[axis]] ?? [])) === 'ecef');
  const isLabel = (column: number, next: number): boolean => {
    const [first, ...rest] = values[column];
    const counts = rest.length > 0 && rest.every((value, row) => value === first + row + 1);
    const isSurplus = numeric.length - numeric.indexOf(column) > 3;
    return (
      (counts && isWhole(column)) ||
      (isSurplus &&
        rest.length > 1 &&
        (rest.every((value) => value === first) || (isWhole(column) && (!isWhole(next) || new Set(rest).size <= 2))))
    );
  };
  return onEarth ?? runs.find(([first, second], at) => at === runs.length - 1 || !isLabel(first, second)) ?? [];
}

/** With `chosen` columns, the frame is guessed from those. */
export function guessReading(list: AntennaList, chosen?: readonly number[]): { reading: Reading; notes: string[] } {
  const width = list.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const values = range(width).map((column) =>
    list.rows.map(({ cells }) => numberIn(cells[column], list.hasDecimalCommas)),
  );
  if (list.settings.coordsys) {
    const reading = readCasa(list);
    if (reading.frame !== 'enu' || frameOfValues([0, 1, 2].map((column) => values[column] ?? [])) !== 'ecef')
      return { reading, notes: [] };
    return {
      reading: { ...reading, frame: 'ecef' },
      notes: ['The header says local, but the numbers are Earth-centred, and are taken so.'],
    };
  }
  const finite = values.map((column) => column.filter(Number.isFinite));
  const isNumeric = (column: number): boolean =>
    column < width &&
    finite[column].length > 0 &&
    finite[column].length * 2 >= list.rows.filter(({ cells }) => cells[column]).length;
  const axes = AXES.map(([frame, ...patterns]) => ({
    frame,
    found: patterns.map((axis) => findColumn(list.header, axis, isNumeric)),
  })).find(({ found: [x, y] }) => x >= 0 && y >= 0 && x !== y);
  const named = findColumn(list.header, NAME, (column) => !axes?.found.includes(column));
  const name = named >= 0 ? named : (range(width).find((column) => !isNumeric(column)) ?? -1);
  const frameOf = (columns: readonly number[]): ListFrame =>
    frameOfValues(columns.map((column) => (finite[column]?.length ? values[column] : [])));

  if (axes && (!chosen || chosen.every((column) => column < 0 || axes.found.includes(column)))) {
    const [x, y, z] = axes.found;
    const isAngular = axes.frame === 'any' && areAngles(values[x], values[y]) && Math.abs(values[y][0]) <= 90;
    const frame = axes.frame === 'wgs84' || isAngular ? 'wgs84' : frameOf([x, y, z]);
    const zone = frame === 'utm' ? zoneIn(list) : {};
    const notes = [
      isAngular && 'By their values, X and Y are taken as longitude and latitude.',
      z < 0 && 'No column is headed as heights, so they are taken as 0.',
      zone.south && 'The S of the zone is taken as the southern hemisphere, not as latitude band S.',
    ];
    return {
      reading: { frame, columns: [x, y, z, name], ...zone },
      notes: notes.filter((note) => typeof note === 'string'),
    };
  }

  const numeric = range(width).filter((column) => isNumeric(column) && column !== name);
  const [x = 0, y = 1, z = -1] = chosen ?? coordinateColumns(numeric, values);
  const isAngular = areAngles(values[x] ?? [], values[y] ?? []);
  const isLatitudeFirst = isAngular && Math.abs(values[y][0]) > 90;
  const frame = isAngular ? 'wgs84' : frameOf([x, y, z]);
  const columns = isLatitudeFirst ? ([y, x, z, name] as const) : ([x, y, z, name] as const);
  const taken = columns
    .slice(0, 3)
    .filter((column) => column >= 0)
    .map((column) => column + 1)
    .join(', ');
  return {
    reading: { frame, columns },
    notes: [
      `No heading is recognised as a coordinate. Columns ${taken} are taken as ${AXIS_NAMES[frame]
        .slice(0, z < 0 ? 2 : 3)
        .join(', ')
        .toLowerCase()}.`,
    ],
  };
}

export const AXIS_NAMES: Record<ListFrame, readonly string[]> = {
  enu: ['East', 'North', 'Up'],
  ecef: ['ECEF X', 'ECEF Y', 'ECEF Z'],
  wgs84: ['Longitude', 'Latitude', 'Altitude'],
  utm: ['Easting', 'Northing', 'Height'],
  'ecef-offsets': ['Offset X', 'Offset Y', 'Offset Z'],
};
