import * as v from 'valibot';
import { addRows, deleteRows, duplicateRows, rearrangeRows, reorderRows } from '../../edits/rows';
import { type Level, requireLevel, rowNoun } from '../../model/level';
import type { Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { counted } from '../../util/words';
import { addressOfAim, AIM_KEYS, depthOfAim, describeAim, LEVEL_KEYS, requireRow, STATION_KEY } from '../target';
import { editAimed } from '../each-layout';
import { defineStep, INDEX, key, type StepKind, VECTOR } from '../define';

/** Steps that add, delete and reorder rows. */

function defineRowStep<Keys extends v.ObjectEntries>(
  kind: { id: string; verb: string; about: string; keys: Keys },
  edit: (level: Level, rows: readonly number[], step: v.InferOutput<v.ObjectSchema<Keys, undefined>>) => Folder,
): StepKind {
  return {
    ...kind,
    keys: { ...AIM_KEYS, ...kind.keys },
    rearranges: depthOfAim,
    describe: (step, model) => `${kind.verb} ${describeAim(model, step)}`,
    run: (model, step, context) =>
      editAimed(model, step, context, (level, rows) => edit(level, rows, step as Parameters<typeof edit>[2]), {
        rearranges: true,
      }),
  };
}

const add = defineStep({
  id: 'add-rows',
  about: 'Adds rows with default values.',
  keys: {
    ...LEVEL_KEYS,
    positions: key('East, north and up of each.', v.array(VECTOR)),
    like: key('The row whose design they take. The default is the last.', v.optional(STATION_KEY)),
  },
  rearranges: depthOfAim,
  describe(step, model) {
    const noun = rowNoun(requireLevel(model, addressOfAim(model, step)));
    return `Add ${step.positions.length === 1 ? noun : counted(step.positions.length, noun)}`;
  },
  run: (model, step, context) =>
    editAimed(
      model,
      step,
      context,
      (level) => addRows(level, step.positions, step.like === undefined ? undefined : requireRow(level, step.like)),
      { rearranges: true },
    ),
});

export const ROW_STEPS = [
  add,
  defineRowStep(
    {
      id: 'duplicate',
      verb: 'Duplicate',
      about: 'Appends copies of rows.',
      keys: { offset: key('East, north and up from the originals.', VECTOR) },
    },
    (level, rows, { offset }) => duplicateRows(level, rows, offset),
  ),
  defineRowStep({ id: 'delete', verb: 'Delete', about: 'Deletes rows.', keys: {} }, (level, rows) =>
    deleteRows(level, rows),
  ),
  defineRowStep({ id: 'keep', verb: 'Keep only', about: 'Deletes the other rows.', keys: {} }, (level, rows) =>
    rearrangeRows(
      level,
      rows.toSorted((a, b) => a - b),
    ),
  ),
  defineRowStep(
    {
      id: 'reorder',
      verb: 'Reorder',
      about: 'Moves rows in the order of the files.',
      keys: { to: key('The row number that the first of them gets.', INDEX) },
    },
    (level, rows, { to }) =>
      to > level.rows - rows.length
        ? refuse(`"to" cannot be above ${level.rows - rows.length}.`)
        : reorderRows(level, rows, to),
  ),
];
