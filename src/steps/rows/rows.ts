import * as v from 'valibot';
import { addRows, deleteRows, duplicateRows, rearrangeRows, reorderRows } from '../../edits/rows';
import { rootLevel, rowNoun } from '../../model/level';
import { refuse } from '../../util/errors';
import { dataKey, optional } from '../../util/keys';
import { counted } from '../../util/words';
import { defineStep } from '../define';
import { firstLayout, INDEX, requireRow, STATION, VECTOR } from '../target';

/** Steps that add, delete and reorder rows. */

const add = defineStep({
  id: 'add-rows',
  about: 'Adds rows with default values.',
  target: 'layouts',
  keys: {
    positions: dataKey('East, north and up of each', v.array(VECTOR)),
    like: optional(dataKey('The row whose design they take. The default is the last', STATION)),
  },
  rearranges: true,
  describe(step, target, model) {
    const noun = rowNoun(firstLayout(model, step) ?? rootLevel(model));
    return `Add ${step.positions.length === 1 ? noun : counted(step.positions.length, noun)}${step.inside ? ` to ${target}` : ''}`;
  },
  edit: ({ positions, like }, { level }) =>
    addRows(level, positions, like === undefined ? undefined : requireRow(level, like)),
});

const duplicate = defineStep({
  id: 'duplicate',
  about: 'Appends copies of rows. A copy does not take its original’s name.',
  target: 'rows',
  keys: { offset: dataKey('East, north and up from the originals', VECTOR) },
  rearranges: true,
  describe: (_, target) => `Duplicate ${target}`,
  edit: ({ offset }, { level, listed }) => duplicateRows(level, listed, offset),
});

const remove = defineStep({
  id: 'delete',
  about: 'Deletes rows.',
  target: 'rows',
  keys: {},
  rearranges: true,
  describe: (_, target) => `Delete ${target}`,
  edit: (_, { level, rows }) => deleteRows(level, rows),
});

const keep = defineStep({
  id: 'keep',
  about: 'Deletes the other rows.',
  target: 'rows',
  keys: {},
  rearranges: true,
  describe: (_, target) => `Keep only ${target}`,
  edit: (_, { level, rows }) => rearrangeRows(level, rows),
});

const reorder = defineStep({
  id: 'reorder',
  about: 'Moves rows in the order of the files.',
  target: 'rows',
  keys: { to: dataKey('The row number that the first of them gets', INDEX) },
  rearranges: true,
  describe: ({ to }, target) => `Reorder ${target}, to row ${to}`,
  edit: ({ to }, { level, listed }) =>
    to > level.rows - listed.length
      ? refuse(`"to" cannot be above ${level.rows - listed.length}.`)
      : reorderRows(level, listed, to),
});

export const ROW_STEPS = [add, duplicate, remove, keep, reorder];
