import { azimuthElevation, directionOf, separation, type Vector } from '../model/earth/geodesy';
import { refuse } from '../util/errors';
import { DEGREE, extentOf, range } from '../util/numbers';
import { powerAt, type Aperture } from './aperture';
import { allSky, beamImage, pixelDirection, skyDirection, type SkyWindow } from './beam-image';

/** The figures that describe a beam. Lobes are found in an image, then measured by the exact sum. */

export interface Lobe {
  readonly direction: Vector;
  readonly power: number;
}

export const decibels = (ratio: number): number => 10 * Math.log10(Math.max(ratio, 1e-30));

/** About the main lobe's width, λ/D, in direction cosines. */
export function resolutionOf({ radiators }: Aperture): number {
  const [west, east] = extentOf(radiators.map(({ x }) => x));
  const [south, north] = extentOf(radiators.map(({ y }) => y));
  return Math.min(1, (2 * Math.PI) / Math.max(east - west, north - south));
}

/** Walks uphill to the top of a lobe. */
export function climb(aperture: Aperture, start: Vector, finest = 1e-4): Lobe {
  const resolution = resolutionOf(aperture);
  let best: Lobe = { direction: start, power: powerAt(aperture, start) };
  for (let step = resolution / 4, moves = 0; step > resolution * finest && moves < 200; moves++) {
    const from = best;
    for (const [east, north] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      const direction = skyDirection(from.direction[0] + east * step, from.direction[1] + north * step);
      const power = Number.isNaN(direction[2]) ? 0 : powerAt(aperture, direction);
      if (power > best.power * (1 + 1e-13)) best = { direction, power };
    }
    if (best === from) step /= 2;
  }
  return best;
}

/** A direction on a great circle through the peak. Axis 0 runs towards the horizon, and axis 1 across that. */
export function alongCut(peak: Vector, axis: number, degrees: number): Vector {
  const [bearing, elevation] = azimuthElevation(peak);
  // At the zenith the two cuts run north and east.
  const azimuth = elevation > 89.99 ? 0 : bearing;
  const tangent = axis === 0 ? directionOf(azimuth, elevation - 90) : directionOf(azimuth + 90, 0);
  const cos = Math.cos(degrees * DEGREE);
  const sin = Math.sin(degrees * DEGREE);
  return [cos * peak[0] + sin * tangent[0], cos * peak[1] + sin * tangent[1], cos * peak[2] + sin * tangent[2]];
}

/** The first distance at which a profile that starts at 1 falls to a half, or NaN if it ends first. */
export function halfPoint(profile: (distance: number) => number, step: number, limit: number): number {
  let high = step;
  while (high < limit && profile(high) > 0.5) high += step;
  if (!(profile(high) <= 0.5)) return NaN;
  let low = high - step;
  for (let halving = 0; halving < 16; halving++) {
    if (profile((low + high) / 2) > 0.5) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return (low + high) / 2;
}

/** The whole sky, with enough pixels to show every lobe. */
export function skyFor(aperture: Aperture): SkyWindow {
  const resolution = resolutionOf(aperture);
  return allSky([128, 256, 512].find((size) => size * resolution >= 6) ?? 1024);
}

/** The pixels that no neighbour exceeds. */
export function topsOf(power: Float64Array, size: number): number[] {
  const neighbours = [-1, 1, -size - 1, -size, 1 - size, size - 1, size, size + 1];
  const tops: number[] = [];
  for (let pixel = 0; pixel < power.length; pixel++) {
    if (power[pixel] >= power[pixel + 1] || Number.isNaN(power[pixel + 1])) {
      if (power[pixel] > 0 && neighbours.every((offset) => !(power[pixel + offset] > power[pixel]))) tops.push(pixel);
    }
  }
  return tops;
}

function* highestSideLobe(aperture: Aperture, peak: Lobe): Generator<void, Lobe | undefined> {
  const resolution = resolutionOf(aperture);
  if (aperture.radiators.length < 2) return undefined;
  const sky = skyFor(aperture);
  const { power } = yield* beamImage(aperture, sky);
  const tops = topsOf(power, sky.size);
  let highest: Lobe | undefined;
  for (const pixel of tops.sort((a, b) => power[b] - power[a]).slice(0, 12)) {
    // Between pixels a lobe can hide only a little of its height.
    if (highest && power[pixel] < 0.6 * highest.power) break;
    yield;
    const lobe = climb(aperture, pixelDirection(sky, pixel), 1e-2);
    const isApart =
      Math.hypot(lobe.direction[0] - peak.direction[0], lobe.direction[1] - peak.direction[1]) > resolution / 3;
    if (isApart && lobe.power > (highest?.power ?? 0)) highest = lobe;
  }
  return highest;
}

export interface BeamFigures {
  /** Degrees, along the two cuts. NaN where the horizon comes first. */
  halfPowerWidths: number[];
  /** Relative to the peak. */
  sideLobeDb?: number;
  sideLobeDirection?: Vector;
  /** From the requested pointing to the peak, in degrees. */
  pointingOffset: number;
  /** The power towards the requested pointing, relative to the ideal station's. */
  gainDb: number;
  /** The same power, relative to as many isotropic elements in phase. It includes the element pattern. */
  powerDb: number;
}

export function halfPowerWidthsOf(aperture: Aperture, peak: Lobe): number[] {
  const step = resolutionOf(aperture) / DEGREE / 8;
  return range(2).map((axis) =>
    [1, -1].reduce(
      (width, side) =>
        width +
        halfPoint(
          (degrees) => {
            const direction = alongCut(peak.direction, axis, side * degrees);
            return direction[2] < 0 ? NaN : powerAt(aperture, direction) / peak.power;
          },
          step,
          180,
        ),
      0,
    ),
  );
}

export function* beamFigures(aperture: Aperture, ideal: Aperture, peak: Lobe): Generator<void, BeamFigures> {
  const halfPowerWidths = halfPowerWidthsOf(aperture, peak);
  const sideLobe = yield* highestSideLobe(aperture, peak);
  return {
    halfPowerWidths,
    sideLobeDb: sideLobe && decibels(sideLobe.power / peak.power),
    sideLobeDirection: sideLobe?.direction,
    pointingOffset: separation(peak.direction, ideal.steered),
    powerDb: decibels(
      powerAt(aperture, ideal.steered) / ideal.radiators.reduce((sum, { re, im }) => sum + Math.hypot(re, im), 0) ** 2,
    ),
    gainDb: decibels(powerAt(aperture, ideal.steered) / powerAt(ideal, ideal.steered)),
  };
}

export function mainLobeOf(aperture: Aperture, finest?: number): Lobe {
  const peak = climb(aperture, aperture.steered, finest);
  return peak.power > 0 ? peak : refuse('There is no beam: every weight is zero.');
}
