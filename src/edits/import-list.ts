import { AXIS_NAMES, type Reading } from '../formats/lists/guess';
import { isSouthOrWest, unitFactor } from '../formats/lists/headings';
import { type AntennaList, numberIn } from '../formats/lists/parse';
import { type Geodetic, geodeticToEcef, siteAmid, type Vector, vectorAt } from '../model/earth/geodesy';
import { DATUMS, utmToGeodetic } from '../model/earth/utm';
import { labelOf, numberedName } from '../model/folder-names';
import { roundedInFrame, rowConverter } from '../model/frames';
import { KINDS, objectionTo } from '../model/kinds';
import { DISH } from '../model/level';
import { type Folder, folderOf } from '../model/tree';
import { InputError, refuse } from '../util/errors';
import { addDecimals, medianOf, roundTo } from '../util/numbers';
import { clipped } from '../util/words';
import { tableEntry } from './new-model';

/** Something that the file does not say, and the user must. */
export class MissingFact extends InputError {
  constructor(
    readonly fact: 'site' | 'zone' | 'datum',
    message: string,
  ) {
    super(message);
  }
}

function coordinatesOf(list: AntennaList, { frame, columns }: Reading): Vector[] {
  if (columns[0] < 0 || columns[1] < 0 || (frame === 'ecef' && columns[2] < 0))
    refuse(`Choose a column for each of ${AXIS_NAMES[frame].slice(0, frame === 'ecef' ? 3 : 2).join(', ')}.`);
  const axes = columns.slice(0, 3).map((column, axis) => {
    const heading = list.header[column] ?? '';
    const isAngle = frame === 'wgs84' && axis < 2;
    const spec = { ...(frame === 'wgs84' && KINDS.wgs84.columns[axis]), label: AXIS_NAMES[frame][axis] };
    return {
      column,
      spec,
      factor: unitFactor(heading, isAngle),
      decimals: isAngle ? 11 : 6,
      isNegative: isAngle && isSouthOrWest(heading, axis),
    };
  });
  return list.rows.map(({ line, cells }) =>
    vectorAt(
      axes.map(({ column, spec, factor, decimals, isNegative }) => {
        if (column < 0) return 0;
        const given = numberIn(cells[column], list.hasDecimalCommas);
        const scaled = factor === 1 ? given : roundTo(given * factor, decimals);
        const value = isNegative ? -Math.abs(scaled) : scaled;
        const objection = objectionTo(value, spec);
        return objection
          ? refuse(`Line ${line} has "${clipped(cells[column] ?? '')}" in column ${column + 1}: ${objection}.`)
          : value;
      }),
    ),
  );
}

function fromUtm(points: readonly Vector[], { zone, south, datum }: Reading, notes: string[]): Geodetic[] {
  if (!zone || south === undefined)
    throw new MissingFact('zone', 'The coordinates are UTM, but the file does not give their zone and hemisphere.');
  if (zone < 1 || zone > 60) refuse(`There is no UTM zone ${zone}.`);
  if (!datum || !Object.hasOwn(DATUMS, datum))
    throw new MissingFact(
      'datum',
      `The coordinates are UTM, and ${datum ? `their datum, ${datum}, is not one of ${Object.keys(DATUMS).join(', ')}` : 'the file does not give their datum'}.`,
    );
  if (DATUMS[datum].shift.some(Boolean))
    notes.push(
      `${datum} was shifted to WGS84 by its regional mean, so the array as a whole may be some tens of metres off.`,
    );
  return points.map((point) =>
    vectorAt(roundedInFrame(utmToGeodetic(point, { zone, south, datum: DATUMS[datum] }), KINDS.wgs84)),
  );
}

function placeLocal(
  points: readonly Vector[],
  { origin, site }: Reading,
  notes: string[],
): { site: Geodetic; rows: (readonly number[])[] } {
  if (origin && site) {
    const convert = rowConverter(KINDS.layout, KINDS.layout, origin, site);
    return { site, rows: points.map((point) => roundedInFrame(convert([...point, 0, 0, 0]), KINDS.layout)) };
  }
  if (site) return { site, rows: [...points] };
  if (!origin)
    throw new MissingFact('site', 'The coordinates are east, north and up from a site that the file does not give.');
  // CASA measures heights from the ellipsoid. Raising the site along its own vertical moves nothing.
  const height = Math.round(medianOf(points.map((point) => point[2])));
  if (Math.abs(height) < 50) return { site: origin, rows: [...points] };
  notes.push(`The site is at the file's COFA, raised to the stations' height of ${height} m.`);
  return {
    site: [origin[0], origin[1], height],
    rows: points.map(([east, north, up]) => [east, north, addDecimals(up, -height)]),
  };
}

/** A model of dishes, with one folder for each antenna. The layout keeps the list's frame, except that UTM becomes WGS84. */
export function importList(list: AntennaList, reading: Reading): { model: Folder; notes: string[] } {
  const total = list.rows.find(({ cells }) => /^(totals?|sum|mean|average):?$/i.test(cells[0]));
  if (total) refuse(`Line ${total.line} starts with "${total.cells[0]}", so it is probably not an antenna. Remove it.`);
  const notes: string[] = [];
  const { frame, origin } = reading;
  const given = coordinatesOf(list, reading);
  const points = frame === 'utm' ? fromUtm(given, reading, notes) : given;
  const kind = frame === 'enu' ? KINDS.layout : frame === 'ecef' ? KINDS.ecef : KINDS.wgs84;
  if (frame === 'ecef' && points.some((point) => Math.abs(Math.hypot(...point) - 6.37e6) > 1e5))
    refuse('These are not Earth-centred coordinates: some lie over 100 km from the surface.');
  const middle = (): Geodetic => {
    const [lon, lat, alt] = siteAmid(frame === 'ecef' ? points : points.map((point) => geodeticToEcef(point)));
    if (!origin) notes.push('The site is the middle of the array.');
    return [origin?.[0] ?? roundTo(lon, 7), origin?.[1] ?? roundTo(lat, 7), roundTo(alt, 1)];
  };
  const { site, rows } =
    frame === 'enu' ? placeLocal(points, reading, notes) : { site: reading.site ?? middle(), rows: points };
  const stations = list.rows.map(({ cells }, row) => ({
    name: numberedName('station', row, rows.length, labelOf(cells[reading.columns[3]] ?? '')),
    item: DISH,
  }));
  return { model: folderOf([tableEntry(KINDS.position, [site]), tableEntry(kind, rows)], stations), notes };
}
