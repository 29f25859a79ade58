import { AXIS_NAMES, type Reading } from '../formats/lists/columns';
import { isSouthOrWest, unitFactor } from '../formats/lists/headings';
import { type AntennaList, numberIn } from '../formats/lists/read-list';
import { isOnEarth, objectionToGeodetic, objectionToLocal, ON_EDGE, slopeOf } from '../formats/lists/plausibility';
import {
  type Geodetic,
  geodeticToEcef,
  localFrame,
  siteAmid,
  subtract,
  type Vector,
  vectorAt,
} from '../model/earth/geodesy';
import { observatoryNamed } from '../model/earth/observatories';
import { DATUMS, utmToGeodetic } from '../model/earth/utm';
import { labelOf, numberedName, safeLabel } from '../model/folder-names';
import { roundedInFrame, rowConverter } from '../model/frames';
import { KINDS } from '../model/kinds';
import { DISH } from '../model/level';
import { LIMITS } from '../model/limits';
import { type Folder, folderOf } from '../model/tree';
import { objectionTo } from '../util/bounds';
import { InputError, refuse } from '../util/errors';
import { addDecimals, medianOf, roundTo } from '../util/numbers';
import { clipped, counted, formatCount } from '../util/words';
import { tableEntry } from './new-model';

/** Something that the file does not say, and the user must. */
export class MissingFact extends InputError {
  constructor(
    readonly fact: 'site' | 'zone' | 'datum' | 'commas' | 'reading',
    message: string,
  ) {
    super(message);
  }
}

const refuseUnlessConfirmed = (reason: string): never => {
  throw new MissingFact('reading', reason);
};

/** A cell too many or too few would put other numbers in the coordinates' columns. */
function requireEvenRows({ header, rows, isSpaced }: AntennaList, { columns, isConfirmed }: Reading): void {
  const filled = (cells: readonly string[]): number => cells.findLastIndex(Boolean) + 1;
  const usual = medianOf(rows.map(({ cells }) => filled(cells)));
  const first = Math.min(...columns.slice(0, 2));
  if (
    isSpaced &&
    header.length > 0 &&
    header.length !== usual &&
    !isConfirmed &&
    !(first === 0 && Math.max(...columns.slice(0, 3)) <= 2)
  )
    refuseUnlessConfirmed(
      `The header has ${counted(header.length, 'word')} and the rows have ${counted(usual, 'cell')}, so the headings may not be over their columns.`,
    );
  const uneven = rows.find(({ cells }) =>
    isSpaced ? first > 0 && cells.length !== usual : filled(cells) > (header.length || usual),
  );
  if (uneven)
    refuse(
      `Line ${uneven.line} has ${counted(filled(uneven.cells), 'cell')} where others have ${usual}, so its columns are unclear. Put a name that holds a separator in quotes, and fill in what is missing.`,
    );
}

/** A blank height is NaN. */
function coordinatesOf(list: AntennaList, { frame, columns, commas }: Reading): Vector[] {
  const unclear =
    list.hasUnclearCommas &&
    !commas &&
    list.rows
      .flatMap(({ cells }) => columns.slice(0, 3).map((column) => cells[column]))
      .find((text) => text?.includes(','));
  if (unclear)
    throw new MissingFact('commas', `The comma in "${unclear}" could be a decimal point or a thousands mark.`);
  const hasDecimalCommas = commas ? commas === 'decimal' : list.hasDecimalCommas;
  const needsThree = frame.startsWith('ecef');
  if (columns[0] < 0 || columns[1] < 0 || (needsThree && columns[2] < 0))
    refuse(`Choose a column for each of ${AXIS_NAMES[frame].slice(0, needsThree ? 3 : 2).join(', ')}.`);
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
      isReversed: frame === 'enu' && axis < 2 && isSouthOrWest(heading, axis),
    };
  });
  return list.rows.map(({ line, cells }) =>
    vectorAt(
      axes.map(({ column, spec, factor, decimals, isNegative, isReversed }, axis) => {
        if (column < 0) return 0;
        if (axis === 2 && !needsThree && !cells[column]) return NaN;
        const given = numberIn(
          commas === 'decimal' ? cells[column]?.replace('.', list.hasDecimalCommas ? '.' : ',') : cells[column],
          hasDecimalCommas,
        );
        const scaled = factor === 1 ? given : roundTo(given * factor, decimals);
        const value = isNegative ? -Math.abs(scaled) : isReversed ? 0 - scaled : scaled;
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
  if (!datum)
    throw new MissingFact(
      'datum',
      'The coordinates are UTM, and the file does not give their datum. A wrong one moves the array by hundreds of metres.',
    );
  if (!Object.hasOwn(DATUMS, datum))
    refuse(
      `The datum ${datum} is not one of ${Object.keys(DATUMS).join(', ')}. Convert the coordinates to one of those first.`,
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
function withHeights(points: readonly Vector[], notes: string[]): Vector[] {
  const known = points.map(([, , height]) => height).filter(Number.isFinite);
  const usual = medianOf(known) ?? 0;
  if (known.length < points.length)
    notes.push(
      `${counted(points.length - known.length, 'antenna')} with no height ${points.length - known.length > 1 ? 'get' : 'gets'} ${known.length > 0 ? `the others' median, ` : ''}${usual} m.`,
    );
  return points.map(([x, y, height]) => [x, y, Number.isNaN(height) ? usual : height]);
}

/** Where the list's coordinates count from, if it names an observatory and gives no centre of its own. */
function observatoryOf({ settings }: AntennaList, { origin, site }: Reading): Geodetic | undefined {
  return origin || site ? undefined : observatoryNamed(settings.observatory);
}

function placeAboutSite(
  list: AntennaList,
  points: readonly Vector[],
  reading: Reading,
  notes: string[],
): ReturnType<typeof placeLocal> {
  const observatory = observatoryOf(list, reading);
  const site = reading.site ?? observatory;
  const centre = reading.origin ?? site;
  const turned =
    centre && points.map((offset) => vectorAt(roundedInFrame(localFrame(centre).turnToEnu(offset), KINDS.layout)));
  let isOffsets = reading.frame === 'ecef-offsets';
  const reason = isOffsets || reading.isConfirmed ? undefined : objectionToLocal(points);
  if (reason && (centre || reason !== ON_EDGE)) {
    isOffsets = !!turned && points.length > 3 && !objectionToLocal(turned) && slopeOf(turned) < 0.05;
    if (!isOffsets) refuseUnlessConfirmed(`Read as east, north and up, ${reason}.`);
    notes.push(
      `As east, north and up ${reason}, and as ECEF offsets from the site it lies flat, so they are taken as those.`,
    );
  }
  if (!observatory) return placeLocal(isOffsets && turned ? turned : points, reading, notes);
  notes.push(
    `The site is the nominal centre of ${list.settings.observatory} (${observatory.join(', ')}), which may be some hundreds of metres from the list's own.`,
  );
  // Some such lists give altitudes, and others heights above the centre.
  const areAltitudes =
    !isOffsets &&
    observatory[2] > 500 &&
    Math.abs(medianOf(points.map(([, , up]) => up)) - observatory[2]) < observatory[2] / 2;
  return placeLocal(
    isOffsets ? turned! : points,
    areAltitudes ? { ...reading, origin: [observatory[0], observatory[1], 0] } : { ...reading, site },
    notes,
  );
}

function placeOnEarth(
  list: AntennaList,
  given: readonly Vector[],
  reading: Reading,
  notes: string[],
): ReturnType<typeof placeLocal> {
  const { frame, origin } = reading;
  const stray = given.findIndex((point) =>
    frame === 'ecef'
      ? !isOnEarth(point)
      : frame === 'utm' && !(point[0] > 0 && point[0] < 1e6 && point[1] >= 0 && point[1] < 1.1e7),
  );
  if (stray >= 0)
    refuse(
      `Line ${list.rows[stray].line} (${given[stray].join(', ')}) is not ${frame === 'ecef' ? 'an Earth-centred' : 'a UTM'} position near the ground. Correct it or remove it.`,
    );
  const rows = frame === 'utm' ? fromUtm(given, reading, notes) : [...given];
  const reason = frame === 'ecef' || reading.isConfirmed ? undefined : objectionToGeodetic(rows);
  if (reason) refuseUnlessConfirmed(`Read as ${AXIS_NAMES[frame].join(', ').toLowerCase()}, ${reason}.`);
  if (reading.site) return { site: reading.site, rows };
  const [lon, lat, alt] = siteAmid(frame === 'ecef' ? rows : rows.map((point) => geodeticToEcef(point)));
  const observatory = observatoryOf(list, reading);
  const named =
    observatory && Math.hypot(...subtract(geodeticToEcef(observatory), geodeticToEcef([lon, lat, alt]))) < 5e3
      ? observatory
      : undefined;
  if (!origin)
    notes.push(
      named
        ? `The site is the nominal centre of ${list.settings.observatory}.`
        : 'The site is the middle of the array.',
    );
  const centre = origin ?? named;
  return { site: [centre?.[0] ?? roundTo(lon, 7), centre?.[1] ?? roundTo(lat, 7), roundTo(alt, 1)], rows };
}

/** With more folders than this, the model could not be opened again. */
const MOST_FOLDERS = LIMITS.files / 2;

/** A model of dishes, with one folder for each antenna. The layout keeps the list's frame, except that UTM becomes WGS84 and offsets ENU. */
export function importList(list: AntennaList, reading: Reading): { model: Folder; notes: string[] } {
  const total = list.rows.find(({ cells }) => /^(totals?|sum|mean|average):?$/i.test(cells[0]));
  if (total) refuse(`Line ${total.line} starts with "${total.cells[0]}", so it is probably not an antenna. Remove it.`);
  requireEvenRows(list, reading);
  const notes = [...list.notes];
  const points = withHeights(coordinatesOf(list, reading), notes);
  const isLocal = reading.frame === 'enu' || reading.frame === 'ecef-offsets';
  const { site, rows } = (isLocal ? placeAboutSite : placeOnEarth)(list, points, reading, notes);
  const kind = isLocal ? KINDS.layout : reading.frame === 'ecef' ? KINDS.ecef : KINDS.wgs84;
  if (rows.length > MOST_FOLDERS)
    notes.push(`Over ${formatCount(MOST_FOLDERS)} antennas share one folder, so their names are left out.`);
  const stations =
    rows.length > MOST_FOLDERS
      ? [{ name: 'station', item: DISH }]
      : list.rows.map(({ cells }, row) => ({
          name: numberedName('station', row, rows.length, safeLabel(labelOf(cells[reading.columns[3]] ?? ''))),
          item: DISH,
        }));
  return { model: folderOf([tableEntry(KINDS.position, [site]), tableEntry(kind, rows)], stations), notes };
}
