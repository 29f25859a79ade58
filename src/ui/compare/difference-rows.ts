import type { Comparison } from '../../analysis/compare/compare';
import { placesOnEarth } from '../../analysis/compare/pair-stations';
import { describeArrayDifference } from '../../analysis/compare/words';
import { localFrame, type Vector } from '../../model/earth/geodesy';
import type { Address } from '../../model/level';
import { originOf, positionsIn } from '../../model/sources';
import { keyOfStation, type StationKey, stationName } from '../../model/station-names';
import type { Folder } from '../../model/tree';
import type { Ghost } from '../../scene/view-state';
import type { Step } from '../../steps/all-steps';
import { formatLength } from '../../util/words';

/** A comparison as lines, each with the step that removes the difference. */

export interface DifferenceRow {
  readonly tag: 'added' | 'removed' | 'changed';
  readonly word: string;
  readonly text: string;
  /** There is none for what is unclear. */
  readonly action?: string;
  /** Without its `from`. */
  readonly step?: Extract<Step, { do: 'take' | 'add-stations' | 'delete' }>;
  /** The row that it leads to, or the place of a station that is not here. */
  readonly address?: Address;
  readonly place?: Vector;
}

/** The other model's stations, on this model's plane. */
export function otherPlaces(model: Folder, other: Folder): Vector[] {
  const { toEnu } = localFrame(originOf(model));
  return placesOnEarth(other).map(toEnu);
}

/** `isPast` says that the other model is this one as it was opened. */
export function differenceRows(
  model: Folder,
  other: Folder,
  { array, added, removed, moved, changed }: Comparison,
  isPast: boolean,
): DifferenceRow[] {
  const action = isPast ? 'Revert' : 'Use theirs';
  const places = otherPlaces(model, other);
  const target = (row: number): { stations: StationKey[] } => ({ stations: [keyOfStation(model, row)] });
  return [
    ...array.map((what): DifferenceRow => ({
      tag: 'changed',
      word: what,
      text: describeArrayDifference(what, model, other),
      action: what === 'errors' ? undefined : action,
      step: what === 'errors' ? undefined : { do: 'take', what },
    })),
    ...added.map((row): DifferenceRow => ({
      tag: isPast ? 'removed' : 'added',
      word: isPast ? 'removed' : 'only there',
      text: stationName(other, row),
      action: isPast ? 'Bring back' : 'Add',
      step: { do: 'add-stations', stations: [keyOfStation(other, row)] },
      place: places[row],
    })),
    ...removed.map((row): DifferenceRow => ({
      tag: isPast ? 'added' : 'removed',
      word: isPast ? 'added' : 'only here',
      text: stationName(model, row),
      action: 'Delete',
      step: { do: 'delete', ...target(row) },
      address: [row],
    })),
    ...moved.map(({ a, metres }): DifferenceRow => ({
      tag: 'changed',
      word: 'moved',
      text: `${stationName(model, a)} moved ${formatLength(metres)}`,
      action,
      step: { do: 'take', what: 'place', ...target(a) },
      address: [a],
    })),
    ...changed.map(({ a, details, summary }): DifferenceRow => ({
      tag: 'changed',
      word: 'changed',
      text: `${stationName(model, a)}: ${summary}`,
      action: isPast || !details.some(({ field }) => field === 'unclear') ? action : undefined,
      step: { do: 'take', what: 'values', ...target(a) },
      address: [a, ...details[0].at],
    })),
  ];
}

export function ghostsOf(model: Folder, other: Folder, { added, removed, moved, changed }: Comparison): Ghost[] {
  const here = positionsIn(model, 'root');
  const there = otherPlaces(model, other);
  return [
    ...added.map((row) => ({ there: there[row] })),
    ...removed.map((row) => ({ here: here[row] })),
    ...moved.map(({ a, b }) => ({ here: here[a], there: there[b] })),
    ...changed.map(({ a }) => ({ here: here[a], isChanged: true })),
  ];
}
