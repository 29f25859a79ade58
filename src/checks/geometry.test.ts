import { beforeAll, expect, test } from 'vitest';
import { loadHdf5Library } from '../model/hdf5/library';
import { LATEST_VERSION } from '../model/versions';
import { codesOf, fixtures, modelOf, problemsOf, simpleModel, SITE } from '../testing/models';
import { initialValues } from '../util/keys';
import { range } from '../util/numbers';
import { checkModel } from './check';
import { applyRepair } from './fix';

beforeAll(loadHdf5Library);

test.each(fixtures('field/doubts'))('$name is found, and each repair removes it', ({ open, expected }) => {
  const problem = problemsOf(open()).find(({ code }) => code === expected.problem.code);
  expect(problem).toMatchObject(expected.problem);
  for (const repair of problem.repairs)
    expect(codesOf(applyRepair(open(), problem, repair, initialValues(repair.inputs ?? {})))).toEqual([]);
});

const lines = (count, row) =>
  range(count)
    .map((at) => `${row(at).join(' ')}\n`)
    .join('');
const grid = (across, along, step) =>
  lines(across * along, (at) => [
    ((at % across) - (across - 1) / 2) * step,
    (Math.floor(at / across) - (along - 1) / 2) * step,
  ]);

test.each([
  [['out-of-scale'], { 'station/layout.txt': grid(4, 4, 0.0011) }],
  [['off-centre'], { 'station/layout.txt': '0 0 365\n1 0 365\n0 1 365\n' }],
  [['layout-on-edge'], { 'station/layout.txt': '0 0 0\n1 0 0\n0 0 1\n1 0 1\n' }],
  [['overlapping-stations'], { 'layout.txt': '0 0\n3 1\n90 0\n', 'station/layout.txt': grid(4, 4, 1.1) }],
  [['out-of-scale'], { 'layout.txt': '0 0\n9000 0\n', 'station/layout_y.txt': '0 0\n1000 0\n0 1000\n' }],
  [[], { 'layout.txt': '0 0\n0 10\n', 'station/layout.txt': grid(20, 1, 2) }],
  [['far-from-site', 'site-at-sea'], { 'position.txt': '0 -50\n', 'layout.txt': '5e6 0\n5.0001e6 0\n' }],
  // Tiles side by side, and long stations whose circles cross though they do not.
  [[], { 'layout.txt': grid(3, 3, 4.4), 'station/layout.txt': grid(4, 4, 1.1) }],
  [[], { 'layout.txt': '0 0\n0 9\n0 18\n', 'station/layout.txt': grid(20, 4, 2) }],
  // A dense core with arms that grow outwards, and a hillside.
  [[], { 'layout.txt': lines(20, (at) => [9 * 1.5 ** at * Math.cos(at), 9 * 1.5 ** at * Math.sin(at), 0]) }],
  [[], { 'layout.txt': lines(9, (at) => [50 * (at % 3), 50 * Math.floor(at / 3), 5 * (at % 3)]) }],
])('case %# raises %j', (codes, files) => expect(codesOf(simpleModel(files))).toEqual(codes));

test('an array across a continent is neither on edge nor stray', () => {
  const layout =
    '-64.6 17.8 0\n-72 42.9 300\n-91.6 41.8 200\n-103.9 30.6 1600\n-106.2 35.8 1900\n-119.7 48.1 250\n-155.5 19.8 3700\n';
  expect(codesOf(modelOf({ 'position.txt': '-108.1 34.3 2300\n', 'layout_wgs84.txt': layout }))).toEqual([]);
});

test('a model of single elements gets a note, and no other does', () => {
  const codesIn = (model) => checkModel(model, LATEST_VERSION).map(({ severity, code }) => `${severity} ${code}`);
  expect(codesIn(modelOf({ 'position.txt': SITE, 'layout.txt': '0 0\n50 0\n' }))).toEqual(['note single-elements']);
  expect(codesIn(simpleModel({ 'station/layout.txt': '0 0\n' }))).toEqual(['note single-elements']);
  expect(codesIn(simpleModel())).toEqual([]);
});
