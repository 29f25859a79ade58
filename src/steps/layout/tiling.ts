import { centroidOf, vectorAt } from '../../model/earth/geodesy';
import { numberedName } from '../../model/folder-names';
import { ALL_KINDS, type Feed, FEEDS, fileNameOf, type Kind, KINDS } from '../../model/kinds';
import { childLevel, type Level, levelWith } from '../../model/level';
import { LIMITS } from '../../model/limits';
import { roleOf } from '../../model/names';
import { rowOf } from '../../model/rows';
import { positionsIn, sourcesIn, tableIn, tableOfSource } from '../../model/sources';
import { writeTable } from '../../model/text/table-text';
import { type Folder, folderOf, withFile } from '../../model/tree';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { addDecimals, extentOf, range, roundTo, tidy } from '../../util/numbers';
import { choiceParam, numberParam } from '../../util/keys';
import { designsOf, firstTwins, withSubFolders } from '../../edits/designs';
import { initialRow, moveRows, removeKind, requireSoundFiles, withHeightsWritten } from '../../edits/values';
import { POSITIVE, type Tool, type ToolContext } from '../../edits/tools/tool';

const TILE_KINDS = ALL_KINDS.filter(({ perRow, places }) => perRow && places.includes('tile'));
const withoutElements = ({ folder, place }: Level): Folder =>
  TILE_KINDS.reduce((current, kind) => removeKind(current, place, kind), folder);

function groupsOf({ level, values, numbers }: ToolContext): number[][] {
  const positions = positionsIn(level.folder, level.place);
  const [west, south] = [0, 1].map((axis) => extentOf(positions.map((position) => position[axis]))[0]);
  const cellOf = (distance: number): number => Math.floor(distance / numbers.size + 1e-6);
  const keyOf = (row: number): string =>
    values.by === 'order'
      ? String(Math.floor(row / numbers.count))
      : `${cellOf(positions[row][0] - west)} ${cellOf(positions[row][1] - south)}`;
  return [...groupBy(range(positions.length), keyOf).values()];
}

export const groupTiles: Tool = {
  id: 'group-tiles',
  title: 'Group into tiles',
  group: 'Layout',
  isWhole: true,
  rearranges: true,
  keywords: 'hierarchy sub-station',
  about:
    'Elements keep their places and values. Each tile is centred on its elements, and identical tiles share a folder.',
  params: () => [
    choiceParam('by', 'Group by', [
      ['cells', 'Square cells'],
      ['order', 'Order in the file'],
    ]),
    numberParam('size', 'Cell size', 6, 'm', { ...POSITIVE, when: ['by', 'cells'] }),
    numberParam('count', 'In each tile', 16, '', { whole: true, min: 1, when: ['by', 'order'] }),
  ],
  run(context) {
    const level = levelWith(context.level, withHeightsWritten(context.level.folder, context.level.place));
    if (level.pairing.mode !== 'none') refuse('This already has tiles. Flatten them first.');
    if (level.address.length >= LIMITS.levels) refuse(`Tiles cannot nest more than ${LIMITS.levels} levels deep.`);
    requireSoundFiles(level);
    const sources = sourcesIn(level.folder, level.place).filter(({ role }) => TILE_KINDS.includes(role.kind));
    const groups = groupsOf(context);
    const positions = positionsIn(level.folder, level.place);
    const centres = groups.map((rows) => centroidOf(rows.map((row) => positions[row])).map(tidy));
    const tiles = groups.map((rows, index) => {
      const files = sources.map((source) => ({
        name: source.role.properName,
        item: writeTable(
          source.role.kind,
          rows.map((row) => rowOf(tableOfSource(source), row)),
        ),
      }));
      const tile = files.reduce((folder, { name, item }) => withFile(folder, name, item), folderOf());
      return {
        name: numberedName('tile', index, groups.length),
        item: moveRows(tile, 'tile', range(rows.length), vectorAt(centres[index].map((value) => -value))),
      };
    });
    const station = withFile(withoutElements(level), fileNameOf(KINDS.layout), writeTable(KINDS.layout, centres));
    const areAlike = firstTwins(tiles).every((twin) => twin === 0);
    return withSubFolders(station, areAlike ? [{ name: 'tile', item: tiles[0].item }] : tiles);
  },
};

/** An element's values once its tile's have been folded in. A tile's own feed angle and type have no effect in OSKAR. */
function combined(kind: Kind, tile: readonly number[], element: readonly number[]): readonly number[] {
  if (kind === KINDS.layout || kind === KINDS.cable)
    return element.map((value, column) => addDecimals(value, tile[column]));
  if (tile.every((value, column) => value === kind.columns[column].initial)) return element;
  const [a, b, c, d] = tile;
  const [e, f, g, h] = element;
  if (kind === KINDS.gain)
    return [a * e, b + f, Math.hypot(a * g, e * c), Math.hypot(d, h)].map((value) => roundTo(value, 12));
  return kind === KINDS.apodisation ? [a * e - b * f, a * f + b * e].map((value) => roundTo(value, 12)) : element;
}

function flattened(level: Level): Folder {
  if (level.pairing.mode === 'none') return level.folder;
  designsOf(level);
  const tiles = range(level.rows)
    .map((row) => childLevel(level, row)!)
    .map((tile) => levelWith(tile, flattened(tile)));
  for (const each of [level, ...tiles]) requireSoundFiles(each);
  for (const { folder, path } of tiles) {
    const stuck = folder.files.find(({ name }) => !name.startsWith('.') && !roleOf(name, 'tile')?.kind.perRow);
    if (stuck)
      refuse(`${[...path, stuck.name].join('/')} belongs to its tile and would be lost. Move or remove it first.`);
  }
  const rowsFor = (kind: Kind, feed: Feed): (readonly number[])[] => {
    const own = tableIn(level.folder, level.place, kind, feed);
    return tiles.flatMap((tile, row) => {
      const elements = tableIn(tile.folder, 'tile', kind, feed);
      return range(tile.rows).map((element) => combined(kind, rowOf(own, row), rowOf(elements, element)));
    });
  };
  let folder = withSubFolders(withoutElements(level), []);
  for (const kind of TILE_KINDS) {
    const [x, y] = FEEDS.map((feed) => rowsFor(kind, feed));
    if (kind === KINDS.layout || x.some((row) => row.join() !== initialRow(kind).join()))
      folder = withFile(folder, fileNameOf(kind), writeTable(kind, x));
    if (x.join() !== y.join()) folder = withFile(folder, fileNameOf(kind, 'y'), writeTable(kind, y));
  }
  return folder;
}

export const flattenTiles: Tool = {
  id: 'flatten-tiles',
  title: 'Flatten tiles',
  group: 'Layout',
  isWhole: true,
  rearranges: true,
  keywords: 'ungroup merge',
  skipsTiles: true,
  about:
    'Folds each tile’s position, gain, weight and cable error into its elements, so the beam stays the same. Time-variable errors add in quadrature.',
  params: () => [],
  run: ({ level }) => flattened(level),
};
