import { directionOf } from '../model/earth/geodesy';
import type { Level } from '../model/level';
import { DEGREE, evenlySpaced } from '../util/numbers';
import { apertureOf, powerAt, SPEED_OF_LIGHT, type Aperture } from './aperture';
import { climb, resolutionOf, skyFor, topsOf } from './beam-figures';
import { beamImage, pixelDirection, skyDirection } from './beam-image';

/** Where grating lobes set in. They are copies of the main lobe, at offsets that the layout alone decides. */

/** An offset in direction cosines, for each metre of wavelength. */
export type LobeOffset = readonly [east: number, north: number];

/** A copy of the main lobe counts from this share of its power. */
const LEAST_POWER = 0.5;
/** The nearest lobes are the first to come into view. */
const MOST_TRIED = 40;

/** The direction of the line that the elements are on, if they are on one. */
function axisOfLine({ radiators }: Aperture): [number, number] | undefined {
  const offsets = radiators.map(({ x, y }) => [x - radiators[0].x, y - radiators[0].y]);
  const [x, y] = offsets.reduce((far, each) => (Math.hypot(...each) > Math.hypot(...far) ? each : far));
  const length = Math.hypot(x, y);
  return offsets.every(([east, north]) => Math.abs(east * y - north * x) < 0.05 * length)
    ? [x / length, y / length]
    : undefined;
}

/** A line's lobes are ridges across the whole sky, so each stands as a row of offsets. */
function ridgeOffsets(flat: Aperture, [east, north]: readonly number[], least: number): LobeOffset[] {
  const step = resolutionOf(flat) / 200;
  const powerAlong = (distance: number): number => powerAt(flat, [distance * east, distance * north, 0]);
  let distance = 0;
  while (distance < 1 && powerAlong(distance) >= least) distance += 10 * step;
  while (distance < 1 && powerAlong(distance) < least) distance += 10 * step;
  while (distance < 1 && powerAlong(distance + step) > powerAlong(distance)) distance += step;
  if (distance >= 1) return [];
  return [1, -1].flatMap((side) =>
    evenlySpaced(-1, 1, 401).map((across): LobeOffset => [
      side * distance * east - across * north,
      side * distance * north + across * east,
    ]),
  );
}

/** The offsets of the lobes that can come above the horizon at or below `hertz`. */
export function* gratingOffsets(level: Level, hertz: number): Generator<void, LobeOffset[]> {
  // Steered to the horizon, a lobe two sky radii away comes into view.
  const probe = 2.05 * hertz;
  const ideal = apertureOf(level, { hertz: probe, pointing: [0, 90], quantity: 'array-factor' }, true);
  const flat = { ...ideal, radiators: ideal.radiators.map((radiator) => ({ ...radiator, z: 0, re: 1, im: 0 })) };
  const least = LEAST_POWER * flat.radiators.length ** 2;
  if (flat.radiators.length < 2) return [];
  const perMetre = ([east, north]: readonly number[]): LobeOffset => [
    (east * probe) / SPEED_OF_LIGHT,
    (north * probe) / SPEED_OF_LIGHT,
  ];
  const line = axisOfLine(flat);
  if (line) return ridgeOffsets(flat, line, least).map(perMetre);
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
    // The main lobe has no dip on the way.
    const hasDip = [0.31, 0.5].some(
      (share) => powerAt(flat, skyDirection(share * direction[0], share * direction[1])) < least,
    );
    if (top >= least && hasDip) offsets.push(perMetre(direction));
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
