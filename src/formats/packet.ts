/**
 * Trees as flat arrays, leaving out what the other side already has. Packets carry models to and from workers,
 * and are the stored form of autosaves: a change to their layout needs a new autosave version.
 */
import { concatenate, type ModelFile } from '../model/file';
import type { Entry, Folder } from '../model/tree';

export interface Packet {
  /** For each file: id, size, length in `data`, deflated, crc, dosTime, mode. */
  files: Float64Array;
  data: Uint8Array;
  /** For each folder, children first: id, its counts of files and folders, then their ids. */
  folders: Float64Array;
  /** The entries' names in the same order, joined by "/". */
  names: string;
}

export type Nodes = Map<number, Folder | ModelFile>;

export function indexNodes(roots: readonly Folder[], into: Nodes = new Map()): Nodes {
  const visit = (folder: Folder): void => {
    if (into.has(folder.id)) return;
    into.set(folder.id, folder);
    for (const { item } of folder.files) into.set(item.id, item);
    for (const { item } of folder.folders) visit(item);
  };
  roots.forEach(visit);
  return into;
}

export const idsIn = (roots: readonly Folder[]): Set<number> => new Set(indexNodes(roots).keys());

/** Packs whatever is not yet `known`, and adds it there. */
export function pack(roots: readonly Folder[], known: Set<number>): Packet {
  const files: number[] = [];
  const folders: number[] = [];
  const names: string[] = [];
  const data: Uint8Array[] = [];
  const visit = (folder: Folder): void => {
    if (known.has(folder.id)) return;
    known.add(folder.id);
    for (const { item: file } of folder.files) {
      if (known.has(file.id)) continue;
      known.add(file.id);
      files.push(file.id, file.size, file.data.length, Number(file.deflated), file.crc, file.dosTime, file.mode);
      data.push(file.data);
    }
    for (const { item } of folder.folders) visit(item);
    folders.push(folder.id, folder.files.length, folder.folders.length);
    for (const { name, item } of [...folder.files, ...folder.folders]) {
      folders.push(item.id);
      names.push(name);
    }
  };
  roots.forEach(visit);
  return {
    files: Float64Array.from(files),
    data: concatenate(data),
    folders: Float64Array.from(folders),
    names: names.join('/'),
  };
}

export function unpack({ files, data, folders, names }: Packet, nodes: Nodes): void {
  for (let at = 0, offset = 0; at < files.length; offset += files[at + 2], at += 7) {
    const id = files[at];
    if (nodes.has(id)) continue;
    const bytes = data.subarray(offset, offset + files[at + 2]);
    nodes.set(id, {
      id,
      size: files[at + 1],
      data: bytes,
      deflated: files[at + 3] === 1,
      crc: files[at + 4],
      dosTime: files[at + 5],
      mode: files[at + 6],
    });
  }
  const allNames = names.split('/');
  let at = 0;
  let name = 0;
  const entries = <Item>(count: number): Entry<Item>[] => {
    const list: Entry<Item>[] = [];
    while (list.length < count) {
      const item = nodes.get(folders[at++]);
      if (!item) throw new Error('A part of the model is missing.');
      list.push({ name: allNames[name++], item: item as Item });
    }
    return list;
  };
  while (at < folders.length) {
    const id = folders[at];
    const fileCount = folders[at + 1];
    const folderCount = folders[at + 2];
    at += 3;
    const folder = { id, files: entries<ModelFile>(fileCount), folders: entries<Folder>(folderCount) };
    if (!nodes.has(id)) nodes.set(id, folder);
  }
}

/** Roughly the memory that a packet takes once it is unpacked. */
export const weightOf = ({ files, data, folders }: Packet): number =>
  data.length + 30 * files.length + 60 * folders.length;
