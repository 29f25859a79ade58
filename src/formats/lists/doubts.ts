import { refuse } from '../../util/errors';
import { extentOf, TURN } from '../../util/numbers';
import type { Table } from '../table/find-table';
import { hasTerm, isFiller, isKnown, parseHeading, wordsOf } from '../table/headings';
import { type ColumnReading, columnOf, doubt, shownName } from '../table/column';
import { type Reading } from '../table/reading';
import { lineSaying } from '../table/remarks';
import { isCounting } from './by-values';

/** Ways in which a list can look right, and give wrong positions. */

/** A list has a line for each antenna, and one list on each line. */
export function refuseOtherLayouts({ rows, shape, header }: Table): void {
  const isCoordinate = (text: string): boolean =>
    text.length > 2 && parseHeading(text).words.length === 1 && hasTerm(parseHeading(text), 'east north lon lat');
  const firsts = rows.slice(0, 6).map(({ cells }) => cells[0]);
  const isLabelled = firsts.filter(isCoordinate).length > 1 || (rows.length < 5 && /^x,y(,z)?$/i.test(firsts.join()));
  if (rows.length < 7 && (isLabelled || (!header?.score && rows.length < 4 && rows.length > 1 && /n{7}/.test(shape))))
    refuse(
      `Line ${rows[0].line} seems to hold one coordinate of every antenna. Transpose the table, so that each antenna has a line.`,
    );
  if (!header?.score && /^ *(tn{2,}) *\1|^ *(n{2,}) +\2/.test(shape))
    refuse(`Line ${rows[0].line} seems to hold two antennas, from tables side by side. Put one table under the other.`);
}

/** Where no column is read as heights, one that seems to hold them must not give way to zeros. */
export function doubtHeights(
  likely: string,
  others: readonly ColumnReading[],
  second: ColumnReading,
  values: readonly number[][],
): void {
  for (const column of others) {
    const { heading, index, source } = column;
    const numbers = values[index];
    if (source === 'user' || !numbers.some(Boolean) || hasTerm(heading, 'error std')) continue;
    const isNameless = heading.words.every(
      (word) => !isKnown(word) || isFiller(word) || hasTerm({ words: [word] }, 'station item level offset'),
    );
    const isMeasured =
      index === second.index + 1 ? !(isCounting(numbers) && numbers[0] <= 1) : numbers.some((value) => value % 1);
    if (hasTerm(heading, 'up down z alt height sea ellipsoid vertical') || (isNameless && isMeasured))
      doubt(column, `No column is understood as heights, and ${shownName(column)} may hold them.`, 'quantity', likely);
  }
}

/** Columns without headings are taken in OSKAR's order, unless a remark gives another. */
export function doubtOrder({ remarks }: Table, first: ColumnReading): void {
  const line = remarks.find(({ text }) => {
    const words = wordsOf(text).filter(
      (word) => word.length > 2 && hasTerm({ words: [word] }, 'east north lon lat west'),
    );
    const isNorthFirst = hasTerm({ words: words.slice(0, 1) }, 'north lat') && hasTerm({ words }, 'east lon west');
    return (isNorthFirst && !/\d\.\d/.test(text)) || (hasTerm({ words }, 'west') && hasTerm({ words }, 'north'));
  });
  if (line) doubt(first, `${lineSaying(line)}, and no header says which column is which.`);
}

/** X, Y and Z are taken as east, north and up, unless a remark points them elsewhere. */
export function doubtAxes({ remarks }: Table, first: ColumnReading): void {
  const elsewhere =
    /\bx\b((?!\b(y|east)\b)[^,;]){0,25}\b(north|west|south)|\by\b((?!\b(z|north)\b)[^,;]){0,25}\b(east|west|south)|\bz\b[^,;]{0,20}down|\b(ned|nwu|neu)\b/i;
  const line = remarks.find(({ text }) => elsewhere.test(text.slice(0, 400)));
  if (line) doubt(first, `${lineSaying(line)}, so ${shownName(first)} may not be east.`);
}

/** One that only says north or east changes nothing. */
export function holdsHemispheres({ rows }: Table, { index }: ColumnReading): boolean {
  const cells = rows.slice(0, 500).map((row) => row.cells[index]);
  const pairs = [/^(N|S|north|south)$/i, /^(E|W|east|west)$/i];
  return pairs.some((pair) => cells.every((cell) => pair.test(cell))) && cells.some((cell) => /^[SW]/i.test(cell));
}

/** Longitudes and latitudes that may not be degrees, or not the whole of them. */
export function doubtPlainAngles({ columns, table }: Reading, values: readonly number[][]): void {
  const [lon, lat] = ['lon', 'lat'].map((id) => columnOf(columns, id)!);
  const largest = ({ index }: ColumnReading): number => extentOf(values[index].map(Math.abs))[1];
  // As degrees, these would lie in the Gulf of Guinea.
  if (largest(lon) <= TURN && largest(lat) <= TURN / 4 && largest(lon) > 0)
    for (const column of [lon, lat].filter(({ unit }) => !unit))
      doubt(
        column,
        `The numbers in ${shownName(column)} are small enough to be radians, and nothing gives their unit.`,
        'unit',
      );
  for (const column of columns)
    if (!column.quantity && column.source !== 'user' && holdsHemispheres(table, column))
      doubt(
        column,
        `${shownName(column)} seems to hold hemispheres. Give the angles signs, or put the letter in their cells.`,
        'quantity',
        '',
      );
}
