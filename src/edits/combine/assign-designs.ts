import { isOnlyNumber, labelOf, namesInOrder, numberedName, stemBelow } from '../../model/folder-names';
import { hasOwnFolder, type Level, ownLabel, subFolders } from '../../model/level';
import { type Folder, sameFolders } from '../../model/tree';
import { designsOf, folderNames, freeFolderName, giveEachAFolder, mapStations, withSubFolders } from '../designs';

function withMappedDesigns(
  level: Level,
  rows: readonly number[],
  designs: readonly Folder[],
  labels: readonly (string | undefined)[],
): Folder {
  const before = folderNames(level);
  const names = [...before];
  const folders = new Map(level.pairing.entries.map(({ name, item }) => [name, item]));
  const taken = new Set(folders.keys());
  const shared = new Set(before.filter((_, row) => !hasOwnFolder(level, row)));
  // A named folder that serves one station, or none, is a station's name, which no other may take.
  const shareable = [...taken].filter((name) => shared.has(name) || isOnlyNumber(labelOf(name) || name));
  const twins = new Map<Folder, string>();
  for (const [at, row] of rows.entries()) {
    if (labels[at]) names[row] = freeFolderName(taken, row, level.rows, labels[at]);
    else if (!ownLabel(level, row)) {
      const design = designs[at];
      const isTwin = (name: string): boolean => sameFolders(folders.get(name)!, design);
      const twin = isTwin(before[row]) ? before[row] : (twins.get(design) ?? shareable.find(isTwin));
      names[row] = twin ?? freeFolderName(taken, row, level.rows);
      if (names[row] !== before[row]) twins.set(design, names[row]);
      if (twin) continue;
      shareable.push(names[row]);
    }
    folders.set(names[row], designs[at]);
  }
  const [wasUsed, isUsed] = [new Set(before), new Set(names)];
  const entries = Array.from(folders, ([name, item]) => ({ name, item }));
  return mapStations(
    level.folder,
    entries.filter(({ name }) => isUsed.has(name) || !wasUsed.has(name)),
    names,
  );
}

/** Gives rows the given designs. They keep their names, or take those in `labels`, and folders stay shared where they can be. */
export function withDesigns(
  level: Level,
  rows: readonly number[],
  designs: readonly Folder[],
  labels: readonly (string | undefined)[] = [],
): Folder {
  const present = designsOf(level);
  const { mode, entries } = level.pairing;
  if (rows.every((row, at) => !labels[at] && sameFolders(present[row], designs[at]))) return level.folder;
  if (mode === 'mapped') return withMappedDesigns(level, rows, designs, labels);
  const stem = stemBelow(level.place);
  if (
    mode !== 'each' &&
    rows.length === level.rows &&
    !labels.some(Boolean) &&
    designs.every((design) => design === designs[0])
  )
    return withSubFolders(level.folder, [{ name: entries[0]?.name ?? stem, item: designs[0] }]);
  const folder = giveEachAFolder(level);
  const next = [...subFolders(folder)];
  for (const [at, row] of rows.entries()) {
    const { name } = next[row];
    const number = /^station\d+$/.test(name) ? name : numberedName(stem, row, level.rows);
    next[row] = { name: labels[at] ? `${number}_${labels[at]}` : name, item: designs[at] };
  }
  const names = namesInOrder(
    next.map(({ name }) => name),
    level.place,
  );
  return withSubFolders(
    folder,
    next.map(({ item }, row) => ({ name: names[row], item })),
  );
}
