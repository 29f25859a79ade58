import type { Vector } from '../model/earth/geodesy';
import { clamp, DEGREE, range } from '../util/numbers';
import { powerAt, type Aperture } from './aperture';
import { alongCut, decibels, resolutionOf, type Lobe } from './beam-figures';
import { allSky, beamImage } from './beam-image';

/** Two cuts through a beam's peak. */

export interface Cuts {
  /** Degrees from the peak. */
  angles: number[];
  decibels: Float32Array[];
}

/** With more elements than this, the cuts are read from an image, since each exact value takes milliseconds. */
const MOST_SUMMED = 20_000;
const IMAGE_SIZE = 512;

function* powerFromImage(
  aperture: Aperture,
  [east, north]: Vector,
  reach: number,
): Generator<void, (direction: Vector) => number> {
  const halfWidth = 1.02 * Math.min(1, reach * DEGREE);
  const sky = halfWidth > 1 ? allSky(IMAGE_SIZE) : { size: IMAGE_SIZE, east, north, halfWidth };
  const { power } = yield* beamImage(aperture, sky);
  return (direction) => {
    const [x, y] = [sky.east - direction[0], direction[1] - sky.north].map(
      (offset) => ((offset / sky.halfWidth + 1) * IMAGE_SIZE) / 2,
    );
    const pixel = Math.floor(y) * IMAGE_SIZE + Math.floor(x);
    const along = (at: number): number => power[at] + (x % 1) * (power[at + 1] - power[at]);
    return along(pixel) + (y % 1) * (along(pixel + IMAGE_SIZE) - along(pixel));
  };
}

/** They reach `reach` degrees either way. */
export function* cutsThrough(aperture: Aperture, peak: Lobe, reach: number): Generator<void, Cuts> {
  const steps = clamp(Math.ceil((8 * reach * DEGREE) / resolutionOf(aperture)), 150, 600);
  const angles = range(2 * steps + 1, -steps).map((step) => (step * reach) / steps);
  const cuts = range(2).map(() => new Float32Array(angles.length));
  const powerTowards =
    aperture.radiators.length > MOST_SUMMED
      ? yield* powerFromImage(aperture, peak.direction, reach)
      : (direction: Vector): number => powerAt(aperture, direction);
  for (const [at, angle] of angles.entries()) {
    for (const [axis, cut] of cuts.entries()) {
      const direction = alongCut(peak.direction, axis, angle);
      cut[at] = direction[2] < 0 ? NaN : decibels(powerTowards(direction) / peak.power);
    }
    yield;
  }
  return { angles, decibels: cuts };
}

/** The main lobe and about five side lobes either side. */
export const nearReach = (aperture: Aperture): number =>
  Math.min(90, (6.5 * resolutionOf(aperture)) / DEGREE / Math.max(0.3, aperture.steered[2]));
