import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { changesBetween } from '../analysis/changes';
import { fileOf } from '../model/file';
import { childLevel, rootLevel } from '../model/level';
import { resolveModel } from '../model/resolve';
import { keyOfStation } from '../model/station-names';
import { folderAt, folderOf } from '../model/tree';
import { contentsOf, expanded, expectNear, fixtures, SEEDED, textAt, modelAt } from '../testing/models';
import { randomModel } from '../testing/random-models';
import { InputError } from '../util/errors';
import { Random } from '../util/random';
import { applySteps, rearrangedBy } from './apply';
import { CAUTIONS } from './define';
import { currentModel, recipeSoFar, record, startHistory, stepsSoFar, travel } from './history';
import { inputsOf, readRecipe, RECIPE_NAME, recipeFolder, runRecipe } from './recipe';
import { stepReference } from './reference';
import { withSupplied } from './supplied';
import { targetAt } from './target';

const NOTHING = folderOf();

test.each(fixtures('field/recipes'))('$name', ({ open, read, expected, folder }) => {
  const steps = readRecipe(new TextDecoder().decode(read('recipe.json')));
  const supplied = inputsOf(steps).reduce(
    (all, { path, type }) =>
      withSupplied(
        all,
        path,
        type === 'model' || !/\.\w+$/.test(path) ? modelAt(`${folder}/${path}`) : fileOf(read(path)),
      ),
    NOTHING,
  );
  const outcome = () =>
    expectNear(expanded(resolveModel(runRecipe(open(), steps, supplied).edited)), expanded(expected.model), 1e-5);
  const refusal = (() => {
    try {
      return outcome() ?? '';
    } catch (error) {
      return error.message;
    }
  })();
  expect(refusal).toMatch(expected.model ? /^$/ : expected.says);
});

test('a recipe of version 1 gives the same files as ever', () => {
  const steps = readRecipe(readFileSync('e2e/fixtures/stored/recipe-1.json', 'utf8'));
  expect(contentsOf(runRecipe(undefined, steps, NOTHING).edited)).toMatchInlineSnapshot(`
    {
      "layout.txt": "-100 0
    100 0 1.5
    ",
      "position.txt": "21.44 -30.71 1050
    ",
      "station000_A-1": null,
      "station000_A-1/gain_phase.txt": "1.004387
    0.983432
    1.006511
    ",
      "station000_A-1/gain_phase_y.txt": "1.004387
    0.983432 12.5
    1.006511
    ",
      "station000_A-1/layout.txt": "1.459495 -0.739571
    -3.884312 1.329165
    3.688213 1.210212
    ",
      "station002_A-2": null,
      "station002_A-2/feed_angle.txt": "90
    90
    90
    ",
      "station002_A-2/gain_phase.txt": "0.755119
    1.092332
    0.980331
    ",
      "station002_A-2/layout.txt": "0.739571 1.459495
    -1.329165 -3.884312
    -1.210212 3.688213
    ",
    }
  `);
});

test('any history, saved as a recipe with its inputs and replayed, gives the same files', () => {
  const kinds = new Set();
  fc.assert(
    fc.property(randomModel, randomModel, fc.noBias(fc.nat()), (original, other, seed) => {
      const random = new Random(seed);
      const pick = (items) => items[random.below(items.length)];
      const supplied = withSupplied(NOTHING, 'other', other);
      let history = startHistory(original, null);
      for (let turn = 0; turn < 10; turn++) {
        const model = currentModel(history);
        const root = rootLevel(model);
        const station = random.below(root.rows);
        const level = pick([root, childLevel(root, station)]);
        const row = random.below(level.rows);
        const target = targetAt(level, [row]);
        const step = pick([
          { do: 'set', ...target, feed: pick(['x', 'y', 'both']), values: { cable: random.gaussian() } },
          { do: 'translate', ...target, east: random.gaussian() },
          { do: 'delete', ...target },
          { do: 'duplicate', ...target, offset: [1, 2, 0] },
          { do: 'reorder', ...target, to: 0 },
          { do: 'rename', row: keyOfStation(model, station), name: `N "${turn}"`.replaceAll('"', "'") },
          { do: 'errors', inside: 'tile', seed: turn },
          { do: 'turn-stations', seed: turn },
          { do: 'taper', inside: 'station', ...targetAt(root, [station]) },
          { do: 'add-stations', from: 'other', stations: [0] },
          { do: 'take', from: 'other', what: pick(['place', 'values']) },
          { do: 'write-text', path: 'notes.md', text: `[\n  "é" ${turn}\n]\n` },
          { do: 'revert', path: pick(changesBetween(original, model))?.path, allow: Object.keys(CAUTIONS) },
          'undo',
        ]);
        try {
          const rearranged = rearrangedBy(stepsSoFar(history));
          history =
            step === 'undo'
              ? travel(history, -1)
              : record(
                  history,
                  {
                    label: '',
                    steps: [step],
                    model: applySteps(model, [step], { original, supplied, rearranged }).edited,
                    view: null,
                  },
                  null,
                );
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
      const saved = recipeFolder(recipeSoFar(history), supplied);
      const steps = readRecipe(textAt(saved, RECIPE_NAME));
      for (const step of steps) kinds.add(step.do);
      const inputs = inputsOf(steps).reduce(
        (all, { path }) => withSupplied(all, path, folderAt(saved, [path])),
        NOTHING,
      );
      expect(contentsOf(runRecipe(original, steps, inputs).edited)).toEqual(contentsOf(currentModel(history)));
    }),
    { ...SEEDED, numRuns: 120 },
  );
  expect(kinds.size).toBe(13);
});

test.each([
  ['{\n"version": 1,\n"steps": [],\n}', 'Line 4 is not valid JSON'],
  ['{"version": 2, "steps": []}', 'newer editor'],
  ['[]', 'A recipe looks like'],
  ['{"version": 1, "seed": 7, "steps": []}', 'A recipe has no key "seed"'],
  ['{"version": 1, "steps": [{"do": "jitter", "seed": 1,\n"seed": 2}]}', 'Line 2 gives "seed" a second time'],
  ['{"version": 1, "steps": [{"do": "fix"}, null]}', 'Step 2'],
  ['{"version": 1, "steps": [{"do": "fix", "__proto__": 1}]}', 'no key "__proto__"'],
])('%j is refused', (text, reason) => expect(() => readRecipe(text)).toThrow(reason));

test('the page of steps is current', () => expect(stepReference()).toMatchFileSnapshot('../../docs/steps.md'));
