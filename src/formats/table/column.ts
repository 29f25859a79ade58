import { clipped } from '../../util/words';
import type { Heading, Quantity } from './headings';
import { type Unit, unitNamed, UNITS } from './units';

/** What one column of a table is taken for, and the ways of changing that. */

export interface ColumnReading {
  readonly index: number;
  /** What corrections call it: its heading, or "column 3" where that is missing or repeated. */
  readonly key: string;
  readonly heading: Heading;
  readonly hasNumbers: boolean;
  /** Undefined for a column that is left out. */
  quantity?: Quantity;
  unit?: Unit;
  /** Undefined where nothing says which way it counts. */
  isReversed?: boolean;
  source: 'heading' | 'guess' | 'user';
  /** `likely` is the id of the quantity to suggest. */
  doubt?: { readonly about: 'quantity' | 'unit'; readonly cause: string; readonly likely?: string };
}

export const columnOf = (columns: readonly ColumnReading[], id: string): ColumnReading | undefined =>
  columns.find(({ quantity }) => quantity?.id === id);

export const shownName = ({ key }: ColumnReading): string => (/^column \d+$/.test(key) ? key : `"${clipped(key)}"`);

export function leaveOut(column: ColumnReading): void {
  Object.assign(column, { quantity: undefined, isReversed: undefined, doubt: undefined });
}

export function doubt(
  column: ColumnReading,
  cause: string,
  about: 'quantity' | 'unit' = 'quantity',
  likely?: string,
): void {
  column.doubt ??= { about, cause, likely };
}

export function guess(column: ColumnReading | undefined, quantity: Quantity | undefined): void {
  if (column && column.source !== 'user') Object.assign(column, { quantity, source: 'guess', doubt: undefined });
}

export function unitsFor({ unit, isAmplitude, isComplexPart }: Quantity): Unit[] {
  if (isComplexPart)
    return UNITS.filter(({ measures, size, toLinear }) => measures === 'ratio' && size === 1 && !toLinear);
  const measured = unitNamed(unit || (isAmplitude ? 'linear' : ''))?.measures;
  return UNITS.filter(({ measures, size }) => measures === measured && size > 0);
}

/** The correction that gives a column a meaning. */
export const correctionFor = (quantity?: Quantity, unit?: Unit, isReversed = false): string =>
  quantity ? `${isReversed ? '-' : ''}${quantity.id}${unit ? ` (${unit.name})` : ''}` : '';
