/** Radial tapers: the weight at a fraction of the aperture's radius, with a peak of 1. */
import { extentOf, range } from '../util/numbers';

export type Taper = (fraction: number) => number;

/** Bessel's integral by the midpoint rule, which for a periodic integrand is exact to rounding for x below about 150. */
function bessel(order: 0 | 1, x: number): number {
  const steps = 24 + Math.ceil(x);
  let sum = 0;
  for (let step = 0; step < steps; step++) {
    const angle = (Math.PI * (step + 0.5)) / steps;
    sum += Math.cos(order * angle - x * Math.sin(angle));
  }
  return sum / steps;
}

/** The nth zero of J1(πu), by Newton's method. */
function besselZero(n: number): number {
  let x = (n + 0.25) * Math.PI;
  for (let step = 0; step < 6; step++) x -= bessel(1, x) / (bessel(0, x) - bessel(1, x) / x);
  return x / Math.PI;
}

const SAMPLES = 4096;

/** Taylor's distribution for a circular aperture: the first nBar − 1 side lobes lie near `sideLobeDb` below the peak. */
export function taylor(sideLobeDb: number, nBar: number): Taper {
  const a = Math.acosh(10 ** (Math.abs(sideLobeDb) / 20)) / Math.PI;
  const uniformZeros = range(nBar - 1, 1).map(besselZero);
  const stretch = besselZero(nBar) / Math.hypot(a, nBar - 0.5);
  const zeros = range(nBar - 1, 1).map((n) => stretch * Math.hypot(a, n - 0.5));
  const terms = uniformZeros.map((mu) => {
    const product = (roots: number[]): number =>
      roots.reduce((result, root) => (root === mu ? result : result * (1 - (mu / root) ** 2)), 1);
    return -product(zeros) / product(uniformZeros) / bessel(0, Math.PI * mu);
  });
  const profile = Float64Array.from({ length: SAMPLES + 2 }, (_, at) =>
    terms.reduce((sum, term, m) => sum + term * bessel(0, (Math.PI * uniformZeros[m] * at) / SAMPLES), 1),
  );
  const [, peak] = extentOf(profile);
  return (fraction) => {
    const at = Math.floor(fraction * SAMPLES);
    return (profile[at] + (profile[at + 1] - profile[at]) * (fraction * SAMPLES - at)) / peak;
  };
}

export const gaussian =
  (edgeDb: number): Taper =>
  (fraction) =>
    10 ** ((-Math.abs(edgeDb) / 20) * fraction ** 2);

export const PLAIN_TAPERS: Readonly<Record<string, Taper>> = {
  uniform: () => 1,
  cosine: (fraction) => Math.cos((Math.PI / 2) * fraction),
  hann: (fraction) => 0.5 + 0.5 * Math.cos(Math.PI * fraction),
  hamming: (fraction) => 0.54 + 0.46 * Math.cos(Math.PI * fraction),
};

/** Sensitivity relative to equal weights: (Σw)² / (N Σw²). */
export function efficiencyOf(weights: Float64Array): number {
  return (
    weights.reduce((sum, weight) => sum + weight, 0) ** 2 /
    (weights.length * weights.reduce((sum, weight) => sum + weight * weight, 0))
  );
}
