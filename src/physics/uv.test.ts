import fc from 'fast-check';
import { expect, test } from 'vitest';
import { originOf } from '../model/sources';
import { expectNear, fixtures, SEEDED } from '../testing/models';
import { range } from '../util/numbers';
import { Random } from '../util/random';
import { finish } from './beam-image';
import { gridInCircle } from './layouts';
import { measure } from './measures';
import { naturalCoverage, pointSpread, PSF_SIZE, uniformCoverage } from './psf';
import { baselineHistogram, isAbove, projectStations, trueStations, UvDensity, uvwAt } from './uv';

const TRACK = { latitude: -27, declination: -40, hourAngles: [-2, 0, 3] };
const ZENITH = { latitude: 0, declination: 0, hourAngles: [0] };
const scattered = (random, count) =>
  range(count).map(() => [500 * random.uniform(), 500 * random.uniform(), random.uniform()]);
const total = (values) => values.reduce((sum, value) => sum + value, 0);

test.each(fixtures('physics/uv'))('(u, v, w) equal OSKAR: $name', ({ open, expected }) => {
  const source = { latitude: originOf(open())[1], declination: expected.declination };
  expectNear(
    expected.hourAngles.map((hour) => trueStations(open()).map(uvwAt(source, hour))),
    expected.uvw,
    1e-3,
  );
});

test('an image updated for moved stations equals one made afresh', () => {
  fc.assert(
    fc.property(fc.nat(), fc.array(fc.uniqueArray(fc.nat(29), { maxLength: 8 }), { maxLength: 4 }), (seed, moves) => {
      const random = new Random(seed);
      let stations = scattered(random, 30);
      const density = new UvDensity(TRACK, 800, 16).update(stations);
      for (const rows of moves) {
        stations = stations.map((station, row) => (rows.includes(row) ? scattered(random, 1)[0] : station));
        density.update(stations);
      }
      expect(density.image()).toEqual(new UvDensity(TRACK, 800, 16).update(stations).image());
      expect(total(density.image())).toBe(3 * 30 * 29);
      expect(total(density.image([4, 9]))).toBe(3 * 2 * (29 + 28));
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

test('a source on the equator sets six hours after transit', () => {
  expect([5.9, 6.1].map((hour) => isAbove({ latitude: -27, declination: 0 }, hour, 0))).toEqual([true, false]);
});

test('the histogram counts each pair once', () => {
  expect([
    ...baselineHistogram(
      [
        [0, 0, 0],
        [15, 0, 0],
        [0, 36, 0],
      ],
      40,
      4,
    ),
  ]).toEqual([0, 1, 0, 2]);
});

test('a filled disc has the width of an Airy pattern, and with uniform weights that of a filled uv plane', () => {
  const stations = gridInCircle(100, 4, false).map(([east, north]) => [east, north, 0]);
  const natural = finish(pointSpread(naturalCoverage(projectStations(stations, ZENITH)), 100));
  const uniform = finish(pointSpread(uniformCoverage(new UvDensity(ZENITH, 128, 32).update(stations), 1), 100));
  expectNear(
    natural.widths.map((width) => width * 100),
    [1.029, 1.029],
    0.02,
  );
  expectNear(
    uniform.widths.map((width) => width * 100),
    [0.705, 0.705],
    0.02,
  );
  expect(natural.image[(PSF_SIZE * (PSF_SIZE + 1)) / 2]).toBeCloseTo(1, 4);
});

test('measures equal those from trying every pair', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 60 }), (seed, count) => {
      const points = scattered(new Random(seed), count);
      const distances = points.flatMap((a, at) =>
        points.slice(at + 1).map((b) => Math.hypot(...a.map((value, axis) => value - b[axis]))),
      );
      const { shortest, longest, closePairs } = measure(points, 60);
      expectNear(
        [shortest.distance, longest.distance, closePairs.length / 2],
        [Math.min(...distances), Math.max(...distances), distances.filter((distance) => distance < 60).length],
        1e-9,
      );
    }),
    SEEDED,
  );
});
