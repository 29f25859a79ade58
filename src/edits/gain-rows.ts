import { findTable } from '../formats/table/find-table';
import type { Quantity } from '../formats/table/headings';
import type { Corrections } from '../formats/table/question';
import { columnOf, doubt, shownName } from '../formats/table/column';
import { readColumns, type Reading } from '../formats/table/reading';
import { numbersOf, requireReadable } from '../formats/table/values';
import { gainIndex, type GainTable } from '../model/hdf5/gain-table';
import type { Feed } from '../model/kinds';
import { requireFewGains } from '../model/limits';
import { refuse } from '../util/errors';
import { DEGREE, extentOf } from '../util/numbers';
import { clipped, counted } from '../util/words';
import { toHertz } from './noise';

/** A gain table from a line for each time, frequency and row. */

const INDEX = { unit: '', whole: true, min: 0 };
const QUANTITIES: readonly Quantity[] = [
  { ...INDEX, id: 'time', label: 'Time index' },
  { id: 'frequency', label: 'Frequency', unit: 'MHz', needsUnit: true },
  { ...INDEX, id: 'row', label: 'Row' },
  { id: 'amplitude', label: 'Amplitude', unit: '', isAmplitude: true, alsoSpelt: 'gain amplitude?' },
  { id: 'phase', label: 'Phase', unit: '°' },
  { id: 're', label: 'Real part', unit: '', alsoSpelt: 're gain?' },
  { id: 'im', label: 'Imaginary part', unit: '', alsoSpelt: 'im gain?' },
  { id: 'feed', label: 'Feed', unit: '', isText: true },
];

export function readGainRows(text: string, corrections: Corrections): Reading {
  const reading = readColumns(findTable(text, corrections), { quantities: QUANTITIES }, corrections);
  const [amplitude, row] = ['amplitude', 'row'].map((id) => columnOf(reading.columns, id));
  if (amplitude && !amplitude.unit && reading.table.rows.some(({ cells }) => cells[amplitude.index]?.startsWith('-')))
    doubt(
      amplitude,
      `${shownName(amplitude)} has numbers below zero, as decibels do, and nothing gives their unit.`,
      'unit',
    );
  if (row && !row.hasNumbers)
    refuse(`${shownName(row)} holds names. A gain table needs the rows' numbers, counted from 0.`);
  return reading;
}

export function emptyGains(times: number, hertz: Float64Array, rows: number): Float64Array {
  requireFewGains(times * hertz.length * rows);
  return new Float64Array(2 * times * hertz.length * rows);
}

/** Gives the table for a layout of so many rows. */
export function gainsOfRows(reading: Reading): (rows: number) => GainTable {
  requireReadable(reading);
  const { columns, table } = reading;
  const has = (id: string): boolean => !!columnOf(columns, id);
  const isPolar = has('amplitude') && has('phase');
  const ids = ['time', 'frequency', 'row', ...(isPolar ? ['amplitude', 'phase'] : ['re', 'im'])];
  if (!ids.every(has) || (isPolar && has('re')))
    refuse(
      'The table needs the headings time, MHz and row, then amplitude and phase or else re and im. It may have feed.',
    );
  const [times, megahertz, places, first, second] = ids.map((id) =>
    numbersOf(reading, columnOf(columns, id)!, { decimals: 12 }),
  );
  const feedAt = columnOf(columns, 'feed')?.index;
  const feeds = table.rows.map(({ line, cells }) => {
    const feed = feedAt === undefined ? 'x' : (cells[feedAt] ?? '').toLowerCase();
    return /^[xy]$/.test(feed) ? feed : refuse(`Line ${line} has the feed "${clipped(feed)}", where x or y belongs.`);
  });
  const frequencies = megahertz.map(toHertz);
  const hertz = Float64Array.from(new Set(frequencies)).sort();
  const channels = new Map(Array.from(hertz, (frequency, channel) => [frequency, channel]));
  const count = extentOf(times)[1] + 1;
  return (rows) => {
    const gainsOf = (feed: Feed): Float64Array => {
      const gains = emptyGains(count, hertz, rows).fill(NaN);
      for (const [entry, { line }] of table.rows.entries()) {
        if (feeds[entry] !== feed) continue;
        if (places[entry] >= rows) refuse(`Line ${line}: rows count from 0, and there are ${counted(rows, 'row')}.`);
        const at = gainIndex({ hertz, rows }, times[entry], channels.get(frequencies[entry])!, places[entry]);
        if (!Number.isNaN(gains[at])) refuse(`Line ${line} repeats a time, frequency and row.`);
        gains[at] = isPolar ? first[entry] * Math.cos(second[entry] * DEGREE) : first[entry];
        gains[at + 1] = isPolar ? first[entry] * Math.sin(second[entry] * DEGREE) : second[entry];
      }
      return gains.some(Number.isNaN)
        ? refuse(
            `The table must give every one of the ${rows} rows at every time and frequency, for the ${feed.toUpperCase()} feed.`,
          )
        : gains;
    };
    return { hertz, times: count, rows, x: gainsOf('x'), y: feeds.includes('y') ? gainsOf('y') : undefined };
  };
}
