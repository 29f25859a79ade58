/** Noise, permitted beams and pattern files. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { directionOf, separation } from '../model/earth/geodesy';
import { requireLevel } from '../model/level';
import { fitAt, patternsAt } from '../model/patterns/pattern-files';
import { codesOf, contentsOf, simpleModel, textAt } from '../testing/models';
import { addFrequency, changeFrequencies, rmsFromSefd, setFrequencies } from './noise';
import { moveFiles } from './patterns';
import { beamGrid, beamRings } from './permitted-beams';

describe('noise', () => {
  const model = simpleModel({
    'noise_frequencies.txt': '# Hz\n100e6\n200e6\n',
    'rms.txt': '10.0\n20.0\n',
    'station/rms.txt': '1 # low\n5\n',
  });
  const rms = (edited) => ['rms.txt', 'station/rms.txt'].map((path) => textAt(edited, path));

  test('a new frequency is interpolated in every rms.txt, and held level beyond the ends', () => {
    const edited = addFrequency(addFrequency(model, 125e6), 300e6);
    expect(rms(edited)).toEqual(['10.0\n12.5\n20.0\n20\n', '1 # low\n2\n5\n5\n']);
    expect(codesOf(edited)).toEqual([]);
  });

  test('a removed frequency takes its values along, and the last takes the files', () => {
    expect(rms(setFrequencies(model, [200e6]))).toEqual(['20.0\n', '5\n']);
    expect(contentsOf(setFrequencies(model, []))).toEqual(contentsOf(simpleModel()));
  });

  test('a frequency cannot be listed twice', () => {
    expect(() => addFrequency(model, 1e8)).toThrow('already listed');
    expect(() => changeFrequencies(model, new Map([[0, 2e8]]))).toThrow('already listed');
  });

  test('the radiometer equation', () => expect(rmsFromSefd(1000, 5000, 4, 0.5)).toBe(10));
});

test.each([beamGrid, beamRings])('%o covers the sky above the limit', (fill) => {
  const beams = fill(10, 40);
  expect(Math.min(...beams.map(([, elevation]) => elevation))).toBeGreaterThanOrEqual(40);
  for (const target of [
    [0, 90],
    [33, 71],
    [200, 52],
  ].map((pointing) => directionOf(...pointing)))
    expect(Math.min(...beams.map((beam) => separation(directionOf(...beam), target)))).toBeLessThan(8);
});

describe('pattern files', () => {
  const fit = new Uint8Array(readFileSync('src/testing/fixtures/patterns/ludwig3/element_pattern_fit_x_0_150.bin'));
  const name = (feed, megahertz) => `element_pattern_fit_${feed}_0_${megahertz}.bin`;
  const pair = { [name('x', 100)]: fit, [name('y', 100)]: fit };

  test("a station's own file hides the root's, and the nearest frequency is picked", () => {
    const patterns = patternsAt(
      requireLevel(simpleModel({ ...pair, [name('x', 200)]: fit, [`station/${name('x', 100)}`]: fit }), [0]),
    );
    expect([140e6, 160e6].map((hertz) => fitAt(patterns, 'x', 0, hertz).path)).toEqual([
      `station/${name('x', 100)}`,
      name('x', 200),
    ]);
  });

  test('a move never overwrites', () => {
    const moved = moveFiles(simpleModel(pair), [name('x', 100)], [0]);
    expect(Object.keys(contentsOf(moved)).filter((path) => path.endsWith('.bin'))).toEqual([
      name('y', 100),
      `station/${name('x', 100)}`,
    ]);
    expect(() =>
      moveFiles(simpleModel({ ...pair, [`station/${name('x', 100)}`]: fit }), [name('x', 100)], [0]),
    ).toThrow('already has');
  });

  test.each([
    [[], pair, '2.10'],
    [['ignored-by-version'], pair, '2.11'],
    [['pattern-for-one-feed'], { [name('x', 100)]: fit }, '2.10'],
    [['type-out-of-range'], { ...pair, 'station/element_types.txt': '0\n1\n0\n' }, '2.10'],
    [['damaged-pattern'], { ...pair, [name('y', 100)]: fit.slice(0, 500) }, '2.10'],
    [['incomplete-spherical-wave'], { 'element_pattern_spherical_wave_te_re_0_100.txt': '1 0 0\n' }, '2.10'],
    [['unfitted-samples'], { 'element_pattern_cst.txt': 'Theta Phi Abs(E)\n0 0 1 1 0 1 0 1\n' }, '2.10'],
  ])('case %# raises %j', (codes, files, version) => expect(codesOf(simpleModel(files), version)).toEqual(codes));
});
