import { fileNameOf, type Kind, type Place } from '../model/kinds';
import { sourceOf, tableOfSource } from '../model/sources';
import { TableText, writeTable } from '../model/text/table-text';
import { type Folder, withFile } from '../model/tree';
import { objectionTo } from '../util/bounds';
import { refuse } from '../util/errors';
import { counted } from '../util/words';

/** Sets rows of a file that is a plain list. Without the file, it is made from `fallback`. */
export function setListRows(
  folder: Folder,
  place: Place,
  kind: Kind,
  changes: ReadonlyMap<number, readonly number[]>,
  fallback: readonly (readonly number[])[] = [],
): Folder {
  for (const values of changes.values()) {
    const objection = values.map((value, column) => objectionTo(value, kind.columns[column])).find(Boolean);
    if (objection) refuse(`${objection}.`);
  }
  const source = sourceOf(folder, place, kind);
  if (!source && [...changes.keys()].some((row) => row >= fallback.length))
    refuse(`There is no such row in the list “${kind.label}”.`);
  if (!source)
    return withFile(
      folder,
      fileNameOf(kind),
      writeTable(
        kind,
        fallback.map((row, at) => changes.get(at) ?? row),
      ),
    );
  if ([...changes.keys()].some((row) => row >= tableOfSource(source).rows))
    refuse(`${source.name} has too few rows. Repair that in the Problems panel first.`);
  return withFile(
    folder,
    source.name,
    new TableText(source.file, kind)
      .update(changes.keys(), (values, row) => void Object.assign(values, changes.get(row)))
      .toFile(),
  );
}

export function byRow<Item>(rows: readonly number[], items: readonly Item[]): Map<number, Item> {
  if (rows.length !== items.length)
    refuse(`There are ${counted(items.length, 'value')} for ${counted(rows.length, 'row')}.`);
  if (new Set(rows).size < rows.length) refuse('"rows" lists a row twice.');
  return new Map(rows.map((row, at) => [row, items[at]]));
}
