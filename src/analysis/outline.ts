import { memoByObject } from '../util/cache';
import { roundTo } from '../util/numbers';
import type { Place } from '../model/kinds';
import { childFolder, pairingOf } from '../model/level';
import { positionsIn } from '../model/sources';
import { summarise } from './summary';
import type { Folder } from '../model/tree';

/** The shape of a station or tile on the ground. */

export type Corner = readonly [east: number, north: number];

const cross = (origin: Corner, a: Corner, b: Corner): number =>
  (a[0] - origin[0]) * (b[1] - origin[1]) - (a[1] - origin[1]) * (b[0] - origin[0]);

/** Anticlockwise, without corners that bend by less than rounding could. */
function hullOf(points: readonly Corner[]): Corner[] {
  const half = (ordered: readonly Corner[]): Corner[] => {
    const chain: Corner[] = [];
    for (const point of ordered) {
      while (chain.length > 1 && cross(chain.at(-2)!, chain.at(-1)!, point) <= 1e-4) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  const sorted = points
    .filter(([east, north]) => Number.isFinite(east + north))
    .sort((a, b) => roundTo(a[0] - b[0], 4) || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.toReversed())];
}

const areaOf = (corners: readonly Corner[]): number =>
  corners.reduce((sum, corner, at) => sum + cross([0, 0], corners.at(at - 1)!, corner), 0) / 2;

/** Moves every side outwards. A sharp corner is held back. */
function widened(corners: readonly Corner[], margin: number): Corner[] {
  const normalOf = (from: Corner, to: Corner): Corner => {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    return [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
  };
  return corners.map((corner, at) => {
    const a = normalOf(corners.at(at - 1)!, corner);
    const b = normalOf(corner, corners[(at + 1) % corners.length]);
    const reach = margin / Math.max(0.4, 1 + a[0] * b[0] + a[1] * b[1]);
    return [corner[0] + (a[0] + b[0]) * reach, corner[1] + (a[1] + b[1]) * reach];
  });
}

/** The ground that a station's elements enclose where they lie along a line, and so have no outline. */
export function stripOf(station: Folder): Corner[] | undefined {
  return lines(station, null, () => {
    const { rows, rowRadius } = summarise(station, 'station');
    if (rows > MOST_ROWS) return undefined;
    const hull = hullOf(positionsIn(station, 'station').map(([east, north]): Corner => [east, north]));
    return hull.length > 1 && areaOf(hull) < THIN * rowRadius ** 2 ? hull : undefined;
  });
}

const lines = memoByObject<Folder, Corner[] | undefined>();

/** An area under this share of the radius squared is a line. */
const THIN = 0.02;
const MOST_ROWS = 20_000;

const outlines = memoByObject<Folder, Corner[] | undefined>();

/** Undefined where a circle does as well. */
export function outlineOf(folder: Folder, place: Place): Corner[] | undefined {
  return outlines(folder, place, () => {
    const { rows, rowRadius } = summarise(folder, place);
    if (rows > MOST_ROWS) return undefined;
    const pairing = pairingOf(folder, place);
    const centres = positionsIn(folder, place).map(([east, north]): Corner => [east, north]);
    const tiles =
      pairing.mode === 'none'
        ? []
        : centres.map((_, row) => childFolder(pairing, place, row)).map((tile) => tile && outlineOf(tile, 'tile'));
    if (tiles.length > 0 && !tiles.every(Boolean)) return undefined;
    const hull = hullOf(
      tiles.length > 0
        ? centres.flatMap(([east, north], row) => tiles[row]!.map(([x, y]): Corner => [east + x, north + y]))
        : centres,
    );
    const area = areaOf(hull);
    if (
      hull.length < 3 ||
      area < THIN * rowRadius ** 2 ||
      (tiles.length === 0 && hull.length > 8 && area > 0.8 * Math.PI * rowRadius ** 2)
    )
      return undefined;
    // Just under half of a grid's spacing, so that neighbouring tiles do not touch.
    return widened(hull, tiles.length > 0 ? 0.03 * rowRadius : (0.45 * Math.sqrt(area)) / (Math.sqrt(rows) - 1));
  });
}
