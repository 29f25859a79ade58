/** A station reduced to a flat list of weighted elements. Beamforming is linear, so this is exact for tiles too. */
import { directionOf, dot, type Vector } from '../model/earth/geodesy';
import { gainsAt } from '../model/hdf5/gain-table';
import { GAIN_TABLE } from '../model/hdf5/library';
import { FEEDS, KINDS } from '../model/kinds';
import { childLevel, type Level } from '../model/level';
import { LIMITS } from '../model/limits';
import { fitAt, fitOf, inheritPatterns, type PatternFile, patternsAt } from '../model/patterns/pattern-files';
import { waveSetAt, wavesOf } from '../model/patterns/wave-sets';
import { permittedBeams } from '../model/permitted-beams';
import { cell } from '../model/rows';
import { tableIn } from '../model/sources';
import { summarise } from '../analysis/summary';
import { aboutFile, refuse } from '../util/errors';
import { DEGREE, roundTo } from '../util/numbers';
import { Random } from '../util/random';
import { formatCount } from '../util/words';
import { type Antenna, type Quantity, respond, type SkewedDipoles } from './element';

export const SPEED_OF_LIGHT = 299_792_458;

export const OPAQUE_NOTE =
  'The station has HARP data, which replaces its whole beam in OSKAR and cannot be evaluated here. This is the beam without it.';

export const SPLINES_NOTE =
  'This beam uses spline fits, as OSKAR 2.10 and earlier do. Later versions ignore them, and would use a dipole.';

export interface Observation {
  readonly hertz: number;
  /** Azimuth and elevation, in degrees. */
  readonly pointing: readonly number[];
  readonly quantity: Quantity;
  /** With a seed, one draw of the time-variable errors is included. */
  readonly seed?: number;
  /** The index into gain tables. */
  readonly time?: number;
}

export interface Radiator {
  /** The true position times the wavenumber, in radians. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly re: number;
  readonly im: number;
  readonly angle: number;
  readonly pattern: Antenna;
}

export interface Aperture {
  readonly quantity: Quantity;
  readonly radiators: readonly Radiator[];
  /** Where the top level steers, which is a permitted beam if it has any. */
  readonly steered: Vector;
  readonly usesFittedPatterns: boolean;
  /** HARP data applies, and cannot be evaluated. */
  readonly hasOpaquePatterns: boolean;
}

/** An element type's pattern, and whether it is evaluated at the X feed's φ whichever feed it serves. */
interface Response {
  pattern?: Antenna;
  isAtX?: boolean;
}

/** The index of the nearest of some pointings, or -1 if there are none. */
export function nearestPointing(pointings: readonly (readonly number[])[], direction: Vector): number {
  const closeness = pointings.map(([azimuth, elevation]) => dot(directionOf(azimuth, elevation), direction));
  return closeness.reduce((best, value, at) => (best < 0 || value > closeness[best] ? at : best), -1);
}

/** The ideal station has the same measured layout, feeds and patterns, with unit weights, no errors and free steering. */
export function apertureOf(
  top: Level,
  { hertz, pointing, quantity, seed, time = 0 }: Observation,
  isIdeal = false,
): Aperture {
  const { elements } = summarise(top.folder, top.place);
  if (elements > LIMITS.beamElements)
    refuse(
      `It has ${formatCount(elements)} elements, and the limit for a beam is ${formatCount(LIMITS.beamElements)}.`,
    );
  const k = (2 * Math.PI * hertz) / SPEED_OF_LIGHT;
  const feed = quantity === 'y' ? 'y' : 'x';
  const requested = directionOf(pointing[0], pointing[1]);
  const random = seed === undefined || isIdeal ? undefined : new Random(seed, ...top.address);
  const skewed = new Map<number, SkewedDipoles>();
  let usesFittedPatterns = false;
  let hasOpaquePatterns = false;

  function steering(level: Level): Vector {
    const beams = isIdeal ? [] : permittedBeams(level);
    const nearest = beams[nearestPointing(beams, requested)];
    return nearest ? directionOf(nearest[0], nearest[1]) : requested;
  }

  function responseOf(patterns: readonly PatternFile[], type: number): Response {
    if (quantity === 'array-factor') return {};
    const set = quantity === 'scalar' ? undefined : waveSetAt(patterns, { type, hertz });
    if (set) return { pattern: wavesOf(set, feed), isAtX: set.isPerFeed };
    const chosen = fitAt(patterns, quantity, type, hertz);
    usesFittedPatterns ||= !!chosen;
    return { pattern: chosen && aboutFile(chosen.path, () => fitOf(chosen.file)) };
  }

  function radiatorsOf(level: Level, patterns: readonly PatternFile[]): Radiator[] {
    const [layout, gain, weight, cable, angle, type] = [
      KINDS.layout,
      KINDS.gain,
      KINDS.apodisation,
      KINDS.cable,
      KINDS.feedAngle,
      KINDS.elementType,
    ].map((kind) => tableIn(level.folder, level.place, kind, feed));
    const [east, north, up] = steering(level);
    const responses = new Map<number, Response>();
    const [xAngle, yAngle] = FEEDS.map((each) => tableIn(level.folder, level.place, KINDS.feedAngle, each));
    function dipolesOf(row: number): SkewedDipoles | undefined {
      const skew = roundTo(cell(yAngle, row, 0) - cell(xAngle, row, 0), 9) * DEGREE;
      return skew ? (skewed.get(skew) ?? skewed.set(skew, { skew }).get(skew)) : undefined;
    }
    const tabled = isIdeal
      ? undefined
      : aboutFile([...level.path, GAIN_TABLE].join('/'), () => gainsAt(level.folder, level.place, feed, hertz, time));
    const radiators: Radiator[] = [];
    let inner: Radiator[] | undefined;
    hasOpaquePatterns ||= patterns.some(({ format }) => format === 'harp');
    for (let row = 0; row < level.rows; row++) {
      let x = k * cell(layout, row, 0);
      let y = k * cell(layout, row, 1);
      let z = k * cell(layout, row, 2);
      let phase = -(x * east + y * north + z * up);
      let real = 1;
      let imaginary = 0;
      if (!isIdeal) {
        let amplitude = cell(gain, row, 0) + (random ? cell(gain, row, 2) * random.gaussian() : 0);
        if (tabled) {
          amplitude *= Math.hypot(tabled[2 * row], tabled[2 * row + 1]);
          phase += Math.atan2(tabled[2 * row + 1], tabled[2 * row]);
        }
        phase +=
          (cell(gain, row, 1) + (random ? cell(gain, row, 3) * random.gaussian() : 0)) * DEGREE -
          k * cell(cable, row, 0);
        real = amplitude * cell(weight, row, 0);
        imaginary = amplitude * cell(weight, row, 1);
        x += k * cell(layout, row, 3);
        y += k * cell(layout, row, 4);
        z += k * cell(layout, row, 5);
      }
      const re = real * Math.cos(phase) - imaginary * Math.sin(phase);
      const im = real * Math.sin(phase) + imaginary * Math.cos(phase);
      if (Number.isNaN(x + y + z + re + cell(angle, row, 0)))
        refuse(`Row ${row} of ${level.path.join('/')} has an unclear value. Repair it in the Problems panel first.`);
      if (level.pairing.mode === 'none') {
        const index = cell(type, row, 0);
        if (!responses.has(index)) responses.set(index, responseOf(patterns, index));
        const { pattern = quantity === 'scalar' ? dipolesOf(row) : undefined, isAtX } = responses.get(index)!;
        radiators.push({
          x,
          y,
          z,
          re,
          im,
          angle: (isAtX ? cell(xAngle, row, 0) : cell(angle, row, 0) - (feed === 'y' ? 90 : 0)) * DEGREE,
          pattern,
        });
        continue;
      }
      const tile =
        childLevel(level, row) ??
        refuse(`Tile ${row} of ${level.path.join('/')} has no folder. Repair that in the Problems panel first.`);
      // A shared tile is worked out once, unless each copy draws its own errors.
      if (!inner || random || level.pairing.mode !== 'shared')
        inner = radiatorsOf(tile, inheritPatterns(patterns, tile.folder, tile.path.join('/')));
      for (const part of inner) {
        radiators.push({
          x: x + part.x,
          y: y + part.y,
          z: z + part.z,
          re: re * part.re - im * part.im,
          im: re * part.im + im * part.re,
          angle: part.angle,
          pattern: part.pattern,
        });
      }
    }
    return radiators;
  }

  const radiators = radiatorsOf(top, patternsAt(top));
  return { quantity, radiators, steered: steering(top), usesFittedPatterns, hasOpaquePatterns };
}

const response = new Float64Array(4);

/** The exact direct sum: Eθ and Eφ, or for the array factor its value and two zeros. */
export function fieldTowards(
  { radiators, quantity }: Aperture,
  [east, north, up]: Vector,
): [number, number, number, number] {
  const field: [number, number, number, number] = [0, 0, 0, 0];
  // Neighbours with one response are summed first, and the response is applied to their sum.
  for (let at = 0; at < radiators.length;) {
    const { angle, pattern } = radiators[at];
    let sumRe = 0;
    let sumIm = 0;
    for (; at < radiators.length; at++) {
      const radiator = radiators[at];
      if (quantity !== 'array-factor' && (radiator.angle !== angle || radiator.pattern !== pattern)) break;
      const phase = radiator.x * east + radiator.y * north + radiator.z * up;
      const cos = Math.cos(phase);
      const sin = Math.sin(phase);
      sumRe += radiator.re * cos - radiator.im * sin;
      sumIm += radiator.re * sin + radiator.im * cos;
    }
    respond(quantity, pattern, angle, east, north, up, response);
    for (let part = 0; part < 4; part += 2) {
      field[part] += sumRe * response[part] - sumIm * response[part + 1];
      field[part + 1] += sumRe * response[part + 1] + sumIm * response[part];
    }
  }
  return field;
}

export const powerAt = (aperture: Aperture, direction: Vector): number =>
  fieldTowards(aperture, direction).reduce((sum, part) => sum + part * part, 0);
