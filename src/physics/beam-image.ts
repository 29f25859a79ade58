/**
 * The fast path for images of a beam. A flat station with one response is a single non-uniform FFT. Heights and feed
 * angles each vary smoothly, so each is interpolated between a few nodes, and every pair of nodes is one more FFT.
 */
import { directionOf, type Vector } from '../model/earth/geodesy';
import type { Waves } from '../model/patterns/types';
import { groupBy } from '../util/group';
import { extentOf, range } from '../util/numbers';
import { type Aperture, powerAt, type Radiator } from './aperture';
import { type Quantity, respond } from './element';
import { nufftOf } from './nufft';
import { sumOfWaves } from './waves';

/** A square of sky in direction cosines, as seen from below: rows run north, and columns west. */
export interface SkyWindow {
  readonly size: number;
  /** The east and north of pixel (size / 2, size / 2). */
  readonly east: number;
  readonly north: number;
  readonly halfWidth: number;
}

export const allSky = (size: number): SkyWindow => ({ size, east: 0, north: 0, halfWidth: 1 });

const eastOf = ({ size, east, halfWidth }: SkyWindow, column: number): number =>
  east - ((2 * column) / size - 1) * halfWidth;
const northOf = ({ size, north, halfWidth }: SkyWindow, row: number): number =>
  north + ((2 * row) / size - 1) * halfWidth;

/** The up component is NaN below the horizon. */
export const skyDirection = (east: number, north: number): Vector => [
  east,
  north,
  Math.sqrt(1 - (east * east + north * north)),
];

export const pixelDirection = (sky: SkyWindow, pixel: number): Vector =>
  skyDirection(eastOf(sky, pixel % sky.size), northOf(sky, Math.floor(pixel / sky.size)));

const TOLERANCE = 1.5e-5;

/** Polynomial interpolation at Chebyshev nodes, in barycentric form. */
class Interpolation {
  readonly nodes: Float64Array;
  private readonly weights: Float64Array;

  constructor(low: number, high: number, count: number) {
    const angles = Float64Array.from(range(count), (node) => (Math.PI * (node + 0.5)) / count);
    this.nodes = angles.map((angle) => (low + high) / 2 + ((high - low) / 2) * Math.cos(angle));
    this.weights = angles.map((angle, node) => (node % 2 ? -1 : 1) * Math.sin(angle));
  }

  /** A node's share at x is its term divided by the total there. */
  term(node: number, x: number): number {
    return this.weights[node] / (x - this.nodes[node] || 1e-200);
  }

  total(x: number): number {
    let sum = 0;
    for (let node = 0; node < this.nodes.length; node++) sum += this.term(node, x);
    return sum;
  }
}

/** Enough nodes for exp(i·phase·t) with t from −1 to 1. */
function nodesForPhase(phase: number): number {
  let count = 1;
  for (let logError = Math.log(phase); logError > Math.log(TOLERANCE);) logError += Math.log(phase / 2 / ++count);
  return count;
}

/** Radiators that are treated as having one response, each with a share of its weight. */
interface Family {
  readonly radiators: readonly Radiator[];
  readonly angle: number;
  readonly shares?: Float64Array;
}

const PROBES = [5, 30, 60, 85].flatMap((elevation) =>
  range(5).map((step) => directionOf(73 * step + elevation, elevation)),
);

function interpolatesWell(
  quantity: Quantity,
  { pattern }: Radiator,
  curve: Interpolation,
  angles: readonly number[],
): boolean {
  const responseTo = (angle: number, [east, north, up]: Vector): Float64Array => {
    const field = new Float64Array(4);
    respond(quantity, pattern, angle, east, north, up, field);
    return field;
  };
  let error = 0;
  let peak = 0;
  for (const probe of PROBES) {
    const atNodes = Array.from(curve.nodes, (node) => responseTo(node, probe));
    for (const angle of angles) {
      const exact = responseTo(angle, probe);
      const total = curve.total(angle);
      error = Math.max(
        error,
        Math.hypot(
          ...exact.map(
            (value, part) =>
              value - atNodes.reduce((sum, field, node) => sum + field[part] * curve.term(node, angle), 0) / total,
          ),
        ),
      );
      peak = Math.max(peak, Math.hypot(...exact));
    }
  }
  return error <= TOLERANCE * peak;
}

function familiesOf(radiators: readonly Radiator[], quantity: Quantity, isRough: boolean): Family[] {
  const exact = [...groupBy(radiators, ({ angle }) => angle).values()].map((group) => ({
    radiators: group,
    angle: group[0].angle,
  }));
  if (exact.length === 1) return exact;
  // Half a turn only changes a dipole's sign, which halves the range of angles to cover.
  const period = radiators[0].pattern || quantity === 'scalar' ? 2 * Math.PI : Math.PI;
  const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
    radiators.reduce((sum, { angle }) => sum + wave((2 * Math.PI * angle) / period), 0),
  );
  const middle = (Math.atan2(sin, cos) * period) / (2 * Math.PI);
  const turns = radiators.map(({ angle }) => Math.round((angle - middle) / period));
  const angles = radiators.map(({ angle }, at) => angle - turns[at] * period);
  const signs = Float64Array.from(turns, (count) => (period === Math.PI && count % 2 ? -1 : 1));
  if (isRough)
    return [{ radiators, angle: middle, shares: signs.map((sign, at) => sign * Math.cos(angles[at] - middle)) }];
  const [low, high] = extentOf(angles);
  for (let count = 1; count < exact.length; count = Math.ceil(count * 1.25)) {
    const curve = new Interpolation(low, high, count);
    if (
      !interpolatesWell(
        quantity,
        radiators[0],
        curve,
        range(24).map((step) => low + ((high - low) * step) / 23),
      )
    )
      continue;
    const scaled = signs.map((sign, at) => sign / curve.total(angles[at]));
    return Array.from(curve.nodes, (angle, node) => ({
      radiators,
      angle,
      shares: scaled.map((scale, at) => scale * curve.term(node, angles[at])),
    }));
  }
  return exact;
}

export interface BeamImage {
  /** Row by row from the south, and NaN below the horizon. */
  power: Float64Array;
  /** Heights or feed angles were approximated. */
  isRough: boolean;
}

export function* directImage(aperture: Aperture, sky: SkyWindow): Generator<void, BeamImage> {
  const power = new Float64Array(sky.size ** 2);
  for (let pixel = 0; pixel < power.length; pixel++) {
    const direction = pixelDirection(sky, pixel);
    power[pixel] = Number.isNaN(direction[2]) ? NaN : powerAt(aperture, direction);
    if (pixel % sky.size === 0) yield;
  }
  return { power, isRough: false };
}

/** For elements that each have waves of their own: every pattern is tabulated once, and then looked up for all pixels. */
function* imageByElement({ radiators, quantity }: Aperture, sky: SkyWindow): Generator<void, BeamImage> {
  const directions = Float64Array.from(range(sky.size ** 2).flatMap((pixel) => pixelDirection(sky, pixel)));
  const fields = new Float64Array(4 * sky.size ** 2);
  const response = new Float64Array(4);
  for (const { x, y, z, re, im, angle, pattern } of radiators) {
    yield;
    for (let at = 0, to = 0; at < directions.length; at += 3, to += 4) {
      if (Number.isNaN(directions[at + 2])) continue;
      respond(quantity, pattern, angle, directions[at], directions[at + 1], directions[at + 2], response, true);
      const phase = x * directions[at] + y * directions[at + 1] + z * directions[at + 2];
      const cos = Math.cos(phase);
      const sin = Math.sin(phase);
      const real = re * cos - im * sin;
      const imaginary = re * sin + im * cos;
      for (let part = 0; part < 4; part += 2) {
        fields[to + part] += real * response[part] - imaginary * response[part + 1];
        fields[to + part + 1] += real * response[part + 1] + imaginary * response[part];
      }
    }
  }
  const power = new Float64Array(sky.size ** 2).map((_, pixel) =>
    Number.isNaN(directions[3 * pixel + 2])
      ? NaN
      : fields.subarray(4 * pixel, 4 * pixel + 4).reduce((sum, part) => sum + part * part, 0),
  );
  return { power, isRough: false };
}

/** For a first picture, the elements that have waves all get their mean. */
function withMeanWaves(radiators: readonly Radiator[]): readonly Radiator[] {
  const own = radiators.filter(({ pattern }) => pattern && 'order' in pattern);
  if (own.every(({ pattern, angle }) => pattern === own[0].pattern && angle === own[0].angle)) return radiators;
  const total = own.reduce((sum, { re, im }) => sum + Math.hypot(re, im), 0) || 1;
  const mean = sumOfWaves(
    own.map(({ pattern, angle, re, im }) => ({ waves: pattern as Waves, angle, weight: Math.hypot(re, im) / total })),
  );
  return radiators.map((each) =>
    each.pattern && 'order' in each.pattern ? { ...each, pattern: mean, angle: 0 } : each,
  );
}

/** Yields between FFTs, so that the work can be abandoned. A `rough` image takes one FFT for each pattern, and is exact where the beam is steered. */
export function* beamImage(aperture: Aperture, sky: SkyWindow, rough = false): Generator<void, BeamImage> {
  const { quantity, steered } = aperture;
  const hasWaves = aperture.radiators.some(({ pattern }) => pattern && 'order' in pattern);
  const radiators = rough && hasWaves ? withMeanWaves(aperture.radiators) : aperture.radiators;
  const { size } = sky;
  const ups = new Float64Array(size * size);
  for (let row = 0, pixel = 0; row < size; row++) {
    const north = northOf(sky, row);
    for (let column = 0; column < size; column++)
      ups[pixel++] = Math.sqrt(1 - (eastOf(sky, column) ** 2 + north * north));
  }
  const [lowest, highest] = extentOf(radiators.map(({ z }) => z));
  const [leastUp, mostUp] = extentOf(ups);
  const layersNeeded =
    lowest < highest && leastUp < mostUp ? nodesForPhase(((highest - lowest) * (mostUp - leastUp)) / 4) : 1;
  const layers =
    rough && layersNeeded > 1
      ? new Interpolation(steered[2], steered[2], 1)
      : new Interpolation(leastUp, mostUp, layersNeeded);
  const isPlain = quantity === 'array-factor';
  const families: Family[] = isPlain
    ? [{ radiators, angle: 0 }]
    : [...groupBy(radiators, ({ pattern }) => pattern).values()].flatMap((group) => familiesOf(group, quantity, rough));
  if (radiators.length === 0 || (!rough && families.length * layers.nodes.length > Math.max(radiators.length / 2, 1)))
    return yield* (hasWaves ? imageByElement : directImage)(aperture, sky);

  const nufft = nufftOf(size);
  const step = (2 * sky.halfWidth) / size;
  const east = eastOf(sky, size >> 1);
  const north = northOf(sky, size >> 1);
  const totals = layers.nodes.length > 1 ? ups.map((up) => layers.total(up)) : undefined;
  const power = new Float64Array(size * size);
  const fields = new Float64Array(isPlain ? 0 : 4 * size * size);
  const response = new Float64Array(4);

  for (const { radiators: members, angle, shares } of families) {
    const terms = new Float64Array(2 * members.length);
    for (const [at, { x, y }] of members.entries()) [terms[2 * at], terms[2 * at + 1]] = [-x * step, y * step];
    const spreading = nufft.spread(terms);
    let sums: Float64Array = new Float64Array(totals ? 2 * size * size : 0);
    for (const [layer, up] of layers.nodes.entries()) {
      yield;
      for (const [at, { x, y, z, re, im }] of members.entries()) {
        const phase = x * east + y * north + (z - (lowest + highest) / 2) * up;
        const cos = Math.cos(phase) * (shares?.[at] ?? 1);
        const sin = Math.sin(phase) * (shares?.[at] ?? 1);
        terms[2 * at] = re * cos - im * sin;
        terms[2 * at + 1] = re * sin + im * cos;
      }
      const image = nufft.sum(spreading, terms);
      if (!totals) sums = image;
      for (let pixel = 0; totals && pixel < ups.length; pixel++) {
        const share = layers.term(layer, ups[pixel]) / totals[pixel];
        sums[2 * pixel] += share * image[2 * pixel];
        sums[2 * pixel + 1] += share * image[2 * pixel + 1];
      }
    }
    for (let pixel = 0; pixel < ups.length; pixel++) {
      const re = sums[2 * pixel];
      const im = sums[2 * pixel + 1];
      if (isPlain || Number.isNaN(ups[pixel])) {
        power[pixel] = Number.isNaN(ups[pixel]) ? NaN : re * re + im * im;
        continue;
      }
      respond(
        quantity,
        members[0].pattern,
        angle,
        eastOf(sky, pixel % size),
        northOf(sky, Math.floor(pixel / size)),
        ups[pixel],
        response,
        true,
      );
      power[pixel] = 0;
      for (let part = 0; part < 4; part += 2) {
        const real = (fields[4 * pixel + part] += re * response[part] - im * response[part + 1]);
        const imaginary = (fields[4 * pixel + part + 1] += re * response[part + 1] + im * response[part]);
        power[pixel] += real * real + imaginary * imaginary;
      }
    }
  }
  return {
    power,
    isRough: rough && (radiators !== aperture.radiators || layersNeeded > 1 || families.some(({ shares }) => shares)),
  };
}

/** Runs a generator to its end. */
export function finish<Result>(work: Generator<void, Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
