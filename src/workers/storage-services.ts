/**
 * Autosaves in IndexedDB. Each open model has a record and a log of packets: the first holds the whole model,
 * and each later one only what an edit changed.
 */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { type Nodes, pack, type Packet, unpack, weightOf } from '../formats/packet';
import { positionsIn } from '../model/sources';
import { type Folder, folderOf } from '../model/tree';
import { refuse } from '../util/errors';
import { sampleOf } from '../util/numbers';
import { AUTOSAVE_VERSION, migrated, type SavedModel, statesFolder } from './saved-model';

const KEPT_WITHOUT_CHANGES = 6;

interface Schema extends DBSchema {
  models: { key: string; value: SavedModel };
  packets: { key: [string, number]; value: Packet };
}

async function withDatabase<Result>(work: (database: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  const database = await openDB<Schema>('oskar-model-editor', 1, {
    upgrade(fresh) {
      fresh.createObjectStore('models', { keyPath: 'key' });
      fresh.createObjectStore('packets');
    },
  });
  return work(database).finally(() => database.close());
}

const logOf = (key: string): IDBKeyRange => IDBKeyRange.bound([key, 0], [key, Infinity]);

/** What this worker has written for the open model. */
let log: { key: string; known: Set<number>; packets: number; firstWeight: number; weight: number } | undefined;

export interface Trees {
  model: Folder;
  original: Folder;
  outside: Folder;
  supplied: Folder;
  /** States of the history, as its sub-folders. */
  states: Folder;
}

type Description = Pick<SavedModel, 'key' | 'name' | 'totals' | 'standing' | 'rootPath' | 'history' | 'selection'>;

/** `states` need hold only those that are not yet in the log. If that proves wrong, nothing is written. */
export function autosave({
  model,
  original,
  outside,
  supplied,
  states,
  ...description
}: Trees & Description): Promise<{ isWritten: boolean }> {
  return withDatabase(async (database) => {
    const { key } = description;
    const transaction = database.transaction(['models', 'packets'], 'readwrite');
    const models = transaction.objectStore('models');
    const packets = transaction.objectStore('packets');
    const write = async (): Promise<typeof log> => {
      const stored = await models.get(key);
      // Start afresh if another tab has removed the log, or it has grown far beyond the model.
      const previous =
        log?.key === key && stored?.packets === log.packets && log.weight < 3 * log.firstWeight + 2e7 ? log : undefined;
      log = undefined;
      const known = previous?.known ?? new Set<number>();
      const packet = pack([original, outside, supplied, model, ...states.folders.map(({ item }) => item)], known);
      if (!description.history.entries.every(({ id }) => known.has(id))) return undefined;
      const count = (previous?.packets ?? 0) + 1;
      if (!previous) await packets.delete(logOf(key));
      await packets.put(packet, [key, count - 1]);
      await models.put({
        ...description,
        version: AUTOSAVE_VERSION,
        savedAt: Date.now(),
        thumbnail: sampleOf(positionsIn(model, 'root'), 600).map((position) => position.slice(0, 2)),
        ids: { model: model.id, original: original.id, outside: outside.id, supplied: supplied.id },
        packets: count,
      });
      return {
        key,
        known,
        packets: count,
        firstWeight: previous?.firstWeight ?? weightOf(packet),
        weight: (previous?.weight ?? 0) + weightOf(packet),
      };
    };
    const written = write().catch((error: unknown) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    [log] = await Promise.all([written, transaction.done]).catch((error: DOMException) => {
      throw new Error(
        error?.name === 'QuotaExceededError' || transaction.error?.name === 'QuotaExceededError'
          ? "the browser's storage is full"
          : error?.message,
      );
    });
    if (log?.packets === 1) await forgetOldest(database);
    return { isWritten: !!log };
  });
}

async function remove(database: IDBPDatabase<Schema>, key: string): Promise<void> {
  const transaction = database.transaction(['models', 'packets'], 'readwrite');
  await Promise.all([
    transaction.objectStore('models').delete(key),
    transaction.objectStore('packets').delete(logOf(key)),
    transaction.done,
  ]);
}

const newestFirst = async (database: IDBPDatabase<Schema>): Promise<SavedModel[]> =>
  (await database.getAll('models')).map(migrated).sort((a, b) => b.savedAt - a.savedAt);

/** Only the user removes a model that has been edited, exported or not. */
async function forgetOldest(database: IDBPDatabase<Schema>): Promise<void> {
  const spare = (await newestFirst(database)).filter(
    ({ standing, version }) => standing === 'copy' && version <= AUTOSAVE_VERSION,
  );
  const isRepeat = ({ name, totals }: SavedModel, index: number): boolean =>
    spare
      .slice(0, index)
      .some((newer) => newer.name === name && newer.totals === totals && newer.ids.model === newer.ids.original);
  const stale = spare.filter(
    (saved, index) =>
      index >= KEPT_WITHOUT_CHANGES || (saved.ids.model === saved.ids.original && isRepeat(saved, index)),
  );
  for (const { key } of stale) await remove(database, key);
}

export const listSaved = (_args: object): Promise<{ saved: SavedModel[] }> =>
  withDatabase(async (database) => ({ saved: await newestFirst(database) }));

export const forgetSaved = ({ key }: { key: string }): Promise<object> =>
  withDatabase((database) => remove(database, key).then(() => ({})));

export function restore({ key }: { key: string }): Promise<Trees & { saved: SavedModel }> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(['models', 'packets']);
    const [stored, packets] = await Promise.all([
      transaction.objectStore('models').get(key),
      transaction.objectStore('packets').getAll(logOf(key)),
    ]);
    if (!stored) return refuse('It is no longer stored in this browser.');
    const saved = migrated(stored);
    if (saved.version > AUTOSAVE_VERSION)
      refuse('It was saved by a newer version of the editor. Reload the page to update.');
    const nodes: Nodes = new Map();
    for (const packet of packets) unpack(packet, nodes);
    const tree = (id: number): Folder => (nodes.get(id) as Folder | undefined) ?? refuse('Its autosave is incomplete.');
    return {
      saved,
      model: tree(saved.ids.model),
      original: tree(saved.ids.original),
      outside: tree(saved.ids.outside),
      supplied: saved.ids.supplied ? tree(saved.ids.supplied) : folderOf(),
      states: statesFolder(saved.history.entries.map(({ id }) => tree(id))),
    };
  });
}
