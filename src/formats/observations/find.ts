import { findModels } from '../../model/archive';
import { LimitCounter } from '../../model/limits';
import { roleOf } from '../../model/names';
import { baseName, type Folder, isUnder, joinPath, listTree, parentPath } from '../../model/tree';

/** Tells observations by their files' names alone, so that the terabytes of a Measurement Set are never read. */

/** A file that has been listed and not yet read, or a folder when `size` is absent. */
export interface Unread {
  readonly path: string;
  readonly size?: number;
}

/** Nothing else of a Measurement Set is ever read. */
export const SUB_TABLES = [
  'ANTENNA',
  'OBSERVATION',
  'PHASED_ARRAY',
  'LOFAR_ANTENNA_FIELD',
  'FEED',
  'FIELD',
  'SPECTRAL_WINDOW',
] as const;

const isMetafitsName = (name: string): boolean => /^[^.].*metafits(_ppds)?(\.fits)?$/i.test(name);

/** A name that says what the file is, for one that was known by its contents. */
export const asMetafitsName = (name: string): string =>
  isMetafitsName(name) ? name : `${name.replace(/^\.+|\.fits$/gi, '') || 'observation'}.metafits`;

const isInSubTable = (path: string): boolean => SUB_TABLES.some((name) => name === baseName(parentPath(path)));

/** Whether a file may be an observation's data. It is a guess, for archives whose names come one at a time. */
export const mayBeBulk = (path: string): boolean =>
  /^table\.(f\d|mf)|\.(uv)?fits$/.test(baseName(path)) && !isInSubTable(path) && !isMetafitsName(baseName(path));

export const belongsToModel = (path: string): boolean => !!roleOf(baseName(path), 'root')?.kind.isEssential;

/** The paths of Measurement Sets and metafits. One Measurement Set inside another is only a part of it. */
function observationsAmong(files: readonly string[]): string[] {
  const found = files.flatMap((path) =>
    /(^|\/)ANTENNA\/table\.dat$/.test(path)
      ? [parentPath(parentPath(path))]
      : isMetafitsName(baseName(path))
        ? [path]
        : [],
  );
  const all = new Set(found);
  const isInside = (path: string): boolean => !!path && (all.has(parentPath(path)) || isInside(parentPath(path)));
  return found.filter((path) => !isInside(path)).sort();
}

/** None where there is a model. */
export const observationsIn = (tree: Folder): string[] =>
  findModels(tree).length > 0
    ? []
    : observationsAmong(listTree(tree).flatMap(({ path, file }) => (file ? [path] : [])));

/** Everything, if a model is among them, since all that was around a model is exported with it. Only these count towards the limits. */
export function entriesToRead<Entry extends Unread>(entries: readonly Entry[]): readonly Entry[] {
  const files = entries.flatMap(({ path, size }) => (size === undefined ? [] : [path]));
  const observations = files.some(belongsToModel) ? [] : observationsAmong(files);
  const hasRecipe = files.some((path) => /(^|\/)recipe\.json$/.test(path));
  const isWanted = ({ path, size }: Entry): boolean => {
    const owner = observations.find((observation) => isUnder(path, observation));
    if (owner === undefined) return hasRecipe;
    return (
      size !== undefined &&
      (path === owner || SUB_TABLES.some((name) => [path, parentPath(path)].includes(joinPath(owner, name))))
    );
  };
  const wanted = observations.length > 0 ? entries.filter(isWanted) : entries;
  const counter = new LimitCounter();
  for (const { path, size } of wanted) counter.take(path, size);
  return wanted;
}
