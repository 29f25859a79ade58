import { DEGREE, meanOf, range } from '../util/numbers';
import type { PictureInput } from './build-picture';
import type { ScreenPoint } from './camera';
import type { Disc } from './draw-list';
import { fillOpacity } from './painter';

/** Triangles for stations and tiles. They hug each shape, since software WebGL pays for every pixel that they cover. */

const MAX_VERTICES = 90_000;
/** Pixels either side of the rim that its line may reach. */
const RIM = 2;

export const discArrays = {
  position: new Float32Array(3 * MAX_VERTICES),
  tint: new Uint8Array(4 * MAX_VERTICES),
  shape: new Float32Array(4 * MAX_VERTICES),
};

const polygon = (sides: number): [number, number][] =>
  range(sides + 1).map((corner) => [
    Math.cos((2 * Math.PI * corner) / sides),
    Math.sin((2 * Math.PI * corner) / sides),
  ]);
const [SQUARE, ROUND, FINE] = [4, 12, 48].map(polygon);

/** The shader sees each side as the rim of a disc whose radius is the side's distance from the middle. */
function addPolygon({ corners = [], colour, isSelected }: Disc, opacity: number, start: number): number {
  const { position, tint, shape } = discArrays;
  const [x, y] = [0, 1].map((axis) => meanOf(corners.map((corner) => corner[axis])));
  let vertex = start;
  for (const [at, to] of start + 6 * corners.length > MAX_VERTICES ? [] : corners.entries()) {
    const from = corners.at(at - 1)!;
    const distance =
      Math.abs((from[0] - x) * (to[1] - y) - (from[1] - y) * (to[0] - x)) /
      Math.hypot(to[0] - from[0], to[1] - from[1]);
    const inner = opacity > 0 ? 0 : Math.max(0, distance - RIM);
    const outer = distance + RIM;
    const add = (corner: ScreenPoint, reach: number): void => {
      position.set([x + ((corner[0] - x) * reach) / distance, y + ((corner[1] - y) * reach) / distance], 3 * vertex);
      tint.set([colour >> 16, colour >> 8, colour, isSelected ? 255 : 0], 4 * vertex);
      shape.set([reach, 0, distance, opacity], 4 * vertex++);
    };
    add(from, inner);
    add(from, outer);
    add(to, outer);
    if (inner === 0) continue;
    add(from, inner);
    add(to, outer);
    add(to, inner);
  }
  return vertex;
}

/** Returns the number of vertices. */
export function fillDiscs(discs: readonly Disc[], { camera, colouring }: PictureInput): number {
  const squash = Math.cos(camera.tilt * DEGREE);
  const { position, tint, shape } = discArrays;
  let vertex = 0;
  for (const disc of discs) {
    const { x, y, radius, colour } = disc;
    const opacity = fillOpacity(disc, !!colouring);
    if (disc.corners) {
      vertex = addPolygon(disc, opacity, vertex);
      continue;
    }
    const corners = opacity === 0 && radius > 100 ? FINE : radius > 20 ? ROUND : SQUARE;
    const sides = corners.length - 1;
    if (vertex + 6 * sides > MAX_VERTICES) break;
    const inner = radius - RIM;
    const outer = (radius + RIM) / Math.cos(Math.PI / sides);
    const add = (corner: number, distance: number): void => {
      const dx = corners[corner][0] * distance;
      const dy = corners[corner][1] * distance;
      position.set([x + dx, y + dy * squash], 3 * vertex);
      tint.set([colour >> 16, colour >> 8, colour, disc.isSelected ? 255 : 0], 4 * vertex);
      shape.set([dx, dy, radius, opacity], 4 * vertex++);
    };
    for (let side = 0; side < sides; side++) {
      if (opacity > 0 && (side === 0 || side === sides - 1)) continue;
      // A filled disc is a fan from its first corner, and an empty one a band along its rim.
      add(opacity > 0 ? 0 : side, opacity > 0 ? outer : inner);
      add(side, outer);
      add(side + 1, outer);
      if (opacity > 0) continue;
      add(side, inner);
      add(side + 1, outer);
      add(side + 1, inner);
    }
  }
  return vertex;
}
