/** Totals for a folder and all below it, from which a closed station is counted and drawn. */
import { memoByObject } from '../util/cache';
import { counted } from '../util/words';
import { type Feed, KINDS, type Place, placeBelow } from '../model/kinds';
import { childFolder, type Level, pairingOf, rowNoun } from '../model/level';
import { tableIn } from '../model/sources';
import type { Folder } from '../model/tree';

export interface Summary {
  rows: number;
  elements: number;
  /** The distance from the centre to the farthest row, and to the farthest element. */
  rowRadius: number;
  radius: number;
}

const summaries = memoByObject<Folder, Summary>();

export function radiusOfRows(folder: Folder, place: Place, feed: Feed = 'x'): { rows: number; rowRadius: number } {
  const { rows, width, values } = tableIn(folder, place, KINDS.layout, feed);
  let farthest = 0;
  for (let at = 0; at < rows * width; at += width) {
    const square = values[at] * values[at] + values[at + 1] * values[at + 1];
    if (square > farthest) farthest = square;
  }
  return { rows, rowRadius: Math.sqrt(farthest) };
}

export function summarise(folder: Folder, place: Place): Summary {
  return summaries(folder, place, () => {
    const { rows, rowRadius } = radiusOfRows(folder, place);
    const pairing = pairingOf(folder, place);
    if (pairing.mode === 'none') return { rows, elements: rows, rowRadius, radius: rowRadius };
    let elements = 0;
    let childRadius = 0;
    for (let row = 0; row < rows; row++) {
      const child = childFolder(pairing, place, row);
      if (!child) continue;
      const summary = summarise(child, placeBelow(place));
      elements += summary.elements;
      childRadius = Math.max(childRadius, summary.radius);
    }
    return { rows, elements, rowRadius, radius: rowRadius + childRadius };
  });
}

export const describeTotals = ({ rows, elements }: Summary): string =>
  `${counted(rows, 'station')} · ${counted(elements, 'element')}`;

/** How a level's rows get their designs. */
export function describeFolders(level: Level): string {
  const { mode, entries } = level.pairing;
  const noun = rowNoun(level);
  if (mode === 'none') return 'no folder, so each station is one element';
  if (mode === 'mapped') return `${counted(entries.length, 'folder')}, assigned by a type map`;
  return mode === 'shared'
    ? `one folder for every ${noun}`
    : `${counted(entries.length, 'folder')}, one for each ${noun}`;
}

export const rememberSummary = (station: Folder, summary: Summary): void =>
  void summaries(station, 'station', () => summary);
