import { countsItems } from '../formats/table-purpose';
import { type ColumnReading, columnOf, doubt, guess, shownName } from '../formats/table/column';
import { findTable } from '../formats/table/find-table';
import { hasTerm, NAME, type Quantity } from '../formats/table/headings';
import { type Corrections, Question } from '../formats/table/question';
import { readColumns, type Reading } from '../formats/table/reading';
import { numbersOf, requireReadable } from '../formats/table/values';
import { type Field, fieldAt, FIELDS } from '../model/fields';
import { type Feed, FEEDS, hasFeeds } from '../model/kinds';
import { rowCount } from '../model/sources';
import { quotedNames, stationsNamed } from '../model/station-names';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { clipped } from '../util/words';
import { isNameIn, type NamedRows } from './named-rows';

/** Reads a table whose lines are elements, keyed by station, perhaps tile, element and perhaps feed. */

const INDEX = { unit: '', whole: true, min: 0 };
const ELEMENT: Quantity = { ...INDEX, id: 'element', label: 'Element, from 0' };
const TILE: Quantity = { ...INDEX, id: 'tile', label: 'Tile, from 0' };
const FEED: Quantity = { id: 'feed', label: 'Feed', unit: '', isText: true };
const DEAD: Quantity = { id: 'dead', label: 'Dead', unit: '', isText: true, alsoSpelt: 'flag | flagged | failed' };

const quantityOf = (field: Field): Quantity => ({
  ...field,
  isText: !!field.letters,
  isAmplitude: /^(gain|weight)$/.test(field.id),
  alsoSpelt: { east: 'x', north: 'y', up: 'z | height' }[field.id],
});

const forEachFeed = (quantity: Quantity): Quantity[] =>
  FEEDS.map((feed) => ({
    ...quantity,
    id: `${quantity.id}_${feed}`,
    label: `${quantity.label} ${feed.toUpperCase()}`,
    alsoSpelt: quantity === DEAD ? DEAD.alsoSpelt!.replace(/\w+/g, `$& ${feed}`) : undefined,
  }));

const QUANTITIES: readonly Quantity[] = [
  NAME,
  ELEMENT,
  TILE,
  FEED,
  DEAD,
  ...FIELDS.station.map(quantityOf),
  ...[DEAD, ...FIELDS.station.filter(({ kind }) => hasFeeds(kind, 'station')).map(quantityOf)].flatMap(forEachFeed),
];

export function readElementTable(model: Folder, text: string, given: Corrections & { names?: string }): Reading {
  const table = findTable(text, { ...given, isKey: isNameIn(model) });
  const isName = (cell = ''): boolean => stationsCalled(model, cell).length > 0;
  function complete(columns: readonly ColumnReading[]): void {
    const free = columns.filter(({ source }) => source !== 'user');
    // The words for an element serve as names elsewhere, so here the cells decide.
    const names =
      columnOf(columns, NAME.id)?.source === 'user'
        ? undefined
        : (free.find(
            ({ index }) => table.shape[index] === 't' && table.rows.some(({ cells }) => isName(cells[index])),
          ) ?? free.find(({ heading }) => hasTerm(heading, 'station name') && !hasTerm(heading, 'item')));
    for (const column of free) {
      const isTile = column.heading.words.some((word) => /^tiles?$/.test(word));
      const counts = countsItems(column.heading) && (isTile ? TILE : ELEMENT);
      if (column === names) guess(column, NAME);
      else if (counts && !columns.some((other) => other !== column && other.quantity === counts)) guess(column, counts);
      else if (counts)
        doubt(
          Object.assign(column, { quantity: undefined }),
          `Two columns could hold the numbers of the ${counts.id}s.`,
        );
      else if (
        names &&
        (column.quantity === NAME || (hasTerm(column.heading, 'station') && hasTerm(column.heading, 'id number name')))
      )
        guess(column, undefined);
    }
  }
  const columns = { ...given.columns, ...(given.names !== undefined && { [given.names]: 'name' }) };
  return readColumns(table, { quantities: QUANTITIES, complete }, { columns });
}

/** An export guards a name that a spreadsheet would run, and calls a station without one by its row. */
function stationsCalled(model: Folder, name: string): readonly number[] {
  const row = Number(/^station (\d+)$/.exec(name)?.[1]);
  const named = [name, name.replace(/^'/, '')].map((each) => stationsNamed(model, each)).find(({ length }) => length);
  return named ?? (row < rowCount(model, 'root') ? [row] : []);
}

/** One cell of the table. */
export interface ElementValue {
  readonly line: number;
  readonly station: number;
  /** Either may be absent. */
  readonly tile?: number;
  readonly element?: number;
  readonly feeds: readonly Feed[];
  readonly field: Field;
  readonly value: number;
  /** It marks the element as dead, whatever gain its line gives. */
  readonly overrules: boolean;
}

const YES_OR_NO = /^(?:(1(?:\.0*)?|true|t|yes|y)|0(?:\.0*)?|false|f|no|n)$/i;

/** For each of a column's cells its number, or NaN to change nothing. */
function valuesOf(reading: Reading, column: ColumnReading, letters: string | undefined): ArrayLike<number> {
  if (!column.quantity!.isText) return numbersOf(reading, column, { allows: 'empty' });
  return reading.table.rows.map(({ line, cells }) => {
    const text = cells[column.index];
    const [answer, yes] = YES_OR_NO.exec(text ?? '') ?? [];
    const letter = letters?.split('').indexOf(text?.toUpperCase()) ?? -1;
    if (text && (letters ? letter < 0 : !answer))
      refuse(
        `Line ${line} has "${clipped(text)}" in the column ${shownName(column)}, where ${letters ? letters.split('').join(' or ') : '1 or 0, or true or false,'} belongs.`,
      );
    return letter >= 0 ? letter : yes ? 0 : NaN;
  });
}

function feedsIn(text = '', line: number): readonly Feed[] {
  if (/^(|both|xy)$/i.test(text)) return FEEDS;
  const feed = FEEDS.find((each, at) => each === text.toLowerCase() || text === String(at));
  return feed ? [feed] : refuse(`Line ${line} has the feed "${clipped(text)}", where x, y or nothing belongs.`);
}

/** What the table sets, with its stations as a join by name would report them. An empty cell sets nothing. */
export function elementValues(model: Folder, reading: Reading): NamedRows & { values: ElementValue[] } {
  requireReadable(reading);
  const { table, columns } = reading;
  const keys = [NAME, TILE, ELEMENT, FEED].map(({ id }) => columnOf(columns, id));
  const [names, tileColumn, elementColumn, feedColumn] = keys;
  const ask = (cause: string, id: string): never => {
    throw new Question(cause, 'columns', 'If one does, say which with', [{ 'column 1': id }]);
  };
  if (!names) return ask('No column holds the names of stations.', 'name');
  if (!elementColumn && !tileColumn) ask('No column holds the numbers of elements.', 'element');
  const [tiles, elements] = [tileColumn, elementColumn].map(
    (column) => column && numbersOf(reading, column, { allows: 'empty' }),
  );
  const targets = columns
    .filter((column) => column.quantity && !keys.includes(column))
    .map((column) => {
      const [, id, feed] = /^(.*?)(?:_([xy]))?$/.exec(column.quantity!.id)!;
      const field = fieldAt('station', id);
      return { field, feed, numbers: valuesOf(reading, column, field?.letters) };
    });
  if (targets.length === 0) refuse('No column sets anything. To switch these elements off, add a column "dead" of 1s.');
  const result = { byStation: new Map<number, number>(), unmatched: [] as NamedRows['unmatched'] };
  const found = new Map<string, readonly number[]>();
  const values: ElementValue[] = [];
  for (const [row, { line, cells }] of table.rows.entries()) {
    const name = cells[names.index] || refuse(`Line ${line} has no name.`);
    if (!found.has(name)) {
      const { length } = found.set(name, stationsCalled(model, name)).get(name)!;
      if (length === 0) result.unmatched.push({ name, line });
      if (length > 1 && !name.includes('*'))
        refuse(
          `Line ${line}: ${length} stations answer to ${quotedNames([name])}. Give a whole name, or a pattern with *.`,
        );
    }
    const [tile, element] = [tiles?.[row], elements?.[row]].map((index) => (Number.isNaN(index) ? undefined : index));
    if (tile === undefined && element === undefined) refuse(`Line ${line} has no element.`);
    const chosen = feedsIn(feedColumn && cells[feedColumn.index], line);
    for (const station of found.get(name)!) {
      result.byStation.set(station, row);
      for (const { field, feed, numbers } of targets) {
        if (Number.isNaN(numbers[row])) continue;
        const feeds = feed ? chosen.filter((each) => each === feed) : chosen;
        if (feeds.length === 0) refuse(`Line ${line} is for one feed, and has a value in a column for the other.`);
        // As when elements are switched off, a dead one gets no random gain either.
        for (const each of field ? [field] : [fieldAt('station', 'gain')!, fieldAt('station', 'gain_std')!])
          values.push({ line, station, tile, element, feeds, field: each, value: numbers[row], overrules: !field });
      }
    }
  }
  return { ...result, values };
}
