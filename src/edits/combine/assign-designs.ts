import { sameFolders } from '../../analysis/changes';
import { namesInOrder, numberedName, stemBelow } from '../../model/folder-names';
import { subFolders, type Level } from '../../model/level';
import type { Folder } from '../../model/tree';
import { designsOf, folderNames, giveEachAFolder, mapStations, withSubFolders } from '../designs';

/** Gives rows the given designs. Folders stay shared where they can be, and `labels` names the rows' folders. */
export function withDesigns(
  level: Level,
  rows: readonly number[],
  designs: readonly Folder[],
  labels: readonly (string | undefined)[] = [],
): Folder {
  const present = designsOf(level);
  const { mode, entries } = level.pairing;
  const isKept = (at: number): boolean => !labels[at] && sameFolders(present[rows[at]], designs[at]);
  if (rows.every((_, at) => isKept(at))) return level.folder;
  const stem = stemBelow(level.place);
  if (
    mode !== 'each' &&
    mode !== 'mapped' &&
    rows.length === level.rows &&
    !labels.some(Boolean) &&
    designs.every((design) => design === designs[0])
  )
    return withSubFolders(level.folder, [{ name: entries[0]?.name ?? stem, item: designs[0] }]);
  if (mode === 'mapped') {
    const before = folderNames(level);
    const names = [...before];
    const all = [...entries];
    for (const [at, row] of rows.entries()) {
      const twin = labels[at] ? undefined : all.find(({ item }) => sameFolders(item, designs[at]));
      let name = twin?.name ?? numberedName(stem, row, level.rows, labels[at]);
      while (!twin && all.some((entry) => entry.name === name)) name = `new${name}`;
      if (!twin) all.push({ name, item: designs[at] });
      names[row] = name;
    }
    return mapStations(
      level.folder,
      all.filter(({ name }) => names.includes(name) || !before.includes(name)),
      names,
    );
  }
  const folder = giveEachAFolder(level);
  const next = [...subFolders(folder)];
  for (const [at, row] of rows.entries()) {
    const number = /^(station|tile)\d+$/.test(next[row].name) ? next[row].name : undefined;
    const labelled = numberedName(stem, row, level.rows, labels[at]);
    next[row] = {
      name: labels[at] ? labelled.replace(/^[a-z]+\d+/, (own) => number ?? own) : next[row].name,
      item: designs[at],
    };
  }
  const names = namesInOrder(
    next.map(({ name }) => name),
    stem,
  );
  return withSubFolders(
    folder,
    next.map(({ item }, row) => ({ name: names[row], item })),
  );
}
