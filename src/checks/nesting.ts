import { KINDS, type Place, placeBelow } from '../model/kinds';
import { subFolders } from '../model/level';
import { cell } from '../model/rows';
import { layoutSource, rowCount, sourceOf, tableIn } from '../model/sources';
import { type Entry, type Folder, withFolderAt } from '../model/tree';
import { range } from '../util/numbers';
import { counted, formatCount } from '../util/words';
import type { Check, FindingOf, Subject } from './problem';
import type { Repair } from './repair';

/** Folders that were copied to the wrong place. */

const CODES = {
  'nested-model': 'error',
  'copied-into-itself': 'warning',
} as const;
type Finding = FindingOf<typeof CODES>;

const REMOVE_FOLDER: Repair = {
  id: 'remove-folder',
  label: 'Remove the inner folder',
  run: (model, path) => withFolderAt(model, path, undefined),
};

function isCopyOf(folder: Folder, place: Place, { name, item }: Entry<Folder>): boolean {
  const [outer, inner] = [tableIn(folder, place, KINDS.layout), tableIn(item, 'tile', KINDS.layout)];
  if (outer.rows < 2 || outer.rows !== inner.rows) return false;
  return (
    /^station\d/i.test(name) ||
    range(outer.rows).every(
      (row) => cell(outer, row, 0) === cell(inner, row, 0) && cell(outer, row, 1) === cell(inner, row, 1),
    )
  );
}

function checkNesting({ folder, place }: Subject): Finding[] {
  const entries = subFolders(folder);
  return entries.flatMap((entry): Finding[] => {
    const common = { path: entry.name, group: '', repairs: [REMOVE_FOLDER] };
    if (
      sourceOf(entry.item, 'root', KINDS.position) &&
      layoutSource(entry.item, 'root') &&
      (subFolders(entry.item).length > 0 || entries.length !== rowCount(folder, place))
    )
      return [
        {
          ...common,
          code: 'nested-model',
          message: `This folder holds a whole model of its own, which OSKAR would take for a ${placeBelow(place)}. Move it out, or open that model alone (with --root in the command).`,
        },
      ];
    if (place === 'root' || entries.length > 1 || !isCopyOf(folder, place, entry)) return [];
    const rows = rowCount(folder, place);
    return [
      {
        ...common,
        code: 'copied-into-itself',
        message: `This looks like a copy of the ${place} that holds it. OSKAR would take it for a tile, and simulate ${counted(rows * rows, 'element')} in place of ${formatCount(rows)}. Remove it.`,
      },
    ];
  });
}

export const NESTING: Check<typeof CODES> = { scope: 'folder', codes: CODES, find: checkNesting };
