import type { Kind } from '../kinds';

/** A way of writing that a person understands and OSKAR may not. */
export type Quirk =
  | 'byte-order-mark'
  | 'wide-encoding'
  | 'line-ends'
  | 'separators'
  | 'decimal-commas'
  | 'digit-groups'
  | 'quotes'
  | 'odd-characters'
  | 'minus-signs'
  | 'fortran-exponents'
  | 'comment'
  | 'title'
  | 'row-name'
  | 'sexagesimal'
  | 'integer-spelling';

/** A line whose meaning is unclear. */
export interface Flaw {
  readonly code: 'empty-cell' | 'short-row' | 'not-a-number' | 'ambiguous-commas' | 'title-or-row';
  readonly line: number;
  /** The offending field, or the line. */
  readonly text: string;
}

/** The first place where OSKAR's reading of a file departs from its meaning. */
export interface Misread {
  readonly quirks: readonly Quirk[];
  readonly line: number;
  readonly meant: readonly number[] | null;
  readonly read: readonly number[] | null;
  /** Left uncounted in a very long file. */
  readonly rowsRead?: number;
}

export interface Table {
  readonly kind: Kind;
  readonly rows: number;
  /** The most columns that any row has. Shorter rows are filled with defaults, and unclear values are NaN. */
  readonly width: number;
  readonly values: Float64Array;
  /** Each row's line, or null when row i is line i + 1. */
  readonly lines: Int32Array | null;
  readonly names: readonly string[] | null;
  /** The words of a header row. */
  readonly header: readonly string[];
  readonly flaws: readonly Flaw[];
  readonly misread: Misread | null;
  /** Numbers, separators and comments only. */
  readonly plain: boolean;
  readonly lineAfterRows: boolean;
  /** The first line with more numbers than the kind has columns, or 0. */
  readonly surplusLine: number;
}
