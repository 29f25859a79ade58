import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderOf } from '../model/tree';
import { contentsOf, modelOf, SEEDED, SITE, textAt } from '../testing/models';
import { after } from '../testing/tools';
import { appliedSteps } from './history';
import { numberingOf } from './numbering';
import { replay } from './replay';

const MAPPED = modelOf({
  'position.txt': SITE,
  'layout.txt': '0 0\n100 0\n200 0\n300 0\n',
  'station_type_map.txt': '0\n0\n0\n1\n',
  'core/layout.txt': '0 0\n2 0\n0 3\n',
  'remote/layout.txt': '0 0\n4 0\n',
});

const run = (edits, model = MAPPED) =>
  replay({
    model,
    original: model,
    supplied: folderOf(),
    rearranged: { root: false, below: false },
    earlier: [],
    edits: edits.map((edit) => ({ label: '', ...edit })),
  });

const STEPS = [
  { do: 'errors', inside: 'station', stations: ['core*'], seed: 3 },
  { do: 'taper', inside: 'station', stations: ['core*'] },
  { do: 'rotate', inside: 'station', stations: ['remote'] },
  { do: 'translate', stations: ['core*'], east: 5 },
  { do: 'jitter', seed: 2 },
  { do: 'keep', stations: ['nowhere'] },
];

test("a recipe's entries give the model that the fitting steps give as one run, and again when replayed alone", () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(...STEPS), fc.boolean()), { minLength: 1, maxLength: 6 }),
      (chosen) => {
        const { edits, models } = run(chosen.map(([step, isOff]) => ({ steps: [step], isOff })));
        const fitting = chosen.flatMap(([step, isOff]) => (isOff || step.do === 'keep' ? [] : step));
        const wanted = contentsOf(after(MAPPED, ...fitting));
        expect(appliedSteps(edits)).toHaveLength(fitting.length);
        expect(contentsOf(models.at(-1))).toEqual(wanted);
        expect(contentsOf(run(edits).models.at(-1))).toEqual(wanted);
      },
    ),
    { ...SEEDED, numRuns: 60 },
  ));

test('a step by row number waits while the steps that set the rows differ, and no longer', () => {
  const [remove, move] = [
    { do: 'delete', stations: [0] },
    { do: 'translate', stations: [0], east: 1 },
  ];
  const later = { steps: [move], numbering: numberingOf([remove], [move]) };
  const { edits } = run([{ steps: [remove], isOff: true }, later]);
  expect(edits[1].unfit).toMatchObject({ allow: [] });
  expect(textAt(run([{ steps: [remove] }, edits[1]]).models[1], 'layout.txt')).toBe('101 0\n200 0\n300 0\n');
});

const ROOT = {
  'position.txt': SITE,
  'layout.txt': '200 0\n100 0\n0 0\n',
  'noise_frequencies.txt': '1e8\n2e8\n',
  'rms.txt': '1\n2\n',
};
const NUMBERED = modelOf({
  ...ROOT,
  ...Object.fromEntries([0, 1, 2].map((row) => [`station00${row}/layout.txt`, '0 0\n1 0\n'])),
  'station000/permitted_beams.txt': '0 90\n0 60\n',
});
const raise = (station) => ({ do: 'set', stations: [station], values: { up: 7 } });

test.each([
  [{ do: 'write-text', path: 'layout.txt', text: '100 0\n0 0\n200 0\n' }, raise(0)],
  [
    { do: 'reorder', stations: [2], to: 0 },
    { do: 'turn-stations', list: '10\n20\n30' },
  ],
  [
    { do: 'reorder', stations: [2], to: 0 },
    { do: 'join', table: 'name,up\nstation000,7' },
  ],
  [
    { do: 'copy-design', stations: [1], like: 0 },
    { do: 'set', at: [1], rows: [0], values: { gain: 0 } },
  ],
  [{ do: 'rename', row: 0, name: 'A' }, { do: 'rename', row: 'A', name: 'B' }, raise('B')],
  [{ do: 'reorder', stations: ['station002'], to: 0 }, raise('station000')],
  [{ do: 'scale', factor: 0.9 }, { do: 'delete', where: 'r > 190' }, raise(1)],
  [
    { do: 'delete-frequencies', rows: [0] },
    { do: 'rms', rows: [0], jansky: [22] },
  ],
  [
    { do: 'arrange-beams', at: [0], beams: [1] },
    { do: 'move-beams', at: [0], rows: [0], beams: [[0, 50]] },
  ],
  [
    { do: 'delete', at: [0], rows: [0] },
    { do: 'set', at: [0], rows: [0], values: { gain: 0 } },
  ],
])('the last step fits after %j, and waits without it', (...steps) => {
  const edits = steps.map((step, at) => ({ steps: [step], numbering: numberingOf(steps.slice(0, at), [step]) }));
  expect(run(edits, NUMBERED).edits.at(-1).unfit).toBeUndefined();
  expect(run(edits.with(0, { ...edits[0], isOff: true }), NUMBERED).edits.at(-1).unfit).toMatchObject({ allow: [] });
});

test('a design that is split on the way does not make a later step by number wait', () => {
  const steps = [STEPS[0], { do: 'keep', stations: ['core*'] }, raise(0)];
  const { edits } = run(
    steps.map((step, at) => ({ steps: [step], numbering: numberingOf(steps.slice(0, at), [step]) })),
  );
  expect(appliedSteps(edits)).toHaveLength(3);
});

test('a step by name goes on when an earlier one deletes other stations', () => {
  const [remove, move] = [{ do: 'delete', stations: [0] }, raise('remote')];
  expect(numberingOf([remove], [move])).toBe(numberingOf([], [move]));
});
