import type { JSX } from 'react';
import { range } from '../../util/numbers';
import { withUnit } from '../../util/words';
import type { GridColumn } from './grid-model';

export interface Sort {
  id: string;
  sign: number;
}

interface Props {
  columns: readonly GridColumn[];
  /** The one whose button Tab reaches. */
  current: GridColumn;
  sort: Sort | null;
  onSort(sort: Sort | null): void;
}

const collator = new Intl.Collator(undefined, { numeric: true });

export function sortedRows(rowCount: number, columns: readonly GridColumn[], sort: Sort | null): number[] {
  const by = columns.find((column) => column.id === sort?.id);
  const rows = range(rowCount);
  if (!by || !sort) return rows;
  const texts = by.isText ? rows.map(by.text) : undefined;
  const values = rows.map(by.value);
  return rows.sort((a, b) => sort.sign * (texts ? collator.compare(texts[a], texts[b]) : values[a] - values[b]));
}

export function GridHeader({ columns, current, sort, onSort }: Props): JSX.Element {
  return (
    <div role="row" className="grid-row grid-header" aria-rowindex={1}>
      <div role="columnheader" className="row-heading">
        Row
      </div>
      {columns.map((column) => {
        const sign = sort?.id === column.id ? sort.sign : 0;
        return (
          <div
            key={column.id}
            role="columnheader"
            className={column.isText ? 'text' : undefined}
            aria-sort={sign ? (sign > 0 ? 'ascending' : 'descending') : undefined}
            style={{ width: column.width }}
          >
            <button
              className="quiet"
              tabIndex={current === column ? 0 : -1}
              title={`${column.hint ?? ''} Click to sort the view. The file keeps its order.`.trim()}
              onClick={() => onSort(sign < 0 ? null : { id: column.id, sign: sign ? -1 : 1 })}
            >
              {withUnit(column.label, column.unit)}
              {sign ? (sign > 0 ? ' ↑' : ' ↓') : ''}
            </button>
          </div>
        );
      })}
    </div>
  );
}
