import type { Geodetic, Vector } from '../model/earth/geodesy';
import type { ModelFile } from '../model/file';
import { fileNameOf, type Kind, KINDS } from '../model/kinds';
import { DISH } from '../model/level';
import { writeTable } from '../model/text/table-text';
import { type Entry, type Folder, folderOf } from '../model/tree';

export const tableEntry = (kind: Kind, rows: readonly (readonly number[])[]): Entry<ModelFile> => ({
  name: fileNameOf(kind),
  item: writeTable(kind, rows),
});

export const newDesign = (station: readonly Vector[], tile?: readonly Vector[]): Folder =>
  folderOf(
    [tableEntry(KINDS.layout, station)],
    tile ? [{ name: 'tile', item: folderOf([tableEntry(KINDS.layout, tile)]) }] : [],
  );

/** `station` lists elements, or tiles if `tile` is given. Without it, each station is a dish. */
export function newModel(
  site: Geodetic,
  array: readonly Vector[],
  station?: readonly Vector[],
  tile?: readonly Vector[],
): Folder {
  const design = station ? newDesign(station, tile) : DISH;
  return folderOf(
    [tableEntry(KINDS.position, [site]), tableEntry(KINDS.layout, array)],
    [{ name: 'station', item: design }],
  );
}
