import { axesOf } from '../formats/lists/choose-axes';
import { countsFromSite } from '../formats/lists/list';
import { isOnEarth, objectionToGeodetic, objectionToLocal, ON_EDGE, slopeOf } from '../formats/lists/plausibility';
import type { AntennaList } from '../formats/lists/read-list';
import { Question } from '../formats/table/question';
import { columnOf, shownName } from '../formats/table/column';
import { numbersOf, requireReadable } from '../formats/table/values';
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
import { refuse } from '../util/errors';
import { addDecimals, medianOf, roundTo } from '../util/numbers';
import { counted, formatCount } from '../util/words';
import { tableEntry } from './new-model';

/** A list with what its user adds to it. */
export interface ListRequest extends AntennaList {
  readonly site?: Geodetic;
  /** The user has settled the frame and the columns, so they are not doubted. */
  readonly isConfirmed?: boolean;
}

function refuseUnlessConfirmed(reason: string, ...frames: string[]): never {
  throw new Question(reason, 'frame', 'Correct the columns, or else say what the frame is, as in', frames);
}

/** A blank height is NaN. */
export function coordinatesOf({ reading, frame, axes }: AntennaList): Vector[] {
  requireReadable(reading);
  const needsThree = axesOf(frame) === axesOf('ecef');
  const missing = axesOf(frame).find(
    ({ id }, at) => !axes[at] && (at < 2 || needsThree) && !columnOf(reading.columns, id),
  );
  if (missing || axes.length === 0)
    throw new Question(
      `The columns do not give ${missing && axes.length > 0 ? missing.id : 'two coordinates of one frame'}.`,
      'columns',
      'Say what each holds, as in',
      [{ 'column 2': missing?.id ?? 'east' }],
    );
  const [xs, ys, zs] = axes.map((column, at) => {
    const isAngle = frame === 'wgs84' && at < 2;
    const values =
      column &&
      numbersOf(reading, column, {
        decimals: isAngle ? 11 : 6,
        allows: at === 2 && !needsThree ? 'missing' : undefined,
      });
    if (!isAngle || !column!.isReversed || column!.source === 'user' || !values!.some((value) => value > 0))
      return values;
    // Under "Longitude (W)", people write 118.3 and -118.3 for the same place.
    if (values!.some((value) => value < 0))
      throw new Question(
        `${shownName(column!)} counts ${at ? 'south' : 'west'}, and has numbers of both signs.`,
        'columns',
        'If that is so, confirm it with',
        [{ [column!.key]: `-${column!.quantity!.id}` }],
      );
    return values!.map((value) => 0 - value);
  });
  return Array.from(xs!, (x, row) => [x, ys![row], zs?.[row] ?? 0]);
}

function fromUtm(points: readonly Vector[], { zone, south, datum }: ListRequest, notes: string[]): Geodetic[] {
  if (!zone || south === undefined)
    throw new Question(
      'The coordinates are UTM, but the file does not give their zone and hemisphere.',
      'zone',
      'Give them, as in',
      ['19S'],
    );
  if (zone < 1 || zone > 60) refuse(`There is no UTM zone ${zone}.`);
  if (!datum)
    throw new Question(
      'The coordinates are UTM, and the file does not give their datum. A wrong one moves the array by hundreds of metres.',
      'datum',
      "Ask the list's author, and give it, as in",
      ['WGS84'],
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
  { origin, site }: ListRequest,
  notes: string[],
): { site: Geodetic; rows: (readonly number[])[] } {
  if (origin && site) {
    const convert = rowConverter(KINDS.layout, KINDS.layout, origin, site);
    return { site, rows: points.map((point) => roundedInFrame(convert([...point, 0, 0, 0]), KINDS.layout)) };
  }
  if (site) return { site, rows: [...points] };
  if (!origin)
    throw new Question(
      'The positions are measured from a site, and the file does not say where that is.',
      'site',
      'Give it with',
      ['LON,LAT,ALT'],
    );
  // CASA measures heights from the ellipsoid. Raising the site along its own vertical moves nothing.
  const height = Math.round(medianOf(points.map((point) => point[2])));
  if (Math.abs(height) < 50) return { site: origin, rows: [...points] };
  notes.push(`The site is at the file's COFA, raised to the stations' height of ${height} m.`);
  return {
    site: [origin[0], origin[1], height],
    rows: points.map(([east, north, up]) => [east, north, addDecimals(up, -height)]),
  };
}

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
function observatoryOf({ observatory, origin, site }: ListRequest): Geodetic | undefined {
  return origin || site ? undefined : observatoryNamed(observatory);
}

/** Offsets from the site along the Earth's axes: with X through Greenwich, or through the site's own meridian as in UVFITS. */
const OFFSETS = {
  'ecef-offsets': { words: 'ECEF offsets from the site', axesAt: (site: Geodetic): Geodetic => site },
  'meridian-offsets': {
    words: "offsets with X in the site's meridian",
    axesAt: ([, lat]: Geodetic): Geodetic => [0, lat, 0],
  },
};

/** East, north and up for points that are offsets, or that lie flat only as offsets. Undefined for those that are east, north and up. */
function turnedOffsets(
  points: readonly Vector[],
  list: ListRequest,
  centre: Geodetic | undefined,
  notes: string[],
): Vector[] | undefined {
  const { frame, isConfirmed } = list;
  const reason = frame !== 'enu' || isConfirmed ? undefined : objectionToLocal(points);
  if (!centre && reason && reason !== ON_EDGE) refuseUnlessConfirmed(`Read as east, north and up, ${reason}.`, frame);
  if (!centre || (frame === 'enu' && !reason)) return undefined;
  const ways = Object.entries(OFFSETS).map(([id, { words, axesAt }]) => {
    const { turnToEnu } = localFrame(axesAt(centre));
    const turned = points.map((offset) => vectorAt(roundedInFrame(turnToEnu(offset), KINDS.layout)));
    const height = Math.abs(medianOf(turned.map(([, , up]) => up)));
    const objection =
      objectionToLocal(turned) ??
      (height > 1000 && height > medianOf(turned.map(([east, north]) => Math.hypot(east, north)))
        ? 'the array would be far off the ground'
        : undefined);
    return { id, words, turned, objection, slope: objection ? Infinity : slopeOf(turned) };
  });
  const named = ways.find(({ id }) => id === frame);
  if (named && (isConfirmed || named.slope < Infinity)) return named.turned;
  const [flat, other] = ways.sort((a, b) => a.slope - b.slope);
  if (named || points.length < 4 || !(flat.slope < 0.05))
    refuseUnlessConfirmed(
      named ? `Read as ${named.words}, ${named.objection}.` : `Read as east, north and up, ${reason}.`,
      frame,
    );
  if (other.slope < Math.max(0.05, 3 * flat.slope) && Math.abs(centre[0]) > 1e-6)
    refuseUnlessConfirmed(`The array lies flat both as ${flat.words} and as ${other.words}.`, flat.id, other.id);
  notes.push(`As east, north and up ${reason}, and as ${flat.words} it lies flat, so they are taken as those.`);
  return flat.turned;
}

function placeAboutSite(points: readonly Vector[], list: ListRequest, notes: string[]): ReturnType<typeof placeLocal> {
  const observatory = observatoryOf(list);
  const site = list.site ?? observatory;
  const turned = turnedOffsets(points, list, list.origin ?? site, notes);
  if (!observatory) return placeLocal(turned ?? points, list, notes);
  notes.push(
    `The site is the nominal centre of ${list.observatory} (${observatory.join(', ')}), which may be some hundreds of metres from the list's own.`,
  );
  // Some such lists give altitudes, and others heights above the centre.
  const areAltitudes =
    !turned &&
    observatory[2] > 500 &&
    Math.abs(medianOf(points.map(([, , up]) => up)) - observatory[2]) < observatory[2] / 2;
  return placeLocal(
    turned ?? points,
    areAltitudes ? { ...list, origin: [observatory[0], observatory[1], 0] } : { ...list, site },
    notes,
  );
}

function placeOnEarth(given: readonly Vector[], list: ListRequest, notes: string[]): ReturnType<typeof placeLocal> {
  const { frame, origin } = list;
  const stray = given.findIndex((point) =>
    frame === 'ecef'
      ? !isOnEarth(point)
      : frame === 'utm' && !(point[0] > 0 && point[0] < 1e6 && point[1] >= 0 && point[1] < 1.1e7),
  );
  if (stray >= 0)
    refuse(
      `Line ${list.reading.table.rows[stray].line} (${given[stray].join(', ')}) is not ${frame === 'ecef' ? 'an Earth-centred' : 'a UTM'} position near the ground. Correct it or remove it.`,
    );
  const rows = frame === 'utm' ? fromUtm(given, list, notes) : [...given];
  const reason = frame === 'ecef' || list.isConfirmed ? undefined : objectionToGeodetic(rows);
  if (reason)
    refuseUnlessConfirmed(`Read as ${frame === 'utm' ? 'UTM' : 'longitude, latitude and altitude'}, ${reason}.`, frame);
  if (list.site) return { site: list.site, rows };
  const [lon, lat, alt] = siteAmid(frame === 'ecef' ? rows : rows.map((point) => geodeticToEcef(point)));
  const observatory = observatoryOf(list);
  const named =
    observatory && Math.hypot(...subtract(geodeticToEcef(observatory), geodeticToEcef([lon, lat, alt]))) < 5e3
      ? observatory
      : undefined;
  if (!origin)
    notes.push(
      named ? `The site is the nominal centre of ${list.observatory}.` : 'The site is the middle of the array.',
    );
  const centre = origin ?? named;
  return { site: [centre?.[0] ?? roundTo(lon, 7), centre?.[1] ?? roundTo(lat, 7), roundTo(alt, 1)], rows };
}

/** With more folders than this, the model could not be opened again. */
const MOST_FOLDERS = LIMITS.files / 2;

/** A model of dishes, with one folder for each antenna. The layout keeps the list's frame, except that UTM becomes WGS84 and offsets ENU. */
export function importList(list: ListRequest): { model: Folder; notes: string[] } {
  const { frame, reading } = list;
  const notes = [...list.notes];
  const points = withHeights(coordinatesOf(list), notes);
  const isLocal = countsFromSite(frame);
  const { site, rows } = (isLocal ? placeAboutSite : placeOnEarth)(points, list, notes);
  const kind = isLocal ? KINDS.layout : frame === 'ecef' ? KINDS.ecef : KINDS.wgs84;
  const nameAt = columnOf(reading.columns, 'name')?.index ?? -1;
  if (rows.length > MOST_FOLDERS)
    notes.push(`Over ${formatCount(MOST_FOLDERS)} antennas share one folder, so their names are left out.`);
  const stations =
    rows.length > MOST_FOLDERS
      ? [{ name: 'station', item: DISH }]
      : reading.table.rows.map(({ cells }, row) => ({
          name: numberedName('station', row, rows.length, safeLabel(labelOf(cells[nameAt] ?? ''))),
          item: DISH,
        }));
  return { model: folderOf([tableEntry(KINDS.position, [site]), tableEntry(kind, rows)], stations), notes };
}
