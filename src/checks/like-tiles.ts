import { sameContent } from '../model/file';
import { GAIN_TABLE, holdsHdf5, isEmbeddedPatterns } from '../model/hdf5/library';
import { DISH, subFolders } from '../model/level';
import { parsePatternName } from '../model/patterns/pattern-files';
import { resolveDesign } from '../model/resolve';
import { baseName, type Folder, listTree, type Listed } from '../model/tree';
import { isBefore } from '../model/versions';
import type { Check, FindingOf, Subject } from './problem';

/** OSKAR works out one tile for all where it finds them alike, and it does not look at their HDF5 files to decide. */

const CODES = { 'tiles-taken-as-alike': 'error' } as const;

const hdf5In = (tile: Folder): Listed[] =>
  listTree(tile).filter(
    ({ path, file }) => file && (baseName(path) === GAIN_TABLE || isEmbeddedPatterns(baseName(path))),
  );

function checkLikeTiles({ folder, place, version }: Subject): FindingOf<typeof CODES>[] {
  const tiles = subFolders(folder);
  if (place === 'root' || tiles.length < 2 || isBefore(version, '2.8.1') || !tiles.some(({ item }) => holdsHdf5(item)))
    return [];
  const first = hdf5In(tiles[0].item);
  const differing = tiles.find(({ item }) => {
    const own = hdf5In(item);
    return (
      own.length !== first.length ||
      own.some(({ path, file }, at) => path !== first[at].path || !sameContent(file!, first[at].file!))
    );
  });
  // It compares the paths of wave files, so a tile that has its own is never like another.
  const hasOwnWaves = ({ item }: (typeof tiles)[number]): boolean =>
    listTree(item).some(({ path }) => parsePatternName(baseName(path))?.format === 'wave');
  if (!differing || tiles.some(hasOwnWaves)) return [];
  const meaningOf = (tile: Folder): string => JSON.stringify(resolveDesign(DISH, tile, 'tile'));
  const meaning = meaningOf(tiles[0].item);
  if (tiles.some(({ item }) => meaningOf(item) !== meaning)) return [];
  return [
    {
      code: 'tiles-taken-as-alike',
      path: differing.name,
      group: '',
      message: `The tiles differ only in their HDF5 files, which OSKAR leaves out when it compares tiles. It would give them all the beam of ${tiles[0].name}. Make one tile differ in a text file too, such as by a gain of 1.000001.`,
    },
  ];
}

export const LIKE_TILES: Check<typeof CODES> = { scope: 'folder', codes: CODES, find: checkLikeTiles };
