import { spreadOf } from '../../analysis/spread';
import { isOneAngle } from '../../analysis/traits';
import { elementValues, readElementTable } from '../../edits/element-table';
import { hasTurns, joinedValues, readJoinTable } from '../../edits/join';
import { type NamedRows, requireMatched } from '../../edits/named-rows';
import { isOfElements } from '../../formats/table-purpose';
import { Question } from '../../formats/table/question';
import { type Reading, summaryOf } from '../../formats/table/reading';
import { fieldAt } from '../../model/fields';
import { childFolder, rootLevel } from '../../model/level';
import { stationName } from '../../model/station-names';
import { baseName, type Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { choiceKey, flagKey, optional, optionalText, type Values } from '../../util/keys';
import { addDecimals } from '../../util/numbers';
import { defineStep } from '../define';
import { TURN_STEP } from '../layout/transforms';
import { runStep } from '../run-step';
import { SKIPS_UNMATCHED, TABLE_KEYS, withTableText } from '../table-keys';
import { elementSteps } from './join-elements';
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
      .map((id) => ({ do: 'turn-stations', stations, list: column(id).join('\n') })),
    ...(ids.includes('feed_angle')
      ? stations.map((station, at) => ({ do: 'set', at: [station], values: { feed_angle: values[at].feed_angle } }))
      : []),
  ];
}

/** Takes the turn that a station already has off its angle. */
function lessPresentTurn(model: Folder, station: number, values: Record<string, number>): Record<string, number> {
  const id = Object.keys(values).find((each) => each.startsWith('turn'));
  const folder = childFolder(rootLevel(model).pairing, 'root', station);
  const angles = id && folder && spreadOf(folder, 'station', 'feed_angle', 'x');
  if (!angles) return values;
  if (!isOneAngle(angles))
    refuse(`The feeds of ${stationName(model, station)} point different ways, so it has no one turn to replace.`);
  return { ...values, [id]: addDecimals(values[id], -angles.min) };
}

/** With `turnedIn`, an angle is the turn that a station of that model is to end with. */
function stationSteps({ byStation, valuesOf }: ReturnType<typeof joinedValues>, turnedIn?: Folder): Values[] {
  const rows = Array.from(
    byStation,
    ([station, row]) =>
      [station, turnedIn ? lessPresentTurn(turnedIn, station, valuesOf(row)) : valuesOf(row)] as const,
  );
  return [...groupBy(rows, ([, values]) => Object.keys(values).join()).values()].flatMap((group) =>
    stepsFor(
      group.map(([station]) => station),
      group.map(([, values]) => values),
    ),
  );
}

export const JOIN_STEP = defineStep({
  id: 'join',
  about:
    "Sets columns from a table with a column of station names. With `inside`, the table's lines are elements. What it does not list, and empty cells, stay as they are.",
  target: 'model',
  keys: {
    table: optionalText('lines', 'The text of the table'),
    file: optionalText('file', 'A file that holds the table', { insteadOf: 'table' }),
    inside: optional(
      choiceKey('The table has a column `element`, counted from 0, and may have `tile` and `feed`', [
        'station',
        'tile',
      ]),
    ),
    names: optionalText('text', 'The heading of the names. The default is the column with most of them'),
    turnsTo: optional(flagKey('An angle is the turn that its station ends with, and is not added to the present one')),
    ...TABLE_KEYS,
    skipsUnmatched: SKIPS_UNMATCHED,
  },
  describe: ({ file, inside }) => `Join ${file ? baseName(file) : 'a pasted table'}${inside ? ', by element' : ''}`,
  run(step, context) {
    const { model: before, note } = context;
    if (step.table === undefined && step.file === undefined) refuse('It needs either "file" or "table".');
    function accept(reading: Reading, named: NamedRows): void {
      requireMatched(before, named, step.skipsUnmatched, note);
      reading.notes.forEach(note);
      context.noteReading(summaryOf(reading));
    }
    const { steps, model: start } = withTableText(step, step.table ?? '', context.supplied, (text) => {
      const reading = (step.inside ? readElementTable : readJoinTable)(before, text, step);
      if (step.turnsTo && !hasTurns(reading)) refuse('No column turns stations, so "turnsTo" would have no effect.');
      if (step.inside) {
        const listed = elementValues(before, reading);
        accept(reading, listed);
        return elementSteps(listed.values, step.inside, context);
      }
      if (isOfElements(reading.table) && !step.columns)
        throw new Question('Its lines are elements, and not stations.', 'inside', 'To set those, add', ['station']);
      const joined = joinedValues(before, reading);
      accept(reading, joined);
      return { steps: stationSteps(joined, step.turnsTo ? before : undefined), model: before };
    });
    return steps.reduce<Folder>(
      (model, { do: id, ...given }) =>
        runStep(id === 'set' ? SET_STEP : TURN_STEP, given, {
          ...context,
          model,
          only: undefined,
          finishStation: undefined,
          // What these steps would say is about the list made for them, and not about the user's table.
          note: () => undefined,
          noteReading: () => undefined,
        }),
      start,
    );
  },
});
