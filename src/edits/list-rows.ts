import { fileNameOf, type Kind, objectionTo, type Place } from '../model/kinds';
import { sourceOf, tableOfSource } from '../model/sources';
import { TableText, writeTable } from '../model/text/table-text';
import { type Folder, withFile } from '../model/tree';
import { refuse } from '../util/errors';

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
    refuse(`There is no such row of ${kind.label.toLowerCase()}.`);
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
