/** Whether a folder's files and sub-folders match the rows of its layout. */
import { withSubFolders } from '../edits/designs';
import { resizedTo } from '../edits/values';
import { labelOf, numberedName, stemBelow } from '../model/folder-names';
import { fileNameOf, KINDS, type Place } from '../model/kinds';
import { DISH, folderIndex, type Level, pairingOf, rowNoun } from '../model/level';
import { isHiddenFolder } from '../model/names';
import { columnOf, lineOf } from '../model/rows';
import { layoutSource, rowCount, type Source, sourceOf, tableOfSource } from '../model/sources';
import {
  compareNames,
  fileAt,
  type Folder,
  folderAt,
  parentPath,
  splitPath,
  withFileAt,
  withFolderAt,
} from '../model/tree';
import { isBefore } from '../model/versions';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { counted } from '../util/words';
import { usedSources } from './file-names';
import { FOLDER_COUNT_CODES, folderCountFinding } from './folder-count';
import { LINKS_HINT, type Check, type Subject, type FindingOf } from './problem';
import {
  editFolder,
  editText,
  folderOfFile,
  placeOfFile,
  REMOVE_FILE,
  type Repair,
  type RepairAction,
  sourceAt,
} from './repair';

const CODES = {
  ...FOLDER_COUNT_CODES,
  'row-count': 'error',
  'line-after-feed-angle': 'error',
  'type-map-range': 'error',
  'hidden-folder': 'error',
  'missing-layout': 'error',
  'empty-layout': 'error',
  'refused-by-version': 'warning',
  'folder-order': 'warning',
  'unused-design': 'note',
} as const;
type Finding = FindingOf<typeof CODES>;

function renameFolders(level: Level, names: readonly string[]): Folder {
  return withSubFolders(
    level.folder,
    level.pairing.entries.map(({ item }, index) => ({ name: names[index], item })),
  );
}

function padFolderNumbers(level: Level): Folder {
  const names = level.pairing.entries.map(({ name }) => name);
  const widths: number[] = [];
  for (const name of names)
    for (const [run, digits] of (name.match(/\d+/g) ?? []).entries())
      widths[run] = Math.max(widths[run] ?? 0, digits.length);
  const padded = names.map((name) => {
    let run = 0;
    return name.replace(/\d+/g, (digits) =>
      digits.padStart(run === 0 ? Math.max(3, widths[run++]) : widths[run++], '0'),
    );
  });
  if (new Set(padded).size < padded.length) refuse('Two folders would get the same name. Rename one of them first.');
  return renameFolders(level, padded);
}

const endAtRow: RepairAction = editText((text) => text.hoistLinesAfterRow());

const fitRows: RepairAction = (model, path) => {
  const { file, role } = sourceAt(model, path);
  return withFileAt(model, path, resizedTo(file, role.kind, rowCount(folderOfFile(model, path), placeOfFile(path))));
};

const removeFolder: RepairAction = (model, path) => withFolderAt(model, path, undefined);

const removeParent: RepairAction = (model, path) =>
  folderAt(model, splitPath(parentPath(path))) ? withFolderAt(model, parentPath(path), undefined) : model;

const singleElement: RepairAction = (model, path) => withFileAt(model, path, fileAt(DISH, 'layout.txt'));

const numberFolders: RepairAction = editFolder((level) =>
  renameFolders(
    level,
    level.pairing.entries.map(({ name }, index, all) =>
      numberedName(stemBelow(level.place), index, all.length, labelOf(name, level.place)),
    ),
  ),
);

function checkRowCount(source: Source, rows: number, noun: string, version: string): Finding[] {
  const path = source.name;
  const { kind } = source.role;
  const table = tableOfSource(source);
  if (!kind.perRow || table.rows === rows) return [];
  const fit: Repair = {
    id: 'fit-rows',
    run: fitRows,
    label: table.rows > rows ? 'Trim the last rows' : 'Add default rows at the end',
  };
  if (!kind.broadcast || table.rows !== 1) {
    return [
      {
        code: 'row-count',
        path,
        line: table.rows > rows ? lineOf(table, rows) : undefined,
        group: `${path} ${fit.label}`,
        repairs: kind.id === 'layout' ? [REMOVE_FILE] : [fit, REMOVE_FILE],
        message: `The file has ${counted(table.rows, 'row')} for ${counted(rows, noun)}. OSKAR would refuse the model. Give it one row for each${kind.broadcast ? ', or a single row for all' : ''}.`,
      },
    ];
  }
  const findings: Finding[] = [];
  if (table.lineAfterRows) {
    findings.push({
      code: 'line-after-feed-angle',
      path,
      line: lineOf(table, 0) + 1,
      fixable: true,
      repairs: [{ id: 'end-at-row', run: endAtRow, label: 'End the file at its row' }],
      message: `A blank or comment line follows the single row. OSKAR would then turn only the first ${noun} and leave the rest at zero. End the file at the row.`,
    });
  }
  if (isBefore(version, '2.10')) {
    findings.push({
      code: 'refused-by-version',
      path,
      repairs: [{ ...fit, label: `Repeat the row for each ${noun}` }],
      message: `One row serves every ${noun} only from OSKAR 2.10, so ${version} would refuse the model. Repeat the row.`,
    });
  }
  return findings;
}

/** The order that a person expects: station2 before station10. */
function compareNaturally(a: string, b: string): number {
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return compareNames(padded(a), padded(b));
}

function checkFolders(folder: Folder, place: Place, rows: number): Finding[] {
  const pairing = pairingOf(folder, place);
  const { mode, entries, typeMap } = pairing;
  const noun = rowNoun({ place, pairing });
  const findings: Finding[] = [];
  if (mode === 'each' && entries.length !== rows) findings.push(folderCountFinding({ place, rows, pairing }));
  const late = entries.findIndex(
    ({ name }, index) =>
      index > 0 &&
      name.length !== entries[index - 1].name.length &&
      compareNaturally(entries[index - 1].name, name) > 0,
  );
  if (late > 0) {
    findings.push({
      code: 'folder-order',
      path: '',
      group: '',
      message: `"${entries[late - 1].name}" sorts before "${entries[late].name}", and OSKAR pairs folders with ${noun}s in that order. Add leading zeros.`,
      repairs: [
        {
          id: 'pad-folder-numbers',
          run: editFolder(padFolderNumbers),
          rearranges: true,
          label: 'Add leading zeros, pairing by number',
        },
        { id: 'number-folders', run: numberFolders, label: 'Keep the present pairing and renumber' },
      ],
    });
  }
  const map = place === 'root' ? sourceOf(folder, place, KINDS.typeMap) : undefined;
  const stray = map ? columnOf(tableOfSource(map), 0).findIndex((index) => index >= Math.max(1, entries.length)) : -1;
  if (map && stray >= 0) {
    const table = tableOfSource(map);
    findings.push({
      code: 'type-map-range',
      path: map.name,
      line: lineOf(table, stray),
      row: stray,
      message: `Index ${columnOf(table, 0)[stray]} names no folder: there are ${entries.length}, counted from 0. OSKAR would load the model and read past its designs. Correct the index. ${LINKS_HINT}`,
    });
  } else if (typeMap) {
    const used = new Set(range(typeMap.rows).map((row) => folderIndex(pairing, row)));
    for (const { name } of entries.filter((_, index) => !used.has(index))) {
      findings.push({
        code: 'unused-design',
        path: name,
        group: '',
        message: 'The type map gives this folder to no station, so OSKAR loads it and does not use it.',
      });
    }
  }
  return findings;
}

function checkCounts({ folder, place, version }: Subject): Finding[] {
  const hidden = folder.folders
    .filter(({ name }) => isHiddenFolder(name))
    .map(({ name }): Finding => ({
      code: 'hidden-folder',
      path: name,
      fixable: true,
      repairs: [{ id: 'remove-folder', run: removeFolder, label: 'Leave the folder out' }],
      message: `OSKAR counts every folder as a ${place === 'root' ? 'station' : 'tile'}, this one too, so it would refuse the model or mispair its rows. Leave the folder out.`,
    }));
  const layout = layoutSource(folder, place);
  if (!layout) {
    const repairs: Repair[] =
      place === 'root'
        ? []
        : [
            { id: 'single-element', run: singleElement, label: 'Add a layout of one element' },
            { id: 'remove-parent', run: removeParent, label: 'Remove the folder' },
          ];
    const advice =
      place === 'root'
        ? 'Add one with a row for each station.'
        : 'Add one, or remove the folder if it is not part of the model.';
    return [
      ...hidden,
      {
        code: 'missing-layout',
        path: fileNameOf(KINDS.layout),
        group: place,
        repairs,
        message: `The folder has no layout. OSKAR would refuse the model. ${advice} ${LINKS_HINT}`,
      },
    ];
  }
  const { rows } = tableOfSource(layout);
  if (rows === 0)
    return [
      ...hidden,
      {
        code: 'empty-layout',
        path: layout.name,
        message: 'The layout has no rows. OSKAR would refuse the model. Add at least one position.',
      },
    ];
  const noun = rowNoun({ place, pairing: pairingOf(folder, place) });
  return [
    ...hidden,
    ...usedSources(folder, place).flatMap((source) => checkRowCount(source, rows, noun, version)),
    ...checkFolders(folder, place, rows),
  ];
}

export const COUNTS: Check<typeof CODES> = { scope: 'folder', codes: CODES, find: checkCounts };
