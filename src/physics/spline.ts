/** Bicubic B-splines over the sphere, as OSKAR stores element patterns. Angles are radians. */
import type { PatternFit, Spline } from '../model/patterns/types';
import { wrapPhi } from '../util/numbers';

/** Puts the four cubic B-splines that are not zero at x into `basis`, and returns the index of the first. */
export function basisAt(knots: Float64Array, at: number, basis: Float64Array): number {
  const x = Math.min(Math.max(at, knots[3]), knots[knots.length - 4]);
  let span = 3;
  let end = knots.length - 5;
  while (span < end) {
    const middle = (span + end + 1) >> 1;
    if (knots[middle] <= x) span = middle;
    else end = middle - 1;
  }
  basis[0] = 1;
  for (let degree = 1; degree <= 3; degree++) {
    let carried = 0;
    for (let i = 0; i < degree; i++) {
      const right = knots[span + 1 + i];
      const left = knots[span + 1 + i - degree];
      const share = right > left ? basis[i] / (right - left) : 0;
      basis[i] = carried + share * (right - x);
      carried = share * (x - left);
    }
    basis[degree] = carried;
  }
  return span - 3;
}

const thetaBasis = new Float64Array(4);
const phiBasis = new Float64Array(4);

/** Writes each spline's value into `values`. */
export function evaluateFit(
  { splines }: PatternFit,
  theta: number,
  phi: number,
  values: Float64Array = new Float64Array(splines.length),
): Float64Array {
  let previous: Spline | undefined;
  let first = 0;
  for (let index = 0; index < splines.length; index++) {
    const spline = splines[index];
    const columns = spline.phiKnots.length - 4;
    values[index] = 0;
    if (spline.thetaKnots.length === 0 || columns < 0) continue;
    if (spline.thetaKnots !== previous?.thetaKnots || spline.phiKnots !== previous.phiKnots) {
      first =
        basisAt(spline.thetaKnots, theta, thetaBasis) * columns + basisAt(spline.phiKnots, wrapPhi(phi), phiBasis);
      previous = spline;
    }
    for (let row = 0; row < 4; row++) {
      for (let column = 0; column < 4; column++)
        values[index] += thetaBasis[row] * phiBasis[column] * spline.coefficients[first + row * columns + column];
    }
  }
  return values;
}
