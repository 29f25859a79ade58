import { emptyWaves, modeIndex, type Samples, type Waves } from '../model/patterns/types';
import { refuse } from '../util/errors';
import { groupBy } from '../util/group';
import { clamp, DEGREE, meanOf, range, TURN } from '../util/numbers';
import type { Progress } from '../util/progress';
import { fitErrors, type FitOptions, type FitResult, samplesToFit, stopsShort } from './fitting';
import { evaluateFit } from './spline';
import { fitPattern } from './spline-fit';
import { legendreAt, turnComponents } from './waves';

/**
 * Fits spherical waves by least squares. On circles of θ each m is a problem of its own, and Eθ ∓ iEφ part it again into two
 * with real matrices. Each order only adds a row to their Cholesky factors, so one pass gives the error of every order.
 */

export const HIGHEST_ORDER = 100;

/** Eθ and Eφ at evenly spaced φ. */
interface Ring {
  theta: number;
  phis: number[];
  fields: Float64Array[];
}

const GRID = 1e6;

/** Undefined unless the samples lie on whole, evenly divided circles. */
function ringsOf({ theta, phi, parts }: Samples): Ring[] | undefined {
  const rings: Ring[] = [];
  for (const [key, members] of groupBy(range(theta.length), (at) => Math.round(theta[at] * GRID))) {
    const ludwig = (at: number): Float64Array =>
      Float64Array.of(parts[0][at], parts[1][at], parts[2][at], parts[3][at]);
    const distinct = [
      ...new Map(members.map((at) => [Math.round(phi[at] * GRID) % Math.round(TURN * GRID), at])).values(),
    ].sort((a, b) => phi[a] - phi[b]);
    const isEven =
      distinct.length > 2 &&
      distinct.every((at, index) => Math.abs(phi[at] - phi[distinct[0]] - (index * TURN) / distinct.length) < 1e-4);
    // Ludwig-3 has one value at the zenith, so any sample there gives the whole circle.
    const phis = isEven
      ? distinct.map((at) => phi[at])
      : key === 0
        ? range(8).map((step) => (step * TURN) / 8)
        : undefined;
    if (!phis && key === Math.round(Math.PI * GRID)) continue;
    if (!phis) return undefined;
    rings.push({
      theta: theta[members[0]],
      phis,
      fields: phis.map((angle, index) => turnComponents(ludwig(distinct[isEven ? index : 0]), -angle)),
    });
  }
  return rings;
}

export function sampleGrid(
  valuesAt: (theta: number, phi: number) => ArrayLike<number>,
  maxTheta: number,
  degrees: number,
): Samples {
  const steps = Math.ceil(maxTheta / DEGREE / degrees);
  const around = Math.ceil(360 / degrees);
  const theta = new Float64Array((steps + 1) * around).map((_, at) => (Math.floor(at / around) * maxTheta) / steps);
  const phi = theta.map((_, at) => ((at % around) * TURN) / around);
  const values = Array.from(theta, (angle, at) => valuesAt(angle, phi[at]));
  return { theta, phi, parts: range(4).map((part) => Float64Array.from(values, (field) => field[part])) };
}

/** A ring's Eθ − iEφ and Eθ + iEφ as Fourier terms, four numbers for each m. Terms that it cannot resolve are zero. */
function spectrumOf({ phis, fields }: Ring, order: number): Float64Array {
  const terms = new Float64Array(4 * (2 * order + 1));
  const reach = Math.min(order, Math.ceil(phis.length / 2) - 1);
  for (const [at, phi] of phis.entries()) {
    const [a, b, c, d] = fields[at];
    const stepCos = Math.cos(phi);
    const stepSin = -Math.sin(phi);
    let cos = Math.cos(reach * phi) / phis.length;
    let sin = Math.sin(reach * phi) / phis.length;
    for (let to = 4 * (order - reach); to <= 4 * (order + reach); to += 4) {
      terms[to] += (a + d) * cos - (b - c) * sin;
      terms[to + 1] += (a + d) * sin + (b - c) * cos;
      terms[to + 2] += (a - d) * cos - (b + c) * sin;
      terms[to + 3] += (a - d) * sin + (b + c) * cos;
      const turned = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = turned;
    }
  }
  return terms;
}

/** One m and one of its two halves: the lower Cholesky factor, and the right-hand sides after the forward pass. */
interface Problem {
  m: number;
  sign: number;
  first: number;
  factor: Float64Array[];
  sides: number[][];
}

function factorise(rings: readonly Ring[], order: number, penalty: number): Problem[] {
  const count = rings.reduce((sum, { phis }) => sum + phis.length, 0);
  const weights = rings.map(({ phis }) => Math.sqrt(phis.length / count));
  const tables = rings.map(({ theta }) => legendreAt(theta, order));
  const spectra = rings.map((ring) => spectrumOf(ring, order));
  const inner = (a: ArrayLike<number>, b: ArrayLike<number>, length = a.length): number => {
    let sum = 0;
    for (let at = 0; at < length; at++) sum += a[at] * b[at];
    return sum;
  };
  return range(2 * order + 1, -order).flatMap((m) =>
    [1, -1].map((sign) => {
      const first = Math.max(1, Math.abs(m));
      const basis = range(order - first + 1, first).map((l) => {
        const at = modeIndex(l, Math.abs(m));
        return Float64Array.from(
          tables,
          ({ slopes, ratios }, ring) => weights[ring] * (slopes[at] + sign * Math.sign(m) * ratios[at]),
        );
      });
      const data = [0, 1].map((part) =>
        Float64Array.from(spectra, (terms, ring) => weights[ring] * terms[4 * (m + order) + 1 - sign + part]),
      );
      const factor: Float64Array[] = [];
      const sides: number[][] = [[], []];
      for (const [row, own] of basis.entries()) {
        const line = new Float64Array(row + 1);
        for (let column = 0; column < row; column++)
          line[column] = (inner(own, basis[column]) - inner(line, factor[column], column)) / factor[column][column];
        line[row] = Math.sqrt(Math.max(penalty, inner(own, own) + penalty - inner(line, line, row)));
        factor.push(line);
        for (const [part, side] of sides.entries())
          side.push((inner(own, data[part]) - inner(line, side, row)) / line[row]);
      }
      return { m, sign, first, factor, sides };
    }),
  );
}

function solve(problems: readonly Problem[], order: number): Waves {
  const waves = emptyWaves(order);
  for (const { m, sign, first, factor, sides } of problems) {
    const [re, im] = sides.map((side) => {
      const x = side.slice(0, Math.max(0, order - first + 1));
      for (let row = x.length - 1; row >= 0; row--) {
        x[row] /= factor[row][row];
        for (let column = 0; column < row; column++) x[column] -= factor[row][column] * x[row];
      }
      return x;
    });
    // The two halves are TM − iTE and TM + iTE.
    for (const row of re.keys()) {
      const at = 2 * modeIndex(first + row, m);
      waves.tm[at] += re[row] / 2;
      waves.tm[at + 1] += im[row] / 2;
      waves.te[at] -= (sign * im[row]) / 2;
      waves.te[at + 1] += (sign * re[row]) / 2;
    }
  }
  return waves;
}

/** The lowest order that meets the target, or else the one past which more orders gain little. */
function fitRings(rings: readonly Ring[], target: number, peak: number, highest: number, progress?: Progress): Waves {
  const powers = rings.flatMap(({ fields }) =>
    fields.map((field) => field.reduce((sum, part) => sum + part * part, 0)),
  );
  // Charging for the power over the whole sphere keeps the field small where there are no samples.
  const penalty = Math.max(1e-14, target ** 2 / 4) / (4 * Math.PI);
  for (let reach = Math.min(16, highest); ; reach = Math.min(2 * reach, highest)) {
    progress?.(reach / highest / 2);
    const problems = factorise(rings, reach, penalty);
    let left = meanOf(powers);
    const errors = range(reach, 1).map((l) => {
      for (const { first, sides } of problems)
        if (l >= first) left -= (sides[0][l - first] ** 2 + sides[1][l - first] ** 2) / 2;
      return Math.sqrt(Math.max(0, left)) / peak;
    });
    const enough = errors.findIndex((error) => error <= (errors.at(-1)! <= target ? target : 1.05 * errors.at(-1)!));
    if (errors[enough] <= target || reach === highest) return solve(problems, enough + 1);
  }
}

export function fitWaves(samples: Samples, options: FitOptions, progress?: Progress): FitResult<Waves> {
  if (samples.parts.length === 2)
    refuse(
      "A scalar pattern has no polarisation, which spherical waves need, and OSKAR's scalar mode ignores them. Fit it as splines, for OSKAR 2.10 or earlier.",
    );
  const { used, peak, sampling } = samplesToFit(samples, options);
  const step = sampling.maxTheta / sampling.thetaSteps;
  // Scattered samples, and those that stop short, are first carried to a grid by splines.
  const regrid = (): Ring[] => {
    const { fit } = fitPattern(samples, { ...options, targetError: options.targetError / 3 });
    return ringsOf(
      sampleGrid((theta, phi) => evaluateFit(fit, theta, phi), Math.max(sampling.maxTheta, Math.PI / 2), 1),
    )!;
  };
  const rings = (stopsShort(sampling) ? undefined : ringsOf(used)) ?? regrid();
  const fit = fitRings(
    rings,
    options.targetError,
    peak,
    clamp(Math.floor(Math.PI / step) - 2, 2, HIGHEST_ORDER),
    progress,
  );
  const errors = fitErrors(fit, used, peak);
  return { fit, used, peak, ...errors, isOnTarget: errors.rmsError <= options.targetError };
}
