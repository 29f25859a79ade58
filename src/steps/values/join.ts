import * as v from 'valibot';
import { joinedValues, readJoinTable } from '../../edits/join';
import { requirePaired } from '../../edits/named-rows';
import { fieldAt } from '../../model/fields';
import { baseName } from '../../model/tree';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { defineStep, key, suppliedText, type Step } from '../define';
import { TOOL_STEPS } from '../kinds/tool-steps';
import { VALUE_STEPS } from './set';

const KINDS_USED = [...VALUE_STEPS, ...TOOL_STEPS];

/** The plain steps that give some stations their values for the same targets. */
function stepsFor(stations: readonly number[], values: readonly Record<string, number>[]): Step[] {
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
  keys: {
    file: key('The table.', v.optional(v.string())),
    table: key('Its text, in place of a file.', v.optional(v.string())),
    names: key('The heading of the names. The default is the column with most of them.', v.optional(v.string())),
    columns: key(
      'For a heading, what it sets: a column of the array, `cable_x`, `cable_y`, `turn`, `turn_clockwise`, `feed_angle`, or "" for nothing. A heading that is one of these needs no entry.',
      v.optional(v.record(v.string(), v.string())),
    ),
    skipsUnmatched: key('Leave out the names that no station has, in place of refusing them.', v.optional(v.boolean())),
  },
  inputs: ({ file }) => (file === undefined ? [] : [{ path: file }]),
  describe: ({ file }) => `Join ${file ? baseName(file) : 'a pasted table'}`,
  run(model, { file, table: text, names, columns = {}, skipsUnmatched }, context) {
    if ((file === undefined) === (text === undefined)) refuse('It needs either "file" or "table".');
    const table = readJoinTable(model, text ?? suppliedText(context, file!), names);
    if (skipsUnmatched && table.byStation.size === 0 && table.repeated.length === 0)
      refuse('The table names no station of this model.');
    requirePaired(
      skipsUnmatched ? { ...table, unmatched: [] } : table,
      ' To leave such names out, add "skipsUnmatched": true.',
    );
    return [...groupBy([...joinedValues(table, columns)], ([, values]) => Object.keys(values).join()).values()]
      .flatMap((group) =>
        stepsFor(
          group.map(([station]) => station),
          group.map(([, values]) => values),
        ),
      )
      .reduce(
        (current, step) =>
          KINDS_USED.find(({ id }) => id === step.do)!.run(current, step, {
            ...context,
            only: undefined,
            finishStation: undefined,
          }),
        model,
      );
  },
});
