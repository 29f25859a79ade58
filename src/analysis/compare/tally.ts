import { groupBy } from '../../util/group';
import { range } from '../../util/numbers';
import { FEEDS, type Feed } from '../../model/kinds';
import type { Address } from '../../model/level';

/** How one column, or one kind of data, differs between two stations. */
export interface FieldDifference {
  readonly field: string;
  readonly count: number;
  /** Absent where the difference has no size. */
  readonly largest?: number;
  /** The rows, from the station down, that lead to the largest. */
  readonly at: Address;
  /** The only feed that differs. */
  readonly feed?: Feed;
}

/** One entry for each field. */
export function tallied(differences: readonly FieldDifference[]): FieldDifference[] {
  return Array.from(groupBy(differences, ({ field }) => field).values(), (own) => ({
    ...own.reduce((worst, each) => ((each.largest ?? 0) > (worst.largest ?? 0) ? each : worst)),
    count: own.reduce((sum, { count }) => sum + count, 0),
    feed: own.every(({ feed }) => feed === own[0].feed) ? own[0].feed : undefined,
  }));
}

/** `x` and `y` hold each row's difference for that feed, or NaN if a value is unclear. */
export function tallyGaps(
  field: string,
  tolerance: number,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
): FieldDifference[] {
  let isInX = false;
  let isInY = false;
  let count = 0;
  let largest = 0;
  let worst = -1;
  for (let row = 0; row < x.length; row++) {
    const gap = Math.max(Math.abs(x[row]), Math.abs(y[row]));
    if (gap <= tolerance) continue;
    isInX ||= !(Math.abs(x[row]) <= tolerance);
    isInY ||= !(Math.abs(y[row]) <= tolerance);
    count++;
    if (worst < 0 || gap > largest) worst = row;
    if (gap > largest) largest = gap;
  }
  return count > 0
    ? [
        {
          field,
          count,
          largest: largest || undefined,
          at: [worst],
          feed: isInX === isInY ? undefined : isInX ? 'x' : 'y',
        },
      ]
    : [];
}

export function tallyRows(
  field: string,
  rows: number,
  tolerance: number,
  gapAt: (row: number, feed: Feed) => number,
): FieldDifference[] {
  const [x, y] = FEEDS.map((feed) => range(rows).map((row) => gapAt(row, feed)));
  return tallyGaps(field, tolerance, x, y);
}

export const differsIf = (isDifferent: boolean, field: string): FieldDifference[] =>
  isDifferent ? [{ field, count: 1, at: [] }] : [];
