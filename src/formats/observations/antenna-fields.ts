import { dot, ecefToGeodetic, localFrame, subtract, type Vector, vectorAt } from '../../model/earth/geodesy';
import { refuse } from '../../util/errors';
import { DEGREE, range } from '../../util/numbers';
import type { CasaTable, Cell } from '../casacore/table';
import type { ObservedField } from './observation';

/** The elements in a Measurement Set's PHASED_ARRAY or LOFAR_ANTENNA_FIELD. Everything there is along the Earth's axes. */

export interface AntennaField {
  /** For messages. */
  readonly label: string;
  readonly name: string;
  /** Its row of ANTENNA, if the table says. */
  readonly antenna?: number;
  readonly position: Vector;
  /** The unit vectors p, q and r. */
  readonly axes: readonly Vector[];
  readonly offsets: readonly Vector[];
  readonly gains: ObservedField['gains'];
  readonly tile?: readonly Vector[];
}

/** No station is this wide, so a larger offset is a position, or damage. */
const FARTHEST_ELEMENT = 1e5;

/** The vectors of a 3 × n array, or of an n × 3 one. */
function vectorsOf({ values }: Cell, isTransposed = false): Vector[] {
  const count = values.length / 3;
  return range(count).map((at) =>
    isTransposed ? [values[at], values[count + at], values[2 * count + at]] : vectorAt(values, 3 * at),
  );
}

function requireOffsets(cell: Cell, what: string, isTransposed = false): Vector[] {
  if (cell.shape.length !== 2 || cell.shape[isTransposed ? 1 : 0] !== 3)
    refuse(`${what} has the shape ${cell.shape.join(' × ')}, and not three numbers for each element.`);
  if (!cell.values.every((value) => Math.abs(value) < FARTHEST_ELEMENT))
    refuse(`${what} has a value that is not an offset within a station.`);
  return vectorsOf(cell, isTransposed);
}

function gainsOf(flags: Cell | undefined, count: number, isTransposed: boolean, label: string): AntennaField['gains'] {
  if (!flags?.values.length) return [new Float64Array(count).fill(1), new Float64Array(count).fill(1)];
  const feeds = flags.values.length / count;
  // Where the shape could be either, the flags lie as the offsets do.
  const isByFeed = flags.shape[0] === count && (isTransposed || flags.shape[1] !== count);
  if ((feeds !== 1 && feeds !== 2) || !flags.shape.includes(count))
    refuse(`${label}: ELEMENT_FLAG has the shape ${flags.shape.join(' × ')}, for ${count} elements.`);
  const gains = (feed: number): Float64Array =>
    new Float64Array(count).map((_, at) => (flags.values[isByFeed ? feed * count + at : at * feeds + feed] ? 0 : 1));
  return [gains(0), gains(feeds - 1)];
}

/** `mayBeTransposed` decides for three elements without flags, whose shape does not tell. */
export function readFields(table: CasaTable, mayBeTransposed: boolean): AntennaField[] {
  const optional = (name: string, unit?: string): (Cell | undefined)[] =>
    table.has(name) ? table.cells(name, unit) : [];
  const [positions, offsets] = ['POSITION', 'ELEMENT_OFFSET'].map((name) => table.cells(name, 'm'));
  const allAxes = table.cells(
    table.has('COORDINATE_SYSTEM') && !table.has('COORDINATE_AXES') ? 'COORDINATE_SYSTEM' : 'COORDINATE_AXES',
  );
  const [antennas, flags, tiles] = [
    optional('ANTENNA_ID'),
    optional('ELEMENT_FLAG'),
    optional('TILE_ELEMENT_OFFSET', 'm'),
  ];
  const names = table.has('NAME') ? table.texts('NAME') : [];
  return offsets.flatMap((cell, row) => {
    if (!cell?.values.length) return [];
    const label = `${table.name}, row ${row}`;
    const [position, tile, flagShape] = [positions[row], tiles[row], flags[row]?.shape];
    if (position?.values.length !== 3) refuse(`${label}: POSITION is not three numbers.`);
    const axes = allAxes[row]?.values.length === 9 ? vectorsOf(allAxes[row]) : [];
    if (axes.length === 0 || !axes.every((a) => axes.every((b) => Math.abs(dot(a, b) - Number(a === b)) < 0.01)))
      refuse(`${label}: COORDINATE_AXES is not three unit vectors at right angles.`);
    const isTransposed =
      cell.shape[1] === 3 && (cell.shape[0] !== 3 || (flagShape?.length === 2 ? flagShape[0] === 3 : mayBeTransposed));
    const elements = requireOffsets(cell, `${label}: ELEMENT_OFFSET`, isTransposed);
    return {
      label,
      name: names[row] ?? '',
      antenna: antennas[row]?.values[0],
      position: vectorAt(position.values),
      axes,
      offsets: elements,
      gains: gainsOf(flags[row], elements.length, isTransposed, label),
      tile: tile?.values.some(Boolean) ? requireOffsets(tile, `${label}: TILE_ELEMENT_OFFSET`) : undefined,
    };
  });
}

/** Each half of a LOFAR core station lists the other half's tiles too, all flagged. Those are not dead, but elsewhere. */
export function withoutOtherHalf(field: AntennaField): AntennaField {
  const { name, offsets, gains } = field;
  const half = offsets.length / 2;
  if (!/^HBA[01]$/.test(name) || !Number.isInteger(half)) return field;
  const [own, other] = name === 'HBA0' ? [0, half] : [half, 0];
  if (gains.some((feed) => feed.subarray(other, other + half).some(Boolean))) return field;
  return {
    ...field,
    offsets: offsets.slice(own, own + half),
    gains: [gains[0].slice(own, own + half), gains[1].slice(own, own + half)],
  };
}

function flattened(vectors: readonly Vector[], turn: (offset: Vector) => Vector): Float64Array {
  const values = new Float64Array(3 * vectors.length);
  for (const [at, vector] of vectors.entries()) values.set(turn(vector), 3 * at);
  return values;
}

/** In the east, north and up of the station's own place. `angle` is that of p, anticlockwise from east, and `tilt` that of r. */
export function onGround(
  { label, position, axes, offsets, gains, tile }: AntennaField,
  centre: Vector,
): Omit<ObservedField, 'angles'> & { angle: number; tilt: number } {
  const { turnToEnu } = localFrame(ecefToGeodetic(centre));
  const [[east, north], , [, , up]] = axes.map(turnToEnu);
  const tilt = Math.acos(Math.min(1, up / Math.hypot(...axes[2]))) / DEGREE;
  if (tilt > 20)
    refuse(`${label}: COORDINATE_AXES has the field ${Math.round(tilt)}° from level, so it is not p, q and r in turn.`);
  const back = subtract(centre, position);
  return {
    offsets: flattened(offsets, (offset) => turnToEnu(subtract(offset, back))),
    gains,
    tile: tile && flattened(tile, turnToEnu),
    angle: Math.atan2(north, east) / DEGREE,
    tilt,
  };
}

/** Along p, q and r. However a version of OSKAR turned a station, it turned these axes with it, so this is what it simulated. */
export const alongOwnAxes = ({ axes: [p, q, r], offsets }: AntennaField): Float64Array =>
  flattened(offsets, (offset) => [dot(offset, p), dot(offset, q), dot(offset, r)]);
