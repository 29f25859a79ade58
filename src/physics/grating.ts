import { directionOf } from '../model/earth/geodesy';
import type { Level } from '../model/level';
import { DEGREE } from '../util/numbers';
import { apertureOf, powerAt, SPEED_OF_LIGHT } from './aperture';
import { climb, skyFor, topsOf } from './beam-figures';
import { beamImage, pixelDirection, skyDirection } from './beam-image';

/** Where grating lobes set in. They are copies of the main lobe, at offsets that the layout alone decides. */

/** An offset in direction cosines, for each metre of wavelength. */
export type LobeOffset = readonly [east: number, north: number];

/** A copy of the main lobe counts from this share of its power. */
const LEAST_POWER = 0.5;
/** Elements in a line make ridges, on which every pixel is a top. */
const MOST_TRIED = 1200;

/** The offsets of the lobes that can come above the horizon at or below `hertz`. */
export function* gratingOffsets(level: Level, hertz: number): Generator<void, LobeOffset[]> {
  // Steered to the horizon, a lobe two sky radii away comes into view.
  const probe = 2.05 * hertz;
  const ideal = apertureOf(level, { hertz: probe, pointing: [0, 90], quantity: 'array-factor' }, true);
  const flat = { ...ideal, radiators: ideal.radiators.map((radiator) => ({ ...radiator, z: 0, re: 1, im: 0 })) };
  const least = LEAST_POWER * flat.radiators.length ** 2;
  if (flat.radiators.length < 2) return [];
  const sky = skyFor(flat);
  const { power } = yield* beamImage(flat, sky);
  const offsets: LobeOffset[] = [];
  const nearness = (pixel: number): number => pixelDirection(sky, pixel)[2];
  for (const pixel of topsOf(power, sky.size)
    .filter((top) => power[top] > least / 2)
    .sort((a, b) => nearness(b) - nearness(a))
    .slice(0, MOST_TRIED)) {
    yield;
    const { direction, power: top } = climb(flat, pixelDirection(sky, pixel));
    // The main lobe, or its ridge where the elements are in a line, has no dip on the way.
    const hasDip = [0.31, 0.5].some(
      (share) => powerAt(flat, skyDirection(share * direction[0], share * direction[1])) < least,
    );
    if (top >= least && hasDip)
      offsets.push([(direction[0] * probe) / SPEED_OF_LIGHT, (direction[1] * probe) / SPEED_OF_LIGHT]);
  }
  return offsets;
}

/** The lowest frequency at which a lobe's peak is above the horizon, or Infinity. */
export function onsetFrequency(offsets: readonly LobeOffset[], [azimuth, elevation]: readonly number[]): number {
  const [east, north, up] = directionOf(azimuth, elevation);
  return Math.min(
    ...offsets.map(([x, y]) => {
      const along = east * x + north * y;
      const square = x * x + y * y;
      return (SPEED_OF_LIGHT * square) / (Math.sqrt(along * along + square * up * up) - along);
    }),
  );
}

/** The least zenith angle towards an azimuth at which a lobe's peak is above the horizon, or Infinity. */
export function onsetZenithAngle(offsets: readonly LobeOffset[], hertz: number, azimuth: number): number {
  const [east, north] = directionOf(azimuth, 0);
  return Math.min(
    ...offsets.map((offset) => {
      const [x, y] = offset.map((part) => (part * SPEED_OF_LIGHT) / hertz);
      const along = east * x + north * y;
      const beyond = x * x + y * y - 1;
      const sine = beyond <= 0 ? 0 : -along - Math.sqrt(along * along - beyond);
      return sine >= 0 && sine <= 1 ? Math.asin(sine) / DEGREE : Infinity;
    }),
  );
}
