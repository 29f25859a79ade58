import { expect, test } from 'vitest';
import { distinctDesigns } from '../analysis/distinct-designs';
import { subFolders } from '../model/level';
import { folderOf } from '../model/tree';
import { textAt } from '../testing/models';
import { after } from '../testing/tools';
import { withOverrides } from './overrides';

const set = (steps, overrides) => withOverrides(steps, overrides).steps;
const NEW = {
  do: 'new',
  position: [0, 0, 0],
  array: { count: 6, diameter: 38, clearance: 1.5 },
  station: { count: 6 },
};

test('a seed reaches everything random, and steps that had different seeds keep different ones', () => {
  const steps = [
    NEW,
    { do: 'errors' },
    { do: 'taper', inside: 'station' },
    { do: 'jitter', seed: 3 },
    { do: 'delete', where: 'random() < 0.5' },
  ];
  const { steps: seeded, reached } = withOverrides(steps, { seed: 7 });
  expect(seeded.map(({ seed }) => seed)).toEqual([undefined, 7, undefined, 1_000_010, 2_000_013]);
  expect([seeded[0].array.seed, seeded[0].station.seed]).toEqual([7, 7]);
  expect(reached).toEqual({ seed: [1, 2, 4, 5] });
  expect(set(steps, { '4.seed': 9, seed: 7 })[3].seed).toBe(9);
});

test('a step that is not random still takes its place among the seeds', () =>
  expect(set([{ do: 'formula', seed: 5 }, { do: 'jitter' }], { seed: 7 })).toEqual([
    { do: 'formula', seed: 5 },
    { do: 'jitter', seed: 1_000_010 },
  ]));

test('each layout of a new model, and each station, draws its own numbers', () => {
  const model = after(folderOf(), NEW);
  expect(textAt(model, 'layout.txt')).not.toBe(textAt(model, 'station/layout.txt'));
  const step = { do: 'set', inside: 'station', where: 'random() < 0.5', values: { gain: 0 } };
  expect(distinctDesigns(after(model, step))).toBeGreaterThan(3);
  expect(subFolders(after(model, { ...step, varied: false }))).toHaveLength(1);
});

test('a key reaches the steps that give it or take its default', () => {
  const steps = [
    { do: 'errors', inside: 'tile' },
    { do: 'errors', inside: 'tile', quantity: 'phase' },
    { do: 'errors', inside: 'tile', gainSigma: 1 },
  ];
  expect(set(steps, { gainSigma: 0.2 }).map(({ gainSigma }) => gainSigma)).toEqual([0.2, undefined, 0.2]);
  expect(
    set([{ do: 'generate' }, { do: 'taper', inside: 'station' }], { shape: 'hann' }).map(({ shape }) => shape),
  ).toEqual([undefined, 'hann']);
  expect(set([NEW], { 'station.count': 9 })[0]).toMatchObject({ array: { count: 6 }, station: { count: 9 } });
});

test('it drops, and names, the keys that it switches off or stands in for', () => {
  const { steps, notes } = withOverrides(
    [
      { do: 'taper', inside: 'station', nBar: 5 },
      { do: 'turn-stations', list: 'A, 1' },
    ],
    { shape: 'hann', file: 'a.csv' },
  );
  expect(steps).toEqual([
    { do: 'taper', inside: 'station', shape: 'hann' },
    { do: 'turn-stations', file: 'a.csv' },
  ]);
  expect(notes).toEqual([
    'With "shape" set, step 1 does without its "nBar".',
    'With "file" set, step 2 does without its "list".',
  ]);
});

test.each([
  [{ sede: 7 }, 'No step has a key "sede"'],
  [{ '4.seed': 7 }, 'no step 4'],
  [{ '2.seed': 7 }, 'Nothing in step 2 is random'],
  [{ count: 7 }, 'write "array.count"'],
])('%j is refused', (overrides, reason) => expect(() => set([NEW, { do: 'translate' }], overrides)).toThrow(reason));

test('a seed for steps that take one and draw nothing is noted', () =>
  expect(withOverrides([{ do: 'formula' }], { seed: 7 }).notes).toEqual([
    'Nothing in the recipe is random, so the seed changes nothing.',
  ]));

test("a step's own value outranks the one for all steps, in either order", () => {
  const steps = [1, 2].map((east) => ({ do: 'translate', east }));
  for (const set of [
    { '2.east': 20, east: 3 },
    { east: 3, '2.east': 20 },
  ]) {
    const { steps: changed, reached } = withOverrides(steps, set);
    expect([changed.map(({ east }) => east), reached]).toEqual([[3, 20], { east: [1], '2.east': [2] }]);
  }
});
