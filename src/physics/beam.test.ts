import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { newModel } from '../edits/new-model';
import { readDirections } from '../formats/directions';
import { directionOf } from '../model/earth/geodesy';
import { fileOf } from '../model/file';
import { requireLevel } from '../model/level';
import { withFileAt } from '../model/tree';
import { layoutFrom } from '../steps/layout/shapes';
import { expectNear, fixtures, SEEDED, simpleModel } from '../testing/models';
import { withTools } from '../testing/tools';
import { extentOf, range } from '../util/numbers';
import { Random } from '../util/random';
import { apertureOf, fieldTowards, powerAt, SPEED_OF_LIGHT } from './aperture';
import { beamFigures, climb } from './beam-figures';
import { allSky, beamImage, directImage, finish } from './beam-image';

const ONE_METRE = { hertz: SPEED_OF_LIGHT, pointing: [0, 90], quantity: 'array-factor' };
const stationOf = (rows, tile?) => newModel([0, 0, 0], [[0, 0, 0]], rows, tile);

function figuresOf(model, observation = ONE_METRE) {
  const [aperture, ideal] = [false, true].map((isIdeal) => apertureOf(requireLevel(model, [0]), observation, isIdeal));
  return finish(beamFigures(aperture, ideal, climb(aperture, aperture.steered)));
}

/** The largest difference in amplitude between the two paths, relative to the peak. */
function fastPathError(aperture, sky) {
  const [fast, exact] = [beamImage, directImage].map((path) => finish(path(aperture, sky)).power.map(Math.sqrt));
  expect(fast.map(Number.isNaN)).toEqual(exact.map(Number.isNaN));
  const largest = (values) => extentOf(values)[1];
  return (
    largest(fast.map((value, at) => Math.abs(value - exact[at]))) /
    Math.max(largest(exact), Math.sqrt(powerAt(aperture, aperture.steered)))
  );
}

describe.each(fixtures('physics/beam'))('$name', ({ open, read, expected }) => {
  const aperture = (quantity) =>
    apertureOf(requireLevel(open(), [0]), { hertz: expected.frequency, pointing: expected.pointing, quantity });

  test('the direct sum equals OSKAR', () => {
    const directions = readDirections(read('directions.txt'), ['azimuth', 'elevation']).map((pair) =>
      directionOf(...pair),
    );
    const [plain, x, y] = ['array-factor', 'x', 'y'].map(aperture);
    expectNear(
      directions.map((direction) => fieldTowards(plain, direction).slice(0, 2)),
      expected.arrayFactor,
      1e-7,
    );
    const power = (feed) => directions.map((direction) => powerAt(feed, direction));
    expectNear({ x: power(x), y: power(y) }, expected.power, 1e-8 * Math.max(...expected.power.x));
  });
});

test('the fast path is within 1e-4 of the direct sum', () => {
  const fit = fileOf(
    new Uint8Array(readFileSync('src/testing/fixtures/patterns/ludwig3/element_pattern_fit_x_0_150.bin')),
  );
  const scene = fc.record({
    seed: fc.nat(),
    count: fc.integer({ min: 1, max: 400 }),
    diameter: fc.constantFrom(3, 20, 150),
    height: fc.constantFrom(0, 0.02, 0.6),
    turn: fc.constantFrom(0, 3, 360),
    hasFit: fc.boolean(),
    quantity: fc.constantFrom('array-factor', 'x', 'y'),
    pointing: fc.tuple(fc.integer({ min: 0, max: 359 }), fc.integer({ min: 20, max: 90 })),
    sky: fc.constantFrom(allSky(32), allSky(33), { size: 24, east: 0.3, north: -0.5, halfWidth: 0.2 }),
  });
  fc.assert(
    fc.property(scene, ({ seed, count, diameter, height, turn, hasFit, quantity, pointing, sky }) => {
      const random = new Random(seed);
      const file = (...scales) =>
        fileOf(
          range(count)
            .map(() => scales.map((scale) => scale * random.uniform()).join(' '))
            .join('\n'),
        );
      const files = {
        'station/layout.txt': file(diameter, diameter, height, 0.05, 0.05),
        'station/gain_phase.txt': file(1, 40),
        'station/feed_angle.txt': file(turn),
        'element_pattern_fit_x_0_150.bin': hasFit ? fit : undefined,
      };
      const model = Object.entries(files).reduce((tree, [path, item]) => withFileAt(tree, path, item), simpleModel());
      expect(
        fastPathError(apertureOf(requireLevel(model, [0]), { hertz: 150e6, pointing, quantity }), sky),
      ).toBeLessThan(1e-4);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

describe('the read-outs of a uniform square grid', () => {
  const grid = stationOf(layoutFrom('station', { shape: 'square', gridColumns: 24, gridRows: 24, spacing: 0.5 }));

  test('match theory', () => {
    const { sideLobeDb, halfPowerWidths, pointingOffset, gainDb } = figuresOf(grid);
    const width = (2 * Math.asin(0.443 / 12) * 180) / Math.PI;
    expectNear(sideLobeDb, -13.26, 0.1);
    expectNear([...halfPowerWidths, pointingOffset, gainDb], [width, width, 0, 0], 0.01);
  });

  test('widen as 1 / sin(elevation) towards the horizon', () => {
    const [along, across] = figuresOf(grid, { ...ONE_METRE, pointing: [90, 45] }).halfPowerWidths;
    expect(along / across).toBeCloseTo(Math.SQRT2, 1);
  });

  test('lose 6 dB with half the elements off', () => {
    expect(figuresOf(withTools(grid, ['switch-off', 'every', { percent: 50 }])).gainDb).toBeCloseTo(-6.02, 2);
  });

  test('are offset by the snap to a permitted beam', () => {
    expect(
      figuresOf(withFileAt(grid, 'station/permitted_beams.txt', fileOf('0 88\n180 60\n'))).pointingOffset,
    ).toBeCloseTo(2, 2);
  });
});

describe('a taper on a filled disc', () => {
  const disc = stationOf(layoutFrom('station', { shape: 'square', isRound: true, edge: 26, spacing: 0.5 }));

  // The first side lobes of continuous circular apertures, from their Hankel transforms. Taylor's is its design level.
  test.each([
    [{ shape: 'uniform' }, -17.6],
    [{ shape: 'taylor', sideLobeDb: -25 }, -25],
    [{ shape: 'taylor', sideLobeDb: -35, nBar: 6 }, -35],
    [{ shape: 'cosine' }, -26.1],
    [{ shape: 'hann' }, -33.9],
    [{ shape: 'gaussian', edgeDb: -10 }, -24.4],
  ])('%j gives side lobes near %d dB', (values, level) => {
    const tapered = withTools(disc, ['taper', 'every', { ...values, fitsRadius: false, radius: 13 }]);
    expectNear(figuresOf(tapered).sideLobeDb, level, 0.6);
  });
});

test('time-variable errors are drawn only on request, and repeat with their seed', () => {
  const station = requireLevel(simpleModel({ 'station/gain_phase.txt': '1 0 0.1 10\n'.repeat(3) }), [0]);
  const [none, first, again, other] = [undefined, 1, 1, 2].map((seed) =>
    powerAt(apertureOf(station, { ...ONE_METRE, seed }), [0, 0, 1]),
  );
  expect(none).toBeCloseTo(9, 12);
  expect(again).toBe(first);
  expect(new Set([none, first, other]).size).toBe(3);
});

test('grouping into tiles, and flattening them, leave the beam as it was', () => {
  const plain = withTools(
    stationOf(layoutFrom('station', { count: 60 })),
    ['errors', 'every'],
    ['errors', 'every', { quantity: 'feed_angle' }],
  );
  const tiled = withTools(plain, ['group-tiles', 'every', { size: 12 }]);
  const weighted = withTools(
    tiled,
    ['taper', 'every'],
    ['errors', 'every', { quantity: 'phase' }],
    ['errors', 'every', { quantity: 'cable' }],
  );
  const sampled = (model) => {
    const aperture = apertureOf(requireLevel(model, [0]), { hertz: 1e8, pointing: [30, 70], quantity: 'y' });
    return range(12).flatMap((step) => fieldTowards(aperture, directionOf(30 * step, 70)));
  };
  expect(requireLevel(tiled, [0]).pairing.entries.length).toBeGreaterThan(4);
  expectNear(sampled(tiled), sampled(plain), 1e-4);
  expectNear(sampled(withTools(weighted, ['flatten-tiles', 'every'])), sampled(weighted), 1e-4);
});
