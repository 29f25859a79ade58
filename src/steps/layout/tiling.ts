import { summarise } from '../../analysis/summary';
import { designsOf, firstTwins, withSubFolders } from '../../edits/designs';
import { initialRow, moveRows, removeKind, requireClearFiles, withHeightsWritten } from '../../edits/values';
import { centroidOf, vectorAt } from '../../model/earth/geodesy';
import { numberedName } from '../../model/folder-names';
import { ALL_KINDS, type Feed, FEEDS, fileNameOf, type Kind, KINDS } from '../../model/kinds';
import { childLevel, type Level, levelWith } from '../../model/level';
import { LIMITS, requireFewRows } from '../../model/limits';
import { roleOf } from '../../model/names';
import { permittedBeams } from '../../model/permitted-beams';
import { rowOf } from '../../model/rows';
import { positionsIn, sourceOf, sourcesIn, tableIn, tableOfSource } from '../../model/sources';
import { writeTable } from '../../model/text/table-text';
import { type Folder, folderOf, withFile, withFiles } from '../../model/tree';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { choiceKey, type Filled, numberKey, optional, POSITIVE } from '../../util/keys';
import { extentOf, range, tidy } from '../../util/numbers';
import { defineStep } from '../define';

const TILE_KINDS: readonly Kind[] = ALL_KINDS.filter(({ perRow, places }) => perRow && places.includes('tile'));
const withoutElements = ({ folder, place }: Level): Folder =>
  TILE_KINDS.reduce((current, kind) => removeKind(current, place, kind), folder);

const GROUP_KEYS = {
  by: choiceKey('Group by', [
    ['cells', 'Square cells'],
    ['order', 'Order in the file'],
  ]),
  size: numberKey('Cell size', 6, 'm', { ...POSITIVE, when: ['by', 'cells'] }),
  count: numberKey('In each tile', 16, '', { whole: true, min: 1, when: ['by', 'order'] }),
};

function groupsOf(level: Level, { by, size, count }: Filled<typeof GROUP_KEYS>): number[][] {
  const positions = positionsIn(level.folder, level.place);
  const [west, south] = [0, 1].map((axis) => extentOf(positions.map((position) => position[axis]))[0]);
  const cellOf = (distance: number): number => Math.floor(distance / size + 1e-6);
  const keyOf = (row: number): string =>
    by === 'order'
      ? String(Math.floor(row / count))
      : `${cellOf(positions[row][0] - west)} ${cellOf(positions[row][1] - south)}`;
  return [...groupBy(range(positions.length), keyOf).values()];
}

const groupTiles = defineStep({
  id: 'group-tiles',
  about:
    'Gathers a station’s elements into tiles. Elements keep their places and values. Each tile is centred on its elements, and identical tiles share a folder.',
  menu: {
    title: 'Group into tiles',
    summary: 'Gather elements into sub-stations',
    verb: 'Make tiles in',
    group: 'stations',
    keywords: 'hierarchy sub-station',
  },
  target: 'layouts',
  isInsideOnly: true,
  keys: GROUP_KEYS,
  rearranges: true,
  edit(step, { level: given }) {
    const level = levelWith(given, withHeightsWritten(given.folder, given.place));
    if (level.pairing.mode !== 'none') refuse('This already has tiles. Flatten them first.');
    if (level.address.length >= LIMITS.levels) refuse(`Tiles cannot nest more than ${LIMITS.levels} levels deep.`);
    requireClearFiles(level);
    const sources = sourcesIn(level.folder, level.place).filter(({ role }) => TILE_KINDS.includes(role.kind));
    const groups = groupsOf(given, step);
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
      // OSKAR snaps each level's pointing on its own, so the tiles need the permitted beams too.
      const beams = sourceOf(level.folder, level.place, KINDS.permittedBeams);
      const tile = withFiles(withFile(folderOf(), fileNameOf(KINDS.permittedBeams), beams?.file), files);
      return {
        name: numberedName('tile', index, groups.length),
        item: moveRows(tile, 'tile', range(rows.length), vectorAt(centres[index].map((value) => -value))),
      };
    });
    const station = withFile(withoutElements(level), fileNameOf(KINDS.layout), writeTable(KINDS.layout, centres));
    const areAlike = firstTwins(tiles).every((twin) => twin === 0);
    return withSubFolders(station, areAlike ? [{ name: 'tile', item: tiles[0].item }] : tiles);
  },
});

/** An element's values once its tile's have been folded in. */
function combined(kind: Kind, tile: readonly number[], element: readonly number[]): readonly number[] {
  return kind.fold && tile.some((value, column) => value !== kind.columns[column].initial)
    ? kind.fold(tile, element)
    : element;
}

function flattened(level: Level): Folder {
  if (level.pairing.mode === 'none') return level.folder;
  designsOf(level);
  requireFewRows(summarise(level.folder, level.place).elements);
  const tiles = range(level.rows)
    .map((row) => childLevel(level, row)!)
    .map((tile) => levelWith(tile, flattened(tile)));
  for (const each of [level, ...tiles]) requireClearFiles(each);
  const beamsOf = (each: Level): string => permittedBeams(each).join(' ');
  for (const tile of tiles) {
    const isShared = (kind?: Kind): boolean =>
      !!kind?.perRow || (kind === KINDS.permittedBeams && beamsOf(tile) === beamsOf(level));
    const stuck = tile.folder.files.find(({ name }) => !name.startsWith('.') && !isShared(roleOf(name, 'tile')?.kind));
    if (stuck)
      refuse(`${[...tile.path, stuck.name].join('/')} belongs to its tile and would be lost. Move or remove it first.`);
    if (beamsOf(tile) !== beamsOf(level))
      refuse(
        `${level.path.join('/')} has permitted beams and its tiles have none, so the beam would change. Remove them, or give the tiles the same, first.`,
      );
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

const flattenTiles = defineStep({
  id: 'flatten-tiles',
  about:
    'Turns a station of tiles into one of plain elements. It folds each tile’s position, gain, weight and cable error into its elements, so the beam stays the same. Time-variable errors add in quadrature.',
  menu: {
    title: 'Flatten tiles',
    summary: 'Turn tiles back into plain elements',
    verb: 'Flatten',
    group: 'stations',
    keywords: 'ungroup merge',
  },
  target: 'layouts',
  isInsideOnly: true,
  keys: { inside: optional(choiceKey('It acts on a station with all its tiles', ['station'])) },
  rearranges: true,
  edit: (_, { level }) => flattened(level),
});

export const TILING_STEPS = [groupTiles, flattenTiles];
