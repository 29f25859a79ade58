import { add, type Vector } from '../model/earth/geodesy';
import type { Field } from '../model/fields';
import { type Feed } from '../model/kinds';
import { childLevel, hasTiles, type Level } from '../model/level';
import { positionsIn, tableIn } from '../model/sources';
import { deadRowsOf } from './elements-off';

export interface Element {
  /** From the centre of the station. */
  readonly position: Vector;
  /** One feed or both have no gain, in the element or in its tile. */
  readonly isDead: boolean;
  /** Of the chosen field, together with its tile's: weights and gains multiply, and the others add. */
  readonly value: number;
}

/** Enough for a picture. */
const MOST_ELEMENTS = 20_000;

/** A station's elements, through any tiles. */
export function elementsOf(station: Level, field?: Field, feed: Feed = 'x'): Element[] {
  const elements: Element[] = [];
  const multiplies = field?.initial === 1;
  function visit(level: Level, holder: Element): void {
    const isDead = deadRowsOf(level.folder, level.place);
    const table =
      field && !(field.kind.ofElements && hasTiles(level)) && tableIn(level.folder, level.place, field.kind, feed);
    for (const [row, offset] of positionsIn(level.folder, level.place).entries()) {
      if (elements.length >= MOST_ELEMENTS) return;
      const own = table ? field.read(table, row) : Number(multiplies);
      const element = {
        position: add(holder.position, offset),
        isDead: holder.isDead || !!isDead?.(row),
        value: multiplies ? holder.value * own : holder.value + own,
      };
      const tile = hasTiles(level) ? childLevel(level, row) : undefined;
      if (tile) visit(tile, element);
      else elements.push(element);
    }
  }
  visit(station, { position: [0, 0, 0], isDead: false, value: Number(multiplies) });
  return elements;
}
