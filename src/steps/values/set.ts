import * as v from 'valibot';
import { setColumns } from '../../edits/children';
import { type Assignment, removeKind } from '../../edits/values';
import { type Field, fieldAt, FIELDS } from '../../model/fields';
import { hasFeeds, KINDS, type Place } from '../../model/kinds';
import { refuse } from '../../util/errors';
import { counted } from '../../util/words';
import { AIM_KEYS, describeAim, placeOfAim } from '../target';
import { editAimed } from '../each-layout';
import { defineStep, key } from '../define';

/** Steps that set or reset the values of rows. */

export const requireField = (place: Place, id: string): Field =>
  fieldAt(place, id) ??
  refuse(`There is no column "${id}" here. Use ${FIELDS[place].map((field) => field.id).join(', ')}.`);

// A value that is not a number is refused later, with its row.
const NUMBER = v.union([v.number(), v.nan()]);

const set = defineStep({
  id: 'set',
  about: 'Sets columns. Where the rows are tiles, feed angles and types are set in their elements.',
  keys: {
    ...AIM_KEYS,
    values: key(
      'For each column, one number, or a list with one for each row.',
      v.record(v.string(), v.union([NUMBER, v.array(NUMBER)])),
    ),
  },
  describe(step, model) {
    const ids = Object.keys(step.values);
    const what =
      ids.length === 1 ? requireField(placeOfAim(step), ids[0]).label.toLowerCase() : counted(ids.length, 'column');
    return `Set ${what}${step.feed && step.feed !== 'both' ? ` ${step.feed.toUpperCase()}` : ''} of ${describeAim(model, step)}`;
  },
  run: (model, step, context) =>
    editAimed(
      model,
      step,
      context,
      (level, rows, feed) => {
        const places = new Map(rows.map((row, at) => [row, at]));
        const assignments = Object.entries(step.values).map(([id, given]): Assignment => {
          const field = requireField(level.place, id);
          if (typeof given === 'number') return { field, value: () => given };
          if (given.length !== rows.length)
            refuse(`"${id}" has ${counted(given.length, 'value')} for ${counted(rows.length, 'row')}.`);
          return { field, value: (row) => given[places.get(row)!] };
        });
        return setColumns(level, feed, rows, assignments);
      },
      {
        usesFeed: Object.keys(step.values).every((id) =>
          hasFeeds(requireField(placeOfAim(step), id).kind, placeOfAim(step)),
        ),
      },
    ),
});

const OPTIONAL_DATA = [
  'gain',
  'apodisation',
  'feedAngle',
  'elementType',
  'cable',
  'stationCable',
  'mount',
  'permittedBeams',
  'rms',
] as const;

const reset = defineStep({
  id: 'reset',
  about: 'Removes the files of one kind of data, so that its defaults apply.',
  keys: { ...AIM_KEYS, data: key('The kind of data.', v.picklist(OPTIONAL_DATA)) },
  describe: (step, model) => `Remove the ${KINDS[step.data].label.toLowerCase()} of ${describeAim(model, step)}`,
  run: (model, step, context) =>
    editAimed(model, step, context, (level, rows, feed) =>
      rows.length < level.rows || feed !== 'both'
        ? refuse('It removes whole files, for every row and both feeds.')
        : removeKind(level.folder, level.place, KINDS[step.data]),
    ),
});

export const VALUE_STEPS = [set, reset];
