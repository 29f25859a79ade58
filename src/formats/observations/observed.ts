import type { Geodetic } from '../../model/earth/geodesy';
import { DAY, daysFor, formatTime, hourAngleAt, pointingAt, SIDEREAL_RATE } from '../../model/earth/sidereal';
import { roundTo } from '../../util/numbers';
import type { Observed } from './observation';

/** From 1950 to 2150, as modified Julian dates. Simulators write zeros and other placeholders. */
const isRealTime = (time: number): boolean => time > 33_282 && time < 106_331;

/** A source's track over a site, from its place in degrees and the first and last time in seconds of MJD. */
export function trackOf(
  [ra, dec]: readonly number[],
  seconds: ArrayLike<number> | undefined,
  [longitude, latitude]: Geodetic,
): Observed {
  if (!(Number.isFinite(ra) && Math.abs(dec) <= 90)) return {};
  const source = { rightAscension: roundTo(((ra % 360) + 360) % 360, 6), declination: roundTo(dec, 6) };
  const [first, last] = [0, 1].map((at) => (seconds?.[at] ?? NaN) / DAY);
  if (!(isRealTime(first) && first <= last && last - first <= 1)) return source;
  const middle = hourAngleAt((first + last) / 2, ra, longitude);
  const half = 12 * SIDEREAL_RATE * (last - first);
  const [azimuth, elevation] = pointingAt(middle, dec, latitude);
  return {
    ...source,
    hourAngles: [roundTo(middle - half, 4), roundTo(middle + half, 4)],
    date: formatTime((first + last) / 2 - daysFor(middle)).slice(0, 10),
    ...(elevation > 0 && { pointing: [roundTo(azimuth, 2), roundTo(elevation, 2)] }),
  };
}
