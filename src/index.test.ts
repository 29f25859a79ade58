import JSZip from 'jszip';
import { expect, test } from 'vitest';
import * as api from './index';
import { SITE } from './testing/models';

const FILES = {
  'm.tm/position.txt': SITE,
  'm.tm/layout.txt': '# pads\n0 0\n100.50 0\n',
  'm.tm/station/layout.txt': '0 0\n1 0\n',
  'm.tm/station/Gain_Phase.txt': '1\n1\n',
};

test('the package exports these names', () => {
  expect(Object.keys(api).sort()).toEqual([
    'InputError',
    'applyRecipe',
    'checkModel',
    'exportZip',
    'fixModel',
    'loadHdf5',
    'openModel',
    'resolveModel',
    'setValues',
  ]);
});

test('open, check, fix, edit, export and open again', async () => {
  const opened = api.openModel(FILES);
  expect(api.checkModel(opened)).toMatchObject([
    { code: 'misnamed-file', path: 'station/Gain_Phase.txt', fixable: true },
  ]);
  const moved = api.setValues(api.fixModel(opened), { rows: [1] }, { north: 7 });
  const bytes = await api.exportZip(api.setValues(moved, { at: [1] }, { gain: (row) => 0.5 + row }));
  expect(await (await JSZip.loadAsync(bytes)).file('m.tm/layout.txt').async('string')).toBe('# pads\n0 0\n100.50 7\n');
  const again = api.openModel(bytes);
  expect(api.checkModel(again)).toEqual([]);
  expect(api.resolveModel(again).designs.map(({ x }) => x.gainPhase.map(([gain]) => gain))).toEqual([
    [1, 1],
    [0.5, 1.5],
  ]);
  expect(api.resolveModel(opened).stations[1].measured).toEqual([100.5, 0, 0]);
});

test('a shared design can be edited for all, one feed at a time', () => {
  const edited = api.setValues(api.openModel(FILES), { at: [0], rows: [0], feed: 'y', shared: true }, { weight: 0.5 });
  const { designs } = api.resolveModel(edited);
  expect(designs.map(({ x, y }) => [x.apodisation[0], y.apodisation[0]])).toEqual([
    [
      [1, 0],
      [0.5, 0],
    ],
  ]);
});

test('every column keeps its name', () => {
  const messageAt = (at) => {
    try {
      return api.setValues(api.openModel(FILES), { at }, { nothing: 1 });
    } catch (error) {
      return error.message;
    }
  };
  expect([messageAt([]), messageAt([0])]).toMatchInlineSnapshot(`
    [
      "There is no column "nothing" here. Use east, north, up, east_error, north_error, up_error, ecef_x, ecef_y, ecef_z, ecef_x_error, ecef_y_error, ecef_z_error, lon, lat, alt, cable.",
      "There is no column "nothing" here. Use east, north, up, east_error, north_error, up_error, gain, phase, gain_std, phase_std, weight_re, weight_im, weight, weight_phase, feed_angle, feed_beta, feed_gamma, type, cable, mount.",
    ]
  `);
});

test.each([
  [{ rows: [2] }, { east: 1 }, /no row 2/],
  [{ at: [5] }, { east: 1 }, /No folder serves/],
  [{ at: [-1] }, { east: 1 }, /"at" has -1/],
  [{}, { east: NaN }, /Row 0/],
])('%j with %j is refused', (where, values, reason) => {
  const edit = () => api.setValues(api.openModel(FILES), where, values);
  expect(edit).toThrow(api.InputError);
  expect(edit).toThrow(reason);
});

test('one of several models is chosen by its path', () => {
  const files = { ...FILES, 'other/position.txt': SITE, 'other/layout.txt': '5 5\n' };
  expect(() => api.openModel(files)).toThrow('m.tm, other');
  expect(api.resolveModel(api.openModel(files, { root: 'other' })).stations).toHaveLength(1);
});

test('a recipe runs with its inputs and overrides', () => {
  const recipe = {
    version: 1,
    steps: [
      { do: 'new', position: [21, -30, 0], array: { shape: 'square', gridColumns: 2, gridRows: 1, spacing: 10 } },
      { do: 'rename', row: 1, name: 'B' },
      { do: 'join', file: 'up.csv' },
      { do: 'translate', east: 1 },
    ],
  };
  const made = api.applyRecipe(null, recipe, { inputs: { 'up.csv': 'name,up\nB,3\n' }, set: { east: 5 } });
  expect(api.resolveModel(made).stations.map(({ measured }) => measured)).toEqual([
    [0, 0, 0],
    [10, 0, 3],
  ]);
  expect(() => api.applyRecipe(null, recipe)).toThrow('Step 3 (join): It needs "up.csv"');
});

test('options may be shared between functions, or be the index that map passes, but not misspelt', () => {
  const options = { oskarVersion: '2.8.3', root: '' };
  const model = api.openModel(
    { 'position.txt': '116 -26\n', 'layout.txt': '0 0\n', 'station/layout.txt': '0 0\n' },
    options,
  );
  expect([model].map(api.checkModel)).toEqual([api.checkModel(model, options)]);
  expect(() => api.checkModel(model, { version: '2.8' })).toThrow('no key "version"');
  const edited = api.setValues(model, { at: [0], feed: 'y' }, { gain: 2, type: 1 });
  expect(api.resolveModel(edited).designs[0]).toMatchObject({ elementTypes: [1], x: { gainPhase: [[1, 0, 0, 0]] } });
});
