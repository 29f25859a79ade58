import { type Folder, folderOf, type Path } from '../model/tree';
import type { Edit } from '../steps/history';

/** The record of an autosave, in each version that has been released. */

/** Raise this with any change to `SavedModel` or `Packet`, and carry older records forward in `migrated`. */
export const AUTOSAVE_VERSION = 3;

/** Whether a model exists outside the browser. `downloaded` was handed to the browser, which may have blocked it. */
export type ExportState = 'copy' | 'unexported' | 'downloaded' | 'saved';

interface SavedPlace {
  address: readonly number[];
  rows: readonly number[];
}

export interface SavedModel {
  version: number;
  key: string;
  name: string;
  totals: string;
  savedAt: number;
  /** The key keeps the name that it was first stored under. */
  standing: ExportState;
  rootPath: Path;
  ids: { model: number; original: number; outside: number; supplied?: number };
  /** Each entry's model is in the log, under its id. */
  history: { entries: (Edit & { view: SavedPlace; id: number })[]; at: number };
  /** East and north of some of its stations, for its picture. Versions 1 and 2 have none. */
  thumbnail?: readonly (readonly number[])[];
  selection: SavedPlace;
  packets: number;
}

type Version1 = Omit<SavedModel, 'standing' | 'history' | 'selection'> & { hasUnexported: boolean };

export function migrated(stored: SavedModel | Version1): SavedModel {
  if (!('hasUnexported' in stored)) return stored;
  const { hasUnexported, ...rest } = stored;
  const selection = { address: [], rows: [] };
  return {
    ...rest,
    standing: hasUnexported ? 'unexported' : rest.ids.model === rest.ids.original ? 'copy' : 'downloaded',
    history: { entries: [{ label: 'Open', steps: [], view: selection, id: rest.ids.model }], at: 0 },
    selection,
  };
}

/** Several models as one tree, which is how they travel to and from a worker. */
export const statesFolder = (states: readonly Folder[]): Folder =>
  folderOf(
    [],
    [...new Set(states)].map((item) => ({ name: String(item.id), item })),
  );
