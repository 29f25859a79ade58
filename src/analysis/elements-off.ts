import { FEEDS, KINDS, type Place, placeBelow } from '../model/kinds';
import { childFolder, pairingOf } from '../model/level';
import { cell } from '../model/rows';
import { tableIn } from '../model/sources';
import type { Folder } from '../model/tree';
import { memoByObject } from '../util/cache';
import { range } from '../util/numbers';
import { summarise } from './summary';

/** Tells which rows of a station or tile have a gain of 0 in either feed. It is undefined where no file gives gains. */
export function deadRowsOf(folder: Folder, place: Place): ((row: number) => boolean) | undefined {
  const gains = place === 'root' ? [] : FEEDS.map((feed) => tableIn(folder, place, KINDS.gain, feed));
  return gains.some(({ rows }) => rows > 0) ? (row) => gains.some((table) => cell(table, row, 0) === 0) : undefined;
}

const offCounts = memoByObject<Folder, number>();

/** The elements with a feed of zero gain, in themselves or in a tile above them. */
export function elementsOff(folder: Folder, place: Place): number {
  return offCounts(folder, place, () => {
    const isDead = deadRowsOf(folder, place);
    const pairing = pairingOf(folder, place);
    if (pairing.mode === 'none' && !isDead) return 0;
    return range(summarise(folder, place).rows).reduce((count, row) => {
      const child = childFolder(pairing, place, row);
      if (isDead?.(row)) return count + (child ? summarise(child, 'tile').elements : 1);
      return count + (child ? elementsOff(child, placeBelow(place)) : 0);
    }, 0);
  });
}
