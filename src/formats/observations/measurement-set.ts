import {
  add,
  centroidOf,
  ecefToGeodetic,
  type Geodetic,
  siteAmid,
  subtract,
  type Vector,
  vectorAt,
} from '../../model/earth/geodesy';
import { labelOf } from '../../model/folder-names';
import { quotedNames } from '../../model/station-names';
import { find, type Folder } from '../../model/tree';
import { isBefore } from '../../model/versions';
import { attempt, refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { DEGREE, extentOf, meanOf, roundTo, wrapDegrees } from '../../util/numbers';
import { clipped, counted, formatAngle, formatLength } from '../../util/words';
import { CasaTable } from '../casacore/table';
import { isOnEarth } from '../lists/plausibility';
import { alongOwnAxes, type AntennaField, onGround, readFields, withoutOtherHalf } from './antenna-fields';
import type { SUB_TABLES } from './find';
import type { Observation, Observed, ObservedField, ObservedStation } from './observation';
import { trackOf } from './observed';

/** A Measurement Set's telescope. */

/** Undefined for a table that is absent or has no rows. */
type OpenTable = (name: (typeof SUB_TABLES)[number]) => CasaTable | undefined;

interface Antenna {
  readonly row: number;
  readonly name: string;
  /** Its name, or else its row. */
  readonly shown: string;
  readonly position: Vector;
  readonly isFlagged: boolean;
}

/** OSKAR writes `s0001`, with the folder after it as in `(station1_T2)` or `(copy of station)`. A shared folder names no station. */
function namesFromOskar(names: readonly string[]): string[] {
  const folders = names.map((name) => /^s\d+(?: \((?:copy of )?(.*)\))?$/.exec(name));
  const users = groupBy(folders, (match) => match?.[1]);
  return folders.map((match, row) =>
    !match ? names[row] : users.get(match[1])!.length > 1 ? '' : labelOf(match[1] ?? ''),
  );
}

const distance = (a: Vector, b: Vector): number => Math.hypot(...subtract(a, b));

/** An absent antenna is at zero, or flagged and at NaN. */
const isPresent = ({ position, isFlagged }: Antenna): boolean =>
  position.some((value) => (isFlagged ? !!value : value !== 0));

function readAntennas(table: CasaTable, isOskar: boolean, centre: Vector | undefined, notes: string[]): Antenna[] {
  const pads = table.has('STATION') ? table.texts('STATION') : [];
  const written = table.texts('NAME').map((name, row) => name.trim() || (pads[row] ?? '').trim());
  const flags = table.has('FLAG_ROW') ? table.numbers('FLAG_ROW') : [];
  const positions = table
    .cells('POSITION', 'm')
    .map((cell): Vector => (cell?.values.length === 3 ? vectorAt(cell.values) : [0, 0, 0]));
  const areOffsets =
    isOskar && centre && positions.every((position) => Math.hypot(...position) < distance(position, centre));
  if (areOffsets) notes.push('This version of OSKAR wrote positions as offsets, so they count from its ARRAY_CENTER.');
  return (isOskar ? namesFromOskar(written) : written).map((name, row) => ({
    row,
    name,
    shown: name || written[row] || `antenna ${row}`,
    position: areOffsets ? add(centre, positions[row]) : positions[row],
    isFlagged: !!flags[row],
  }));
}

/** In metres: a station's fields lie closer to it than the first, and one that stands for the whole station than the second. */
const [WIDEST_STATION, SAME_PLACE] = [300, 1];

/** Each antenna's fields. Tools that drop antennas often leave the fields' numbers as they were, so places are believed first. */
function fieldsByAntenna(fields: readonly AntennaField[], antennas: readonly Antenna[]): Map<number, AntennaField[]> {
  const placeOf = ({ position }: { position: Vector }): number => Math.floor(position[0] / SAME_PLACE);
  const strips = groupBy(antennas, placeOf);
  const rowAt = (field: AntennaField): number | undefined =>
    [-1, 0, 1]
      .flatMap((step) => strips.get(placeOf(field) + step) ?? [])
      .map(({ row, position }) => ({ row, apart: distance(position, field.position) }))
      .filter(({ apart }) => apart < SAME_PLACE)
      .sort((a, b) => Number(b.row === field.antenna) - Number(a.row === field.antenna) || a.apart - b.apart)[0]?.row;
  const byPlace = groupBy(fields, (field) => rowAt(field) ?? -1);
  const isStale = (field: AntennaField): boolean =>
    !antennas[field.antenna!] || (rowAt(field) ?? field.antenna) !== field.antenna;
  if (fields.some(isStale) && antennas.filter(isPresent).every(({ row }) => byPlace.has(row))) return byPlace;
  return groupBy(fields, (field) => {
    const antenna = antennas[field.antenna ?? (fields.length === antennas.length ? fields.indexOf(field) : -1)];
    if (!antenna) refuse(`${field.label} belongs to no row of ANTENNA, by its number or by its place.`);
    const apart = distance(field.position, antenna.position);
    if (
      isPresent(antenna) &&
      (!(apart < WIDEST_STATION) || (rowAt(field) ?? antenna.row) !== antenna.row) &&
      apart > SAME_PLACE
    )
      refuse(`${field.label} is for ${quotedNames([antenna.shown])}, and lies ${formatLength(apart)} from it.`);
    return antenna.row;
  });
}

/** OSKAR records its first element's feed angles since 2.10, X's with a quarter turn added. */
function oskarAngles(feeds: CasaTable | undefined, version: string): Map<number, [number, number]> {
  if (!feeds || isBefore(version, '2.10')) return new Map();
  const antennas = feeds.numbers('ANTENNA_ID');
  return new Map(
    feeds.cells('RECEPTOR_ANGLE', 'rad').flatMap((cell, row) => {
      const [x, y = x - Math.PI / 2] = cell?.values ?? [];
      return Number.isFinite(x + y) ? [[antennas[row], [x / DEGREE - 90, y / DEGREE]] as const] : [];
    }),
  );
}

function readStations(
  open: OpenTable,
  antennas: readonly Antenna[],
  oskar: string | undefined,
  notes: string[],
): ObservedStation[] {
  const table = open('LOFAR_ANTENNA_FIELD') ?? open('PHASED_ARRAY');
  const isLofar = table?.name === 'LOFAR_ANTENNA_FIELD';
  const listed = table ? readFields(table, !!oskar && isBefore(oskar, '2.13')) : [];
  if (table && !oskar && listed.length === 0) refuse(`${table.name} has rows and no elements, so it may be damaged.`);
  const all = listed.map(withoutOtherHalf);
  const byAntenna = fieldsByAntenna(all, antennas);
  const recorded = oskar && table ? oskarAngles(open('FEED'), oskar) : undefined;
  let steepest = 0;
  const present = antennas.filter(isPresent);
  const stations = present.map(({ row, name, position: own }) => {
    const fields = byAntenna.get(row) ?? [];
    const position = fields.length > 0 ? centroidOf(fields.map((field) => field.position)) : own;
    const asObserved = (field: AntennaField): ObservedField => {
      const { angle, tilt, ...ground } = onGround(field, position);
      steepest = Math.max(steepest, tilt);
      // OSKAR 2.10.1 turned the axes the wrong way.
      const both = isLofar ? angle + 45 : oskar && isBefore(oskar, '2.11') ? -angle : angle;
      // FEED may have kept the old numbers or not, and its X agrees with the axes since 2.10.1.
      const written = [row, field.antenna!].flatMap((number) => (recorded?.has(number) ? [recorded.get(number)!] : []));
      const angles =
        oskar && isBefore(oskar, '2.10.1')
          ? written.at(recorded!.size === antennas.length ? 0 : -1)
          : written.find(([x]) => Math.abs(wrapDegrees(x - both)) < 1e-3);
      return { ...ground, angles: angles ?? [both, both], ...(oskar && { offsets: alongOwnAxes(field) }) };
    };
    return { name, position, fields: fields.map(asObserved) };
  });
  const bare = present.filter(({ row }) => !byAntenna.has(row)).map(({ shown }) => shown);
  if (all.length > 0 && bare.length > 0)
    notes.push(`${table!.name} lists no elements for ${quotedNames(bare)}, so each of those is a single one.`);
  if (all.some((field, at) => field !== listed[at]))
    notes.push("Each half of a core station has its own tiles, without the other half's flagged ones.");
  if (isLofar && all.some(({ gains }) => gains.some((feed) => feed.includes(0))))
    notes.push(
      'LOFAR flags both broken elements and those that this observation did not use. All of them count as dead here.',
    );
  if (steepest > 0.1)
    notes.push(
      `The stations slope by up to ${formatAngle(steepest)}. Their elements' heights follow the slope, and the dipoles are level.`,
    );
  if (oskar && all.length > 0)
    notes.push(
      `OSKAR records each station's layout${isBefore(oskar, '2.10') ? '' : " and its first element's feed angles"}, and no other values. A station of tiles comes back with one element for each tile.`,
    );
  return stations;
}

/** casacore's codes for these frames, in a column that gives one for each row. */
const EQUATORIAL = new Map([
  [0, 'J2000'],
  [21, 'ICRS'],
]);

function readTrack(open: OpenTable, site: Geodetic, notes: string[]): Observed {
  const [fields, observation] = [open('FIELD'), open('OBSERVATION')];
  if (!fields) return {};
  const column = fields.measure('PHASE_DIR', 'VarRefCol');
  const frame = column ? EQUATORIAL.get(fields.numbers(column)[0]) : (fields.measure('PHASE_DIR', 'Ref') ?? 'J2000');
  if (![...EQUATORIAL.values()].includes(frame!)) refuse('FIELD gives its direction in another frame than J2000.');
  if (fields.rows > 1) notes.push(`The pointing is that of the first of its ${counted(fields.rows, 'field')}.`);
  const direction = Array.from(fields.cells('PHASE_DIR', 'rad')[0]?.values ?? [], (radians) => radians / DEGREE);
  return trackOf(direction, observation?.cells('TIME_RANGE', 's')[0]?.values, site);
}

function readFrequency(windows: CasaTable | undefined): Observed {
  const hertz = meanOf(windows?.cells('CHAN_FREQ', 'Hz')[0]?.values ?? []);
  return hertz >= 1e6 && hertz < 1e13 ? { hertz: Math.round(hertz) } : {};
}

function readDiameter(table: CasaTable, antennas: readonly Antenna[]): Observed {
  const diameters = table.numbers('DISH_DIAMETER', 'm');
  const [least, most] = extentOf(antennas.map(({ row }) => diameters[row]));
  return least === most && least > 1 ? { dishDiameter: roundTo(least, 3) } : {};
}

export function readMeasurementSet(folder: Folder): Observation {
  const open: OpenTable = (name) => {
    if (find(folder.files, name))
      refuse(`${name} is a link to something that is not read. Open the Measurement Set as a folder.`);
    const inner = find(folder.folders, name);
    const table = inner && new CasaTable(name, inner);
    return table?.rows ? table : undefined;
  };
  const notes: string[] = [];
  const antennaTable = open('ANTENNA') ?? refuse('ANTENNA has no rows.');
  const observation = open('OBSERVATION');
  const telescope = clipped(observation?.texts('TELESCOPE_NAME')[0].trim() ?? '', 60);
  const oskar = /^OSKAR\b\D*(\d+\.\d+(?:\.\d+)?)/i.exec(telescope)?.[1];
  const [written] = observation?.has('ARRAY_CENTER') ? observation.cells('ARRAY_CENTER', 'm') : [];
  const centre = written && isOnEarth(vectorAt(written.values)) ? vectorAt(written.values) : undefined;
  const antennas = readAntennas(antennaTable, !!oskar, centre, notes);
  const present = antennas.filter(isPresent);
  // A flat layout of thousands of kilometres leaves the ground, and OSKAR simulates it all the same.
  const isPossible = (position: Vector): boolean =>
    oskar && centre ? distance(position, centre) < 1e9 : isOnEarth(position);
  const stray = present.find(({ position }) => !isPossible(position));
  if (stray)
    refuse(
      `ANTENNA, row ${stray.row}: ${quotedNames([stray.shown])} is at ${stray.position.join(', ')}, which is not an Earth-centred position near the ground.`,
    );
  if (present.length === 0) refuse('No row of ANTENNA has a position.');
  const stations = readStations(open, antennas, oskar, notes);
  const site = centre && ecefToGeodetic(centre);
  // The telescope does not depend on these, so a fault in them is only noted.
  const optional = (what: string, read: () => Observed): Observed => {
    const { result = {}, error } = attempt(read);
    if (error) notes.push(`The ${what} is not used. ${error.message}`);
    return result;
  };
  const areDishes = stations.every(({ fields }) => fields.length === 0);
  if (areDishes && /^MWA/i.test(telescope))
    notes.push("It lists no dipoles, so each tile is a single element. The observation's metafits has them.");
  else if (areDishes && /LOFAR|LOW|NenuFAR|AARTFAAC|LWA/i.test(telescope))
    notes.push(
      `It lists no elements, so each station is a single one. A whole Measurement Set of ${telescope} usually has them, in PHASED_ARRAY or LOFAR_ANTENNA_FIELD.`,
    );
  if (!oskar && !areDishes && centre)
    notes.push(
      'It has an ARRAY_CENTER, as OSKAR writes, but TELESCOPE_NAME gives no version of OSKAR. If OSKAR 2.10.1 or later wrote it, each station is turned once too often by its feed angle.',
    );
  return {
    telescope,
    nouns: [areDishes ? 'antenna' : 'station', 'element'],
    site,
    stations,
    flagged: present.filter(({ isFlagged }) => isFlagged).map(({ shown }) => shown),
    absent: antennas.filter((antenna) => !isPresent(antenna)).map(({ shown }) => shown),
    observed: {
      ...optional('frequency', () => readFrequency(open('SPECTRAL_WINDOW'))),
      ...optional('pointing', () => readTrack(open, site ?? siteAmid(stations.map(({ position }) => position)), notes)),
      ...(areDishes && optional("dishes' diameter", () => readDiameter(antennaTable, present))),
    },
    notes,
  };
}
