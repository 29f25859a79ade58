import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderOf } from '../model/tree';
import { contentsOf, modelOf, SEEDED, SITE, textAt } from '../testing/models';
import { after } from '../testing/tools';
import { appliedSteps } from './history';
import { numberingOf, replay } from './replay';

const MAPPED = modelOf({
  'position.txt': SITE,
  'layout.txt': '0 0\n100 0\n200 0\n300 0\n',
  'station_type_map.txt': '0\n0\n0\n1\n',
  'core/layout.txt': '0 0\n2 0\n0 3\n',
  'remote/layout.txt': '0 0\n4 0\n',
});

const run = (edits, isOneRun = false) =>
  replay({
    model: MAPPED,
    original: MAPPED,
    supplied: folderOf(),
    rearranged: { root: false, below: false },
    earlier: [],
    edits: edits.map((edit) => ({ label: '', ...edit })),
    isOneRun,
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
        const { edits, models } = run(
          chosen.map(([step, isOff]) => ({ steps: [step], isOff })),
          true,
        );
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
