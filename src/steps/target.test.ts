import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { summarise } from '../analysis/summary';
import { fieldAt } from '../model/fields';
import { FEEDS } from '../model/kinds';
import { hasTiles, levelAt, rootLevel } from '../model/level';
import { resolveModel } from '../model/resolve';

import { expanded, SEEDED, simpleModel, SITE, modelOf } from '../testing/models';
import { randomModel } from '../testing/random-models';
import { after } from '../testing/tools';
import { range } from '../util/numbers';
import { Random } from '../util/random';
import { checkStep, definitionOf } from './all-steps';
import { applySteps } from './apply';
import { placeOfTarget, targetAt } from './target';

/** Every number of a model, keyed by where it is. Sharing makes no difference to it. */
function cellsOf(model) {
  const cells = new Map();
  const { stations } = expanded(resolveModel(model));
  const put = (address, row, feed, ids, values) =>
    ids.forEach((id, at) => cells.set(JSON.stringify([address, row, feed, id]), values[at]));
  function visit(design, address) {
    for (const row of design.x.measured.keys()) {
      for (const feed of FEEDS) {
        const own = design[feed];
        put(address, row, feed, ['east', 'north', 'up'], own.measured[row]);
        put(address, row, feed, ['gain', 'phase', 'gain_std', 'phase_std'], own.gainPhase[row]);
        put(address, row, feed, ['weight_re', 'weight_im'], own.apodisation[row]);
        put(address, row, feed, ['feed_angle', 'feed_beta', 'feed_gamma'], own.feedAngle[row]);
        put(address, row, feed, ['cable'], [own.cableLengthError[row]]);
      }
      if (design.children[row]) visit(design.children[row], [...address, row]);
    }
  }
  for (const [row, station] of stations.entries()) {
    for (const [at, feed] of FEEDS.entries())
      put([], row, feed, ['east', 'north', 'up', 'cable'], [...station.measured, station.cableLengthError[at]]);
    visit(station.design, [row]);
  }
  return cells;
}

// A step, the columns that it may change, and for some the value that each must then have.
const EDITS = [
  [{ do: 'set', values: { cable: 7 } }, ['cable'], () => 7],
  [{ do: 'set', values: { phase: 7 } }, ['phase'], () => 7],
  [{ do: 'formula', field: 'gain', formula: 'gain * 2 + 1' }, ['gain'], (old) => old * 2 + 1],
  [{ do: 'formula', field: 'north', formula: 'y + 3' }, ['north'], (old) => old + 3],
  [{ do: 'formula', field: 'weight_re', formula: '-weight_re' }, ['weight_re'], (old) => -old],
  [{ do: 'translate', east: 2 }, ['east'], (old) => old + 2],
  [{ do: 'scale', factor: 2 }, ['east', 'north'], (old) => old * 2],
  [{ do: 'jitter' }, ['east', 'north']],
  [{ do: 'taper' }, ['weight_re', 'weight_im']],
  [{ do: 'errors', quantity: 'cable' }, ['cable']],
  [{ do: 'deviations' }, ['gain_std', 'phase_std']],
  [{ do: 'switch-off', percent: 100 }, ['gain', 'gain_std'], () => 0],
];

test('a step changes only the cells, rows and feeds that it names', () => {
  let applied = 0;
  fc.assert(
    fc.property(randomModel, fc.noBias(fc.nat()), (model, seed) => {
      const random = new Random(seed);
      const pick = (items) => items[random.below(items.length)];
      const [edit, columns, valueFor] = pick(EDITS);
      const isOnArray = columns.every((id) => fieldAt('root', id));
      const stations = random.sample(range(rootLevel(model).rows), 1 + random.below(2));
      const [station] = stations;
      const rows = [random.below(Math.min(...stations.map((row) => levelAt(model, [row]).rows)))];
      const pathOf = (address) => levelAt(model, address).path.join();
      const [target, isTarget] = pick([
        ...(isOnArray ? [[{ stations }, (address, row) => address.length === 0 && stations.includes(row)]] : []),
        [{ at: [station], rows }, (address, row) => address.join() === `${station}` && row === rows[0]],
        [
          { at: [station], shared: true, rows },
          (address, row) => address.length === 1 && pathOf(address) === pathOf([station]) && row === rows[0],
        ],
        [
          { inside: 'station', stations, where: 'i == 0' },
          (address, row) => address.length === 1 && stations.includes(address[0]) && row === 0,
        ],
        [
          { inside: 'tile', stations },
          (address) => stations.includes(address[0]) && !hasTiles(levelAt(model, address)),
        ],
      ]);
      const usesFeed = definitionOf(edit).isPerFeed?.(checkStep({ ...edit, ...target }), placeOfTarget(target));
      const feed = usesFeed ? pick(['x', 'y', 'both']) : 'both';
      const step = JSON.parse(JSON.stringify({ ...edit, ...target, feed }));
      const before = cellsOf(model);
      const now = cellsOf(after(model, step));
      expect([...now.keys()]).toEqual([...before.keys()]);
      const wrong = [...before].filter(([place, old]) => {
        const [address, row, side, id] = JSON.parse(place);
        const isNamed = isTarget(address, row) && columns.includes(id) && (feed === 'both' || feed === side);
        // The array's layout may be kept in another frame, and is rounded there.
        const tolerance = address.length === 0 && isTarget(address, row) ? 1e-5 : isNamed ? 1e-9 : 0;
        return !(isNamed && !valueFor) && !(Math.abs(now.get(place) - (isNamed ? valueFor(old) : old)) <= tolerance);
      });
      expect(wrong, JSON.stringify(step)).toEqual([]);
      applied++;
    }),
    { ...SEEDED, numRuns: 600 },
  );
  expect(applied).toBe(600);
});

describe('a saved step says what was meant', () => {
  const numbered = after(simpleModel(), { do: 'folder-each' });
  const tiled = simpleModel({ 'station/tile/layout.txt': '0 0\n0.5 0\n' });
  const mapped = modelOf({
    'position.txt': SITE,
    'layout.txt': '0 0\n9 0\n0 9\n',
    'station_type_map.txt': '0\n0\n1\n',
    'core/layout.txt': '0 0\n1 0\n',
    'remote/layout.txt': '0 0\n2 0\n',
  });

  test.each([
    [numbered, [], { stations: ['station001'] }, 'Delete station001'],
    [numbered, [2], { at: ['station002'], rows: [1] }, 'Delete element 1 in station002'],
    [simpleModel(), [2], { inside: 'station', rows: [1] }, 'Delete element 1 in every station'],
    [tiled, [2, 0], { inside: 'tile', rows: [1] }, 'Delete element 1 in every tile of every station'],
    [mapped, [0], { at: [0], shared: true, rows: [1] }, 'Delete element 1 in the design of station 0'],
    [mapped, [2], { at: ['remote'], rows: [1] }, 'Delete element 1 in remote'],
  ])('case %#', (model, address, target, words) => {
    expect(targetAt(levelAt(model, address), [1])).toEqual(target);
    expect(applySteps(model, [{ do: 'delete', ...target }]).labels).toEqual([words]);
  });

  test('a condition names the elements, not their stations', () =>
    expect(applySteps(simpleModel(), [{ do: 'delete', inside: 'station', where: 'x > 0' }]).labels).toEqual([
      'Delete elements in every station where x > 0',
    ]));
});

test.each([{ rows: [3] }, { stations: [3] }, { at: [0], rows: [3] }, { inside: 'station', rows: [3] }])(
  'the row after the last is refused, and the last is not: %j',
  (target) => {
    expect(() => after(simpleModel(), { do: 'delete', ...target })).toThrow('There is no row 3: the layout has 3');
    const last = JSON.parse(JSON.stringify(target).replace('3', '2'));
    expect(summarise(after(simpleModel(), { do: 'delete', ...last }), 'root').elements).toBeLessThan(9);
  },
);
