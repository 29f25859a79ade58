/** The sky as seen from below, in direction cosines: north is up, and east is left. */
import { azimuthElevation, directionOf, type Vector } from '../../model/earth/geodesy';
import type { SkyWindow } from '../../physics/beam-image';
import type { Axis } from '../../scene/figure';
import { clamp, range, roundTo } from '../../util/numbers';
import type { Spot } from './Plot';
import type { Mark } from './SquarePlot';

export const skyAxes = ({ east, north, halfWidth }: SkyWindow): [Axis, Axis] => [
  { title: 'East (direction cosine)', from: east + halfWidth, to: east - halfWidth },
  { title: 'North (direction cosine)', from: north - halfWidth, to: north + halfWidth },
];

export const spotOfDirection = (sky: SkyWindow, [east, north]: Vector): Spot => [
  (sky.east - east) / sky.halfWidth,
  (north - sky.north) / sky.halfWidth,
];

export const spotOfPointing = (sky: SkyWindow, [azimuth, elevation]: readonly number[]): Spot =>
  spotOfDirection(sky, directionOf(azimuth, elevation));

/** Azimuth and elevation, to about the precision of a pixel. A spot beyond the horizon gives the horizon. */
export function pointingAt(sky: SkyWindow, [x, y]: Spot): number[] {
  const east = sky.east - x * sky.halfWidth;
  const north = sky.north + y * sky.halfWidth;
  const up = Math.sqrt(Math.max(0, 1 - east * east - north * north));
  return azimuthElevation([east, north, up]).map((angle) => roundTo(angle, sky.halfWidth > 0.1 ? 1 : 3));
}

export const describePointing = ([azimuth, elevation]: readonly number[]): string =>
  `az ${roundTo(azimuth, 3)}°, el ${roundTo(elevation, 3)}°`;

/** A window of a given half-width, as near to a centre as fits on the sky. */
export function windowAt({ size }: SkyWindow, east: number, north: number, wanted: number): SkyWindow {
  const halfWidth = clamp(wanted, 1e-4, 1);
  const inside = (centre: number): number => clamp(centre, halfWidth - 1, 1 - halfWidth);
  return { size, east: inside(east), north: inside(north), halfWidth };
}

/** Circles of elevation, each followed by a gap. */
export const elevationRings = (sky: SkyWindow, elevations: readonly number[]): Mark => ({
  label: `elevation ${elevations.map((elevation) => `${elevation}°`).join(', ')}`,
  style: 'dashed',
  colour: () => 'rgb(150 155 165)',
  spots: elevations.flatMap((elevation): Spot[] => [
    ...range(181).map((step) => spotOfPointing(sky, [2 * step, elevation])),
    [NaN, NaN],
  ]),
});
