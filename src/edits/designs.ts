import {
  isInOrder,
  labelOf,
  namesInOrder,
  numberedName,
  numberedParts,
  safeLabel,
  stemBelow,
} from '../model/folder-names';
import { fileNameOf, KINDS } from '../model/kinds';
import {
  childFolder,
  folderIndex,
  nameOnLine,
  ownLabel,
  rowNoun,
  rowsServedBy,
  type Address,
  type Level,
} from '../model/level';
import { isHiddenFolder, objectionToName } from '../model/names';
import { layoutSource, sourceOf, tableOfSource } from '../model/sources';
import { TableText, writeTable } from '../model/text/table-text';
import { compareNames, find, sameFolders, withFile, withFolders, type Entry, type Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { groupBy } from '../util/group';
import { range } from '../util/numbers';
import { removeKind, updateLevel } from './values';

/** Which folder serves which station or tile: splitting, copying, merging and renaming. */

export function withSubFolders(folder: Folder, entries: readonly Entry<Folder>[]): Folder {
  return withFolders(folder, [...entries, ...folder.folders.filter(({ name }) => isHiddenFolder(name))]);
}

/** The folder of every row, or a refusal where the pairing is broken. */
export function designsOf(level: Level): Folder[] {
  const { pairing, place, rows } = level;
  const isMiscounted = pairing.mode === 'each' && pairing.entries.length !== rows;
  return range(rows).map(
    (row) =>
      (isMiscounted ? undefined : childFolder(pairing, place, row)) ??
      refuse(`The folders do not match the ${rowNoun(level)}s. Repair that in the Problems panel first.`),
  );
}

/** Writes the type map so that each station keeps the folder named for it, wherever that now sorts. */
export function mapStations(model: Folder, entries: readonly Entry<Folder>[], nameOfRow: readonly string[]): Folder {
  const indexes = new Map(
    entries
      .map(({ name }) => name)
      .sort(compareNames)
      .map((name, index) => [name, index]),
  );
  const map = sourceOf(model, 'root', KINDS.typeMap);
  const file =
    map && tableOfSource(map).rows === nameOfRow.length
      ? new TableText(map.file, KINDS.typeMap)
          .update(range(nameOfRow.length), (values, row) => void (values[0] = indexes.get(nameOfRow[row])!))
          .toFile()
      : writeTable(
          KINDS.typeMap,
          nameOfRow.map((name) => [indexes.get(name)!]),
        );
  return withFile(withSubFolders(model, entries), map?.name ?? fileNameOf(KINDS.typeMap), file);
}

export function folderNames(level: Level): string[] {
  designsOf(level);
  return range(level.rows).map((row) => level.pairing.entries[folderIndex(level.pairing, row)]?.name ?? 'station');
}

/** What OSKAR 2.7 reads: one folder for each row. */
export function giveEachAFolder(level: Level): Folder {
  const { pairing, folder, place, rows } = level;
  if (pairing.mode === 'each') return folder;
  if (!layoutSource(folder, place)) refuse('There is no layout.');
  const labelFor = (row: number): string => ownLabel(level, row) ?? safeLabel(nameOnLine(level, row));
  const entries = designsOf(level).map((item, row) => ({
    name: numberedName(stemBelow(place), row, rows, labelFor(row)),
    item,
  }));
  return withSubFolders(removeKind(folder, place, KINDS.typeMap), entries);
}

/** A name for a new folder of a type map, which is added to `taken`. It has the row's number if that is free. */
export function freeFolderName(taken: Set<string>, row: number, rows: number, label = ''): string {
  let name = numberedName('station', row, rows, label);
  for (let number = Math.max(rows, taken.size); taken.has(name); number++)
    name = numberedName('station', number, rows, label);
  taken.add(name);
  return name;
}

/** Gives each of some rows a folder that no other row uses. */
export function separateRows(level: Level, rows: readonly number[], useTypeMap = false): Folder {
  const { pairing } = level;
  if (pairing.mode === 'each' || level.rows === 1) return level.folder;
  if (pairing.mode !== 'mapped' && !(useTypeMap && level.place === 'root')) return giveEachAFolder(level);
  const designs = designsOf(level);
  const names = folderNames(level);
  const entries = pairing.mode === 'none' ? [{ name: 'station', item: designs[0] }] : [...pairing.entries];
  const users = new Map<string, number>();
  for (const name of names) users.set(name, (users.get(name) ?? 0) + 1);
  const taken = new Set(entries.map(({ name }) => name));
  for (const row of rows) {
    if (users.get(names[row]) === 1) continue;
    users.set(names[row], users.get(names[row])! - 1);
    names[row] = freeFolderName(taken, row, level.rows, safeLabel(nameOnLine(level, row)));
    entries.push({ name: names[row], item: designs[row] });
  }
  return entries.length === pairing.entries.length ? level.folder : mapStations(level.folder, entries, names);
}

/** After this, an edit at the address touches nothing else. */
export function splitOff(model: Folder, address: Address, useTypeMap = false): Folder {
  return address.reduce(
    (current, row, depth) =>
      updateLevel(current, address.slice(0, depth), (level) => separateRows(level, [row], useTypeMap)),
    model,
  );
}

/** For each folder, the index of the first with the same contents. */
export function firstTwins(entries: readonly Entry<Folder>[]): number[] {
  const fingerprint = ({ files, folders }: Folder): string =>
    `${files.map(({ name, item }) => `${name} ${item.size}`).join()}(${folders.map(({ item }) => fingerprint(item)).join()})`;
  const firsts = new Map<string, number[]>();
  return entries.map(({ item }, index) => {
    const key = fingerprint(item);
    const candidates = firsts.get(key) ?? firsts.set(key, []).get(key)!;
    return candidates.find((other) => sameFolders(entries[other].item, item)) ?? (candidates.push(index), index);
  });
}

/** One folder if all are alike. Otherwise stations can share through a type map, and tiles cannot. */
export function mergeIdentical(level: Level): Folder {
  const { entries } = level.pairing;
  designsOf(level);
  const twins = firstTwins(entries);
  const distinct = entries.filter((_, index) => twins[index] === index);
  if (distinct.length === entries.length) refuse('No two folders here are identical.');
  if (distinct.length === 1)
    return withSubFolders(removeKind(level.folder, level.place, KINDS.typeMap), [
      { name: stemBelow(level.place), item: distinct[0].item },
    ]);
  if (level.place !== 'root') refuse('Tiles can share a folder only if all of them are identical.');
  const groups = groupBy(range(entries.length), (index) => twins[index]);
  const named = new Set(
    range(level.rows).flatMap((row) => (ownLabel(level, row) ? folderIndex(level.pairing, row) : [])),
  );
  const taken = new Set(entries.map(({ name }) => name));
  // One station's name must not pass to the others that now share its folder.
  const merged = new Map(
    Array.from(groups, ([first, members]) => {
      const labels = new Set(members.map((index) => labelOf(entries[index].name)));
      const keeper = labels.size === 1 ? first : members.find((index) => !named.has(index));
      return [
        first,
        keeper === undefined
          ? { name: freeFolderName(taken, first, level.rows), item: entries[first].item }
          : entries[keeper],
      ];
    }),
  );
  return mapStations(
    level.folder,
    [...merged.values()],
    range(level.rows).map((row) => merged.get(twins[folderIndex(level.pairing, row)])!.name),
  );
}

/** Renames the folder that serves a row. A name that would sort elsewhere goes after the row's number. */
export function renameFolder(level: Level, row: number, name: string): Folder {
  const objection = objectionToName(name);
  if (objection) refuse(`${objection}.`);
  const { pairing, folder } = level;
  if (pairing.mode === 'none') return withSubFolders(folder, [{ name, item: designsOf(level)[0] }]);
  const index = folderIndex(pairing, row);
  const old = pairing.entries[index]?.name ?? refuse('No folder serves that row.');
  const { place } = level;
  const label = labelOf(name, place);
  if (old === name || labelOf(old, place) === name) return folder;
  if (label && pairing.entries.some((entry) => entry.name !== old && labelOf(entry.name, place) === label))
    refuse(`Another ${rowNoun(level)} is already named "${label}".`);
  if (find(folder.folders, name)) refuse(`There is already a folder named "${name}".`);
  const renamed = (to: string): string[] => pairing.entries.map((entry) => (entry.name === old ? to : entry.name));
  const named = (names: readonly string[]): Entry<Folder>[] =>
    pairing.entries.map(({ item }, at) => ({ name: names[at], item }));
  if (pairing.mode === 'mapped') {
    const served = new Set(rowsServedBy(pairing, level.rows, index));
    return mapStations(
      folder,
      named(renamed(name)),
      folderNames(level).map((other, at) => (served.has(at) ? name : other)),
    );
  }
  const number = /^(station|tile)\d+$/.exec(numberedParts(old, place)?.slice(1, 3).join('') ?? '')?.[0];
  const numbered =
    number && label && labelOf(`${number}_${label}`, place) === label ? [renamed(`${number}_${label}`)] : [];
  // A bare label keeps the number even where it happens to sort, as the first and last rows' can.
  const preferred =
    label === name && pairing.mode === 'each' ? [...numbered, renamed(name)] : [renamed(name), ...numbered];
  const names = preferred.find(isInOrder);
  if (!names && !label)
    refuse(
      `OSKAR pairs folders with rows by sorting their names, and "${name}" would sort elsewhere. Change the row instead.`,
    );
  return withSubFolders(folder, named(names ?? namesInOrder(renamed(name), place)));
}
