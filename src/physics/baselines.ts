import { centroidOf, type Vector } from '../model/earth/geodesy';
import { range } from '../util/numbers';

/** For each point, the distance to its nearest and its farthest neighbour, without trying every pair. A lone point has NaN. */

export const distance = (a: Vector, b: Vector): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

export function nearestDistances(points: readonly Vector[]): Float64Array {
  // A slanting line, since rows of a grid along an axis would all be tried.
  const along = points.map(([east, north]) => Math.cos(1) * east + Math.sin(1) * north);
  const order = range(points.length).sort((a, b) => along[a] - along[b]);
  const distances = new Float64Array(points.length).fill(NaN);
  for (const [at, row] of points.length > 1 ? order.entries() : []) {
    let nearest = Infinity;
    for (const step of [1, -1])
      for (let next = at + step; Math.abs(along[order[next]] - along[row]) < nearest; next += step)
        nearest = Math.min(nearest, distance(points[row], points[order[next]]));
    distances[row] = nearest;
  }
  return distances;
}

export function farthestDistances(points: readonly Vector[]): Float64Array {
  const centre = centroidOf(points);
  const radii = points.map((point) => distance(point, centre));
  const inward = range(points.length).sort((a, b) => radii[b] - radii[a]);
  return Float64Array.from(points, (point, row) => {
    let farthest = 0;
    for (let at = 0; radii[row] + radii[inward[at]] > farthest; at++)
      farthest = Math.max(farthest, distance(point, points[inward[at]]));
    return points.length > 1 ? farthest : NaN;
  });
}
