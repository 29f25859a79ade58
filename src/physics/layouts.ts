/** Generators of positions on a plane, centred on the origin. Lengths are metres and angles degrees. */
import { DEGREE, range } from '../util/numbers';
import type { Random } from '../util/random';

export type Point = readonly [east: number, north: number];

const polar = (radius: number, angle: number): Point => [
  radius * Math.cos(angle * DEGREE),
  radius * Math.sin(angle * DEGREE),
];
const between = (from: number, to: number, index: number, count: number): number =>
  count > 1 ? from + ((to - from) * index) / (count - 1) : to;

export function grid(columns: number, rows: number, spacing: number, isHexagonal: boolean): Point[] {
  const rowStep = isHexagonal ? (spacing * Math.sqrt(3)) / 2 : spacing;
  const shift = (row: number): number => (isHexagonal && rows > 1 ? (row % 2) / 2 - 0.25 : 0);
  return range(rows).flatMap((row) =>
    range(columns).map((column): Point => [
      (column - (columns - 1) / 2 + shift(row)) * spacing,
      (row - (rows - 1) / 2) * rowStep,
    ]),
  );
}

/** The points of a grid that lie within a circle. With `isEven` the centre falls between points, so their count is even. */
export function gridInCircle(diameter: number, spacing: number, isHexagonal: boolean, isEven = false): Point[] {
  const shift = isEven ? 0.5 : 0;
  const rowStep = isHexagonal ? (spacing * Math.sqrt(3)) / 2 : spacing;
  const reach = Math.ceil(diameter / 2 / rowStep) + 1;
  const steps = range(2 * reach + 1, -reach);
  return steps
    .flatMap((row) =>
      steps.map((column): Point => [
        (column + shift + (isHexagonal ? Math.abs(row % 2) / 2 : 0)) * spacing,
        (row + (isHexagonal ? 0 : shift)) * rowStep,
      ]),
    )
    .filter(([east, north]) => Math.hypot(east, north) <= (diameter / 2) * (1 + 1e-12));
}

/** Centred rows of a square grid, from the south. */
export const centredRows = (lengths: readonly number[], spacing: number): Point[] =>
  lengths.flatMap((length, row) =>
    range(length).map((at): Point => [(at - (length - 1) / 2) * spacing, (row - (lengths.length - 1) / 2) * spacing]),
  );

/** Every other ring is turned by half a step. */
export function rings(count: number, perRing: number, inner: number, outer: number): Point[] {
  return range(count).flatMap((ring) =>
    range(perRing).map((at) => polar(between(inner, outer, ring, count), ((at + (ring % 2) / 2) * 360) / perRing)),
  );
}

const GOLDEN_ANGLE = 180 * (3 - Math.sqrt(5));

export const sunflower = (count: number, diameter: number): Point[] =>
  range(count).map((at) => polar((diameter / 2) * Math.sqrt((at + 0.5) / count), at * GOLDEN_ANGLE));

/** Logarithmic arms: the radius grows by one factor, and the angle by one step, from each point to the next. */
export function spiral(arms: number, perArm: number, inner: number, outer: number, winding: number): Point[] {
  return range(arms).flatMap((arm) =>
    range(perArm).map((at) =>
      polar(
        Math.exp(between(Math.log(inner), Math.log(outer), at, perArm)),
        (arm * 360) / arms + between(0, winding, at, perArm),
      ),
    ),
  );
}

/** Three straight arms, the first to the north. Point n lies at length × (n / perArm)^exponent. */
export function wye(perArm: number, length: number, exponent: number): Point[] {
  return range(3).flatMap((arm) =>
    range(perArm, 1).map((n) => polar(length * (n / perArm) ** exponent, 90 + 120 * arm)),
  );
}

export interface Scatter {
  count: number;
  diameter: number;
  spacing: number;
  /** The standard deviation of a Gaussian density; without it the density is uniform. */
  sigma?: number;
  /** Points that are already there, to be kept clear of. */
  avoid?: readonly Point[];
}

const MOST_MISSES = 20_000;
const MOST_THROWS = 4e6;

/** Throws darts until `count` have landed clear of each other, or they have stopped landing. */
export function scatter({ count, diameter, spacing, sigma, avoid = [] }: Scatter, random: Random): Point[] {
  const radius = diameter / 2;
  // Positions are rounded to a micrometre when they are written, which must not bring two too close.
  const clearance = spacing > 0 ? spacing + 2e-6 : 0;
  const size = Math.max(clearance, diameter / Math.ceil(2 * Math.sqrt(count)));
  const across = Math.ceil(diameter / size) + 5;
  const cells: (Point[] | undefined)[] = Array.from({ length: across * across });
  const cellOf = (east: number, north: number): number =>
    (Math.floor((north + radius) / size) + 2) * across + Math.floor((east + radius) / size) + 2;
  const keep = (point: Point): void => void (cells[cellOf(...point)] ??= []).push(point);
  const isClear = (east: number, north: number): boolean => {
    const home = cellOf(east, north);
    for (let near = 0; near < 9; near++) {
      for (const other of cells[home + (Math.floor(near / 3) - 1) * across + (near % 3) - 1] ?? []) {
        if ((other[0] - east) ** 2 + (other[1] - north) ** 2 < clearance * clearance) return false;
      }
    }
    return true;
  };
  for (const point of avoid) if (Math.hypot(...point) < radius + clearance) keep(point);

  const points: Point[] = [];
  const inside = sigma ? -Math.expm1(-(radius ** 2) / (2 * sigma ** 2)) : 0;
  for (let misses = 0, throws = 0; points.length < count && misses < MOST_MISSES && throws < MOST_THROWS; throws++) {
    const distance = sigma
      ? sigma * Math.sqrt(-2 * Math.log1p(-random.uniform() * inside))
      : radius * Math.sqrt(random.uniform());
    const point = polar(distance, 360 * random.uniform());
    misses = isClear(point[0], point[1]) ? 0 : misses + 1;
    if (misses > 0) continue;
    keep(point);
    points.push(point);
  }
  return points;
}
