import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { changesBetween } from '../../analysis/changes';
import { compareModels } from '../../analysis/compare/compare';
import { describeDifference } from '../../analysis/compare/words';
import { gainsAt } from '../../model/hdf5/gain-table';
import { loadHdf5Library } from '../../model/hdf5/library';
import { WAVE_PARTS, waveFileName } from '../../model/patterns/pattern-files';
import { resolveModel } from '../../model/resolve';
import { stationsListed } from '../../model/station-names';
import { folderOf, withFolder } from '../../model/tree';
import { expanded, expectNear, fixtures, modelOf, SEEDED, simpleModel, SITE, modelAt } from '../../testing/models';
import { randomModel } from '../../testing/random-models';
import { after } from '../../testing/tools';
import { applySteps } from '../apply';
import { withSupplied } from '../supplied';

const named = (names, more = {}) =>
  modelOf({
    'position.txt': SITE,
    'layout.txt': names.map((_, row) => `${100 * row} 0\n`).join(''),
    ...Object.fromEntries(names.map((name, row) => [`station${row}_${name}/layout.txt`, `${row + 1} 0\n0 0\n`])),
    ...more,
  });
const withOther = (model, other, ...steps) =>
  applySteps(
    model,
    steps.map((step) => (step.do === 'delete' ? step : { from: 'other', ...step })),
    { supplied: withSupplied(folderOf(), 'other', other) },
  ).edited;
const stationsOf = (model) => expanded(resolveModel(model)).stations;

test.each(fixtures('field/differences'))('$name', ({ folder, expected: { about: _about, ...wanted } }) => {
  const [a, b] = ['a', 'b'].map((name) => modelAt(`${folder}/${name}`));
  expect(compareModels(a, b)).toMatchObject({
    ...wanted,
    moved: wanted.moved.map((move) => ({ ...move, metres: expect.closeTo(move.metres, 3) })),
  });
});

test('sharing and order are no difference, and taking every difference leaves none', () => {
  let taken = 0;
  fc.assert(
    fc.property(randomModel, randomModel, (model, other) => {
      expect(
        compareModels(
          model,
          after(model, { do: 'folder-each', allow: ['unused-designs'] }, { do: 'reorder', stations: [1], to: 0 }),
        ).same,
      ).toBe(true);
      const { added, removed } = compareModels(model, other);
      const result = withOther(
        model,
        other,
        { do: 'take', what: 'place' },
        { do: 'take', what: 'values' },
        { do: 'add-stations', stations: added },
        { do: 'delete', stations: removed },
      );
      expect(compareModels(result, other)).toMatchObject({ same: true });
      taken++;
    }),
    { ...SEEDED, numRuns: 80 },
  );
  expect(taken).toBe(80);
});

test('added stations keep their meaning, and so do those that were there', () => {
  fc.assert(
    fc.property(randomModel, randomModel, (model, other) =>
      expectNear(
        stationsOf(withOther(model, other, { do: 'add-stations' })),
        [...stationsOf(model), ...stationsOf(other)],
        1e-5,
      ),
    ),
    { ...SEEDED, numRuns: 80 },
  );
});

test('a difference is told by column, feed and element, inside tiles too', () => {
  const model = simpleModel({ 'station/tile/layout.txt': '0 0\n1 1\n' });
  const { changed } = compareModels(
    model,
    after(model, { do: 'set', at: [1, 2], feed: 'y', values: { gain: [0.9, 0.8], feed_angle: 360 } }),
  );
  expect(changed).toMatchObject([{ a: 1, fields: ['gain'], details: [{ at: [2, 1] }] }]);
  expect(describeDifference(changed[0].details[0])).toBe('2 Y gains differ, by up to 0.2');
});

describe('what stations inherit', () => {
  const waves = (value, prefix = '') =>
    Object.fromEntries(WAVE_PARTS.map((part) => [prefix + waveFileName('xy', part, 0, 1e8), `${value} 0 0\n`]));
  const noise = (frequencies, rms) => ({ 'noise_frequencies.txt': frequencies, 'rms.txt': rms });

  test('is compared wherever it is kept', () => {
    const atRoot = simpleModel({ ...waves(1), ...noise('1e8\n', '2\n') });
    expect(
      compareModels(
        atRoot,
        simpleModel({
          ...waves('1.00', 'station/'),
          'noise_frequencies.txt': '100000000\n',
          'station/rms.txt': '2.0\n',
        }),
      ).same,
    ).toBe(true);
    const other = simpleModel({ ...waves(2), ...noise('1e8\n', '3\n') });
    expect(compareModels(atRoot, other)).toMatchObject({ array: ['patterns', 'noise'], changed: [] });
    expect(
      compareModels(withOther(atRoot, other, { do: 'take', what: 'noise' }, { do: 'take', what: 'patterns' }), other)
        .same,
    ).toBe(true);
  });

  test.each([
    [{}, waves(2)],
    [waves(1), waves(2)],
    [waves(1), {}],
  ])('patterns stay with their stations, case %#', (ours, theirs) => {
    const [model, other] = [named(['A'], ours), named(['B'], theirs)];
    const joined = withOther(model, other, { do: 'add-stations', offset: [50, 0, 0] });
    expect([model, other].map((each) => compareModels(each, joined))).toMatchObject([
      { changed: [], array: [], added: [1] },
      { changed: [], array: [], added: [0] },
    ]);
  });

  test('noise is interpolated only with permission, and never extrapolated', () => {
    const other = named(['B'], noise('1e8\n2e8\n', '10\n20\n'));
    const add = (frequency, more?) =>
      withOther(named(['A'], noise(frequency, '1\n')), other, { do: 'add-stations', ...more });
    expect(stationsOf(add('2e8\n'))[1].design.rms).toEqual([20]);
    expect(() => add('1.5e8\n')).toThrow('interpolated');
    expect(stationsOf(add('1.5e8\n', { allow: ['guessed-noise'] }))[1].design.rms).toEqual([15]);
    expect(() => add('3e8\n', { allow: ['guessed-noise'] })).toThrow('no noise at 300 MHz');
  });

  test("taking the array's noise does not stretch a station's own", () => {
    const model = named(['A'], { ...noise('1e8\n2e8\n', '1\n2\n'), 'station0_A/rms.txt': '5\n6\n' });
    const take = (frequency) => () =>
      withOther(model, named(['A'], noise(frequency, '1\n')), { do: 'take', what: 'noise' });
    expect(take('3e8\n')).toThrow('no noise at 300 MHz');
    expect(take('1.5e8\n')).toThrow('interpolated');
  });

  test("the array's gain table follows", async () => {
    await loadHdf5Library();
    const other = after(named(['B', 'C']), { do: 'gain-table', times: 2, channels: 2 });
    const joined = withOther(named(['A']), other, { do: 'add-stations', stations: ['C'] });
    expect(compareModels(after(other, { do: 'keep', stations: ['C'] }), joined)).toMatchObject({
      changed: [],
      added: [0],
    });
    expect([...gainsAt(joined, 'root', 'x', 1e8, 1).subarray(0, 2)]).toEqual([1, 0]);
  });
});

test('a name that is taken gets a number', () =>
  expect(
    withOther(named(['A', 'B']), named(['B', 'C']), { do: 'add-stations' }).folders.map(({ name }) => name),
  ).toEqual(['station0_A', 'station1_B', 'station2_B_2', 'station3_C']));

test("elements are appended with each feed's values", () => {
  const copied = modelOf({ 'layout.txt': '5 5\n', 'gain_phase_y.txt': '0.5\n', 'feed_angle.txt': '30\n' });
  const [first, second] = stationsOf(withOther(simpleModel(), copied, { do: 'add-elements', at: [0] })).map(
    ({ design }) => design,
  );
  expect([
    first.x.gainPhase[3][0],
    first.y.gainPhase[3][0],
    first.y.feedAngle.map(([angle]) => angle),
    second.x.measured.length,
  ]).toEqual([1, 0.5, [0, 0, 0, 30], 3]);
});

describe('joining', () => {
  const join = (table, more?) => stationsOf(after(named(['A', 'B']), { do: 'join', table, ...more }));

  test('pairs by name, and leaves empty cells alone', () => {
    const [a, b] = join('Up (m);cable_y;station;angle\n;0,5;B;90\n7;;station0_A;\n', { columns: { angle: 'turn' } });
    expect([a.measured[2], b.measured[2], a.cableLengthError, b.cableLengthError, b.design.x.measured[0]]).toEqual([
      7,
      0,
      [0, 0],
      [0, 0.5],
      [0, 2, 0],
    ]);
  });

  test.each([
    'Survey of May,,\nname,up_cm,turn [rad]\nA,40,1.5707963267949',
    'name,up,turn\n,cm,rad\nA,40,1.5707963267949',
  ])('converts the units of %j', (table) => {
    const [a] = join(table);
    expect([a.measured[2], a.design.x.feedAngle[0][0]]).toEqual([0.4, 90]);
  });

  test('takes the names that stations without folders are shown by', () =>
    expect(
      stationsOf(after(simpleModel(), { do: 'join', table: 'name,up\nstation 1,4' })).map(
        ({ measured }) => measured[2],
      ),
    ).toEqual([0, 4, 0]));

  test.each([
    ['name,up\nZ,1', 'No station is named "Z"'],
    ['name,up\nA,1\nA,2', 'two rows'],
    ['name,up (deg)\nA,1', 'not a known unit of length'],
    ['name,up\n,1\nA,1', 'Line 2 has no name'],
    ['name,x\nA,1', 'The heading "x" is not understood'],
    ['name,up\nA,1,5', 'Line 2 has 3 cells'],
    ['name,up\nA,high', 'Line 2 has "high"'],
    ['name,up,lat\nA,1,2', 'two frames'],
  ])('refuses %j', (table, reason) => expect(() => join(table)).toThrow(reason));
});

test('a list of names and patterns says what it missed', () =>
  expect(stationsListed(named(['S8-1', 'S8-2', 'S9-1']), '["S9-1", "Z 1"]\nS8-*')).toEqual({
    rows: [0, 1, 2],
    unmatched: ['Z', '1'],
  }));

test('a folder that is renamed and edited is one change', () => {
  const model = named(['A', 'B']);
  const edited = after(model, { do: 'rename', row: 'B', name: 'C' }, { do: 'set', at: ['C'], values: { gain: 2 } });
  expect(changesBetween(model, edited)).toEqual([
    { path: 'station1_C', from: 'station1_B', status: 'renamed', isFolder: true, isEdited: true },
  ]);
});

test('errors in a compared model are said, and not taken for differences', () => {
  const model = named(['A', 'B', 'C']);
  const unclear = compareModels(model, named(['A', 'B', 'C'], { 'station1_B/layout.txt': '1,5 2\n0.5 0\n' }));
  expect(unclear.changed).toMatchObject([{ a: 1, fields: ['unclear'] }]);
  expect(compareModels(model, withFolder(model, 'station0_A', undefined))).toMatchObject({
    array: ['errors'],
    moved: [],
    added: [],
  });
});

test("an added station keeps its folder's number where that still sorts", () => {
  const other = modelOf({ 'position.txt': SITE, 'layout.txt': '5 5\n', 'station7_N/layout.txt': '0 0\n' });
  expect(withOther(named(['A', 'B']), other, { do: 'add-stations' }).folders.at(-1).name).toBe('station7_N');
});

test('HARP data of any extension is compared', () => {
  const [a, b] = ['one', 'two'].map((text) => simpleModel({ 'station/HARP_beam.mat': text }));
  expect(compareModels(a, b).changed.map(({ fields }) => fields)).toEqual([['patterns'], ['patterns'], ['patterns']]);
});

test('a gain table of ones is no difference, and any other is', async () => {
  await loadHdf5Library();
  const table = (ripple) =>
    after(simpleModel(), { do: 'gain-table', inside: 'station', amplitudeDrift: 0, phaseDrift: 0, ripple });
  expect([0, 0.1].map((ripple) => compareModels(simpleModel(), table(ripple)).same)).toEqual([true, false]);
});
