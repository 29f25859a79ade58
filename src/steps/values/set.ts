import * as v from 'valibot';
import { setColumns } from '../../edits/children';
import { type Assignment, removeKind } from '../../edits/values';
import { type Field, requireField } from '../../model/fields';
import { ALL_KINDS, FRAMES, hasFeeds, KINDS } from '../../model/kinds';
import { refuse } from '../../util/errors';
import { choiceKey, dataKey, required } from '../../util/keys';
import { counted } from '../../util/words';
import { defineStep } from '../define';
import { placeOfTarget } from '../target';

/** Steps that set or reset the values of rows. */

// A value that is not a number is refused later, with its row.
const NUMBER = v.union([v.number(), v.nan()]);

/** Columns that say the same thing in two ways, so that one would undo the other. */
export function refuseRivals(fields: readonly Field[]): void {
  const formOf = ({ kind, column }: Field): string => `${kind.id} ${column === undefined}`;
  const isSameThing = (a: Field, b: Field): boolean =>
    a.kind === b.kind || (FRAMES.includes(a.kind) && FRAMES.includes(b.kind));
  const isError = ({ column = 0 }: Field): boolean => column > 2;
  for (const field of fields) {
    const rival = fields.find(
      (other) => isSameThing(field, other) && formOf(field) !== formOf(other) && isError(field) === isError(other),
    );
    if (rival)
      refuse(`"${field.id}" and "${rival.id}" would overwrite each other. Set them in two steps, or leave one out.`);
  }
}

export const SET_STEP = defineStep({
  id: 'set',
  about: 'Sets columns. Where the rows are tiles, feed angles and types are set in their elements.',
  target: 'rows',
  keys: {
    values: dataKey(
      'For each column, one number, or a list with one for each row',
      v.record(v.string(), v.union([NUMBER, v.array(NUMBER)])),
    ),
  },
  isPerFeed: ({ values }, place) => Object.keys(values).every((id) => hasFeeds(requireField(place, id).kind, place)),
  mayIgnoreFeed: ({ values }, place) => Object.keys(values).some((id) => hasFeeds(requireField(place, id).kind, place)),
  describe(step, target) {
    const ids = Object.keys(step.values);
    const what =
      ids.join() === 'up'
        ? 'the height'
        : ids.length === 1
          ? requireField(placeOfTarget(step), ids[0]).label.toLowerCase()
          : counted(ids.length, 'column');
    return `Set ${what}${step.feed && step.feed !== 'both' ? ` ${step.feed.toUpperCase()}` : ''} of ${target}`;
  },
  edit({ values }, { level, listed, feed }) {
    const places = new Map(listed.map((row, at) => [row, at]));
    const assignments = Object.entries(values).map(([id, given]): Assignment => {
      const field = requireField(level.place, id);
      if (typeof given === 'number') return { field, value: () => given };
      if (given.length !== listed.length)
        refuse(`"${id}" has ${counted(given.length, 'value')} for ${counted(listed.length, 'row')}.`);
      return { field, value: (row) => given[places.get(row)!] };
    });
    refuseRivals(assignments.map(({ field }) => field));
    return setColumns(level, feed, listed, assignments);
  },
});

export const RESET_STEP = defineStep({
  id: 'reset',
  about: 'Removes the files of one kind of data, so that its defaults apply.',
  target: 'layouts',
  keys: {
    data: required(
      choiceKey(
        'The kind of data',
        ALL_KINDS.filter(({ isEssential }) => !isEssential).map(({ id }) => id),
      ),
    ),
  },
  describe: ({ data }, target) => `Remove the ${KINDS[data].label.toLowerCase()} of ${target}`,
  edit({ data }, { level: { folder, place } }) {
    if (!KINDS[data].places.includes(place))
      refuse(
        `"${data}" is not data of ${place === 'root' ? 'the array, so it needs "inside" or "at"' : `a ${place}`}.`,
      );
    return removeKind(folder, place, KINDS[data]);
  },
});
