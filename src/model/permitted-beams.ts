import { range } from '../util/numbers';
import { KINDS } from './kinds';
import type { Level } from './level';
import { rowOf } from './rows';
import { tableIn } from './sources';

/** Azimuth and elevation, in degrees. */
export type Pointing = readonly number[];

export function permittedBeams({ folder, place }: Level): Pointing[] {
  const table = tableIn(folder, place, KINDS.permittedBeams);
  return range(table.rows).map((row) => rowOf(table, row));
}
