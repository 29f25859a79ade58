import { expect, test } from 'vitest';
import { layoutFrom } from '../steps/layout/shapes';
import { expectNear } from '../testing/models';
import { meanOf, range } from '../util/numbers';
import { measure } from './measures';
import { efficiencyOf, gaussian, PLAIN_TAPERS } from './tapers';

const made = (values) => layoutFrom('station', values);
const radii = (points) => points.map(([east, north]) => Math.hypot(east, north));
const bearing = ([east, north]) => (Math.atan2(north, east) * 180) / Math.PI;

test.each([
  ['square', 4],
  ['hexagonal', 6],
])('a %s grid has %i neighbours at its spacing', (shape, neighbours) => {
  const points = made({ shape, isRound: true, edge: 20, spacing: 1.5 });
  expect(radii(points).filter((radius) => Math.abs(radius - 1.5) < 1e-5)).toHaveLength(neighbours);
  expect(Math.max(...radii(points))).toBeLessThanOrEqual(10.00001);
  const block = made({ shape, gridColumns: 5, gridRows: 4, spacing: 1.5 });
  expect(block).toHaveLength(20);
  for (const layout of [points, block]) {
    const { shortest, meanSpacing } = measure(layout, 0);
    expectNear([shortest.distance, meanSpacing, meanOf(layout.map(([east]) => east))], [1.5, 1.5, 0], 1e-5);
  }
});

test('rings are evenly spaced', () => {
  const points = made({ shape: 'rings', rings: 3, perRing: 2, inner: 2, outer: 6, hasCentre: true });
  expectNear(radii(points), [0, 2, 2, 4, 4, 6, 6], 1e-5);
});

test('a sunflower gives each point an equal area, at the golden angle', () => {
  const points = made({ shape: 'sunflower', count: 400, diameter: 40 });
  expect(radii(points).filter((radius) => radius < 10)).toHaveLength(100);
  expect(bearing(points[1])).toBeCloseTo(137.508, 2);
});

test('spiral arms grow by one factor for each equal turn', () => {
  const points = made({ shape: 'spiral', arms: 3, perArm: 3, inner: 1, outer: 9, winding: 40 });
  expectNear(radii(points), [1, 3, 9, 1, 3, 9, 1, 3, 9], 1e-5);
  expectNear(points.map(bearing), [0, 20, 40, 120, 140, 160, -120, -100, -80], 1e-3);
});

test('a Y follows its power law', () => {
  const points = made({ shape: 'wye', perArm: 2, outer: 8, exponent: 2 });
  expectNear(radii(points), [2, 8, 2, 8, 2, 8], 1e-5);
  expectNear(points.map(bearing), [90, 90, -150, -150, -30, -30], 1e-3);
});

test.each(range(5))('a random layout keeps its spacing and its edge, and repeats with seed %i', (seed) => {
  const values = { count: 280, diameter: 38, clearance: 1.5, seed };
  expect(measure(made(values), 0).shortest.distance).toBeGreaterThanOrEqual(1.5);
  expect(Math.max(...radii(made(values)))).toBeLessThanOrEqual(19.00001);
  expect(made(values)).toEqual(made(values));
  expect(made(values)).not.toEqual(made({ ...values, seed: seed + 1 }));
});

test('random densities have their second moments', () => {
  const meanSquare = (values) =>
    meanOf(radii(made({ count: 20000, diameter: 20, clearance: 0, ...values })).map((radius) => radius ** 2));
  expectNear([meanSquare({}) / 50, meanSquare({ density: 'gaussian', sigma: 2 }) / 8], [1, 1], 0.02);
});

test('an impossible packing says how many fit', () => {
  expect(() => made({ count: 5000, diameter: 10, clearance: 1 })).toThrow(/^Only [5-8]\d of 5,000 fit/);
});

test('tapers have their values at the centre, half way and the edge', () => {
  const { cosine, hann, hamming } = PLAIN_TAPERS;
  expectNear(
    [cosine, hann, hamming, gaussian(-20)].map((taper) => [0, 0.5, 1].map(taper)),
    [
      [1, Math.SQRT1_2, 0],
      [1, 0.5, 0],
      [1, 0.54, 0.08],
      [1, 0.1 ** 0.25, 0.1],
    ],
    1e-12,
  );
  expect(efficiencyOf(Float64Array.of(1, 1, 0, 0))).toBe(0.5);
});
