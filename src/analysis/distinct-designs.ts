import { bytesOf } from '../model/file';
import { GAIN_TABLE } from '../model/hdf5/library';
import { ALL_KINDS, FEEDS, type Place } from '../model/kinds';
import { childFolder, rootLevel, subFolders } from '../model/level';
import { parsePatternName } from '../model/patterns/pattern-files';
import { cell } from '../model/rows';
import { rowCount, tableIn } from '../model/sources';
import type { Table } from '../model/text/types';
import { type Folder, sameFolders } from '../model/tree';
import { memoByObject } from '../util/cache';
import { crc32 } from '../util/crc';
import { groupBy } from '../util/group';
import { range } from '../util/numbers';
import { summarise } from './summary';

/** Counts the designs that differ in their values, whatever their spelling. */

const bits = new Float64Array(1);
const words = new Uint32Array(bits.buffer);

/** Two 32-bit hashes of the values that are not defaults. */
function hashOfTable(table: Table, rows: number): string {
  let first = 0;
  let second = 0;
  const mix = (word: number): void => {
    first = Math.imul(first ^ word, 0x9e3779b1) ^ (first >>> 15);
    second = Math.imul(second + word, 0x85ebca6b) ^ (second >>> 13);
  };
  const count = table.kind.perRow ? rows : table.rows;
  for (let column = 0; column < table.width; column++)
    for (let row = 0; row < count; row++) {
      bits[0] = cell(table, row, column) + 0;
      if (table.kind.perRow && bits[0] === table.kind.columns[column].initial) continue;
      mix(8 * row + column + 1);
      mix(words[0]);
      mix(words[1]);
    }
  return `${first} ${second}`;
}

const signatures = memoByObject<Folder, string>();

function signatureOf(folder: Folder, place: Place): string {
  return signatures(folder, place, () => {
    const rows = rowCount(folder, place);
    const tables = ALL_KINDS.filter(({ places }) => places.includes(place)).map((kind) => {
      const [x, y] = FEEDS.map((feed) => tableIn(folder, place, kind, feed));
      const hash = hashOfTable(x, rows);
      return `${hash} ${x === y ? hash : hashOfTable(y, rows)}`;
    });
    const opaque = folder.files
      .filter(({ name }) => name === GAIN_TABLE || parsePatternName(name))
      .map(({ name, item }) => `${name} ${item.crc >= 0 ? item.crc : crc32(bytesOf(item))}`);
    const tiles = subFolders(folder).map(({ item }) => signatureOf(item, 'tile'));
    return [rows, ...tables, ...opaque, `(${new Set(tiles).size === 1 ? tiles[0] : tiles.join()})`].join();
  });
}

export function distinctDesigns(model: Folder): number {
  const { pairing, rows } = rootLevel(model);
  const used = [...new Set(range(rows).flatMap((row) => childFolder(pairing, 'root', row) ?? []))];
  // Most designs can be told apart by their size, or told alike by their bytes, without reading them again.
  return [...groupBy(used, (folder) => JSON.stringify(summarise(folder, 'station'))).values()].reduce(
    (count, group) => {
      const unlike = group.filter((folder, at) => at === 0 || !sameFolders(group[0], folder));
      return count + (unlike.length === 1 ? 1 : new Set(unlike.map((folder) => signatureOf(folder, 'station'))).size);
    },
    0,
  );
}
