import { groupBy } from '../../util/group';
import { range } from '../../util/numbers';
import { subtract, type Vector } from '../../model/earth/geodesy';
import { KINDS } from '../../model/kinds';
import { hasMatchingFolders, rootLevel } from '../../model/level';
import { positionsIn } from '../../model/sources';
import { ownNames } from '../../model/station-names';
import type { Folder } from '../../model/tree';

/** Stations this close are in one place, in metres. */
export const SAME_PLACE = 1e-3;

export const placesOnEarth = (model: Folder): Vector[] => positionsIn(model, 'root', KINDS.ecef);

export const distanceBetween = (a: Vector, b: Vector): number => Math.hypot(...subtract(a, b));

/** `station003_A` may be one of several called A, and its number then says nothing about which. */
const lastingNames = (model: Folder, row: number): string[] =>
  ownNames(model, row).filter((name) => !/^(station|s|t)_?\d+_/.test(name));

/** For each row of `a`, its row in `b` or -1: by name, then by place on Earth, then by row. */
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
  // Where folders are missing, the names have slipped onto other rows.
  const areNamesSure = [a, b].every((model) => hasMatchingFolders(rootLevel(model)));
  const named = new Map(
    (areNamesSure ? there : []).flatMap((_, row) => lastingNames(b, row).map((name) => [name, row] as const)),
  );
  pairBy((row) =>
    ownNames(a, row)
      .toReversed()
      .flatMap((name) => named.get(name) ?? []),
  );
  // Slices 1 cm thick, across a slanted axis that no regular array lines up with.
  const sliceOf = ([x, y, z]: Vector): number => Math.round(100 * (0.48 * x + 0.6 * y + 0.64 * z));
  const slices = groupBy(range(there.length), (row) => sliceOf(there[row]));
  pairBy((row) =>
    [0, -1, 1]
      .flatMap((step) => slices.get(sliceOf(here[row]) + step) ?? [])
      .filter((other) => distanceBetween(here[row], there[other]) <= SAME_PLACE),
  );
  pairBy((row) => [row]);
  return partners;
}
