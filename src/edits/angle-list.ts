import { findTable, type Table } from '../formats/table/find-table';
import { hasTerm, isFiller, NAME } from '../formats/table/headings';
import { type Corrections, Question } from '../formats/table/question';
import { columnOf, doubt, guess, shownName } from '../formats/table/column';
import { readColumns, type Reading } from '../formats/table/reading';
import { numbersOf, requireReadable } from '../formats/table/values';
import { quotedNames, stationName, stationsNamed } from '../model/station-names';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { counted } from '../util/words';
import { chooseNames, isNameIn, pairByName, requireMatched, TURN_ANGLE } from './named-rows';

/** A list of angles to turn stations by: with names, or bare and in the stations' order. */

/** Bare angles may stand on one line. "7,5" is left as two cells, since it may be one angle. */
function asColumn(model: Folder, table: Table, text: string): Table {
  const [{ line, cells }] = table.rows;
  const isOneLine =
    table.rows.length === 1 && !table.header && /^n+$/.test(table.shape) && !/^\s*[+-]?\d+,\d+\s*$/.test(text);
  return isOneLine && (cells.length > 2 || stationsNamed(model, cells[0]).length === 0)
    ? { ...table, headings: [''], shape: 'n', rows: cells.filter(Boolean).map((cell) => ({ line, cells: [cell] })) }
    : table;
}

export function readAngleList(model: Folder, text: string, corrections: Corrections): Reading {
  if (!text.trim()) refuse('The list is empty.');
  const table = asColumn(model, findTable(text, { ...corrections, isKey: isNameIn(model) }), text);
  return readColumns(
    table,
    {
      quantities: [NAME, TURN_ANGLE],
      picksColumns: true,
      complete(columns) {
        const filled = columns.filter(({ index }) => table.rows.some(({ cells }) => cells[index]));
        if (filled.length > 1) chooseNames(model, table, columns);
        if (columnOf(columns, TURN_ANGLE.id)) return;
        const others = filled.filter(({ quantity, source }) => !quantity && source !== 'user');
        const isUnheaded = others[0]?.heading.words.every(
          (word) => isFiller(word) || hasTerm({ words: [word] }, 'station'),
        );
        if (others.length === 1 && isUnheaded) guess(others[0], TURN_ANGLE);
        else
          for (const column of others.filter(({ hasNumbers }) => hasNumbers))
            doubt(
              column,
              table.headings[column.index]
                ? `The heading ${shownName(column)} is not understood as an angle to turn by.`
                : `The rows have ${counted(filled.length, 'cell')}, and no heading says which is the angle.`,
            );
      },
    },
    corrections,
  );
}

/** Anticlockwise angles, or as they are written where the list does not say which way they count. */
export function anglesByStation(
  model: Folder,
  stations: readonly number[],
  reading: Reading,
  skipsUnmatched: boolean,
  note: (message: string) => void,
): Map<number, number> {
  requireReadable(reading);
  const column = columnOf(reading.columns, TURN_ANGLE.id);
  if (!column)
    throw new Question('No column holds angles.', 'columns', 'If one does, say which with', [{ 'column 2': 'turn' }]);
  const namesOf = (rows: readonly number[]): string => quotedNames(rows.map((row) => stationName(model, row)));
  if (!columnOf(reading.columns, NAME.id)) {
    const angles = numbersOf(reading, column, { decimals: 12 });
    if (angles.length !== stations.length)
      refuse(`The list has ${counted(angles.length, 'angle')} for ${counted(stations.length, 'station')}.`);
    if (stations.some((station, at) => at > 0 && station < stations[at - 1]))
      note(`The angles go to the stations in the order that they were chosen: ${namesOf(stations)}.`);
    return new Map(stations.map((station, at) => [station, angles[at]]));
  }
  const paired = pairByName(model, reading);
  requireMatched(model, paired, skipsUnmatched, note);
  const wanted = new Set(stations);
  const unchosen = [...paired.byStation.keys()].filter((station) => !wanted.has(station));
  if (unchosen.length > 0) note(`The list also names ${namesOf(unchosen)}, which the step is not applied to.`);
  const chosen = [...paired.byStation].filter(([station]) => wanted.has(station));
  if (chosen.length === 0) return new Map();
  // A row that is not used may lack its angle.
  const rows = chosen.map(([, row]) => reading.table.rows[row]);
  const angles = numbersOf({ ...reading, table: { ...reading.table, rows } }, column, { decimals: 12 });
  return new Map(chosen.map(([station], at) => [station, angles[at]]));
}
