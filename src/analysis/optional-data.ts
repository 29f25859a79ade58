import { memoByObject } from '../util/cache';
import { GAIN_TABLE } from '../model/hdf5/library';
import { KINDS, placeBelow, type Kind, type Place } from '../model/kinds';
import { subFolders } from '../model/level';
import { roleOf } from '../model/names';
import { parsePatternName } from '../model/patterns/pattern-files';
import type { Folder } from '../model/tree';

/** Which optional data a model holds, in words. */

const OPTIONAL: readonly Kind[] = [
  KINDS.gain,
  KINDS.apodisation,
  KINDS.feedAngle,
  KINDS.elementType,
  KINDS.cable,
  KINDS.stationCable,
  KINDS.mount,
  KINDS.permittedBeams,
  KINDS.rms,
  KINDS.noiseFrequencies,
];

const PATTERNS = { fit: 'spline patterns', wave: 'spherical waves', hdf5: 'embedded patterns', harp: 'HARP data' };

const held = memoByObject<Folder, string[]>();

function dataIn(folder: Folder, place: Place): string[] {
  return held(folder, place, () => [
    ...new Set([
      ...folder.files.flatMap(({ name }) => {
        const role = roleOf(name, place);
        const pattern = parsePatternName(name);
        if (role)
          return [
            ...(OPTIONAL.includes(role.kind)
              ? [
                  role.kind === KINDS.rms || role.kind === KINDS.noiseFrequencies
                    ? 'noise'
                    : role.kind.label.toLowerCase(),
                ]
              : []),
            ...(role.feed ? ['separate X and Y'] : []),
          ];
        return pattern ? PATTERNS[pattern.format] : name === GAIN_TABLE ? 'gain table' : [];
      }),
      ...subFolders(folder).flatMap(({ item }) => [
        ...(place === 'root' ? [] : ['tiles']),
        ...dataIn(item, placeBelow(place)),
      ]),
    ]),
  ]);
}

export const optionalDataOf = (model: Folder): string[] => dataIn(model, 'root').toSorted();
