import { groupBy } from '../../util/group';
import { FEEDS, type Feed } from '../kinds';
import type { Address } from '../level';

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

/** `gapAt` gives a row's difference, or NaN if a value is unclear. */
export function tallyRows(
  field: string,
  rows: number,
  tolerance: number,
  gapAt: (row: number, feed: Feed) => number,
): FieldDifference[] {
  const feeds = new Set<Feed>();
  let count = 0;
  let largest = 0;
  let worst = -1;
  for (let row = 0; row < rows; row++) {
    let differs = false;
    for (const feed of FEEDS) {
      const gap = Math.abs(gapAt(row, feed));
      if (gap <= tolerance) continue;
      differs = true;
      feeds.add(feed);
      if (worst < 0 || gap > largest) worst = row;
      if (gap > largest) largest = gap;
    }
    if (differs) count++;
  }
  return count > 0
    ? [{ field, count, largest: largest || undefined, at: [worst], feed: feeds.size === 1 ? [...feeds][0] : undefined }]
    : [];
}

export const differsIf = (isDifferent: boolean, field: string): FieldDifference[] =>
  isDifferent ? [{ field, count: 1, at: [] }] : [];
