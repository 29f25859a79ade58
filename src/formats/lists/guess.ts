/** Guesses what a list's columns and frame are, and says what it had to guess. */
import { refuse } from '../../model/errors';
import { extentOf, range } from '../../model/numbers';
import type { Geodetic } from '../../physics/geodesy';
import { type AntennaList, numberIn } from './parse';

export const LIST_FRAMES = ['enu', 'ecef', 'wgs84', 'utm'] as const;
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
}

const HEIGHT = /^(alt(itude)?|height|elev(ation)?|h|u|up|z)$/;
const AXES: readonly (readonly [ListFrame, RegExp, RegExp, RegExp])[] = [
  ['wgs84', /^(lon|lng|long|longitude)$/, /^(lat|latitude)$/, /^(alt(itude)?|height|elev(ation)?|h)$/],
  ['enu', /^(e|east|easting)$/, /^(n|north|northing)$/, HEIGHT],
  ['enu', /^x$/, /^y$/, HEIGHT],
];
const NAME = [/^(name|station|pad|antenna|ant|tile|dish|label)(name|id)?$/, /^(id|site)$/];

const headingOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[([].*|#/g, '')
    .split(/[^a-z0-9]+/)
    .filter(
      (word) => word && !/^(m|km|ft|deg|degrees|met(er|re)s|ecef|itrf|utm|wgs84|local|offset|pos|position)$/.test(word),
    )
    .join('');

function frameOfValues([xs, ys, zs]: number[][]): ListFrame {
  if (
    zs.length > 0 &&
    xs.every((x, row) => Math.abs(Math.hypot(x, ys[row], zs[row]) - 6.37e6) < 25e3) &&
    zs.some((z) => Math.abs(z) > 1e4)
  )
    return 'ecef';
  return xs.every((x, row) => x > 1e5 && x < 9e5 && ys[row] > 1e4 && ys[row] < 1e7) ? 'utm' : 'enu';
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
    datum: settings.datum?.toUpperCase().replace(/[^A-Z0-9]/g, ''),
  };
}

export function guessReading(list: AntennaList): { reading: Reading; notes: string[] } {
  if (list.settings.coordsys) return { reading: readCasa(list), notes: [] };
  const headings = list.header.map(headingOf);
  const width = list.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const values = range(width).map((column) =>
    list.rows.map(({ cells }) => numberIn(cells[column], list.hasDecimalCommas)),
  );
  const isNumeric = (column: number): boolean => values[column].filter(Number.isFinite).length * 2 > list.rows.length;
  const find = (pattern: RegExp): number => headings.findIndex((heading) => pattern.test(heading));
  const name =
    [...NAME.map(find), range(width).find((column) => !isNumeric(column)) ?? -1].find((column) => column >= 0) ?? -1;
  const frameOf = (columns: readonly number[]): ListFrame =>
    frameOfValues(columns.map((column) => values[column]?.filter(Number.isFinite) ?? []));

  for (const [frame, ...patterns] of AXES) {
    const [x, y, z] = patterns.map(find);
    if (x < 0 || y < 0) continue;
    const chosen = frame === 'enu' ? frameOf([x, y, z]) : frame;
    return {
      reading: { frame: chosen, columns: [x, y, z, name] },
      notes: z < 0 ? ['No column gives heights, so they are taken as 0.'] : [],
    };
  }

  const numeric = range(width).filter((column) => isNumeric(column) && column !== name);
  const counts =
    numeric.length > 2 &&
    list.rows.length > 1 &&
    values[numeric[0]].every((value, row, all) => Number.isInteger(value) && value === all[0] + row);
  const [x = 0, y = 1, z = -1] = counts ? numeric.slice(1) : numeric;
  const [[west, east], [south, north]] = [x, y].map((column) => extentOf(values[column] ?? []));
  const isAngular =
    Math.max(east - west, north - south) < 2 &&
    Math.hypot(west, south) > 10 &&
    Math.abs(west) <= 360 &&
    Math.abs(south) <= 360;
  const isLatitudeFirst = isAngular && Math.abs(south) > 90;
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
      `No header names the coordinates. Columns ${taken} are taken as ${AXIS_NAMES[frame]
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
};
