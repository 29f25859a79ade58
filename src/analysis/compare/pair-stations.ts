import { subtract, type Vector } from '../../model/earth/geodesy';
import { KINDS } from '../../model/kinds';
import { chosenName, hasMatchingFolders, rootLevel } from '../../model/level';
import { positionsIn } from '../../model/sources';
import type { Folder } from '../../model/tree';
import { groupBy } from '../../util/group';
import { range } from '../../util/numbers';

/** Stations this close are in one place, in metres. */
export const SAME_PLACE = 1e-3;

export const placesOnEarth = (model: Folder): Vector[] => positionsIn(model, 'root', KINDS.ecef);

export const distanceBetween = (a: Vector, b: Vector): number => Math.hypot(...subtract(a, b));

/** Each station's name, unless it is only a number. Where folders are missing, the names have slipped onto other rows. */
function namesOf(model: Folder): (string | undefined)[] {
  const root = rootLevel(model);
  return range(hasMatchingFolders(root) ? root.rows : 0).map(
    (row) => chosenName(root, row)?.replace(/^\d+$/, '') || undefined,
  );
}

/** For each row of `a`, its row in `b` or -1: by name, then by place on Earth, then by row unless their names differ. */
export function pairStations(a: Folder, b: Folder): number[] {
  const here = placesOnEarth(a);
  const there = placesOnEarth(b);
  const partners = here.map(() => -1);
  const isTaken = new Uint8Array(there.length);
  const pairBy = (candidates: (row: number) => readonly number[]): void => {
    for (const row of partners.keys()) {
      const partner = partners[row] < 0 ? candidates(row).find((other) => isTaken[other] === 0) : undefined;
      if (partner === undefined) continue;
      partners[row] = partner;
      isTaken[partner] = 1;
    }
  };
  // Slices 1 cm thick, across a slanted axis that no regular array lines up with.
  const sliceOf = ([x, y, z]: Vector): number => Math.round(100 * (0.48 * x + 0.6 * y + 0.64 * z));
  const [rowsHereAt, rowsThereAt] = [here, there].map((places) => {
    const slices = groupBy(range(places.length), (row) => sliceOf(places[row]));
    return (place: Vector): number[] =>
      [0, -1, 1]
        .flatMap((step) => slices.get(sliceOf(place) + step) ?? [])
        .filter((row) => distanceBetween(place, places[row]) <= SAME_PLACE);
  });
  const [ours, theirs] = [a, b].map(namesOf);
  const [ourRows, theirRows] = [ours, theirs].map((names) => groupBy(range(names.length), (row) => names[row]));
  const areMapped = [a, b].every((model) => rootLevel(model).pairing.typeMap);
  // The last station on a type map's design has the design's name, and need not be the same one in both models.
  const isLeftOver = (row: number, other: number): boolean =>
    areMapped && (rowsThereAt(here[row]).some((at) => !theirs[at]) || rowsHereAt(there[other]).some((at) => !ours[at]));
  // A name that several stations have says nothing about which is which.
  pairBy((row) =>
    ours[row] && [ourRows, theirRows].every((rows) => rows.get(ours[row])?.length === 1)
      ? theirRows.get(ours[row])!.filter((other) => !isLeftOver(row, other))
      : [],
  );
  pairBy((row) => rowsThereAt(here[row]));
  pairBy((row) => (ours[row] && theirs[row] && ours[row] !== theirs[row] ? [] : [row]));
  return partners;
}
