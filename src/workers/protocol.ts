import type { Nodes, Packet } from '../formats/packet';
import type { Folder } from '../model/tree';

/** An object of arguments or results, with the folders among its properties replaced by their ids. */
export interface Envelope {
  plain: Record<string, unknown>;
  folderIds: Record<string, number>;
  packet: Packet;
}

export interface WorkerRequest extends Envelope {
  call: number;
  method: string;
  /** Forget every tree but these. */
  keep?: number[];
}

export type Reply =
  | { type: 'alive'; lock: string }
  | { type: 'progress'; call: number; fraction: number }
  | { type: 'failed'; call: number; message: string; isInputError: boolean }
  /** `sweeps` counts the `keep` lists that the worker had obeyed. */
  | ({ type: 'done'; call: number; sweeps: number } & Envelope);

const isFolder = (value: unknown): value is Folder =>
  typeof value === 'object' && value !== null && 'id' in value && 'files' in value && 'folders' in value;

export function separateFolders(values: object): Omit<Envelope, 'packet'> & { roots: Folder[] } {
  const entries = Object.entries(values);
  const folders = entries.filter((entry): entry is [string, Folder] => isFolder(entry[1]));
  return {
    plain: Object.fromEntries(entries.filter(([, value]) => !isFolder(value))),
    folderIds: Object.fromEntries(folders.map(([key, { id }]) => [key, id])),
    roots: folders.map(([, folder]) => folder),
  };
}

export function restoreFolders({ plain, folderIds }: Envelope, nodes: Nodes): object {
  return { ...plain, ...Object.fromEntries(Object.entries(folderIds).map(([key, id]) => [key, nodes.get(id)])) };
}

export const buffersOf = ({ files, data, folders }: Packet): Transferable[] =>
  [files.buffer, data.buffer, folders.buffer] as Transferable[];
