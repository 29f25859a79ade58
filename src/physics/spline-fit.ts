/** Fits bicubic B-splines to a pattern's samples by least squares, adding knots until the target error is met. */
import type { PatternFit, Samples } from '../model/patterns/types';
import { refuse } from '../util/errors';
import { range, TURN } from '../util/numbers';
import type { Progress } from '../util/progress';
import { BandMatrix } from './banded';
import { peakOf, samplingOf } from './samples';
import { basisAt, evaluateFit } from './spline';

export interface FitOptions {
  /** The rms error to reach, as a fraction of the peak amplitude. */
  readonly targetError: number;
  readonly skipsBelowHorizon: boolean;
  readonly skipsPoles: boolean;
}

export const DEFAULT_FIT: FitOptions = { targetError: 0.0005, skipsBelowHorizon: true, skipsPoles: false };

export interface FitResult {
  readonly fit: PatternFit;
  /** The samples that were fitted. */
  readonly used: Samples;
  readonly peak: number;
  /** Fractions of the peak, over the used samples. */
  readonly rmsError: number;
  readonly largestError: number;
  readonly isOnTarget: boolean;
}

const EDGE = 1e-6;
const MOST_THETA_SPANS = 90;
const MOST_PHI_SPANS = 64;

function usedSamples(samples: Samples, { skipsBelowHorizon, skipsPoles }: FitOptions): Samples {
  const isUsed = (_: number, at: number): boolean => {
    const theta = samples.theta[at];
    return (
      !(skipsBelowHorizon && theta > Math.PI / 2 + EDGE) && !(skipsPoles && (theta < EDGE || theta > Math.PI - EDGE))
    );
  };
  return {
    theta: samples.theta.filter(isUsed),
    phi: samples.phi.filter(isUsed),
    parts: samples.parts.map((part) => part.filter(isUsed)),
  };
}

function solveFit(samples: Samples, maxTheta: number, thetaSpans: number, phiSpans: number): PatternFit {
  const reachesNadir = maxTheta > Math.PI * (1 - 0.5 / thetaSpans);
  const top = reachesNadir ? Math.PI : maxTheta;
  // Beyond the samples, one long span carries the surface on to the nadir.
  const inner = range(thetaSpans - (reachesNadir ? 1 : 0), 1).map((knot) => (top * knot) / thetaSpans);
  const thetaKnots = Float64Array.from([0, 0, 0, 0, ...inner, Math.PI, Math.PI, Math.PI, Math.PI]);
  const phiKnots = Float64Array.from(range(phiSpans + 7, -3), (knot) => (TURN * knot) / phiSpans);
  const rows = thetaKnots.length - 4;
  const isScalar = samples.parts.length === 2;
  // One unknown serves the whole first row, so the zenith has one value. Ludwig-3 has no single value at the nadir; a scalar has.
  const unknown = (row: number, column: number): number =>
    row === 0 ? 0 : 1 + (row - 1) * phiSpans + (isScalar && row === rows - 1 ? 0 : column % phiSpans);
  const size = unknown(rows - 1, phiSpans - 1) + 1;
  const matrix = new BandMatrix(size, Math.min(size, 4 * phiSpans));
  const sides = samples.parts.map(() => new Float64Array(size));

  const down = new Float64Array(4);
  const around = new Float64Array(4);
  const indexes = new Int32Array(16);
  const values = new Float64Array(16);
  for (let at = 0; at < samples.theta.length; at++) {
    const row = basisAt(thetaKnots, samples.theta[at], down);
    const column = basisAt(phiKnots, samples.phi[at], around);
    for (let term = 0; term < 16; term++) {
      indexes[term] = unknown(row + (term >> 2), column + (term & 3));
      values[term] = down[term >> 2] * around[term & 3];
      for (let part = 0; part < sides.length; part++)
        sides[part][indexes[term]] += values[term] * samples.parts[part][at];
    }
    matrix.addOuter(indexes, values, 1);
  }

  // A slight penalty on bending keeps the surface calm where there are no samples.
  const stiffness = (2e-6 * samples.theta.length) / size;
  for (let row = 1; row < rows; row++) {
    for (let column = 0; column < phiSpans; column++) {
      matrix.addOuter([unknown(row - 1, column), unknown(row, column)], [1, -1], stiffness / 10);
      matrix.addOuter(
        range(3, column).map((near) => unknown(row, near)),
        [1, -2, 1],
        stiffness,
      );
      if (row > 1)
        matrix.addOuter(
          range(3, row - 2).map((near) => unknown(near, column)),
          [1, -2, 1],
          stiffness,
        );
    }
  }
  matrix.solve(sides);
  const columns = phiSpans + 3;
  const coefficientsOf = (side: Float64Array): Float64Array =>
    Float64Array.from({ length: rows * columns }, (_, at) => side[unknown(Math.floor(at / columns), at % columns)]);
  return { isScalar, splines: sides.map((side) => ({ thetaKnots, phiKnots, coefficients: coefficientsOf(side) })) };
}

function errorsOf(
  fit: PatternFit,
  { theta, phi, parts }: Samples,
  peak: number,
): Pick<FitResult, 'rmsError' | 'largestError'> {
  const values = new Float64Array(parts.length);
  let sum = 0;
  let largest = 0;
  for (let at = 0; at < theta.length; at++) {
    evaluateFit(fit, theta[at], phi[at], values);
    let square = 0;
    for (let part = 0; part < parts.length; part++) square += (values[part] - parts[part][at]) ** 2;
    sum += square;
    largest = Math.max(largest, square);
  }
  return { rmsError: Math.sqrt(sum / theta.length) / peak, largestError: Math.sqrt(largest) / peak };
}

export function fitPattern(samples: Samples, options: FitOptions, progress?: Progress): FitResult {
  const used = usedSamples(samples, options);
  const count = used.theta.length;
  if (count < 24) refuse(`Only ${count} samples are left to fit, and at least 24 are needed.`);
  const peak = peakOf(used);
  const { maxTheta, thetaSteps, phiSteps } = samplingOf(used);
  if (peak === 0 || maxTheta === 0) refuse(peak === 0 ? 'Every sample is zero.' : 'Every sample is at the zenith.');

  // More knots than samples would let the surface swing freely between them.
  const limits = [
    Math.max(1, Math.min(MOST_THETA_SPANS, thetaSteps - 2)),
    Math.max(4, Math.min(MOST_PHI_SPANS, phiSteps)),
  ];
  const unknowns = (spans: number[]): number => (spans[0] + 2) * spans[1] + 1;
  const attempt = (spans: number[]): FitResult & { spans: number[]; score: number } => {
    const fit = solveFit(used, maxTheta, spans[0], spans[1]);
    const errors = errorsOf(fit, used, peak);
    // Generalised cross-validation: knots that only follow noise do not improve the score.
    return {
      fit,
      used,
      peak,
      ...errors,
      isOnTarget: errors.rmsError <= options.targetError,
      spans,
      score: errors.rmsError / Math.max(0.05, 1 - unknowns(spans) / count),
    };
  };
  const grown = (spans: number[], axes: number[]): number[] =>
    spans.map((span, axis) => (axes.includes(axis) ? Math.min(limits[axis], Math.ceil(span * 1.35)) : span));

  let current = attempt([Math.min(3, limits[0]), Math.min(6, limits[1])]);
  let best = current;
  while (!best.isOnTarget) {
    const { spans } = current;
    const isNew = (next: number[]): boolean => next.join() !== spans.join() && unknowns(next) <= 0.9 * count;
    const [better] = [grown(spans, [0]), grown(spans, [1])]
      .filter(isNew)
      .map(attempt)
      .sort((a, b) => a.score - b.score);
    if (!better) break;
    // Detail that is finer in both directions gains nothing from either alone.
    current =
      better.score > 0.9 * current.score && isNew(grown(spans, [0, 1])) ? attempt(grown(spans, [0, 1])) : better;
    if (current.isOnTarget || current.score < best.score) best = current;
    progress?.(Math.max(current.spans[0] / limits[0], current.spans[1] / limits[1]));
  }
  const { spans: _spans, score: _score, ...result } = best;
  return result;
}
