/** A pattern on a polar map, seen from above: the zenith in the middle, φ = 0 to the right and 90° up. */
import type { ElementPattern, Samples } from '../model/patterns/types';
import { extentOf, TURN } from '../util/numbers';
import { peakOf, SampleIndex } from './samples';
import { evaluatePattern } from './waves';

export const MAP_SIZE = 160;

/** One image for each part, NaN where there is nothing. */
export type PartMaps = Float32Array[];

export interface PatternMaps {
  /** The θ of the rim. */
  rim: number;
  fit: PartMaps;
  /** The nearest sample to each pixel, and the fit's error at that sample. */
  samples?: PartMaps;
  residual?: PartMaps;
  /** θ and φ of each place where the fit leaves the range of the samples around it. */
  overshoot: [number, number][];
}

function mapOf(
  parts: number,
  rim: number,
  valuesAt: (theta: number, phi: number) => ArrayLike<number> | undefined,
): PartMaps {
  const maps = Array.from({ length: parts }, () => new Float32Array(MAP_SIZE ** 2).fill(NaN));
  for (let pixel = 0; pixel < MAP_SIZE ** 2; pixel++) {
    const x = (2 * (pixel % MAP_SIZE) + 1) / MAP_SIZE - 1;
    const y = (2 * Math.floor(pixel / MAP_SIZE) + 1) / MAP_SIZE - 1;
    const radius = Math.sqrt(x * x + y * y);
    const values = radius <= 1 ? valuesAt(radius * rim, Math.atan2(y, x)) : undefined;
    if (values) for (let part = 0; part < parts; part++) maps[part][pixel] = values[part];
  }
  return maps;
}

export function findOvershoot(
  fit: ElementPattern,
  samples: Samples,
  index = new SampleIndex(samples),
): [number, number][] {
  const { maxTheta, thetaSteps, phiSteps } = index.sampling;
  const tolerance = 0.01 * peakOf(samples);
  const places: [number, number][] = [];
  for (let row = 0.5; row < thetaSteps; row++) {
    for (let column = 0.5; column < phiSteps; column++) {
      const theta = (row * maxTheta) / thetaSteps;
      const phi = (column * TURN) / phiSteps;
      const near = index.around(theta, phi, 4);
      // A smooth peak between samples rises a little above them, in proportion to the slopes beside it.
      const isBeyond = (value: number, part: number): boolean => {
        const [low, high] = extentOf(near.map((at) => samples.parts[part][at]));
        if (Math.max(low - value, value - high) <= tolerance) return false;
        const [least, most] = extentOf(index.around(theta, phi, 16).map((at) => samples.parts[part][at]));
        return (
          Math.max(least - value, value - most) > tolerance + 0.07 * (most - least) ||
          Math.max(low - value, value - high) > tolerance + 0.25 * (most - least)
        );
      };
      if (near.length > 0 && evaluatePattern(fit, theta, phi).some(isBeyond)) places.push([theta, phi]);
    }
  }
  return places;
}

export function patternMaps(fit: ElementPattern, samples?: Samples): PatternMaps {
  const parts = fit.isScalar ? 2 : 4;
  const index = samples && new SampleIndex(samples);
  const rim = index && index.sampling.maxTheta > Math.PI / 2 + 1e-6 ? Math.PI : Math.PI / 2;
  const values = new Float64Array(parts);
  const fitted = mapOf(parts, rim, (theta, phi) => evaluatePattern(fit, theta, phi, values));
  if (!samples || !index) return { rim, fit: fitted, overshoot: [] };
  const both = mapOf(2 * parts, rim, (theta, phi) => {
    const at = theta > index.sampling.maxTheta * (1 + 0.5 / index.sampling.thetaSteps) ? -1 : index.nearest(theta, phi);
    if (at < 0) return undefined;
    evaluatePattern(fit, samples.theta[at], samples.phi[at], values);
    return [...samples.parts.map((part) => part[at]), ...samples.parts.map((part, which) => values[which] - part[at])];
  });
  return {
    rim,
    fit: fitted,
    samples: both.slice(0, parts),
    residual: both.slice(parts),
    overshoot: findOvershoot(fit, samples, index),
  };
}
