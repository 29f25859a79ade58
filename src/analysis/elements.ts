import { add, type Vector } from '../model/earth/geodesy';
import { FEEDS, KINDS } from '../model/kinds';
import { childLevel, hasTiles, type Level } from '../model/level';
import { cell } from '../model/rows';
import { positionsIn, tableIn } from '../model/sources';

export interface Element {
  /** From the centre of the station. */
  readonly position: Vector;
  /** One feed or both have no gain, in the element or in its tile. */
  readonly isDead: boolean;
}

/** Enough for a picture. */
const MOST_ELEMENTS = 20_000;

/** A station's elements, through any tiles. */
export function elementsOf(
  level: Level,
  centre: Vector = [0, 0, 0],
  isInDead = false,
  into: Element[] = [],
): Element[] {
  const gains = FEEDS.map((feed) => tableIn(level.folder, level.place, KINDS.gain, feed));
  for (const [row, offset] of positionsIn(level.folder, level.place).entries()) {
    if (into.length >= MOST_ELEMENTS) break;
    const position = add(centre, offset);
    const isDead = isInDead || gains.some((table) => cell(table, row, 0) === 0);
    const tile = hasTiles(level) ? childLevel(level, row) : undefined;
    if (tile) elementsOf(tile, position, isDead, into);
    else into.push({ position, isDead });
  }
  return into;
}
