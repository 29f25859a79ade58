import { isInOrder, labelOf } from '../../model/folder-names';
import { KINDS } from '../../model/kinds';
import { pairingOf, rootLevel, rowName } from '../../model/level';
import { ownName, stationsNamed } from '../../model/station-names';
import type { Folder } from '../../model/tree';
import { range } from '../../util/numbers';
import { designsOf, withSubFolders } from '../designs';
import { rearrangeRows } from '../rows';
import { withDesigns } from './assign-designs';
import { copyColumns, copyGains, copyPlaces, type RowSources } from './copy-rows';
import { carriedDesigns, type Doubt } from './inherited';

/** Brings stations, or their designs and values, from another model. */

/** A name that is taken gets a number: `S8-1` becomes `S8-1_2`. */
export function freeNames(model: Folder, other: Folder, rows: readonly number[]): (string | undefined)[] {
  const given = new Set<string>();
  return rows.map((row) => {
    const wanted = ownName(other, row);
    if (!wanted) return undefined;
    let name = wanted;
    for (let copy = 2; given.has(name) || stationsNamed(model, name).length > 0; copy++) name = `${wanted}_${copy}`;
    given.add(name);
    return name;
  });
}

export function takeDesigns(
  model: Folder,
  other: Folder,
  sources: RowSources,
  doubt: Doubt,
  labels?: readonly (string | undefined)[],
): Folder {
  const carried = carriedDesigns(model, other, [...sources.values()], doubt);
  return withDesigns(rootLevel(carried.model), [...sources.keys()], carried.designs, labels);
}

/** Everything about stations but their places. */
export function takeValues(
  model: Folder,
  other: Folder,
  sources: RowSources,
  doubt: Doubt,
  labels?: readonly (string | undefined)[],
): Folder {
  const from = rootLevel(other);
  const cabled = copyColumns(
    rootLevel(copyPlaces(model, other, sources, [3, 4, 5])),
    from,
    KINDS.stationCable,
    sources,
  );
  return takeDesigns(copyGains(rootLevel(cabled), from, sources), other, sources, doubt, labels);
}

/** The number in `station345_S8-1` may be the observatory's, so newcomers keep theirs where the folders still sort. */
function withOwnNumbers(model: Folder, other: Folder, sources: RowSources): Folder {
  const { mode, entries } = pairingOf(model, 'root');
  const from = rootLevel(other);
  const kept = entries.map((entry, row) => {
    const name = sources.has(row) ? rowName(from, sources.get(row)!) : entry.name;
    return labelOf(entry.name) && labelOf(name) === labelOf(entry.name) && name !== labelOf(name)
      ? { ...entry, name }
      : entry;
  });
  const numbers = kept.map(({ name }) => /^\D*\d*/.exec(name)![0]);
  return mode === 'each' && isInOrder(numbers) && isInOrder(kept.map(({ name }) => name))
    ? withSubFolders(model, kept)
    : model;
}

export function addStations(model: Folder, other: Folder, rows: readonly number[], doubt: Doubt): Folder {
  const level = rootLevel(model);
  if (rows.length === 0) return model;
  designsOf(level);
  const grown = rearrangeRows(level, [...range(level.rows), ...rows.map(() => ({ like: level.rows - 1 }))]);
  const sources = new Map(rows.map((row, at) => [level.rows + at, row]));
  // The one folder of a single station is also its name, which must not pass to the newcomers.
  const [only] = level.pairing.entries;
  const named =
    level.rows === 1 && level.pairing.mode === 'shared' && ownName(model, 0)
      ? withDesigns(rootLevel(grown), [0], [only.item], [ownName(model, 0)])
      : grown;
  return withOwnNumbers(
    takeValues(copyPlaces(named, other, sources, [0, 1, 2]), other, sources, doubt, freeNames(model, other, rows)),
    other,
    sources,
  );
}
