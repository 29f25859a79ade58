import * as v from 'valibot';
import { joinedValues, readJoinTable } from '../../edits/join';
import { requirePaired } from '../../edits/named-rows';
import { fieldAt } from '../../model/fields';
import { quotedNames } from '../../model/station-names';
import { baseName, type Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { dataKey, flagKey, optional, optionalText, type Values } from '../../util/keys';
import { defineStep } from '../define';
import { TURN_STEP } from '../layout/transforms';
import { runStep } from '../run-step';
import { SET_STEP } from './set';

/** The plain steps that give some stations their values for the same targets. */
function stepsFor(stations: readonly number[], values: readonly Record<string, number>[]): Values[] {
  const column = (id: string): number[] => values.map((each) => each[id]);
  const ids = Object.keys(values[0]);
  const own = ids.filter((id) => fieldAt('root', id));
  return [
    ...(own.length > 0 ? [{ do: 'set', stations, values: Object.fromEntries(own.map((id) => [id, column(id)])) }] : []),
    ...ids
      .filter((id) => id.startsWith('cable_'))
      .map((id) => ({ do: 'set', stations, feed: id.at(-1), values: { cable: column(id) } })),
    ...ids
      .filter((id) => id.startsWith('turn'))
      .map((id) => ({
        do: 'turn-stations',
        stations,
        source: 'list',
        list: column(id).join('\n'),
        sense: id === 'turn' ? 'anticlockwise' : 'clockwise',
      })),
    ...(ids.includes('feed_angle')
      ? stations.map((station, at) => ({ do: 'set', at: [station], values: { feed_angle: values[at].feed_angle } }))
      : []),
  ];
}

export const JOIN_STEP = defineStep({
  id: 'join',
  about:
    'Sets columns from a table with a column of names. Stations that it does not list, and empty cells, change nothing.',
  target: 'model',
  keys: {
    table: optionalText('lines', 'The text of the table'),
    file: optionalText('file', 'A file that holds the table', { insteadOf: 'table' }),
    names: optionalText('text', 'The heading of the names. The default is the column with most of them'),
    columns: optional(
      dataKey(
        'For a heading, what it sets: a column of the array, `cable_x`, `cable_y`, `turn`, `turn_clockwise`, `feed_angle`, or "" for nothing. A heading that is one of these needs no entry',
        v.record(v.string(), v.string()),
      ),
    ),
    skipsUnmatched: flagKey('Leave out the names that no station has, in place of refusing them'),
  },
  describe: ({ file }) => `Join ${file ? baseName(file) : 'a pasted table'}`,
  run({ table: text, names, columns = {}, skipsUnmatched }, context) {
    const table = readJoinTable(context.model, text ?? refuse('It needs either "file" or "table".'), names);
    if (skipsUnmatched && table.byStation.size === 0 && table.repeated.length === 0)
      refuse('The table names no station of this model.');
    requirePaired(
      skipsUnmatched ? { ...table, unmatched: [] } : table,
      ' To leave such names out, add "skipsUnmatched": true.',
    );
    if (table.unmatched.length > 0)
      context.note(`No station is named ${quotedNames(table.unmatched)}, so those rows were left out.`);
    return [...groupBy([...joinedValues(table, columns)], ([, values]) => Object.keys(values).join()).values()]
      .flatMap((group) =>
        stepsFor(
          group.map(([station]) => station),
          group.map(([, values]) => values),
        ),
      )
      .reduce<Folder>(
        (model, { do: id, ...given }) =>
          runStep(id === 'set' ? SET_STEP : TURN_STEP, given, {
            ...context,
            model,
            only: undefined,
            finishStation: undefined,
          }),
        context.model,
      );
  },
});
