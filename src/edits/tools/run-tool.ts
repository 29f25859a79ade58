import { type Place, placeAt } from '../../model/kinds';
import { type Address, childLevel, folderIndex, type Level, levelWith, rootLevel } from '../../model/level';
import type { Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { range } from '../../util/numbers';
import type { Values } from '../../util/params';
import type { Progress } from '../../util/progress';
import { Random } from '../../util/random';
import { separateRows, splitOff, withSubFolders } from '../designs';
import { type FeedChoice, updateLevel } from '../values';
import type { Tool } from './tool';

/**
 * `selection`: the selected rows. `level`: all rows of the open level, for all that share it. `only`: the same, split off first.
 * `inside`: within the selected stations. `every`: within every station. `tiles`: within the deepest tiles of every station.
 */
export type Scope = 'selection' | 'level' | 'only' | 'inside' | 'every' | 'tiles';

export interface Target {
  readonly scope: Scope;
  readonly address: Address;
  readonly rows: readonly number[];
  readonly feed: FeedChoice;
  /** Each station gets its own draw, and so its own folder. */
  readonly isVaried: boolean;
}

export const isAcrossStations = (scope: Scope): boolean => scope === 'inside' || scope === 'every' || scope === 'tiles';

export function placeOfTarget({ scope, address }: Pick<Target, 'scope' | 'address'>): Place {
  if (isAcrossStations(scope)) return scope === 'tiles' ? 'tile' : 'station';
  return placeAt(address.length);
}

/** Tools draw from streams of their own, so that errors made with one seed are not correlated. */
const streamOf = (text: string): number =>
  Array.from(text).reduce((hash, character) => Math.imul(hash, 31) + character.charCodeAt(0), 7);

/** Edits the folders that serve some rows, each once. `edit` may return undefined to leave one alone. */
function editChildren(
  parent: Level,
  rows: readonly number[],
  edit: (child: Level, index: number) => Folder | undefined,
): Folder {
  const edited = new Map<number, Folder | undefined>();
  for (const [index, row] of rows.entries()) {
    const at = folderIndex(parent.pairing, row);
    if (!edited.has(at))
      edited.set(
        at,
        edit(childLevel(parent, row) ?? refuse('A row has no folder. Repair that in the Problems panel first.'), index),
      );
  }
  const { entries, mode } = parent.pairing;
  if (mode === 'none')
    return edited.get(-1) ? withSubFolders(parent.folder, [{ name: 'station', item: edited.get(-1)! }]) : parent.folder;
  const next = entries.map((entry, at) => ({ name: entry.name, item: edited.get(at) ?? entry.item }));
  return next.every(({ item }, at) => item === entries[at].item) ? parent.folder : withSubFolders(parent.folder, next);
}

export const editTiles = (level: Level, edit: (tile: Level) => Folder): Folder =>
  level.place === 'root' || level.pairing.mode === 'none' ? level.folder : editChildren(level, range(level.rows), edit);

export interface RunOptions {
  /** For a preview: edit only the folders of these stations. Each gets the result that it would get in a full run. */
  readonly only?: readonly number[];
  readonly progress?: Progress;
}

export function runTool(
  model: Folder,
  tool: Tool,
  target: Target,
  values: Values,
  { only, progress }: RunOptions = {},
): Folder {
  const { scope, address, feed } = target;
  const variation = tool.varies?.(values);
  const isVaried = variation === 'always' || (variation === 'optional' && target.isVaried);
  const numbers = values as Record<string, number>;
  const runAt = (level: Level, rows: readonly number[], turn: readonly [number, number], streams: Address): Folder => {
    const random = new Random(
      numbers.seed ?? 0,
      streamOf(`${tool.id} ${values.quantity ?? values.field} ${feed}`),
      ...streams,
    );
    return tool.run({ level, rows, feed, values, numbers, random, turn });
  };
  if (!isAcrossStations(scope)) {
    return updateLevel(scope === 'only' ? splitOff(model, address) : model, address, (level) =>
      runAt(level, scope === 'selection' ? target.rows : range(level.rows), [0, 1], []),
    );
  }

  const stations = scope === 'inside' ? target.rows : range(rootLevel(model).rows);
  const root = rootLevel(
    isVaried || stations.length < rootLevel(model).rows ? separateRows(rootLevel(model), stations) : model,
  );
  const wanted = only && new Set(only.map((row) => folderIndex(root.pairing, row)));
  const results = new Map<Folder, Folder>();
  function descend(level: Level, turn: readonly [number, number]): Folder {
    if (scope === 'tiles' && level.pairing.mode !== 'none')
      return editTiles(isVaried ? levelWith(level, separateRows(level, range(level.rows))) : level, (tile) =>
        descend(tile, turn),
      );
    if (isVaried) return runAt(level, range(level.rows), turn, level.address);
    return (
      results.get(level.folder) ??
      results.set(level.folder, runAt(level, range(level.rows), turn, [])).get(level.folder)!
    );
  }
  return editChildren(root, stations, (station, index) => {
    progress?.(index / stations.length);
    return !wanted || wanted.has(folderIndex(root.pairing, station.address[0]))
      ? descend(station, [index, stations.length])
      : undefined;
  });
}
