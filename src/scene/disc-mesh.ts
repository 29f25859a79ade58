/** Triangles for stations and tiles. They hug each shape, since software WebGL pays for every pixel that they cover. */
import { DEGREE, range } from '../util/numbers';
import type { PictureInput } from './build-picture';
import type { Disc } from './draw-list';
import { fillOpacity } from './painter';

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

/** Returns the number of vertices. */
export function fillDiscs(discs: readonly Disc[], { camera, colouring }: PictureInput): number {
  const squash = Math.cos(camera.tilt * DEGREE);
  const { position, tint, shape } = discArrays;
  let vertex = 0;
  for (const disc of discs) {
    const { x, y, radius, colour } = disc;
    const opacity = fillOpacity(disc, !!colouring);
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
