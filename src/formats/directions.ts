import { refuse } from '../util/errors';
import { findTable } from './table/find-table';
import { columnOf, guess } from './table/column';
import { readColumns } from './table/reading';
import { tableText } from './table/source';
import { numbersOf, requireReadable } from './table/values';

/** A list of directions, as pairs of degrees. `ids` name the two angles, which without headings are the first two columns. */
export function readDirections(bytes: Uint8Array, ids: readonly string[]): number[][] {
  const quantities = ids.map((id) => ({ id, label: id, unit: '°' }));
  const reading = readColumns(findTable(tableText(bytes), { lines: '1-' }), {
    quantities,
    picksColumns: true,
    complete(columns) {
      if (columns.some(({ quantity }) => quantity)) return;
      for (const [at, column] of columns
        .filter(({ hasNumbers }) => hasNumbers)
        .slice(0, 2)
        .entries())
        guess(column, quantities[at]);
    },
  });
  requireReadable(reading);
  const [first, second] = ids.map((id) =>
    numbersOf(reading, columnOf(reading.columns, id) ?? refuse(`No column holds ${id}.`), { decimals: 12 }),
  );
  return Array.from(first, (angle, row) => [angle, second[row]]);
}
