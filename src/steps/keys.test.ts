import { beforeAll, describe, expect, test } from 'vitest';
import { fileOf } from '../model/file';
import { loadHdf5Library } from '../model/hdf5/library';
import { folderAt, folderOf } from '../model/tree';
import { contentsOf, fixtures, modelOf, simpleModel, SITE } from '../testing/models';
import { workbookOf } from '../testing/tables';
import { after } from '../testing/tools';
import { InputError } from '../util/errors';
import { entriesOf, initialValues, isActive } from '../util/keys';
import { range } from '../util/numbers';
import { checkStep, STEPS } from './all-steps';
import { applySteps } from './apply';
import { keysOf } from './define';
import { withSupplied } from './supplied';
import { TARGET_KEYS } from './target';

/** Every key is obeyed or refused. The cases come from the steps' definitions, so a new key is tested as soon as it is declared. */

beforeAll(loadHdf5Library);

const station = (name, shift) => ({
  [`${name}/layout.txt`]: range(9)
    .map((row) => `${(row % 3) * 3 + shift} ${Math.floor(row / 3) * 4 + 1} ${row / 10}\n`)
    .join(''),
  [`${name}/gain_phase.txt`]: '0.9 2\n'.repeat(9),
  [`${name}/apodisation.txt`]: '0.5\n'.repeat(9),
  [`${name}/permitted_beams.txt`]: '0 90\n10 60\n',
});
const TOP = {
  'position.txt': SITE,
  'layout.txt': '10 5 1\n100 0 2\n0 100 3\n70 70 4\n',
  'noise_frequencies.txt': '1e8\n2e8\n',
  'rms.txt': '1\n2\n',
  'a.md': 'a',
  'b.md': 'b',
  'element_pattern_fit_x_7_100.bin': 'x',
  'element_pattern_fit_y_7_100.bin': 'y',
};
const MAPPED = modelOf({
  ...TOP,
  'station_type_map.txt': '0\n0\n1\n2\n',
  ...station('A', 1),
  ...station('B', 2),
  ...station('C', 3),
});
const SHARED = modelOf({ ...TOP, ...station('station', 1) });
const TILED = simpleModel({ 'station/tile/layout.txt': '0 0\n0.5 0\n' });
const OTHER = after(
  MAPPED,
  { do: 'jitter' },
  { do: 'errors', inside: 'station' },
  { do: 'site', position: [116.77, -26.82, 365], array: 'stay' },
);
const gains = (amplitude) =>
  `time,MHz,row,amplitude,phase\n${range(9)
    .map((row) => `0,100,${row},${amplitude},0\n`)
    .join('')}`;
const samples = (power) =>
  fileOf(
    `Theta [deg.] Phi [deg.] Abs(Dir.)[dBi] Abs(Theta)[dBi] Phase(Theta)[deg.] Abs(Phi)[dBi] Phase(Phi)[deg.] Ax.Ratio[dB]\n${range(
      13 * 12,
    )
      .map((at) => [(at % 13) * 15, Math.floor(at / 13) * 30])
      .map(
        ([theta, phi]) =>
          `${theta} ${phi} 0 ${-((theta / 40) ** power) - Math.sin(phi / 57.3) ** 2} 0 ${-theta / 30 - Math.cos(phi / 57.3) ** 2} 90 0\n`,
      )
      .join('')}`,
  );
const cellsOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(',').map((cell) => (/\d/.test(cell) ? Number(cell) : cell)));
const SCALAR = (peak) =>
  `theta,phi,amplitude\n${range(7 * 12)
    .map((at) => `${(at % 7) * 15},${Math.floor(at / 7) * 30},${at % 7 ? 2 + at / 50 : peak}\n`)
    .join('')}`;
const SUPPLIED = Object.entries({
  other: OTHER,
  another: after(OTHER, { do: 'translate', up: 1 }, { do: 'taper', inside: 'station' }),
  design: folderAt(MAPPED, ['B']),
  design2: folderAt(MAPPED, ['C']),
  'angles.csv': fileOf('B, 10'),
  'angles2.csv': fileOf('B, 20'),
  'up.csv': fileOf('name,up\nB,10'),
  'up2.csv': fileOf('name,up\nB,20'),
  'gains.csv': fileOf(gains(2)),
  'gains2.csv': fileOf(gains(3)),
  'two.xlsx': fileOf(
    workbookOf({
      One: [
        ['name', 'turn'],
        ['B', 1],
      ],
      Two: [
        ['name', 'turn'],
        ['B', 2],
      ],
    }),
  ),
  'gains.xlsx': fileOf(workbookOf({ One: cellsOf(gains(2)), Two: cellsOf(gains(3)) })),
  'beams.xlsx': fileOf(workbookOf({ One: cellsOf(SCALAR(1)), Two: cellsOf(SCALAR(2)) })),
  'beam.csv': fileOf(SCALAR('"1,250"')),
  'pads.csv': fileOf('name,east,north\nA,0,0\nB,90,1.5\nC,5,70'),
  'pads2.csv': fileOf('name,east,north\nA,0,0\nB,80,5'),
  'marks.csv': fileOf('name;east;north\nA;0;0\nB;90;1,250'),
  'bare.txt': fileOf('10 20 1\n30 50 2\n-40 5 3\n'),
  'utm.csv': fileOf('easting,northing\n627800,7453100\n627900,7453300'),
  'pads.xlsx': fileOf(workbookOf({ One: cellsOf('east,north\n0,0\n9,4'), Two: cellsOf('east,north\n0,0\n7,4') })),
  observations: folderOf(
    fixtures('observations')
      .filter(({ name }) => name.startsWith('metafits'))
      .map(({ expected, read }, at) => ({ name: `${at}.metafits`, item: fileOf(read(expected.file)) })),
  ),
  'noise.csv': fileOf('MHz,sefd\n50,100\n300,200'),
  'noise2.csv': fileOf('MHz,sefd\n50,100\n300,300'),
  'noise.xlsx': fileOf(workbookOf({ One: cellsOf('MHz,sefd\n50,1'), Two: cellsOf('MHz,sefd\n50,2') })),
  'beam.txt': samples(1),
  'beam2.txt': samples(2),
}).reduce((all, [path, item]) => withSupplied(all, path, item), folderOf());

/** Two values for each key whose type does not say what it may hold. */
const TARGET_VALUES = {
  sheet: ['One', 'Two'],
  stations: [['B'], ['C']],
  at: [[0], [2]],
  rows: [[0], [1]],
  where: ['i == 2', 'i == 3'],
  offset: [
    [1, 0, 0],
    [0, 1, 0],
  ],
};
const VALUES = {
  new: {
    position: [
      [1, 2, 3],
      [2, 2, 3],
    ],
    array: [{ count: 3 }, { count: 4 }],
    station: [{ count: 3 }, { count: 4 }],
    tile: [{}, { spacing: 2 }],
  },
  import: {
    file: ['pads.csv', 'pads2.csv'],
    site: [
      [1, 2, 3],
      [2, 2, 3],
    ],
    root: ['0.metafits', '1.metafits'],
    frame: ['enu', 'ecef-offsets'],
    places: [
      [1, 2],
      [2, 1],
    ],
    zone: ['19S', '20S'],
    datum: ['WGS84', 'SAM56'],
    lines: ['2-3', '2-4'],
    columns: [{ east: 'east' }, { east: 'km' }],
  },
  'noise-table': {
    table: ['MHz,sefd\n50,1', 'MHz,sefd\n50,2'],
    file: ['noise.csv', 'noise2.csv'],
    efficiency: [1, 0.5],
    lines: ['2', '3'],
    columns: [{ sefd: 'Jy' }, { sefd: 'kJy' }],
  },
  'group-tiles': { size: [4, 9], count: [2, 3] },
  generate: { lengths: ['1 3 1', '3 3 3'] },
  'turn-stations': {
    list: ['B, 10\nC, 5', 'B, 20\nC, 5'],
    file: ['angles.csv', 'angles2.csv'],
    lines: ['1', '2'],
    columns: [{ 2: 'turn' }, { 2: '-turn' }],
  },
  site: {
    position: [
      [116.7, -26.8, 3],
      [116.8, -26.8, 3],
    ],
  },
  'gain-table': {
    amplitude: ['1', '1 + t'],
    phase: ['0', 'f / 1e7'],
    table: [gains(2), gains(3)],
    file: ['gains.csv', 'gains2.csv'],
    lines: ['2-10', '3-10'],
    columns: [{ amplitude: 'amplitude' }, { amplitude: 'dB' }],
  },
  set: { values: [{ gain: 2 }, { gain: 3 }] },
  formula: { formula: ['0.25 + random()', '0.5'] },
  join: {
    table: ['name,up\nB,1', 'name,up\nB,7'],
    file: ['up.csv', 'up2.csv'],
    lines: ['2', '3'],
    names: ['name', 'up'],
    columns: [{ up: 'east' }, { up: 'north' }],
  },
  'add-rows': { positions: [[[1, 1, 0]], [[2, 2, 0]]], like: [0, 'B'] },
  reorder: { to: [4, 5] },
  'copy-design': { like: ['B', 'C'] },
  'assign-design': { folder: ['A', 'B'] },
  rename: { row: ['B', 'C'], name: ['D', 'E'] },
  'add-stations': { from: ['other', 'another'] },
  'add-elements': { from: ['design', 'design2'] },
  'take-design': {
    from: ['other', 'another'],
    like: [0, 2],
    lines: ['2-3', '2-4'],
    columns: [{ east: 'east' }, { east: 'cm' }],
  },
  take: { from: ['other', 'another'] },
  'noise-frequencies': { hertz: [[1e8], [2e8]] },
  'add-frequency': { hertz: [1.2e8, 1.3e8] },
  'change-frequencies': { hertz: [[3e8], [4e8]] },
  rms: { jansky: [[5], [6]] },
  'fit-pattern': {
    file: ['beam.txt', 'beam2.txt'],
    block: [0, 1],
    hertz: [1e8, 2e8],
    targetError: [0.03, 0.5],
    lines: ['2-', '28-'],
    columns: [{ 5: 'theta_phase (deg)' }, { 7: 'phi_phase (rad)' }],
  },
  'retype-pattern': { paths: [['element_pattern_fit_x_7_100.bin'], ['element_pattern_fit_y_7_100.bin']], type: [1, 2] },
  'arrange-beams': { beams: [[0], [1]] },
  'move-beams': { beams: [[[5, 50]], [[6, 60]]] },
  'write-text': { path: ['a.md', 'b.md'], text: ['1', '2'] },
  'add-files': { files: [{ 'c.md': 'up.csv' }, { 'c.md': 'up2.csv' }] },
  'move-files': { paths: [['a.md'], ['b.md']] },
  'remove-files': { paths: [['a.md'], ['b.md']] },
  revert: { path: ['position.txt', 'a.md'] },
  repair: {
    code: ['missing-position', 'other'],
    path: ['position.txt', 'other'],
    repair: ['enter-site', 'other'],
    values: [
      { lon: 1, lat: 2 },
      { lon: 2, lat: 2 },
    ],
    oskarVersion: ['latest', 'x'],
  },
  fix: { oskarVersion: ['latest', 'x'] },
};

/** What a step needs besides its required keys, for the rest to have something to act on. */
const STARTS = {
  new: { model: folderOf(), station: { count: 3 } },
  import: { model: folderOf(), site: [21, -30, 0] },
  'noise-table': { table: 'MHz,sefd\n50,100\n300,200', bandwidth: 10, seconds: 2 },
  translate: { east: 1 },
  generate: { count: 40, diameter: 14 },
  'flatten-tiles': { model: TILED },

  'gain-table': { times: 2, channels: 3 },
  'switch-off': { percent: 50 },
  formula: { formula: '0.25 + random()' },
  join: { table: 'name,up\nB,1' },
  'add-rows': { inside: undefined },
  delete: { rows: [0, 1, 2] },
  keep: { rows: [0, 1, 2] },
  reorder: { rows: [0, 1, 2] },
  split: { model: after(SHARED, { do: 'split', stations: [0], typeMap: true }), inside: undefined, stations: [1] },
  'folder-each': { inside: undefined },
  merge: { model: after(SHARED, { do: 'folder-each' }), inside: undefined },
  'copy-design': { inside: undefined },
  rename: { inside: undefined, row: 'B' },
  'take-design': { like: 0 },
  take: { from: 'other' },
  'add-stations': { from: 'other' },
  'move-files': { at: [3] },
  revert: { model: after(MAPPED, { do: 'remove-files', paths: ['position.txt', 'a.md'] }) },
  repair: { model: after(MAPPED, { do: 'remove-files', paths: ['position.txt'] }), values: { lon: 1, lat: 2 } },
};

/** And what single keys need. */
const BESIDE = {
  skipsCentre: { lengths: '3 3 3' },
  where: { stations: undefined, rows: undefined },
  typeMap: { model: SHARED },
  ySamples: { feed: 'y' },
  tile: { station: { count: 3 } },
};

/** The tables whose reading each step's corrections change. */
const TABLES = {
  import: {
    root: { file: 'observations' },
    frame: { file: 'bare.txt' },
    places: { file: 'bare.txt' },
    zone: { file: 'utm.csv', datum: 'WGS84', frame: 'utm' },
    datum: { file: 'utm.csv', zone: '19S', frame: 'utm' },
    sheet: { file: 'pads.xlsx' },
    commas: { file: 'marks.csv' },
    columns: { frame: 'enu', columns: undefined, file: 'pads2.csv' },
  },
  'take-design': {
    sheet: { from: 'pads.xlsx', like: undefined },
    lines: { from: 'pads.csv', like: undefined },
    commas: { from: 'marks.csv', like: undefined },
    columns: { from: 'pads.csv', like: undefined },
  },
  'noise-table': {
    sheet: { file: 'noise.xlsx', table: undefined },
    commas: { table: 'MHz;sefd\n50;1,250' },
    skipsUnmatched: { table: 'name,MHz,sefd\nB,50,1\nB,300,1\nZ,50,2' },
  },
  'turn-stations': {
    sheet: { file: 'two.xlsx' },
    lines: { list: 'B, 10\nC, 5' },
    commas: { list: 'B;1,250' },
    columns: { list: 'B, 10' },
    skipsUnmatched: { list: 'B, 10\nZ, 5' },
  },
  'gain-table': {
    sheet: { file: 'gains.xlsx' },
    lines: { table: gains(2) },
    commas: { table: gains('"1,250"') },
    columns: { table: gains(2) },
  },
  join: {
    sheet: { file: 'two.xlsx', table: undefined },
    lines: { table: 'name,up\nB,1\nC,7' },
    commas: { table: 'name;up\nB;1,250' },
    skipsUnmatched: { table: 'name,up\nB,1\nZ,2' },
  },
  'fit-pattern': {
    sheet: { file: 'beams.xlsx', form: 'splines', feed: 'scalar' },
    commas: { file: 'beam.csv', form: 'splines', feed: 'scalar' },
  },
};

function valuesFor(id, name, key) {
  const listed = VALUES[id]?.[name] ?? TARGET_VALUES[name];
  if (listed) return listed;
  if (key.options) return key.options.map(([option]) => option);
  if (key.type === 'flag') return [false, true];
  if (key.type === 'seed') return [1, 2];
  expect(key.type, `Give ${id} two values for "${name}"`).toBe('number');
  const start = STARTS[id]?.[name] ?? key.initial;
  return [start, key.whole ? start + 1 : start * 0.7 || 0.7];
}

/** The switches that make a key count. */
const switchesFor = (keys, name) =>
  keys[name].when ? { [keys[name].when[0]]: keys[name].when[1], ...switchesFor(keys, keys[name].when[0]) } : {};

/** The files that a step gives, or why it is refused. A note that a key has no effect counts as a refusal. */
function outcomeOf({ model = MAPPED, ...step }) {
  try {
    const { edited, notes } = applySteps(model, [step], {
      supplied: SUPPLIED,
      original: MAPPED,
      collectsCautions: true,
    });
    return notes.some(({ message }) => message.includes('has no effect'))
      ? { refusal: 'no effect' }
      : { files: JSON.stringify(contentsOf(edited)) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

describe.each(STEPS)('$id', (definition) => {
  const { id, target } = definition;
  const keys = keysOf(definition, 'station');
  const needed = entriesOf(keys).filter(([, { presence }]) => presence === 'required');
  const start = {
    do: id,
    ...((target === 'rows' || target === 'layouts') && { inside: 'station' }),
    ...Object.fromEntries(needed.map(([name, key]) => [name, valuesFor(id, name, key)[0]])),
    ...STARTS[id],
  };
  const stepWith = (name, value) => {
    const step = { ...start, ...BESIDE[name], ...TABLES[id]?.[name], ...switchesFor(keys, name), [name]: value };
    const values = { ...initialValues(keys), ...step };
    for (const other of Object.keys(STARTS[id] ?? {}))
      if (!isActive(keys, other, values) || other === keys[name].insteadOf) delete step[other];
    return name === 'at' || name === 'shared' ? { at: [0], ...step, inside: undefined } : step;
  };

  test('runs, and refuses a key that it does not have', () => {
    expect(outcomeOf(start).refusal).toBeUndefined();
    expect(outcomeOf({ ...start, sede: 1 }).refusal).toContain('no key "sede"');
  });

  // Without tiles the two values of `inside` mean the same.
  test.for(entriesOf(keys).filter(([name]) => name !== 'inside'))(
    'changing %s changes the result, or is refused',
    ([name, key]) => {
      const outcomes = valuesFor(id, name, key).map((value) => outcomeOf(stepWith(name, value)));
      // Of many choices, such as the kinds of data to remove, several may find nothing to change.
      const unchanged = outcomes.length > 2 && JSON.stringify(contentsOf(start.model ?? MAPPED));
      const results = outcomes.flatMap(({ files }) => (files && files !== unchanged ? files : []));
      expect(new Set(results).size).toBe(results.length);
      // Refusing everything would pass that, so a key of the step's own must work with some value.
      expect(results.length > 0 || name in TARGET_KEYS.rows, outcomes[0].refusal).toBe(true);
    },
  );

  test.for(entriesOf(keys).filter(([, { when, type }]) => when && type !== 'seed'))(
    '%s is refused while its switch is off',
    ([name, key]) => {
      const [switchName, ...wanted] = key.when;
      const off = valuesFor(id, switchName, keys[switchName]).find((value) => !wanted.includes(value));
      expect(outcomeOf({ ...stepWith(name, valuesFor(id, name, key).at(-1)), [switchName]: off }).refusal).toContain(
        `"${name}" goes with "${switchName}"`,
      );
    },
  );
});

test.each([
  [{ do: 'turn-stations', list: 'B, 30' }, { source: 'list' }],
  [{ do: 'errors', inside: 'station', angleSigma: 3 }, { quantity: 'phase' }],
  [{ do: 'errors', inside: 'station', lengthSigma: 3, upSigma: 1 }, { quantity: 'east_error' }],
  [{ do: 'scale', northFactor: 2 }, { isUneven: true }],
  [
    { do: 'taper', inside: 'station', radius: 50, edgeDb: -3 },
    { fitsRadius: false, shape: 'gaussian' },
  ],
  [
    { do: 'generate', sigma: 200 },
    { density: 'gaussian', shape: 'random' },
  ],
  [{ do: 'generate', shape: 'square', edge: 200 }, { isRound: true }],
])('%j implies %j', (step, switches) => expect(checkStep(step)).toMatchObject(switches));

test.each([
  [
    { do: 'errors', inside: 'station', lengthSigma: 1 },
    'With "lengthSigma" it needs "quantity": "east_error" or "cable"',
  ],
  [{ do: 'errors', inside: 'station', gainSigma: 1, angleSigma: 1 }, 'cannot be at once'],
  [{ do: 'errors', gainSigma: 1 }, '"gainSigma" goes with "quantity": "gain", which cannot be here'],
  [{ do: 'generate', gridRows: 3 }, 'With "gridRows" it needs "shape"'],
  [{ do: 'jitter', sigma: null }, '"sigma" must be a number'],
  [{ do: 'jitter', varied: false }, '"varied" goes with "inside"'],
  [{ do: 'jitter', shared: true }, '"shared" goes with "at"'],
  [{ do: 'rotate', turnsFeeds: true }, 'no key "turnsFeeds"'],
  [{ do: 'set', inside: 'station', feed: 'x', values: { type: 1 } }, 'takes no "feed"'],
  [{ do: 'set', values: { east: 1, lon: 116 } }, '"east" and "lon" would overwrite each other'],
  [{ do: 'set', inside: 'station', values: { weight: 1, weight_im: 1 } }, 'would overwrite each other'],
  [{ do: 'turn-stations', list: 'B, 1', file: 'angles.csv' }, 'Give "file" or "list", not both'],
  [{ do: 'reset', data: 'gain' }, 'needs "inside" or "at"'],
  [{ do: 'rms', rows: [0, 0], jansky: [1, 2] }, 'lists a row twice'],
  [
    { do: 'new', model: folderOf(), position: [0, 0, 0], array: { shape: 'square', count: 4 } },
    'In "array": "count" goes with "shape"',
  ],
])('%j is refused', (step, reason) => expect(outcomeOf(step).refusal).toContain(reason));
