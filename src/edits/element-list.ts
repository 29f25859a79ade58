import type { AntennaList } from '../formats/lists/read-list';
import { requireFewRows } from '../model/limits';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { coordinatesOf } from './import-list';
import { newDesign } from './new-model';

/** A station's folder from a list of its elements. Only positions are taken, and a blank height is 0. */
export function designOfList(list: AntennaList): Folder {
  if (list.frame !== 'enu')
    refuse("A station's elements are listed by east, north and up from its centre, and these are places on Earth.");
  requireFewRows(list.reading.table.rows.length);
  return newDesign(coordinatesOf(list).map(([east, north, up]) => [east, north, up || 0]));
}
