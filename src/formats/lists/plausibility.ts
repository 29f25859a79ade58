import { centroidOf, subtract, type Vector } from '../../model/earth/geodesy';
import { extentOf } from '../../util/numbers';
import { formatLength } from '../../util/words';

/** Judges a reading by the array that it gives. */

const spanOf = (points: readonly Vector[], axis: number): number => {
  const [low, high] = extentOf(points.map((point) => point[axis]));
  return high - low;
};

export const isOnEarth = (point: Vector): boolean => Math.abs(Math.hypot(...point) - 6.37e6) < 25e3;

/** The rise of the third coordinate for each metre along the first two, in the plane that fits best. */
export function slopeOf(points: readonly Vector[]): number {
  const middle = centroidOf(points);
  const offsets = points.map((point) => subtract(point, middle));
  const moment = (a: number, b: number): number => offsets.reduce((sum, offset) => sum + offset[a] * offset[b], 0);
  // The small ridge keeps a straight line of antennas from tilting at will.
  const ridge = 1e-3 * (moment(0, 0) + moment(1, 1));
  const ee = moment(0, 0) + ridge;
  const nn = moment(1, 1) + ridge;
  const en = moment(0, 1);
  const tilt =
    Math.hypot(moment(0, 2) * nn - moment(1, 2) * en, moment(1, 2) * ee - moment(0, 2) * en) / (ee * nn - en * en);
  return Math.max(tilt || 0, (0.7 * spanOf(points, 2)) / Math.hypot(spanOf(points, 0), spanOf(points, 1)) || 0);
}

const STEEPEST = 0.35;
export const ON_EDGE = 'the array would stand on edge';

/** Why these cannot well be east, north and up, if they cannot. */
export function objectionToLocal(points: readonly Vector[]): string | undefined {
  const span = Math.max(spanOf(points, 0), spanOf(points, 1));
  const [nearest] = extentOf(points.map((point) => Math.hypot(...point)));
  if (nearest > 100e3 && nearest > 5 * span)
    return `every antenna would be ${formatLength(nearest, 2)} or more from the site`;
  if (points.length < 3) return undefined;
  if (spanOf(points, 0) === 0) return 'every antenna would have the same east';
  return span < 1000e3 && slopeOf(points) > (points.length > 3 ? STEEPEST : 1) ? ON_EDGE : undefined;
}

/** The same for longitude, latitude and altitude. */
export function objectionToGeodetic(points: readonly Vector[]): string | undefined {
  if (points.some(([, , altitude]) => altitude < -1000 || altitude > 9000))
    return 'some antennas would be far off the ground';
  return points.length > 2 && spanOf(points, 0) === 0 ? 'every antenna would have the same longitude' : undefined;
}
