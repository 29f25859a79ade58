import { beforeAll, describe, expect, test } from 'vitest';
import { newModel } from '../edits/new-model';
import { loadHdf5Library } from '../model/hdf5/library';
import { levelAt } from '../model/level';
import { resolveModel } from '../model/resolve';
import { contentsOf, errorsOf, expectNear, simpleModel, textAt } from '../testing/models';
import { after, stepOf, withTools } from '../testing/tools';
import { meanOf, range } from '../util/numbers';
import { STEPS } from './all-steps';
import { applySteps } from './apply';
import { EXAMPLES } from './examples';
import { layoutFrom } from './layout/shapes';

beforeAll(loadHdf5Library);

const designs = (model) => resolveModel(model).designs;
const stations = (model) => resolveModel(model).stations.map(({ measured }) => measured);
const large = newModel(
  [0, 0, 0],
  [[0, 0, 0]],
  layoutFrom('station', { shape: 'square', gridColumns: 100, gridRows: 100 }),
);

const applied = (model, id, { scope, address = [], rows, isVaried }, values, options?) =>
  applySteps(model, [stepOf([id, scope, values, isVaried], rows, levelAt(model, address))], options).edited;

test.each(STEPS.filter(({ menu }) => menu))('$id leaves a model that OSKAR reads, and repeats exactly', ({ id }) => {
  const run = () => withTools(simpleModel({ 'station/gain_phase.txt': '1\n0.5\n2\n' }), [id, 'every', {}, true]);
  expect(errorsOf(run())).toEqual([]);
  expect(contentsOf(run())).toEqual(contentsOf(run()));
});

test.each(EXAMPLES)('the example "$title" has errors only on purpose', ({ name, build }) => {
  expect(errorsOf(build()).length > 0).toBe(name === 'mistakes.tm');
});

test.each([
  [
    'translate',
    { east: 0.1, up: 2 },
    [
      [0.1, 0, 2],
      [100.1, 0, 2],
      [0.1, 100, 2],
    ],
  ],
  [
    'rotate',
    { angle: 90 },
    [
      [0, 0, 0],
      [0, 100, 0],
      [-100, 0, 0],
    ],
  ],
  [
    'scale',
    { factor: 2, isUneven: true, northFactor: 3 },
    [
      [0, 0, 0],
      [200, 0, 0],
      [0, 300, 0],
    ],
  ],
  [
    'mirror',
    { axis: 'east' },
    [
      [0, 0, 0],
      [-100, 0, 0],
      [0, 100, 0],
    ],
  ],
  [
    'mirror',
    { axis: 'swap' },
    [
      [0, 0, 0],
      [0, 100, 0],
      [100, 0, 0],
    ],
  ],
  [
    'recentre',
    {},
    [
      [-33.333333, -33.333333, 0],
      [66.666667, -33.333333, 0],
      [-33.333333, 66.666667, 0],
    ],
  ],
  [
    'flatten',
    { height: 4 },
    [
      [0, 0, 4],
      [100, 0, 4],
      [0, 100, 4],
    ],
  ],
  [
    'formula',
    { field: 'up', formula: 'r / 10 + i' },
    [
      [0, 0, 0],
      [100, 0, 11],
      [0, 100, 12],
    ],
  ],
])('%s with %j', (id, values, positions) =>
  expectNear(stations(withTools(simpleModel(), [id, 'level', values])), positions, 1e-12),
);

test('each station turns by its own angle, with its feeds', () => {
  const turned = withTools(simpleModel(), ['turn-stations', 'every', { source: 'list', list: '0\n90\n180' }]);
  expectNear(
    designs(turned).map(({ x, y }) => [...x.measured[1], x.feedAngle[1][0], y.feedAngle[1][0]]),
    [
      [1, 0, 0, 0, 0],
      [0, 1, 0, 90, 90],
      [-1, 0, 0, 180, 180],
    ],
    1e-12,
  );
  expect(() => withTools(simpleModel(), ['turn-stations', 'every', { source: 'list', list: '1 2' }])).toThrow(
    '2 angles for 3 stations',
  );
});

describe('random errors have the moments of their distribution', () => {
  const offset = ({ x }, axis) => x.true.map((position, row) => position[axis] - x.measured[row][axis]);
  test.each([
    ['gain', 0.05, ({ x }) => x.gainPhase.map(([gain]) => gain - 1)],
    ['phase', 5, ({ x }) => x.gainPhase.map(([, phase]) => phase)],
    ['feed_angle', 5, ({ y }) => y.feedAngle.map(([angle]) => angle)],
    ['east_error', 0.02, (design) => offset(design, 1)],
    ['cable', 0.02, ({ x }) => x.cableLengthError],
  ])('%s', (quantity, sigma, read) => {
    for (const [distribution, kurtosis] of [
      ['gaussian', 3],
      ['uniform', 1.8],
    ]) {
      const draws = read(designs(withTools(large, ['errors', 'every', { quantity, distribution }]))[0]);
      const moment = (power) => meanOf(draws.map((draw) => (draw / sigma) ** power));
      expectNear([moment(1), moment(2), moment(4) / moment(2) ** 2 / kurtosis], [0, 1, 1], 0.05);
    }
  });

  test('jitter', () => {
    const [before, after] = [large, withTools(large, ['jitter', 'every', { sigma: 0.1 }])].map(
      (model) => designs(model)[0].x.measured,
    );
    expect(meanOf(after.map(([east], row) => ((east - before[row][0]) / 0.1) ** 2))).toBeCloseTo(1, 1);
  });
});

test('a share of the elements is switched off, and stays off', () => {
  const [{ x }] = designs(
    withTools(large, ['switch-off', 'every', { percent: 2 }], ['errors', 'every'], ['deviations', 'every']),
  );
  expect(x.gainPhase.filter(([gain, , deviation]) => gain === 0 && deviation === 0)).toHaveLength(200);
});

test('a draw is shared or differs between stations, as chosen', () => {
  const gains = (isVaried) =>
    designs(withTools(simpleModel(), ['errors', 'every', {}, isVaried])).map(({ x }) => x.gainPhase[0][0]);
  expect(gains(false)).toHaveLength(1);
  expect(new Set(gains(true)).size).toBe(3);
});

test('a preview of one station equals its part in the whole run', () => {
  const run = (options?) => applied(simpleModel(), 'errors', { scope: 'every', isVaried: true }, {}, options);
  expect(designs(run({ only: [2] }))[2]).toEqual(designs(run())[2]);
});

test('a tool reaches the selection, the design or one station', () => {
  const formula = { field: 'gain', formula: '2' };
  const run = (scope) => applied(simpleModel(), 'formula', { scope, address: [1], rows: [2] }, formula);
  const gains = (scope) => designs(run(scope)).map(({ x }) => x.gainPhase.map(([gain]) => gain).join(''));
  expect(['selection', 'level', 'only'].map(gains)).toEqual([['112'], ['222'], ['111', '222', '111']]);
});

test('added random stations keep clear of those already there', () => {
  const model = withTools(simpleModel(), [
    'generate',
    'level',
    { mode: 'add', count: 12, diameter: 300, clearance: 50 },
  ]);
  const all = stations(model);
  expect(all).toHaveLength(15);
  expect(textAt(model, 'layout.txt').startsWith('0 0\n100 0\n0 100\n')).toBe(true);
  expect(
    Math.min(
      ...range(12, 3).flatMap((row) =>
        range(3).map((old) => Math.hypot(all[row][0] - all[old][0], all[row][1] - all[old][1])),
      ),
    ),
  ).toBeGreaterThanOrEqual(50);
});

test.each([
  [{ do: 'rotate', angle: 90 }, '-2 1 3 -0.2 0.1 0.3'],
  [{ do: 'mirror', axis: 'swap' }, '2 1 3 0.2 0.1 0.3'],
  [{ do: 'scale', factor: 2 }, '2 4 3 0.1 0.2 0.3'],
])('position errors turn with their rows, and do not scale: %j', (step, row) => {
  const model = simpleModel({ 'layout.txt': '1 2 3 0.1 0.2 0.3\n', 'station/layout.txt': '1 2 3 0.1 0.2 0.3\n' });
  expect(textAt(after(model, step), 'layout.txt')).toBe(`${row}\n`);
  expect(textAt(after(model, { ...step, inside: 'station' }), 'station/layout.txt')).toBe(`${row}\n`);
});
