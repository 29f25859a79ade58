import { type ElementPattern, emptyWaves, modeIndex, type Waves } from '../model/patterns/types';
import { RecentCache } from '../util/cache';
import { range } from '../util/numbers';
import { evaluateFit } from './spline';

/** The field of spherical waves. Angles are radians. */

/** OSKAR takes no θ below this. */
const LEAST_THETA = 1e-5;

/**
 * For one θ and m ≥ 0, at `modeIndex(l, m)`: the slope of the normalised Legendre function, and m times its ratio to sin θ.
 * The recurrences run on that ratio, so they never divide by sin θ or form a factorial.
 */
export interface Legendre {
  theta: number;
  order: number;
  slopes: Float64Array;
  ratios: Float64Array;
}

const factorTables = new RecentCache<number, Float64Array>(8, () => 1);

const factorsUpTo = (order: number): Float64Array =>
  factorTables.get(order, () => {
    const factors = new Float64Array(3 * order * (order + 2));
    for (let l = 1; l <= order; l++)
      for (let m = 1; m <= l; m++)
        factors.set(
          [
            l > m ? Math.sqrt((4 * l * l - 1) / (l * l - m * m)) : 0,
            Math.sqrt(((l * l - m * m) * (2 * l + 1)) / (2 * l - 1)),
            1 / Math.sqrt(l * (l + 1)),
          ],
          3 * modeIndex(l, m),
        );
    return factors;
  });

export function legendreAt(theta: number, order: number): Legendre {
  const factors = factorsUpTo(order);
  const slopes = new Float64Array(order * (order + 2));
  const ratios = new Float64Array(slopes.length);
  const cos = Math.cos(theta);
  const sin = Math.sin(theta);
  let diagonal = 1 / Math.sqrt(4 * Math.PI);
  for (let m = 1; m <= order; m++) {
    diagonal *= -Math.sqrt((2 * m + 1) / (2 * m)) * (m > 1 ? sin : 1);
    for (let l = m, ratio = diagonal, below = 0, lastFactor = 1; l <= order; l++) {
      const at = modeIndex(l, m);
      if (l > m) {
        const next = factors[3 * at] * (cos * ratio - below / lastFactor);
        below = ratio;
        ratio = next;
        lastFactor = factors[3 * at];
      }
      slopes[at] = (l * cos * ratio - factors[3 * at + 1] * below) * factors[3 * at + 2];
      ratios[at] = m * ratio * factors[3 * at + 2];
      if (m === 1) slopes[at - 1] = ratio * sin;
    }
  }
  return { theta, order, slopes, ratios };
}

let lastLegendre: Legendre | undefined;

/** Eθ and Eφ along one circle of θ, as Fourier terms in φ: four numbers for each m from −order. */
export function ringTerms({ order, te, tm }: Waves, theta: number): Float64Array {
  if (lastLegendre?.theta !== theta || lastLegendre.order < order) lastLegendre = legendreAt(theta, order);
  const { slopes, ratios } = lastLegendre;
  const terms = new Float64Array(4 * (2 * order + 1));
  for (let l = 1; l <= order; l++)
    for (let m = -l; m <= l; m++) {
      const a = slopes[modeIndex(l, Math.abs(m))];
      const b = m < 0 ? -ratios[modeIndex(l, -m)] : ratios[modeIndex(l, m)];
      const at = 2 * modeIndex(l, m);
      const to = 4 * (m + order);
      terms[to] += tm[at] * a + te[at + 1] * b;
      terms[to + 1] += tm[at + 1] * a - te[at] * b;
      terms[to + 2] += te[at] * a - tm[at + 1] * b;
      terms[to + 3] += te[at + 1] * a + tm[at] * b;
    }
  return terms;
}

let lastRing: { waves: Waves; theta: number; terms: Float64Array } | undefined;

/** Writes Eθ and Eφ, real and imaginary. */
export function evaluateWaves(
  waves: Waves,
  theta: number,
  phi: number,
  field: Float64Array = new Float64Array(4),
): Float64Array {
  if (lastRing?.waves !== waves || lastRing.theta !== theta)
    lastRing = { waves, theta, terms: ringTerms(waves, Math.max(theta, LEAST_THETA)) };
  const { terms } = lastRing;
  const stepCos = Math.cos(phi);
  const stepSin = Math.sin(phi);
  let cos = Math.cos(waves.order * phi);
  let sin = -Math.sin(waves.order * phi);
  field.fill(0);
  for (let at = 0; at < terms.length; at += 4) {
    field[0] += terms[at] * cos - terms[at + 1] * sin;
    field[1] += terms[at] * sin + terms[at + 1] * cos;
    field[2] += terms[at + 2] * cos - terms[at + 3] * sin;
    field[3] += terms[at + 2] * sin + terms[at + 3] * cos;
    const turned = cos * stepCos - sin * stepSin;
    sin = cos * stepSin + sin * stepCos;
    cos = turned;
  }
  return field;
}

/** Turns the two components of a field by an angle: by φ from θ and φ to Ludwig-3, and by −φ back. */
export function turnComponents(field: Float64Array, angle: number): Float64Array {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let part = 0; part < 2; part++) {
    const first = field[part];
    field[part] = first * cos - field[part + 2] * sin;
    field[part + 2] = first * sin + field[part + 2] * cos;
  }
  return field;
}

/** Ludwig-3 H and V, or the scalar, of either form of pattern. */
export const evaluatePattern = (
  pattern: ElementPattern,
  theta: number,
  phi: number,
  values?: Float64Array,
): Float64Array =>
  'splines' in pattern
    ? evaluateFit(pattern, theta, phi, values)
    : turnComponents(evaluateWaves(pattern, theta, phi, values), phi);

/** The weighted sum of patterns, each turned anticlockwise by its angle. */
export function sumOfWaves(members: readonly { waves: Waves; weight: number; angle: number }[]): Waves {
  const sum = emptyWaves(members.reduce((most, { waves }) => Math.max(most, waves.order), 1));
  for (const { waves, weight, angle } of members)
    for (let m = -waves.order; m <= waves.order; m++) {
      const cos = weight * Math.cos(m * angle);
      const sin = -weight * Math.sin(m * angle);
      for (let l = Math.max(1, Math.abs(m)); l <= waves.order; l++) {
        const at = 2 * modeIndex(l, m);
        sum.te[at] += waves.te[at] * cos - waves.te[at + 1] * sin;
        sum.te[at + 1] += waves.te[at] * sin + waves.te[at + 1] * cos;
        sum.tm[at] += waves.tm[at] * cos - waves.tm[at + 1] * sin;
        sum.tm[at + 1] += waves.tm[at] * sin + waves.tm[at + 1] * cos;
      }
    }
  return sum;
}

/** The radiated power in each order, from 1. */
export const powerByOrder = ({ order, te, tm }: Waves): number[] =>
  range(order, 1).map((l) =>
    range(4 * l + 2, 2 * modeIndex(l, -l)).reduce((sum, at) => sum + te[at] ** 2 + tm[at] ** 2, 0),
  );
