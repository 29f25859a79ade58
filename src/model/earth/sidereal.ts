import { DEGREE, wrapDegrees } from '../../util/numbers';
import { azimuthElevation } from './geodesy';

/** Time and the turning sky. Times are modified Julian dates in UTC, and angles degrees. Like OSKAR, this ignores precession. */

/** Sidereal turns in a day. */
export const SIDEREAL_RATE = 1.00273790935;
export const DAY = 86_400;

const J2000 = 51544.5;
const UNIX_EPOCH = 40587;

/** In hours, from -12 to 12. */
export const hourAngleAt = (time: number, rightAscension: number, longitude: number): number =>
  wrapDegrees(280.46061837 + 360 * SIDEREAL_RATE * (time - J2000) + longitude - rightAscension) / 15;

/** How many days the sky takes to turn by some hours. */
export const daysFor = (hours: number): number => hours / 24 / SIDEREAL_RATE;

/** The source's first transit from a time on. */
export const transitAfter = (time: number, rightAscension: number, longitude: number): number =>
  time + daysFor((24 - hourAngleAt(time, rightAscension, longitude)) % 24);

/** Such as 2025-01-01 12:30:00. */
export const formatTime = (time: number): string =>
  new Date(Math.round((time - UNIX_EPOCH) * DAY) * 1000).toISOString().slice(0, 19).replace('T', ' ');

/** The start of a day that is written as YYYY-MM-DD, or NaN if there is no such day. */
export function parseDate(text: string): number {
  const time = Date.parse(`${text}T00:00:00Z`) / 1000 / DAY + UNIX_EPOCH;
  return Number.isFinite(time) && formatTime(time).slice(0, 10) === text ? time : NaN;
}

/** Azimuth and elevation. */
export function pointingAt(hourAngle: number, declination: number, latitude: number): [number, number] {
  const [hour, dec, lat] = [15 * hourAngle, declination, latitude].map((degrees) => degrees * DEGREE);
  const inMeridian = Math.cos(dec) * Math.cos(hour);
  return azimuthElevation([
    -Math.cos(dec) * Math.sin(hour),
    Math.sin(dec) * Math.cos(lat) - inMeridian * Math.sin(lat),
    Math.sin(dec) * Math.sin(lat) + inMeridian * Math.cos(lat),
  ]);
}
