import type { Change } from '../analysis/changes';
import { isInOrder } from '../model/folder-names';
import { GAIN_TABLE } from '../model/hdf5/library';
import { FRAMES, type Kind, KINDS, type Place, placeAt } from '../model/kinds';
import { subFolders } from '../model/level';
import { isHiddenFolder, roleOf } from '../model/names';
import { frequenciesOf } from '../model/noise';
import { frameOf, layoutSource, rowCount, type Source, sourceOf, sourcesIn } from '../model/sources';
import {
  baseName,
  fileAt,
  find,
  type Folder,
  folderAt,
  folderOf,
  parentPath,
  splitPath,
  updateFolder,
  withFile,
  withFileAt,
  withFolderAt,
} from '../model/tree';
import { withSubFolders } from './designs';

/** Going back to what was opened, without parting rows from what is paired with them. */

/** OSKAR would count a folder that is left empty, so one that only the reverted change made goes too. */
function pruneNewFolders(model: Folder, original: Folder, path: string): Folder {
  const folder = folderAt(model, splitPath(path));
  if (
    !baseName(path) ||
    !folder ||
    folder.files.length + folder.folders.length > 0 ||
    folderAt(original, splitPath(path))
  )
    return model;
  return pruneNewFolders(withFolderAt(model, path, undefined), original, parentPath(path));
}

export function revertChange(model: Folder, original: Folder, { path, from, isFolder }: Change): Folder {
  if (from) return withFolderAt(withFolderAt(model, path, undefined), from, folderAt(model, splitPath(path)));
  const reverted = isFolder
    ? withFolderAt(model, path, folderAt(original, splitPath(path)) && folderOf())
    : withFileAt(model, path, fileAt(original, path));
  return pruneNewFolders(reverted, original, parentPath(path));
}

/** What has been done since the model was opened that ties files to each other. */
export interface Rearranged {
  /** Rows were added, deleted or reordered: in the array, or anywhere below it. */
  readonly root: boolean;
  readonly below: boolean;
  /** The site was changed, and the stations stayed where they were on Earth, or moved with it. */
  readonly stay?: boolean;
  readonly move?: boolean;
}

const isPlacing = (kind: Kind): boolean => FRAMES.includes(kind) || kind === KINDS.position;

/** An ENU layout is rewritten for a new site when the stations stay, and any other when they move. */
function isRewrittenForSite(now: Folder, then: Folder, { stay, move }: Rearranged): boolean {
  const isChanged = (fileIn: (model: Folder) => Source | undefined): boolean =>
    fileIn(now)?.file !== fileIn(then)?.file;
  return (
    [now, then].some((model) => (frameOf(model) === KINDS.layout ? stay : move)) &&
    isChanged((model) => layoutSource(model, 'root')) &&
    isChanged((model) => sourceOf(model, 'root', KINDS.position))
  );
}

function restoreFiles(now: Folder, then: Folder, place: Place, isTied: (kind: Kind) => boolean): Folder {
  return [...sourcesIn(now, place), ...sourcesIn(then, place)]
    .filter(({ role }) => isTied(role.kind))
    .reduce((folder, { name }) => withFile(folder, name, find(then.files, name)), now);
}

const restoreDesigns = (now: Folder, then: Folder, place: Place): Folder =>
  withSubFolders(
    restoreFiles(now, then, place, (kind) => kind === KINDS.typeMap),
    subFolders(then),
  );

const restoreRows = (now: Folder, then: Folder, place: Place): Folder =>
  withFile(
    restoreDesigns(
      restoreFiles(now, then, place, ({ perRow }) => !!perRow),
      then,
      place,
    ),
    GAIN_TABLE,
    find(then.files, GAIN_TABLE),
  );

function restoreNoise(model: Folder, original: Folder): Folder {
  const isNoise = (kind: Kind): boolean => kind === KINDS.rms || kind === KINDS.noiseFrequencies;
  return withSubFolders(
    restoreFiles(model, original, 'root', isNoise),
    subFolders(model).map(({ name, item }) => ({
      name,
      item: restoreFiles(item, find(original.folders, name) ?? folderOf(), 'station', isNoise),
    })),
  );
}

/** Reverts a change, and with it whatever would be mispaired if it went back alone. */
export function revertWithTies(model: Folder, original: Folder, change: Change, rearranged: Rearranged): Folder {
  const path = splitPath(change.path);
  for (const [depth, name] of path.entries()) {
    const above = path.slice(0, depth);
    const now = folderAt(model, above)!;
    const then = folderAt(original, above)!;
    const place = placeAt(depth);
    const restore = (folder: Folder): Folder => updateFolder(model, above, () => folder);
    const areRowsMoved =
      (depth === 0 ? rearranged.root : rearranged.below) || rowCount(now, place) !== rowCount(then, place);
    if (depth === path.length - 1 && !change.isFolder) {
      const kind = roleOf(name, place)?.kind;
      if (kind && depth === 0 && isPlacing(kind) && isRewrittenForSite(now, then, rearranged))
        return restore(restoreFiles(areRowsMoved ? restoreRows(now, then, place) : now, then, place, isPlacing));
      if ((kind?.perRow || name === GAIN_TABLE) && areRowsMoved) return restore(restoreRows(now, then, place));
      if (kind === KINDS.typeMap && now.folders !== then.folders) return restore(restoreDesigns(now, then, place));
      if (kind && depth === 0 && FRAMES.includes(kind))
        return restore(restoreFiles(now, then, place, (other) => FRAMES.includes(other)));
      const isNoise = kind === KINDS.rms || kind === KINDS.noiseFrequencies;
      if (!isNoise || frequenciesOf(model).join() === frequenciesOf(original).join()) break;
      return restoreNoise(rearranged.root ? restoreRows(model, original, 'root') : model, original);
    }
    if (isHiddenFolder(name)) break;
    if (areRowsMoved && subFolders(now).length + subFolders(then).length > 2)
      return restore(restoreRows(now, then, place));
    if (find(now.folders, name) && find(then.folders, name)) continue;
    const [current, opened] = [now, then].map(subFolders);
    const index = Math.max(...[current, opened].map((entries) => entries.findIndex((entry) => entry.name === name)));
    const swapped =
      current.length === opened.length && !sourceOf(now, place, KINDS.typeMap)
        ? current.with(index, opened[index])
        : [];
    const isRename = swapped.length > 0 && isInOrder(swapped.map((entry) => entry.name));
    return restore(
      isRename ? withSubFolders(now, swapped) : (areRowsMoved ? restoreRows : restoreDesigns)(now, then, place),
    );
  }
  return revertChange(model, original, change);
}
