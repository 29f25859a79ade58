import type { Table } from '../formats/table/find-table';
import { NAME, type Quantity } from '../formats/table/headings';
import { Question } from '../formats/table/question';
import { type ColumnReading, columnOf, guess } from '../formats/table/column';
import { type Reading } from '../formats/table/reading';
import { hintOnNames, quotedNames, stationsNamed } from '../model/station-names';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { extentOf } from '../util/numbers';

/** Pairs the rows of a table with stations, by name. */

export const TURN_ANGLE: Quantity = { id: 'turn', label: 'Turn', unit: '°' };

/** A bare number or star is too easily something else. */
export const isNameIn =
  (model: Folder) =>
  (cell = ''): boolean =>
    /[^\d*.\s+-]/.test(cell) && stationsNamed(model, cell).length > 0;

/** Unless the user has said otherwise, the names are in the column with most of them. */
export function chooseNames(model: Folder, { rows, shape }: Table, columns: readonly ColumnReading[]): void {
  const headed = columnOf(columns, NAME.id);
  if (headed?.source === 'user') return;
  const free = columns.filter(({ source }) => source !== 'user');
  const isName = isNameIn(model);
  const counts = free.map(({ index }) => rows.reduce((count, { cells }) => count + Number(isName(cells[index])), 0));
  const most = extentOf(counts)[1];
  const unused = free.filter(({ quantity, index }) => !quantity && shape[index] !== ' ');
  const chosen =
    most > 0 ? free[counts.indexOf(most)] : (headed ?? unused.find(({ index }) => shape[index] === 't') ?? unused[0]);
  if (chosen === headed) return;
  guess(headed, undefined);
  guess(chosen, NAME);
}

export interface NamedRows {
  /** For each station, its row of the table. */
  byStation: Map<number, number>;
  unmatched: { name: string; line: number }[];
}

export function pairByName(model: Folder, { table, columns }: Reading): NamedRows {
  const column = columnOf(columns, NAME.id);
  if (!column)
    throw new Question('No column holds names.', 'columns', 'If one does, say which with', [{ 'column 1': 'name' }]);
  const paired: NamedRows = { byStation: new Map(), unmatched: [] };
  for (const [row, { line, cells }] of table.rows.entries()) {
    const name = cells[column.index] || refuse(`Line ${line} has no name.`);
    const stations = stationsNamed(model, name);
    if (stations.length === 0) paired.unmatched.push({ name, line });
    else if ((stations.length > 1 && !name.includes('*')) || stations.some((station) => paired.byStation.has(station)))
      refuse(
        `Line ${line}: ${quotedNames([name])} would give a station two rows, or one row to several stations. List each once, by its whole name.`,
      );
    for (const station of stations) paired.byStation.set(station, row);
  }
  return paired;
}

/** Refuses names that no station has, unless they may be skipped. */
export function requireMatched(
  model: Folder,
  { byStation, unmatched }: NamedRows,
  maySkip: boolean,
  note: (message: string) => void,
): void {
  if (unmatched.length === 0) return;
  const names = unmatched.map(({ name }) => name);
  const hint =
    hintOnNames(model, names) ||
    (/^[+-]?\d+$/.test(names[0])
      ? ' Stations go by name, and one without a name as "station 3". If that column is part of a number, write decimals with a dot.'
      : '');
  const cause = `Line ${unmatched[0].line}: No station is named ${quotedNames(names)}.${hint}`;
  if (byStation.size === 0) refuse(cause);
  if (!maySkip) throw new Question(cause, 'skipsUnmatched', 'To leave such names out, add', [true]);
  note(
    `No station is named ${quotedNames(names)}, so ${names.length > 1 ? 'those rows are' : 'that row is'} left out.${hint}`,
  );
}
