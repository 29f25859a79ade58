import { type Kind, type Place, placeAt } from '../model/kinds';
import { type Level, pairingOf } from '../model/level';
import { rowCount, type Source, sourcesIn } from '../model/sources';
import type { Commas } from '../model/text/commas';
import { TableText } from '../model/text/table-text';
import { baseName, type Folder, folderAt, parentPath, splitPath, updateFolder, withFileAt } from '../model/tree';
import type { Keys, Values } from '../util/keys';
import { range } from '../util/numbers';

/** What a repair is, and the ways in which most of them reach their file or folder. */

/** Acts at one of a problem's paths. It serves all of them, so it must take what it needs from the path. */
export type RepairAction = (model: Folder, path: string, values: Values, code: string) => Folder;

export interface OfferedRepair {
  /** Recipes name a repair by this, so it never changes. */
  readonly id: string;
  readonly label: string;
  readonly inputs?: Keys;
  /** It changes the number or order of rows. */
  readonly rearranges?: boolean;
}

export interface Repair extends OfferedRepair {
  readonly run: RepairAction;
}

export const placeOfFile = (path: string): Place => placeAt(splitPath(parentPath(path)).length);

export const folderOfFile = (model: Folder, path: string): Folder => folderAt(model, splitPath(parentPath(path)))!;

export const sourceAt = (model: Folder, path: string): Source =>
  sourcesIn(folderOfFile(model, path), placeOfFile(path)).find(({ name }) => name === baseName(path))!;

export const everyRow = (text: TableText): number[] => range(text.table.rows);

export function editText(
  edit: (text: TableText, kind: Kind, model: Folder, code: string) => TableText,
  commas?: Commas,
): RepairAction {
  return (model, path, _, code) => {
    const { file, role } = sourceAt(model, path);
    return withFileAt(model, path, edit(new TableText(file, role.kind, commas), role.kind, model, code).toFile());
  };
}

/** Edits a folder by its path, since a broken model may have no row that leads to it. */
export function editFolder(edit: (level: Level, values: Values) => Folder): RepairAction {
  return (model, path, values) =>
    updateFolder(model, splitPath(path), (folder) => {
      const place = placeAt(splitPath(path).length);
      return edit(
        {
          address: [],
          path: splitPath(path),
          place,
          folder,
          rows: rowCount(folder, place),
          pairing: pairingOf(folder, place),
        },
        values,
      );
    });
}

export const REMOVE_FILE: Repair = {
  id: 'remove-file',
  label: 'Remove the file',
  run: (model, path) => withFileAt(model, path, undefined),
};
