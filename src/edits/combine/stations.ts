import { isInOrder, labelOf, safeLabel } from '../../model/folder-names';
import { KINDS } from '../../model/kinds';
import { folderNameOf, nameOnLine, ownLabel, pairingOf, rootLevel } from '../../model/level';
import type { Folder } from '../../model/tree';
import { range } from '../../util/numbers';
import { designsOf, withSubFolders } from '../designs';
import { rearrangeRows } from '../rows';
import { withDesigns } from './assign-designs';
import { copyColumns, copyGains, copyPlaces, type RowSources } from './copy-rows';
import { type AskPermission, carriedDesigns } from './inherited';

/** Brings stations, or their designs and values, from another model. */

/** A name that is taken gets a number: `S8-1` becomes `S8-1_2`. */
function freeNames(model: Folder, other: Folder, rows: readonly number[]): (string | undefined)[] {
  const [ours, theirs] = [model, other].map(rootLevel);
  const taken = new Set([
    ...ours.pairing.entries.map(({ name }) => labelOf(name)),
    ...range(ours.rows).map((row) => nameOnLine(ours, row)),
  ]);
  const wanted = rows.map((row) => ownLabel(theirs, row) ?? safeLabel(nameOnLine(theirs, row)));
  const used = new Set([...taken, ...wanted]);
  return wanted.map((name) => {
    if (!name || !taken.has(name)) return name || undefined;
    let copy = 2;
    while (used.has(`${name}_${copy}`)) copy++;
    used.add(`${name}_${copy}`);
    return `${name}_${copy}`;
  });
}

export function takeDesigns(
  model: Folder,
  other: Folder,
  sources: RowSources,
  askPermission: AskPermission,
  labels?: readonly (string | undefined)[],
): Folder {
  const carried = carriedDesigns(model, other, [...sources.values()], askPermission);
  return withDesigns(rootLevel(carried.model), [...sources.keys()], carried.designs, labels);
}

/** Everything about stations but their places. */
export function takeValues(
  model: Folder,
  other: Folder,
  sources: RowSources,
  askPermission: AskPermission,
  labels?: readonly (string | undefined)[],
): Folder {
  const from = rootLevel(other);
  const cabled = copyColumns(
    rootLevel(copyPlaces(model, other, sources, [3, 4, 5])),
    from,
    KINDS.stationCable,
    sources,
  );
  return takeDesigns(copyGains(rootLevel(cabled), from, sources), other, sources, askPermission, labels);
}

/** The number in `station345_S8-1` may be the observatory's, so newcomers keep theirs where the folders still sort. */
function withOwnNumbers(model: Folder, other: Folder, sources: RowSources): Folder {
  const { mode, entries } = pairingOf(model, 'root');
  const from = rootLevel(other);
  const kept = entries.map((entry, row) => {
    const name = sources.has(row) ? (folderNameOf(from, sources.get(row)!) ?? '') : entry.name;
    return labelOf(entry.name) && labelOf(name) === labelOf(entry.name) && name !== labelOf(name)
      ? { ...entry, name }
      : entry;
  });
  const numbers = kept.map(({ name }) => /^\D*\d*/.exec(name)![0]);
  return mode === 'each' && isInOrder(numbers) && isInOrder(kept.map(({ name }) => name))
    ? withSubFolders(model, kept)
    : model;
}

export function addStations(
  model: Folder,
  other: Folder,
  rows: readonly number[],
  askPermission: AskPermission,
): Folder {
  const level = rootLevel(model);
  if (rows.length === 0) return model;
  designsOf(level);
  const grown = rearrangeRows(level, [...range(level.rows), ...rows.map(() => ({ like: level.rows - 1 }))]);
  const sources = new Map(rows.map((row, at) => [level.rows + at, row]));

  return withOwnNumbers(
    takeValues(
      copyPlaces(grown, other, sources, [0, 1, 2]),
      other,
      sources,
      askPermission,
      freeNames(model, other, rows),
    ),
    other,
    sources,
  );
}
