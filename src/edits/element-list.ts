import { type AntennaList, readList } from '../formats/lists/read-list';
import { findTable } from '../formats/table/find-table';
import type { Corrections } from '../formats/table/question';
import { requireFewRows } from '../model/limits';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { coordinatesOf } from './import-list';
import { newDesign } from './new-model';

/** Bare numbers that are shaped like a layout.txt are read as one. In a list of antennas, a first column that counts up is an index. */
export function readElementList(text: string, given: Corrections): AntennaList {
  const { header, shape } = findTable(text, given);
  if (header || given.columns || !/^(n{2,3}|n{5,6})$/.test(shape)) return readList(text, given);
  const list = readList(text, { ...given, places: shape.length > 2 ? [0, 1, 2] : [0, 1, -1] });
  return { ...list, notes: ['It has no headings, so its first columns are taken as east, north and up.'] };
}

/** A station's folder from a list of its elements. Only positions are taken, and a blank height is 0. */
export function designOfList(list: AntennaList): Folder {
  if (list.frame !== 'enu')
    refuse("A station's elements are listed by east, north and up from its centre, and these are places on Earth.");
  requireFewRows(list.reading.table.rows.length);
  return newDesign(coordinatesOf(list).map(([east, north, up]) => [east, north, up || 0]));
}
