/** What each repair does at one of a problem's paths. */
import { giveEachAFolder, withSubFolders } from '../edits/designs';
import { renameFile } from '../edits/files';
import { deleteRows, keepPairedRows } from '../edits/rows';
import { recastLayout, renameLayout, setSite } from '../edits/site';
import { moveRows, resizedTo } from '../edits/values';
import { geodeticToEcef, localFrame, siteAmid, vectorAt } from '../model/earth/geodesy';
import { DATUMS, utmToGeodetic } from '../model/earth/utm';
import { labelOf, numberedName, stemBelow } from '../model/folder-names';
import { roundedInFrame } from '../model/frames';
import { type Kind, KINDS, type Place, placeAt } from '../model/kinds';
import { DISH, type Level, pairingOf, rootLevel } from '../model/level';
import { roleOf } from '../model/names';
import { layoutSource, originOf, rowCount, type Source, sourcesIn, tableIn, tableOfSource } from '../model/sources';
import { columnOf, lineOf, rowOf } from '../model/table';
import type { Commas } from '../model/text/commas';
import { TableText } from '../model/text/table-text';
import {
  baseName,
  fileAt,
  type Folder,
  folderAt,
  joinPath,
  parentPath,
  splitPath,
  updateFolder,
  withFileAt,
  withFolderAt,
} from '../model/tree';
import { refuse } from '../util/errors';
import { addDecimals, meanOf, medianOf, range, roundTo } from '../util/numbers';
import type { Values } from '../util/params';
import { nearestSpecialName, overriderOf } from './file-names';
import { addMissingFolders, deleteOrphans, removeExtraFolders } from './folder-count';
import { rmsSources } from './noise';
import type { Code } from './problem';
import { repeatedRows } from './rows';
import { headerOrder } from './text';

type Action = (model: Folder, path: string, values: Values, code: Code) => Folder;

const placeOf = (path: string): Place => placeAt(splitPath(parentPath(path)).length);
const folderOfFile = (model: Folder, path: string): Folder => folderAt(model, splitPath(parentPath(path)))!;
const sourceAt = (model: Folder, path: string): Source =>
  sourcesIn(folderOfFile(model, path), placeOf(path)).find(({ name }) => name === baseName(path))!;
const everyRow = (text: TableText): number[] => range(text.table.rows);

function editText(
  edit: (text: TableText, kind: Kind, model: Folder, code: Code) => TableText,
  commas?: Commas,
): Action {
  return (model, path, _, code) => {
    const { file, role } = sourceAt(model, path);
    return withFileAt(model, path, edit(new TableText(file, role.kind, commas), role.kind, model, code).toFile());
  };
}

/** Edits a folder by its path, since a broken model may have no row that leads to it. */
function editFolder(edit: (level: Level, values: Values) => Folder): Action {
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

const rewriteWith = (commas?: Commas): Action => editText((text) => text.touch(), commas);

const columnIds = ({ table }: TableText): string[] => table.kind.columns.slice(0, table.width).map(({ id }) => id);

const swapColumns = editText((text) =>
  text
    .update(everyRow(text), (values) => void values.splice(0, 2, values[1], values[0]))
    .replaceHeader(columnIds(text)),
);

const scaleBy = (exponent: number): Action =>
  editText((text) =>
    text.update(everyRow(text), (values) => void (values[0] = Number((values[0] * 10 ** exponent).toPrecision(15)))),
  );

const finiteColumn = (model: Folder, kind: Kind, column: number): Float64Array =>
  columnOf(tableIn(model, 'root', kind), column).filter(Number.isFinite);
const shiftStations = (model: Folder, offset: number[]): Folder =>
  moveRows(model, 'root', range(rowCount(model, 'root')), vectorAt(offset));
const heightOffset = (model: Folder): number =>
  roundTo(medianOf(finiteColumn(model, KINDS.wgs84, 2)) - originOf(model)[2], 3);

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

/** Where a layout's flawed line is a real row, whatever is paired with it goes too. */
const commentOutFlaws: Action = (model, path, values, code) => {
  const source = sourceAt(model, path);
  const table = tableOfSource(source);
  const lines = table.flaws.filter((flaw) => flaw.code === code).map(({ line }) => line);
  const flawed = new Set(lines);
  const kept = range(table.rows).filter((row) => !flawed.has(lineOf(table, row)));
  const paired = editFolder((level) =>
    layoutSource(level.folder, level.place)?.name === source.name && kept.length > 0
      ? keepPairedRows(level, kept)
      : level.folder,
  )(model, parentPath(path), values, code);
  return withFileAt(paired, path, new TableText(source.file, table.kind).commentOut(lines).toFile());
};

export const REPAIRS = {
  rewrite: rewriteWith(),
  'commas-decimal': rewriteWith('decimal'),
  'commas-separate': rewriteWith('separator'),
  'commas-thousands': rewriteWith('thousands'),
  'comment-out-flaws': commentOutFlaws,
  'fill-unclear': editText((text, kind) =>
    text.update(everyRow(text), (values) =>
      values.forEach((value, column) => Number.isNaN(value) && (values[column] = kind.columns[column].initial)),
    ),
  ),
  'drop-first-column': editText((text) => text.dropFirstColumn()),
  'reorder-columns': editText((text, kind) => {
    const order = headerOrder(text.table)!;
    return text
      .recast(kind, (row) => kind.columns.map(({ initial }, column) => row[order.indexOf(column)] ?? initial))
      .replaceHeader(columnIds(text));
  }),
  'swap-columns': swapColumns,
  'swap-layout-columns': (model, _, values, code) =>
    swapColumns(model, layoutSource(model, 'root')!.name, values, code),
  'end-at-row': editText((text) => text.hoistLinesAfterRow()),
  'keep-first-row': editText((text) => text.arrange([0])),
  'from-megahertz': scaleBy(6),
  'from-gigahertz': scaleBy(9),
  'fit-rms': editText((text, _, model) =>
    text.arrange(
      range(tableIn(model, 'root', KINDS.noiseFrequencies).rows).map((row) =>
        text.table.rows > 0 ? Math.min(row, text.table.rows - 1) : [0],
      ),
    ),
  ),
  'fit-rows': (model, path) => {
    const { file, role } = sourceAt(model, path);
    return withFileAt(model, path, resizedTo(file, role.kind, rowCount(folderOfFile(model, path), placeOf(path))));
  },
  'rename-special': (model, path) =>
    renameFile(
      model,
      path,
      roleOf(baseName(path), placeOf(path))?.properName ?? nearestSpecialName(baseName(path), placeOf(path))!,
    ),
  'remove-file': (model, path) => withFileAt(model, path, undefined),
  'remove-overrider': (model, path) =>
    withFileAt(
      model,
      joinPath(parentPath(path), overriderOf(folderOfFile(model, path), placeOf(path), sourceAt(model, path))!.name),
      undefined,
    ),
  'remove-folder': (model, path) => withFolderAt(model, path, undefined),
  'remove-parent': (model, path) =>
    folderAt(model, splitPath(parentPath(path))) ? withFolderAt(model, parentPath(path), undefined) : model,
  'remove-rms': (model) =>
    rmsSources(model).reduce(
      (current, { folder, source }) => withFileAt(current, joinPath(folder, source.name), undefined),
      model,
    ),
  'copy-to-other-feed': (model, path) =>
    withFileAt(
      model,
      path.replace(/_([xy])(_\d+_\d+\.bin)$/, (_, feed, rest) => `_${feed === 'x' ? 'y' : 'x'}${rest}`),
      fileAt(model, path),
    ),
  'single-element': (model, path) => withFileAt(model, path, fileAt(DISH, 'layout.txt')),
  'remove-repeats': (model, path, values, code) =>
    editFolder((level) =>
      deleteRows(
        level,
        repeatedRows(tableOfSource(layoutSource(level.folder, level.place)!)).map(([row]) => row),
      ),
    )(model, parentPath(path), values, code),
  'folder-per-station': (model) => giveEachAFolder(rootLevel(model)),
  'remove-extra-folders': editFolder(removeExtraFolders),
  'add-missing-folders': editFolder(addMissingFolders),
  'delete-orphans': editFolder(deleteOrphans),
  'pad-folder-numbers': editFolder(padFolderNumbers),
  'number-folders': editFolder((level) =>
    renameFolders(
      level,
      level.pairing.entries.map(({ name }, index, all) =>
        numberedName(stemBelow(level.place), index, all.length, labelOf(name)),
      ),
    ),
  ),
  'enter-site': (model, _, { lon, lat, alt }) => setSite(model, [Number(lon), Number(lat), Number(alt)], 'stay'),
  'site-to-stations': (model) => {
    const table = tableIn(model, 'root', KINDS.ecef);
    const points = range(table.rows)
      .map((row) => vectorAt(rowOf(table, row)))
      .filter((point) => point.every(Number.isFinite));
    return setSite(
      model,
      vectorAt(siteAmid(points).map((value, column) => roundTo(value, column < 2 ? 7 : 2))),
      'stay',
    );
  },
  'shift-to-site': (model) =>
    shiftStations(
      model,
      [0, 1, 2].map((axis) => -roundTo(meanOf(finiteColumn(model, KINDS.layout, axis)), 3)),
    ),
  'remove-height-offset': (model) => shiftStations(model, [0, 0, -heightOffset(model)]),
  'site-to-station-height': (model) => {
    const [lon, lat, alt] = originOf(model);
    return setSite(model, [lon, lat, addDecimals(alt, heightOffset(model))], 'stay');
  },
  'treat-as-ecef': (model) => renameLayout(model, KINDS.ecef),
  'treat-as-wgs84': (model) => renameLayout(model, KINDS.wgs84),
  'treat-as-utm': (model, _, { zone, hemisphere, datum }) => {
    const site = originOf(model);
    const frame = localFrame(site);
    const hasHeights = tableIn(model, 'root', KINDS.layout).width > 2;
    const utm = { zone: Number(zone), south: hemisphere === 'S', datum: DATUMS[String(datum)] };
    return recastLayout(model, KINDS.layout, (row) => {
      const geodetic = utmToGeodetic([row[0], row[1], hasHeights ? row[2] : site[2]], utm);
      if (!geodetic.every(Number.isFinite)) refuse('These coordinates lie outside any UTM zone.');
      return roundedInFrame([...frame.toEnu(geodeticToEcef(geodetic)), ...row.slice(3)], KINDS.layout);
    });
  },
} satisfies Record<string, Action>;

export type RepairId = keyof typeof REPAIRS;
