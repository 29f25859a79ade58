/** The sky as seen from below, in direction cosines: north is up, and east is left. */
import type { JSX } from 'react';
import { azimuthElevation, directionOf, type Vector } from '../../model/earth/geodesy';
import type { SkyWindow } from '../../physics/beam-image';
import { clamp, DEGREE, roundTo } from '../../util/numbers';
import type { Spot } from './SquarePlot';

export const COMPASS = ['N', 'W', 'S', 'E'];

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

/** The horizon, and the circles of 30° and 60° elevation. */
export function SkyGrid({ sky }: { sky: SkyWindow }): JSX.Element {
  const [x, y] = spotOfDirection(sky, [0, 0, 1]);
  return (
    <g className="graticule">
      {[0, 30, 60].map((elevation) => (
        <circle key={elevation} cx={x} cy={-y} r={Math.cos(elevation * DEGREE) / sky.halfWidth} />
      ))}
    </g>
  );
}

export function Cross({ spot: [x, y] }: { spot: Spot }): JSX.Element {
  return <path className="cross" d={`M${x - 0.07} ${-y}h.045m.05 0h.045M${x} ${-y - 0.07}v.045m0 .05v.045`} />;
}
