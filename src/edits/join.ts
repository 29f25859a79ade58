import { findTable } from '../formats/table/find-table';
import { bestMatch, NAME, type Quantity } from '../formats/table/headings';
import type { Corrections } from '../formats/table/question';
import { askAbout, guess, readColumns, type Reading } from '../formats/table/reading';
import { numbersOf, requireReadable } from '../formats/table/values';
import { fieldAt, FIELDS } from '../model/fields';
import { FEEDS, FRAMES } from '../model/kinds';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { chooseNames, isNameIn, pairByName, type NamedRows, TURN } from './named-rows';

/** Reads a table with a column of station names, and works out what each of its other columns sets. */

/** `turn` turns a whole station anticlockwise, and `feed_angle` sets that of all its elements. */
const QUANTITIES: readonly Quantity[] = [
  NAME,
  // X, Y and Z alone could be in either frame, so they name nothing.
  ...FIELDS.root.map((field) => (field.id.startsWith('ecef') ? { ...field, label: `ECEF ${field.label}` } : field)),
  ...FEEDS.map((feed) => ({ id: `cable_${feed}`, label: `Cable error ${feed.toUpperCase()}`, unit: 'm' })),
  TURN,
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
        const isCounting = (at: number): boolean => table.rows.every(({ cells }, row) => cells[at] === String(row));
        for (const column of all.filter(({ quantity }) => !quantity))
          if (
            bestMatch(column.heading, [COUNTER])?.leftOver.length === 0 ||
            (table.header && !table.headings[column.index] && isCounting(column.index))
          )
            guess(column, undefined);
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
    askAbout(
      targets[kinds.findLastIndex((kind) => kind && FRAMES.includes(kind))],
      'The columns give positions in two frames, and only one can be set.',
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
