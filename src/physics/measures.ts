/** Distances among points, without trying every pair. */
import { centroidOf, type Vector } from '../model/earth/geodesy';
import { meanOf, medianOf, range } from '../util/numbers';
import { distance } from './baselines';

export interface Pair {
  distance: number;
  rows: [number, number];
}

export interface Measures {
  shortest: Pair;
  longest: Pair;
  meanSpacing: number;
  medianSpacing: number;
  /** Of the circle about the origin that holds every point. */
  diameter: number;
  /** The rows of the pairs closer than the limit, two by two. */
  closePairs: number[];
  hasMorePairs: boolean;
}

const MOST_PAIRS = 20_000;

function longestPair(points: readonly Vector[], rows: readonly number[]): Pair {
  const centre = centroidOf(rows.map((row) => points[row]));
  const radii = points.map((point) => distance(point, centre));
  const outward = rows.toSorted((a, b) => radii[b] - radii[a]);
  let best: Pair = { distance: -1, rows: [0, 0] };
  for (const [at, a] of outward.entries()) {
    for (let next = at + 1; next < outward.length && radii[a] + radii[outward[next]] > best.distance; next++) {
      const apart = distance(points[a], points[outward[next]]);
      if (apart > best.distance) best = { distance: apart, rows: [a, outward[next]] };
    }
  }
  return best;
}

/** Undefined for fewer than two points. */
export function measure(points: readonly Vector[], closerThan: number): Measures | undefined {
  const rows = range(points.length)
    .filter((row) => points[row].every(Number.isFinite))
    .sort((a, b) => points[a][0] - points[b][0]);
  if (rows.length < 2) return undefined;
  const closePairs: number[] = [];
  let shortest: Pair = { distance: Infinity, rows: [0, 0] };
  const spacings = rows.map((row, at) => {
    let nearest = Infinity;
    for (const step of [1, -1]) {
      const reach = step > 0 && closePairs.length <= 2 * MOST_PAIRS ? closerThan : 0;
      for (
        let next = at + step;
        next >= 0 && next < rows.length && Math.abs(points[rows[next]][0] - points[row][0]) < Math.max(nearest, reach);
        next += step
      ) {
        const apart = distance(points[row], points[rows[next]]);
        if (apart < reach) closePairs.push(row, rows[next]);
        if (apart < shortest.distance) shortest = { distance: apart, rows: [row, rows[next]] };
        nearest = Math.min(nearest, apart);
      }
    }
    return nearest;
  });
  return {
    shortest,
    longest: longestPair(points, rows),
    meanSpacing: meanOf(spacings),
    medianSpacing: medianOf(spacings),
    diameter: 2 * rows.reduce((farthest, row) => Math.max(farthest, Math.hypot(points[row][0], points[row][1])), 0),
    closePairs: closePairs.slice(0, 2 * MOST_PAIRS),
    hasMorePairs: closePairs.length > 2 * MOST_PAIRS,
  };
}
