import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { applyRepair } from '../checks/fix';
import { fitSampleFile, patternFiles } from '../edits/fit-samples';
import { guessFromName } from '../formats/samples/file-name';
import { directionOf } from '../model/earth/geodesy';
import { gainsAt } from '../model/hdf5/gain-table';
import { loadHdf5Library } from '../model/hdf5/library';
import { FEEDS } from '../model/kinds';
import { levelAt } from '../model/level';
import { parsePatternName } from '../model/patterns/pattern-files';
import { modeIndex } from '../model/patterns/types';
import { fileAt, withFile } from '../model/tree';
import { codesOf, expectNear, fixtures, problemsOf, simpleModel } from '../testing/models';
import { after } from '../testing/tools';
import { DEGREE, range, TURN } from '../util/numbers';
import { apertureOf, powerAt } from './aperture';
import { allSky, beamImage, directImage, finish } from './beam-image';
import { DEFAULT_FIT } from './fitting';
import { requireFewSamples } from './uv';
import { evaluatePattern, evaluateWaves, legendreAt } from './waves';

beforeAll(loadHdf5Library);

const directionsIn = (bytes) =>
  new TextDecoder()
    .decode(bytes)
    .trim()
    .split('\n')
    .filter((line) => line[0] !== '#')
    .map((line) =>
      line
        .trim()
        .split(/[\s,]+/)
        .map(Number),
    );
const sample = (name) => new Uint8Array(readFileSync(`src/testing/fixtures/samples/${name}`));
const WAVES = { ...DEFAULT_FIT, form: 'waves' };
const beamOf = (model, quantity, more = {}) =>
  apertureOf(levelAt(model, [0]), { hertz: 150e6, pointing: [40, 65], quantity, ...more });
const SKY = [
  [0, 89],
  [50, 60],
  [200, 30],
  [300, 10],
].map(([azimuth, elevation]) => directionOf(azimuth, elevation));
const powersOf = (model) => FEEDS.map((feed) => SKY.map((direction) => powerAt(beamOf(model, feed), direction)));
const withFiles = (model, files) => files.reduce((current, { name, item }) => withFile(current, name, item), model);

test.each(fixtures('waves/beam'))('$name agrees with OSKAR, and its image with the sum', ({ open, read, expected }) => {
  const directions = directionsIn(read('directions.txt')).map(([azimuth, elevation]) =>
    directionOf(azimuth, elevation),
  );
  for (const feed of FEEDS) {
    const aperture = beamOf(open(), feed, {
      hertz: expected.frequency,
      pointing: expected.pointing,
      time: expected.time,
    });
    expectNear(
      directions.map((direction) => powerAt(aperture, direction)),
      expected.power[feed],
      1e-8 * Math.max(...expected.power.x),
    );
    const [fast, exact] = [beamImage, directImage].map((image) =>
      [...finish(image(aperture, allSky(24))).power].filter(Number.isFinite).map(Math.sqrt),
    );
    expectNear(fast, exact, 1e-4 * Math.max(...exact));
  }
});

test.each(fixtures('waves/faults'))('$name is found, and each repair removes it', ({ open, expected }) => {
  const problem = problemsOf(open()).find((each) =>
    Object.entries(expected.problem).every(([name, value]) => each[name] === value),
  );
  expect(problem).toBeDefined();
  for (const repair of problem.repairs)
    expect(codesOf(applyRepair(open(), problem, repair)), repair.id).not.toContain(problem.code);
});

test.each(fixtures('waves/fit'))('$name is fitted', ({ read, expected: { truth } }) => {
  const { fit, isOnTarget } = fitSampleFile(read('samples.txt'), WAVES);
  const values = directionsIn(read('directions.txt')).map(([theta, phi]) => [
    ...evaluateWaves(fit, theta * DEGREE, phi * DEGREE),
  ]);
  expectNear(
    values,
    truth.theta.map((value, at) => [...value, ...truth.phi[at]]),
    3e-3,
  );
  expect(isOnTarget).toBe(true);
  // Nothing grows where there are no samples.
  expect(Math.max(...range(90, 90).map((theta) => Math.hypot(...evaluateWaves(fit, theta * DEGREE, 1))))).toBeLessThan(
    3,
  );
});

test('every mode of order 100 has unit power', () => {
  const steps = 2000;
  const power = new Float64Array(101);
  for (const step of range(steps)) {
    const theta = ((step + 0.5) * Math.PI) / steps;
    const { slopes, ratios } = legendreAt(theta, 100);
    for (const m of power.keys())
      power[m] +=
        ((slopes[modeIndex(100, m)] ** 2 + ratios[modeIndex(100, m)] ** 2) * Math.sin(theta) * TURN * Math.PI) / steps;
  }
  expectNear([...power], range(101).fill(1), 1e-3);
});

test.each(['feko.ffe', 'cst-dbi.txt', 'cst-dbv.txt'])('%s gives the true field', (name) => {
  expectNear(
    Math.hypot(...evaluateWaves(fitSampleFile(sample(name), WAVES).fit, 60 * DEGREE, 90 * DEGREE)),
    (0.25 + Math.cos(30 * DEGREE) ** 4) / 2,
    2e-3,
  );
});

test("splines keep OSKAR's reading of dBi unless told", () => {
  const atZenith = (amplitudes) =>
    evaluatePattern(fitSampleFile(sample('cst-dbi.txt'), { ...DEFAULT_FIT, form: 'splines', amplitudes }).fit, 0, 0)[0];
  expectNear([atZenith(undefined), atZenith('field')], [0.625 ** 2, 0.625], 2e-3);
});

test('samples that stop at 3° fall to zero, with a note', () => {
  const { fit, notes } = fitSampleFile(sample('narrow-dish.csv'), { ...DEFAULT_FIT, form: 'splines' });
  expectNear(
    [1.2, 10, 45, 90].map((theta) => evaluatePattern(fit, theta * DEGREE, 0)[0]),
    [Math.exp(-1), 0, 0, 0],
    2e-3,
  );
  expect(notes.join()).toContain('falls to zero');
});

test.each([['xy'], ['x', 'y'], ['x']])('fits for %j give the same beam as waves', (...feeds) => {
  const { fit } = fitSampleFile(sample('feko.ffe'), { ...DEFAULT_FIT, form: 'splines' });
  const other = fitSampleFile(sample('cst-dbv.txt'), { ...DEFAULT_FIT, form: 'splines' }).fit;
  const model = withFiles(
    simpleModel({ 'station/feed_angle.txt': '25\n' }),
    feeds.flatMap((feed) => patternFiles(feed === 'y' ? other : fit, feed, 0, 150e6)),
  );
  const converted = after(model, {
    do: 'repair',
    code: 'ignored-by-version',
    path: 'element_pattern_fit_x_0_150.bin',
    repair: 'convert-to-waves',
  });
  expect(codesOf(converted)).toEqual([]);
  expectNear(powersOf(converted), powersOf(model), 0.02);
});

test.each([
  ['element_pattern_spherical_wave_Y_TE_RE_2_137.5.txt', { feed: 'y', part: 'te_re', type: 2, megahertz: 137.5 }],
  ['element_pattern_feko_tm_im_0_100MHz.txt', { feed: 'xy', part: 'tm_im', convention: 'FEKO', megahertz: 100 }],
])('%s is matched as OSKAR matches it', (name, parsed) => expect(parsePatternName(name)).toMatchObject(parsed));

test.each([
  ['skala_Y_137.5MHz.txt', { hertz: 137.5e6, feed: 'y' }],
  ['farfield (f=150) [1].txt', { hertz: 150e6 }],
  ['xpol-1.4GHz.ffe', { hertz: 1.4e9, feed: 'x' }],
])('the name %s', (name, guess) => expect(guessFromName(name)).toEqual(guess));

test('a gain table follows its rows, and an untouched one is kept as it is', () => {
  const model = after(simpleModel(), { do: 'gain-table', at: [0], shared: true, times: 2, channels: 3, hasY: true });
  const gains = (each, feed) => [...gainsAt(levelAt(each, [0]).folder, 'station', feed, 2e8, 1)];
  const target = { at: [0], shared: true };
  const edited = after(
    model,
    { do: 'reorder', ...target, rows: [2], to: 0 },
    { do: 'delete', ...target, rows: [1] },
    { do: 'add-rows', ...target, positions: [[5, 5, 0]] },
  );
  for (const feed of FEEDS)
    expect(gains(edited, feed)).toEqual([...gains(model, feed).slice(4), ...gains(model, feed).slice(2, 4), 1, 0]);
  expect(gains(model, 'x')).not.toEqual(gains(model, 'y'));
  expect(codesOf(edited)).toEqual([]);
  expect(fileAt(after(model, { do: 'translate', ...target, east: 1 }), 'station/gain_model.h5')).toBe(
    fileAt(model, 'station/gain_model.h5'),
  );
});

test('a gain table is made from a table, which must be whole', () => {
  const make = (table) =>
    after(simpleModel(), { do: 'gain-table', source: 'table', table: `time,MHz,row,amplitude,phase\n${table}` });
  expectNear(
    [...gainsAt(make('0,100,2,3,90\n0,100,0,1,0\n0,100,1,2,0\n'), 'root', 'x', 1e8, 0)],
    [1, 0, 2, 0, 0, 3],
    1e-12,
  );
  expect(() => make('0,100,0,1,0\n')).toThrow('every one of the 3 rows');
});

test('the scalar dipole has the mean power of X and Y', () => {
  const [x, y] = powersOf(simpleModel());
  expectNear(
    SKY.map((direction) => powerAt(beamOf(simpleModel(), 'scalar'), direction)),
    x.map((power, at) => (power + y[at]) / 2),
    1e-12,
  );
});

test('a beam of too many elements, and too large a uv plane, are refused at once', () => {
  const layout = range(100)
    .map((row) => `${row} 0\n`)
    .join('');
  const nested = Object.fromEntries(range(8).map((depth) => [`station/${'tile/'.repeat(depth)}layout.txt`, layout]));
  expect(() => beamOf(simpleModel(nested), 'x')).toThrow('the limit for a beam is 1,000,000');
  expect(() => requireFewSamples(20_000, { hourAngles: range(48) })).toThrow('over the limit');
});
