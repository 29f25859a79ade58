import { groupBy } from '../../util/group';
import { range } from '../../util/numbers';
import { findTable } from '../table/find-table';
import { columnOf } from '../table/column';
import { numbersOf } from '../table/values';
import { readSampleColumns } from './columns';
import type { SampleFormat } from './format';

/** Any table of directions and values, such as CST's export. With a column of frequencies it holds several patterns. */
export const PLAIN: SampleFormat = {
  recognises: () => true,
  patterns(text, corrections) {
    const reading = readSampleColumns(findTable(text, corrections), corrections);
    const { table, columns } = reading;
    const column = columnOf(columns, 'frequency');
    if (!column || column.doubt) return [{ read: () => reading }];
    const frequencies = numbersOf(reading, column, { decimals: 3 });
    return Array.from(
      groupBy(range(table.rows.length), (row) => frequencies[row]),
      ([hertz, rows]) => ({
        hertz,
        read: () => ({ ...reading, table: { ...table, rows: rows.map((row) => table.rows[row]) } }),
      }),
    );
  },
};
