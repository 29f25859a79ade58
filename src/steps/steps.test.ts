import { describe, expect, test } from 'vitest';
import { fieldAt } from '../model/fields';
import { levelAt } from '../model/level';
import { resolveModel } from '../model/resolve';
import { extentReader } from '../analysis/spread';
import { codesOf, contentsOf, expanded, modelOf, simpleModel, SITE, textAt } from '../testing/models';
import { after } from '../testing/tools';

const designs = (model) => expanded(resolveModel(model)).stations.map(({ design }) => design);
const gains = (model, feed) => designs(model)[0][feed].gainPhase.map(([gain]) => gain);
const NAMED = modelOf({
  'position.txt': SITE,
  'layout.txt': '0 0\n100 0\n0 100\n',
  ...Object.fromEntries(
    ['station0_A-1', 'station1_B-1', 'station2_C-1'].map((name, at) => [`${name}/layout.txt`, `${at + 1} 0\n0 0\n`]),
  ),
});

describe('feeds that differ', () => {
  const model = simpleModel({ 'station/gain_phase.txt': '1\n1\n1\n', 'station/gain_phase_y.txt': '0.5\n0\n0.75\n' });
  test('a formula takes each feed from its own values', () => {
    const doubled = after(model, { do: 'formula', inside: 'station', field: 'gain', formula: 'gain * 2' });
    expect([gains(doubled, 'x'), gains(doubled, 'y')]).toEqual([
      [2, 2, 2],
      [1, 0, 1.5],
    ]);
  });
  test('so does a condition, and an edit of both is refused where the rows differ', () => {
    const target = { inside: 'station', where: 'gain < 0.6' };
    const raised = after(model, { do: 'set', ...target, values: { gain: 9 } });
    expect([gains(raised, 'x'), gains(raised, 'y')]).toEqual([
      [1, 1, 1],
      [9, 9, 0.75],
    ]);
    expect(() => after(model, { do: 'delete', ...target })).toThrow('Choose a feed');
    expect(() => after(model, { do: 'formula', inside: 'station', field: 'type', formula: 'floor(gain)' })).toThrow(
      'Choose a feed',
    );
  });
  test("a taper follows each feed's layout", () => {
    const tapered = after(simpleModel({ 'station/layout_y.txt': '1 0\n0 0\n0 1\n' }), {
      do: 'taper',
      inside: 'station',
      shape: 'hann',
    });
    expect([designs(tapered)[0].x.apodisation[0][0], designs(tapered)[0].y.apodisation[1][0]]).toEqual([1, 1]);
  });
});

describe('angles from a list', () => {
  const angles = (list) =>
    designs(after(NAMED, { do: 'turn-stations', source: 'list', list })).map(({ x }) => x.feedAngle[0][0]);
  test.each([
    ['C-1,50\nA-1,10', [10, 0, 50]],
    ['station;angle\nstation1_B-1;7,5', [0, 7.5, 0]],
    ['angle\tname\n5\tC-1', [0, 0, 5]],
    ['B-1 3', [0, 3, 0]],
    ['1\n2\n3', [1, 2, 3]],
    ['1, 2, 3', [1, 2, 3]],
  ])('%j', (list, wanted) => expect(angles(list)).toEqual(wanted));
  test.each([
    { do: 'turn-stations', stations: ['C-1', 'A-1'], list: '50\n10' },
    { do: 'join', table: 'name,turn\nC-1,50\nA-1,10' },
  ])('%j follows the order of its names', (step) =>
    expect(designs(after(NAMED, step)).map(({ x }) => x.feedAngle[0][0])).toEqual([10, 0, 50]),
  );
  test.each([
    ['345,10\n346,20\n347,30', 'No station is named "345"'],
    ['A-1,1\nA-1,2', 'two rows'],
    ['A-1,1,5\nB-1,2,5', '3 cells'],
    ['A-1,x\nB-1,2', 'where a number belongs'],
  ])('%j is refused', (list, reason) => expect(() => angles(list)).toThrow(reason));
});

test('an unclear noise frequency is never spread into other files', () => {
  const model = simpleModel({ 'noise_frequencies.txt': '1e8\n#N/A\n3e8\n', 'rms.txt': '1\n2\n3\n' });
  expect(() => after(model, { do: 'add-frequency', hertz: 2e8 })).toThrow('row 1 is unclear');
  expect(textAt(after(model, { do: 'delete-frequencies', rows: [0] }), 'rms.txt')).toBe('2\n3\n');
  expect(codesOf(simpleModel({ 'noise_frequencies.txt': '1e8\n3e8\n', 'rms.txt': '1\nundefined\n3\n' }))).toContain(
    'not-a-number',
  );
});

test("a type map's unused designs go only with permission", () => {
  const model = simpleModel({ 'station_type_map.txt': '0\n0\n0\n', 'unused/layout.txt': '5 5\n' });
  expect(() => after(model, { do: 'folder-each' })).toThrow('"unused"');
  expect(after(model, { do: 'folder-each', allow: ['unused-designs'] }).folders).toHaveLength(3);
});

test.each(['deviations', 'group-tiles', 'errors', 'switch-off'])('%s does not hide a short gain file', (id) => {
  const step = { do: id, inside: 'station', ...(id === 'switch-off' && { percent: 100 }) };
  expect(() => after(simpleModel({ 'station/gain_phase.txt': '1\n2\n' }), step)).toThrow('has 2 rows');
});

describe('reverting one file', () => {
  const reorder = { do: 'reorder', stations: ['C-1'], to: 0 };
  test.each(['layout.txt', 'station0_C-1'])('%s, after a reorder, takes the rest back too', (path) => {
    expect(() => after(NAMED, reorder, { do: 'revert', path })).toThrow('must go back too');
    expect(contentsOf(after(NAMED, reorder, { do: 'revert', path, allow: ['paired-files'] }))).toEqual(
      contentsOf(NAMED),
    );
  });
  test('leaves unrelated edits alone', () => {
    const gain = { do: 'set', at: ['B-1'], values: { gain: 2 } };
    const reverted = after(NAMED, { do: 'translate', east: 1 }, gain, { do: 'revert', path: 'layout.txt' });
    expect(contentsOf(reverted)).toEqual(contentsOf(after(NAMED, gain)));
  });
});

test("a tile's feed angle is that of its elements", () => {
  const model = simpleModel({ 'station/tile/layout.txt': '0 0\n1 1\n', 'station/tile/feed_angle.txt': '50\n' });
  expect(extentReader(levelAt(model, [0]), fieldAt('station', 'feed_angle'), 'x')(1)).toEqual([50, 50]);
  const turned = after(model, { do: 'set', at: [0], rows: [1], values: { feed_angle: 20 } });
  expect(designs(turned).map(({ children }) => children.map(({ y }) => y.feedAngle[1][0]).join())).toEqual([
    '50,20,50',
    '50,50,50',
    '50,50,50',
  ]);
});

test.each([
  [{ do: 'explode' }, 'There is no step'],
  [{ do: 'delete', station: ['A-1'] }, 'no key "station"'],
  [{ do: 'delete', stations: 'A-1' }, '"stations" has'],
  [{ do: 'keep', stations: ['Z*'] }, 'No station is named "Z*"'],
  [{ do: 'scale', factor: -1 }, '"factor" cannot be below'],
  [{ do: 'taper' }, 'needs "inside"'],
  [{ do: 'taper', inside: 'station', shape: 'oval' }, 'must be one of'],
  [{ do: 'set', values: { east: [1] } }, '1 value for 3 rows'],
  [{ do: 'write-text', path: '../x', text: '' }, 'cannot be a path'],
  [{ do: 'turn-stations', file: '/etc/passwd' }, 'not supplied'],
])('%j is refused', (step, reason) => expect(() => after(NAMED, step)).toThrow(reason));
