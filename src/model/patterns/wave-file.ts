import { memoByObject } from '../../util/cache';
import { range } from '../../util/numbers';
import { bytesOf, type ModelFile } from '../file';
import type { Kind } from '../kinds';
import { cell } from '../rows';
import { tableOf } from '../table';
import { decodeText, splitLines } from '../text/encoding';
import type { Table } from '../text/types';
import { modeIndex, type Waves } from './types';

/** A text file of coefficients: line l has those for m = −l … l. It gets the same two readings as any other table. */

const MOST_COLUMNS = 1001;
const kinds = new Map<number, Kind>();
const kindsByFile = memoByObject<ModelFile, Kind>();

export function coefficientKind(file: ModelFile): Kind {
  return kindsByFile(file, null, () => {
    const longest = splitLines(decodeText(bytesOf(file)).text).reduce(
      (most, line) => Math.max(most, line.split(/[\s,;]+/).length),
      3,
    );
    const width = Math.min(longest, MOST_COLUMNS);
    // No file holds infinity, so it marks where a line ends.
    const columns = range(width).map((at) => ({ id: String(at), label: 'Coefficient', unit: '', initial: Infinity }));
    return (
      kinds.get(width) ??
      kinds
        .set(width, {
          id: 'coefficients',
          label: 'Coefficients',
          stems: ['coefficients'],
          places: [],
          required: 3,
          columns,
        })
        .get(width)!
    );
  });
}

export interface Coefficients {
  readonly table: Table;
  /** The row of each order, from 1. */
  readonly rows: readonly number[];
  /** The first row that OSKAR skips for having too few numbers, or -1. */
  readonly shortRow: number;
}

export function coefficientsOf(file: ModelFile): Coefficients {
  const table = tableOf(file, coefficientKind(file));
  const rows: number[] = [];
  let shortRow = -1;
  for (let row = 0; row < table.rows; row++) {
    const last = 2 * rows.length + 2;
    if (last < table.width && cell(table, row, last) !== Infinity && !Number.isNaN(cell(table, row, last)))
      rows.push(row);
    else if (shortRow < 0 && rows.length > 0) shortRow = row;
  }
  return { table, rows, shortRow };
}

/** The four files' texts, in the order of `WAVE_PARTS`. Lines are filled with zeros to one length, as OSKAR's own are. */
export const writeWaves = ({ order, te, tm }: Waves): string[] =>
  [te, tm].flatMap((values) =>
    [0, 1].map((part) =>
      range(order, 1)
        .map(
          (l) =>
            `${range(2 * order + 1, -l)
              .map((m) => (m > l ? 0 : Number(values[2 * modeIndex(l, m) + part].toPrecision(10))))
              .join(' ')}\n`,
        )
        .join(''),
    ),
  );
