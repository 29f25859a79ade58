/** What a grid shows, and how typed or pasted text becomes values for it. */
import { parseValue } from '../../model/fields';
import type { Column } from '../../model/kinds';
import { counted } from '../../util/words';

export interface GridColumn extends Pick<Column, 'id' | 'label' | 'unit' | 'min' | 'max' | 'whole' | 'letters'> {
  readonly width?: number;
  /** Its values are defaults or inherited, with no file of their own behind them. */
  readonly isImplied?: boolean;
  readonly isReadOnly?: boolean;
  /** Worked out from other files. Copying and pasting rows pass over it. */
  readonly isDerived?: boolean;
  readonly hint?: string;
  /** A column of words, which copying includes and only `setText` changes. */
  readonly isText?: boolean;
  /** Returns the reason if the text is refused. */
  setText?(row: number, text: string): string | undefined;
  value(row: number): number;
  text(row: number): string;
}

/** New values for some rows of some columns: `values[i][j]` is for `rows[i]` and `columns[j]`. */
export interface Block {
  readonly rows: readonly number[];
  readonly columns: readonly GridColumn[];
  readonly values: readonly (readonly number[])[];
}

/** Positions as shown, which differ from rows while the grid is sorted. */
export interface Cell {
  readonly line: number;
  readonly column: number;
}

export interface Span {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export const spanOf = (a: Cell, b: Cell): Span => ({
  top: Math.min(a.line, b.line),
  bottom: Math.max(a.line, b.line),
  left: Math.min(a.column, b.column),
  right: Math.max(a.column, b.column),
});

/** Parses texts for the given rows and columns. Returns the reason if any of it is refused. */
export function parseBlock(
  texts: readonly (readonly string[])[],
  rows: readonly number[],
  targets: readonly GridColumn[],
): Block | string {
  const width = texts.reduce((widest, cells) => Math.max(widest, cells.length), 0);
  if (texts.length > rows.length)
    return `There are ${counted(texts.length, 'row')} to paste, but room for ${rows.length}. Nothing was changed.`;
  if (width > targets.length)
    return `There are ${counted(width, 'column')} to paste, but room for ${targets.length}. Nothing was changed.`;
  const columns = targets.slice(0, width);
  const fixed = columns.find(({ isReadOnly, isText }) => isReadOnly || isText);
  if (fixed) return `${fixed.label} cannot be edited here.`;
  const values: number[][] = [];
  for (const [line, cells] of texts.entries()) {
    const parsed = columns.map((column, at) => parseValue(cells[at] ?? '', column));
    const bad = parsed.findIndex((value) => typeof value === 'string');
    if (bad >= 0)
      return texts.length * width > 1
        ? `Row ${rows[line]} has "${cells[bad] ?? ''}": ${parsed[bad]}. Nothing was changed.`
        : String(parsed[bad]);
    values.push(parsed as number[]);
  }
  return { rows: rows.slice(0, texts.length), columns, values };
}
