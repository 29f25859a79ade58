import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { changesBetween } from '../analysis/changes';
import { directionOf } from '../model/earth/geodesy';
import { GAIN_TABLE, loadHdf5Library } from '../model/hdf5/library';
import { FEEDS } from '../model/kinds';
import { levelAt, rootLevel } from '../model/level';
import { fileAt, folderOf, withFileAt } from '../model/tree';
import { apertureOf, powerAt } from '../physics/aperture';
import { contentsOf, SEEDED, simpleModel, textAt } from '../testing/models';
import { randomModel } from '../testing/random-models';
import { after } from '../testing/tools';
import { InputError } from '../util/errors';
import { range } from '../util/numbers';
import { Random } from '../util/random';
import { applySteps } from './apply';
import { withSupplied } from './supplied';

/** An edit leaves the beams of everything but its target as they were, or asks first. */

beforeAll(loadHdf5Library);

const DIRECTIONS = [directionOf(30, 80), directionOf(200, 55), directionOf(100, 35)];

function beamOf(model, station, quantity) {
  const aperture = apertureOf(levelAt(model, [station]), { hertz: 1e8, pointing: [40, 70], quantity });
  return DIRECTIONS.map((direction) => powerAt(aperture, direction));
}

/** Gives a station a gain table whose Y gains OSKAR uses only if the station has some Y file. */
function withYGains(model, station) {
  const split = after(model, { do: 'folder-each', allow: ['unused-designs'] });
  const { path } = levelAt(split, [station]);
  const table = `${path[0]}/${GAIN_TABLE}`;
  return withFileAt(
    split,
    table,
    fileAt(
      after(split, { do: 'gain-table', at: [station], times: 1, channels: 1, hasY: true, amplitudeDrift: 0.3 }),
      table,
    ),
  );
}

const ONE_FEED = [
  { do: 'set', values: { gain: 0.5 } },
  { do: 'set', values: { feed_angle: 20 } },
  { do: 'formula', field: 'cable', formula: 'i / 7' },
  { do: 'taper' },
  { do: 'errors', quantity: 'phase' },
  { do: 'switch-off', percent: 50 },
];
const BOTH_FEEDS = [
  { do: 'jitter' },
  { do: 'rotate' },
  { do: 'delete', rows: [0] },
  { do: 'reset', data: 'gain' },
  { do: 'fill-beams' },
];
const KEEPING = [
  { do: 'folder-each' },
  { do: 'merge' },
  { do: 'split', typeMap: true },
  { do: 'frame', to: 'ECEF' },
  { do: 'add-stations', from: 'other' },
  { do: 'duplicate', offset: [5, 5, 0] },
  { do: 'reorder', inside: 'station', rows: [1], to: 0 },
  { do: 'group-tiles', inside: 'tile', by: 'order', count: 2 },
  { do: 'flatten-tiles', inside: 'station' },
];

test('a step changes no beam that it was not meant for', () => {
  const compared = new Set();
  fc.assert(
    fc.property(randomModel, randomModel, fc.noBias(fc.nat()), (plain, other, seed) => {
      const random = new Random(seed);
      const pick = (items) => items[random.below(items.length)];
      const stations = range(rootLevel(plain).rows);
      const station = pick(stations);
      const model = pick([
        () => plain,
        () => withYGains(plain, station),
        () => after(plain, { do: 'fill-beams', inside: 'tile', step: 30 }),
      ])();
      const edit = pick([...ONE_FEED, ...BOTH_FEEDS, ...KEEPING]);
      const feed = ONE_FEED.includes(edit) ? pick(FEEDS) : undefined;
      const step = KEEPING.includes(edit)
        ? edit
        : { ...edit, feed, ...pick([{ at: [station] }, { inside: 'station', stations: [station] }]) };
      let edited;
      try {
        ({ edited } = applySteps(model, [step], { supplied: withSupplied(folderOf(), 'other', other) }));
      } catch (error) {
        if (error instanceof InputError) return;
        throw error;
      }
      compared.add(edit);
      for (const row of stations)
        for (const side of FEEDS.filter(
          (each) => KEEPING.includes(edit) || row !== station || (feed && each !== feed),
        )) {
          const [before, now] = [model, edited].map((state) => beamOf(state, row, side));
          expect(
            Math.max(...now.map((power, at) => Math.abs(power - before[at]) / Math.max(1, before[at]))),
            `${JSON.stringify(step)} ${row} ${side}`,
          ).toBeLessThan(1e-4);
        }
    }),
    { ...SEEDED, numRuns: 600 },
  );
  expect(compared.size).toBe(ONE_FEED.length + BOTH_FEEDS.length + KEEPING.length);
});

test("an edit of X that would wake a table's Y gains asks first", () => {
  const model = withYGains(simpleModel(), 0);
  const step = { do: 'set', at: [0], feed: 'x', values: { gain: 0.5 } };
  expect(() => after(model, step)).toThrow('"allow": ["y-gains"]');
  expect(beamOf(after(model, { ...step, allow: ['y-gains'] }), 0, 'y')).not.toEqual(beamOf(model, 0, 'y'));
});

test("a design that no station uses keeps the array's patterns when stations are added", () => {
  const name = 'element_pattern_fit_x_0_100.bin';
  const ours = simpleModel({ 'station_type_map.txt': '1\n1\n1\n', 'spare/layout.txt': '0 0\n', [name]: 'ours' });
  const { edited } = applySteps(ours, [{ do: 'add-stations', from: 'other' }], {
    supplied: withSupplied(folderOf(), 'other', simpleModel()),
  });
  expect([name, `spare/${name}`, `station/${name}`].map((path) => textAt(edited, path))).toEqual([
    undefined,
    'ours',
    'ours',
  ]);
});

test.each(['position.txt', 'layout.txt'])(
  'after the site has changed under the stations, %s goes back with the other',
  (path) => {
    const site = { do: 'site', position: [116.77, -26.82, 365], array: 'stay' };
    expect(() => after(simpleModel(), site, { do: 'revert', path })).toThrow('must go back too');
    expect(contentsOf(after(simpleModel(), site, { do: 'revert', path, allow: ['paired-files'] }))).toEqual(
      contentsOf(simpleModel()),
    );
    const apart = after(
      simpleModel(),
      { ...site, array: 'move' },
      { do: 'translate', east: 1 },
      { do: 'revert', path },
    );
    expect(changesBetween(simpleModel(), apart)).toHaveLength(1);
  },
);
