import { roundTo } from '../../util/numbers';
import { type Kind, KINDS } from '../kinds';

/** Longitudes and latitudes in degrees, minutes and seconds. */

export const isGeodetic = (kind: Kind): boolean => kind === KINDS.position || kind === KINDS.wgs84;

const SIXTIETHS = String.raw`([0-5]?\d(?:\.\d+)?)`;
const MARKED = String.raw`([-+\u2212]?)(\d{1,3})[:°ºd] ?${SIXTIETHS}(?:[:'′’m](?: ?${SIXTIETHS}(?:["″”s]|'')|${SIXTIETHS})?)?(?: ?([NSEW]))?`;
const SPACED = String.raw`([-+\u2212]?)(\d{1,3}) +([0-5]?\d) +${SIXTIETHS}()(?: ?([NSEW]))?`;
const LETTERED = String.raw`()(\d{1,3}(?:\.\d+)?)()()()°? ?([NSEW])`;
const PAIRS = [MARKED, SPACED, LETTERED].map(
  (angle) => new RegExp(String.raw`^\s{0,40}${angle}[\s,;]{1,40}${angle}(?=[\s,;]|$)`),
);

/** The line with its first two angles as decimal degrees, longitude first, or undefined if it does not start with two. */
export function inDecimalDegrees(line: string): string | undefined {
  const match = PAIRS.map((pair) => pair.exec(line)).find(Boolean);
  if (!match) return undefined;
  const angles = [1, 7].map((first) => {
    const [sign, degrees, minutes, seconds, bareSeconds, letter = ''] = match.slice(first, first + 6);
    const size = roundTo(Number(degrees) + Number(minutes) / 60 + Number(seconds || bareSeconds || 0) / 3600, 11);
    return { letter, isClear: !(sign && letter), value: /[-\u2212SW]/.test(sign + letter) ? -size : size };
  });
  const letters = angles.map(({ letter }) => letter).join('');
  if (!/^([EW][NS]|[NS][EW]|)$/.test(letters) || !angles.every(({ isClear }) => isClear)) return undefined;
  if (/^[NS]/.test(letters)) angles.reverse();
  return `${angles[0].value} ${angles[1].value} ${line.slice(match[0].length).replace(/^[\s,;]+/, '')}`;
}
