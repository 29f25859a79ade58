/** Fits bicubic B-splines to a pattern's samples by least squares, adding knots until the target error is met. */
import type { PatternFit, Samples } from '../model/patterns/types';
import { range, TURN } from '../util/numbers';
import type { Progress } from '../util/progress';
import { BandMatrix } from './banded';
import { fitErrors, type FitOptions, type FitResult, samplesToFit, stopsShort } from './fitting';
import type { Sampling } from './samples';
import { basisAt } from './spline';

const MOST_THETA_SPANS = 90;
const MOST_PHI_SPANS = 64;

function solveFit(samples: Samples, sampling: Sampling, thetaSpans: number, phiSpans: number): PatternFit {
  const { maxTheta } = sampling;
  const reachesNadir = maxTheta > Math.PI * (1 - 0.5 / thetaSpans);
  const top = reachesNadir ? Math.PI : maxTheta;
  // Beyond the samples, one long span carries the surface on to the nadir.
  const inner = range(thetaSpans - (reachesNadir ? 1 : 0), 1).map((knot) => (top * knot) / thetaSpans);
  // Where they stop short, three more spans take it down to zero, and it stays there.
  const isShort = stopsShort(sampling);
  const fall = Math.min(top / thetaSpans, (Math.PI / 2 - top) / 3);
  if (isShort) inner.push(...range(3, 1).map((knot) => top + knot * fall));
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
  const firstZero = isShort ? unknown(rows - 4, 0) : size;
  for (let at = firstZero; at < size; at++) matrix.addOuter([at], [1], 1e12);
  matrix.solve(sides);
  for (const side of sides) side.fill(0, firstZero);
  const columns = phiSpans + 3;
  const coefficientsOf = (side: Float64Array): Float64Array =>
    Float64Array.from({ length: rows * columns }, (_, at) => side[unknown(Math.floor(at / columns), at % columns)]);
  return { isScalar, splines: sides.map((side) => ({ thetaKnots, phiKnots, coefficients: coefficientsOf(side) })) };
}

export function fitPattern(samples: Samples, options: FitOptions, progress?: Progress): FitResult {
  const { used, peak, sampling } = samplesToFit(samples, options);
  const count = used.theta.length;
  const { thetaSteps, phiSteps } = sampling;
  // More knots than samples would let the surface swing freely between them.
  const limits = [
    Math.max(1, Math.min(MOST_THETA_SPANS, thetaSteps - 2)),
    Math.max(4, Math.min(MOST_PHI_SPANS, phiSteps)),
  ];
  const unknowns = (spans: number[]): number => (spans[0] + 2) * spans[1] + 1;
  const attempt = (spans: number[]): FitResult & { spans: number[]; score: number } => {
    const fit = solveFit(used, sampling, spans[0], spans[1]);
    const errors = fitErrors(fit, used, peak);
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
