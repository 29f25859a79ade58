import { findTable } from '../formats/table/find-table';
import { bestMatch, NAME, type Quantity } from '../formats/table/headings';
import { type Corrections, Question } from '../formats/table/question';
import { guess } from '../formats/table/column';
import { readColumns, type Reading } from '../formats/table/reading';
import { numbersOf, requireReadable } from '../formats/table/values';
import { fieldAt, FIELDS } from '../model/fields';
import { FEEDS, FRAMES } from '../model/kinds';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { chooseNames, isNameIn, pairByName, type NamedRows, TURN_ANGLE } from './named-rows';

/** Reads a table with a column of station names, and works out what each of its other columns sets. */

/** `turn` turns a whole station anticlockwise, and `feed_angle` sets that of all its elements. */
const QUANTITIES: readonly Quantity[] = [
  NAME,
  // X, Y and Z alone could be in either frame, so they name nothing.
  ...FIELDS.root.map((field) => (field.id.startsWith('ecef') ? { ...field, label: `ECEF ${field.label}` } : field)),
  ...FEEDS.map((feed) => ({ id: `cable_${feed}`, label: `Cable error ${feed.toUpperCase()}`, unit: 'm' })),
  TURN_ANGLE,
  { id: 'feed_angle', label: 'Feed angle', unit: '°' },
];

const COUNTER: Quantity = { id: 'row', label: 'Row', unit: '', alsoSpelt: 'number | id' };

/** `names` is the heading of the names, where it is not the column with most of them. */
export function readJoinTable(model: Folder, text: string, given: Corrections & { names?: string }): Reading {
  const table = findTable(text, { ...given, isKey: isNameIn(model) });
  const columns = { ...given.columns, ...(given.names !== undefined && { [given.names]: 'name' }) };
  return readColumns(
    table,
    {
      quantities: QUANTITIES,
      complete(all) {
        chooseNames(model, table, all);
        for (const column of all)
          if (!column.quantity && bestMatch(column.heading, [COUNTER])?.leftOver.length === 0) guess(column, undefined);
        // One column may turn stations each way.
        const [first, second] = all.filter(({ quantity }) => quantity === TURN_ANGLE);
        if (second && !first.isReversed !== !second.isReversed)
          Object.assign(second, { quantity: { ...TURN_ANGLE, id: 'turn_more' }, doubt: undefined });
      },
    },
    { columns },
  );
}

/** The table's rows by station, and for each row the values to set, by quantity. An empty cell sets nothing. */
export function joinedValues(
  model: Folder,
  reading: Reading,
): NamedRows & { valuesOf(row: number): Record<string, number> } {
  requireReadable(reading);
  const targets = reading.columns.filter(({ quantity }) => quantity && quantity !== NAME);
  if (targets.length === 0) refuse('No column sets anything.');
  const kinds = targets.map(({ quantity }) => fieldAt('root', quantity!.id)?.kind);
  if (FRAMES.filter((frame) => kinds.includes(frame)).length > 1)
    throw new Question(
      'The columns give positions in two frames, and only one can be set.',
      'columns',
      'Leave one out, as in',
      [{ [targets[kinds.findLastIndex((kind) => kind && FRAMES.includes(kind))].key]: '' }],
    );
  const numbers = targets.map((column) => numbersOf(reading, column, { allows: 'empty' }));
  return {
    ...pairByName(model, reading),
    valuesOf: (row) =>
      Object.fromEntries(
        targets.flatMap(({ quantity }, at) =>
          Number.isNaN(numbers[at][row]) ? [] : [[quantity!.id, numbers[at][row]]],
        ),
      ),
  };
}

export const hasTurns = ({ columns }: Reading): boolean =>
  columns.some(({ quantity }) => quantity?.id === TURN_ANGLE.id);
