/** The point-spread function of a track. Lengths are wavelengths and angles radians. */
import { halfPoint } from './beam-figures';
import { nufftOf } from './nufft';
import type { UvDensity } from './uv';

export const PSF_SIZE = 128;

export interface Psf {
  /** Row by row from the south, with east to the left and a peak of 1. */
  image: Float32Array;
  halfWidth: number;
  /** Full widths at half maximum along the two principal axes, the wider first. */
  widths: number[];
}

/** Sets of (u, v), and how each set's Fourier sum adds to the unnormalised function. */
export interface Coverage {
  readonly sets: readonly Float64Array[];
  contribution(re: number, im: number, count: number): number;
}

/** The sum over all pairs of N stations is |Σ stations|² − N, so no baseline is ever formed or gridded. */
export const naturalCoverage = (times: readonly Float64Array[]): Coverage => ({
  sets: times,
  contribution: (re, im, count) => re * re + im * im - count,
});

/** Each occupied cell counts once. The other half of the plane is the conjugate of this one. */
export function uniformCoverage(density: UvDensity, wavelength: number): Coverage {
  const image = density.image();
  const { size } = density;
  const cell = density.reach / (size >> 1) / wavelength;
  const points: number[] = [];
  for (let at = 0; at <= image.length >> 1; at++)
    if (image[at] > 0) points.push(((at % size) - (size >> 1)) * cell, (Math.floor(at / size) - (size >> 1)) * cell);
  return { sets: [Float64Array.from(points)], contribution: (re) => re };
}

function valueAt({ sets, contribution }: Coverage, l: number, m: number): number {
  return sets.reduce((total, uv) => {
    let re = 0;
    let im = 0;
    for (let at = 0; at < uv.length; at += 2) {
      const phase = 2 * Math.PI * (uv[at] * l + uv[at + 1] * m);
      re += Math.cos(phase);
      im += Math.sin(phase);
    }
    return total + contribution(re, im, uv.length / 2);
  }, 0);
}

/** `longest` is the longest baseline, which sets the finest scale. `reach` is the image's half-width, if it is to match another's. */
export function* pointSpread(coverage: Coverage, longest: number, reach?: number): Generator<void, Psf | undefined> {
  const peak = valueAt(coverage, 0, 0);
  if (!(peak > 0 && longest > 0)) return undefined;
  // The curvature at the peak gives the principal axes.
  const probe = 0.02 / longest;
  const [alongL, alongM, diagonal] = [
    [1, 0],
    [0, 1],
    [Math.SQRT1_2, Math.SQRT1_2],
  ].map(([l, m]) => peak - valueAt(coverage, l * probe, m * probe));
  const axis = Math.atan2(2 * diagonal - alongL - alongM, alongL - alongM) / 2;
  const widths: number[] = [];
  for (const angle of [axis, axis + Math.PI / 2]) {
    yield;
    // Stepping in the logarithm finds a dense core's broad shoulder as quickly as a narrow peak.
    const radiusAt = (octaves: number): number => probe * 2 ** octaves;
    const octaves = halfPoint(
      (at) => valueAt(coverage, radiusAt(at) * Math.cos(angle), radiusAt(at) * Math.sin(angle)) / peak,
      0.5,
      16,
    );
    widths.push(2 * radiusAt(octaves));
  }
  const halfWidth = reach ?? 5 * Math.max(0.5 / longest, ...widths.filter(Number.isFinite));
  const nufft = nufftOf(PSF_SIZE);
  const image = new Float32Array(PSF_SIZE ** 2);
  const turn = (4 * Math.PI * halfWidth) / PSF_SIZE;
  for (const uv of coverage.sets) {
    yield;
    const sums = nufft.sum(
      nufft.spread(uv.map((value, at) => value * turn * (at % 2 ? 1 : -1))),
      uv.map((_, at) => 1 - (at % 2)),
    );
    for (let pixel = 0; pixel < image.length; pixel++)
      image[pixel] += coverage.contribution(sums[2 * pixel], sums[2 * pixel + 1], uv.length / 2) / peak;
  }
  return { image, halfWidth, widths: widths.sort((a, b) => (b || Infinity) - (a || Infinity)) };
}
