import { GAIN_TABLE } from '../model/hdf5/library';
import { type KindId, KINDS, type Place, placeBelow } from '../model/kinds';
import { subFolders } from '../model/level';
import { roleOf } from '../model/names';
import { parsePatternName } from '../model/patterns/pattern-files';
import type { Folder } from '../model/tree';
import { memoByObject } from '../util/cache';

/** Which optional data a model holds. */

const WORDS = {
  fit: 'spline patterns',
  wave: 'spherical waves',
  hdf5: 'embedded patterns',
  harp: 'HARP data',
  gainTable: 'gain table',
  noise: 'noise',
  feeds: 'separate X and Y',
  tiles: 'tiles',
};

export type OptionalData = KindId | keyof typeof WORDS;

function dataOfFile(name: string, place: Place): OptionalData[] {
  const { kind, feed } = roleOf(name, place) ?? {};
  if (kind === KINDS.rms || kind === KINDS.noiseFrequencies) return ['noise'];
  if (kind) return [...(kind.isEssential ? [] : [kind.id as KindId]), ...(feed ? ['feeds' as const] : [])];
  const pattern = parsePatternName(name);
  return pattern ? [pattern.format] : name === GAIN_TABLE ? ['gainTable'] : [];
}

const held = memoByObject<Folder, OptionalData[]>();

export function optionalDataOf(folder: Folder, place: Place = 'root'): OptionalData[] {
  return held(folder, place, () => [
    ...new Set([
      ...folder.files.flatMap(({ name }) => dataOfFile(name, place)),
      ...subFolders(folder).flatMap(({ item }) => optionalDataOf(item, placeBelow(place))),
      ...(place !== 'root' && subFolders(folder).length > 0 ? ['tiles' as const] : []),
    ]),
  ]);
}

export const optionalDataInWords = (model: Folder): string[] =>
  [
    ...new Set(
      optionalDataOf(model).map((id) => WORDS[id as keyof typeof WORDS] ?? KINDS[id as KindId].label.toLowerCase()),
    ),
  ].sort();
