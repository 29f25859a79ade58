import type { ModelFile } from '../model/file';
import { type Feed, FEEDS, KINDS, placeAt } from '../model/kinds';
import { subFolders } from '../model/level';
import {
  fitAt,
  fitFileName,
  fitOf,
  inheritPatterns,
  type Leaf,
  leavesOf,
  parsePatternName,
  type PatternFile,
  patternsAtPath,
  WAVE_PARTS,
  waveFileName,
} from '../model/patterns/pattern-files';
import {
  isSameSlot,
  isText,
  type Slot,
  slotOf,
  type WaveSet,
  waveSetAt,
  waveSetsIn,
  wavesOf,
} from '../model/patterns/wave-sets';
import { cell } from '../model/rows';
import { rowCount, tableIn } from '../model/sources';
import {
  baseName,
  type Entry,
  find,
  type Folder,
  folderAt,
  folderOf,
  isUnder,
  joinPath,
  splitPath,
  updateFolder,
  withFile,
  withFileAt,
  withFiles,
} from '../model/tree';
import { aboutFile, refuse } from '../util/errors';
import { range, roundTo } from '../util/numbers';
import { counted } from '../util/words';
import { withSubFolders } from './designs';
import { toMegahertz } from './noise';
import { asWaves, TURN_FOR_Y, waveFiles } from './wave-files';
import { withEqualOrders } from './wave-orders';

/** Puts a new pattern into folders so that OSKAR uses it there, and so that every other feed and folder keeps its beam. */

type Files = readonly Entry<ModelFile>[];
type Note = (message: string) => void;

const otherFeed = (feed: string): Feed | undefined => (feed === 'x' ? 'y' : feed === 'y' ? 'x' : undefined);

const textsIn = (patterns: readonly PatternFile[], slot: Slot): Files =>
  patterns
    .filter((file) => isText(file) && isSameSlot(slotOf(file), slot))
    .map(({ name, file }) => ({ name, item: file }));

const ownTexts = (folder: Folder, slot: Slot): Files => textsIn(inheritPatterns([], folder, ''), slot);

/**
 * The paths that new files would replace in a folder: those of the same name, and for waves all of the slot, there and below.
 * A folder that has files of all the same names overrides them on purpose, and is left alone unless every folder does.
 */
function clashesIn(model: Folder, path: string, names: readonly string[]): { paths: string[]; overriding: string[] } {
  const top = folderAt(model, splitPath(path)) ?? folderOf();
  const first = parsePatternName(names[0]);
  if (!first || !isText(first))
    return { paths: names.filter((name) => find(top.files, name)).map((name) => joinPath(path, name)), overriding: [] };
  const overrides = (folder: Folder): boolean => names.every((name) => find(folder.files, name));
  const isReached = (folder: Folder): boolean =>
    subFolders(folder).length === 0 || subFolders(folder).some(({ item }) => !overrides(item) && isReached(item));
  const sparesOverrides = isReached(top);
  const paths: string[] = [];
  const overriding: string[] = [];
  function visit(folder: Folder, at: string): void {
    paths.push(...ownTexts(folder, slotOf(first!)).map(({ name }) => joinPath(at, name)));
    for (const { name, item } of subFolders(folder))
      if (sparesOverrides && overrides(item)) overriding.push(joinPath(at, name));
      else visit(item, joinPath(at, name));
  }
  visit(top, path);
  return { paths, overriding };
}

/** How far the Y feeds of a type are turned beyond their X feeds, in degrees. */
function skewsIn({ folder, path }: Leaf, type: number): number[] {
  const place = placeAt(splitPath(path).length);
  if (place === 'root') return [0];
  const [x, y] = FEEDS.map((feed) => tableIn(folder, place, KINDS.feedAngle, feed));
  const types = tableIn(folder, place, KINDS.elementType);
  const rows = range(rowCount(folder, place)).filter((row) => cell(types, row, 0) === type);
  return [...new Set(rows.map((row) => roundTo(cell(y, row, 0) - cell(x, row, 0), 9)))];
}

/** Returns a function that gives, for each leaf, a feed's present beam as a set of its own in the slot. */
export function feedKeeper(feed: Feed, slot: Slot, note: Note): (leaf: Leaf, set?: WaveSet) => Files {
  const known = new Map<string, Files>();
  const name = feed.toUpperCase();
  return (leaf, set = waveSetAt(leaf.patterns, slot)) => {
    const fit = set ? undefined : fitAt(leaf.patterns, feed, slot.type, slot.hertz);
    const sources = set?.sources[feed] ?? [fit];
    const skews = feed === 'y' && !set?.isPerFeed ? skewsIn(leaf, slot.type) : undefined;
    if (skews && skews.length > 1)
      note(
        "The angle between X and Y differs from element to element. OSKAR ignores Y's angle once each feed has its own waves, so every Y feed now has the first element's. This changes the Y beam.",
      );
    const turn = skews ? (skews[0] ?? 0) + TURN_FOR_Y : 0;
    function write(): Files {
      if (set && !sources.some(Boolean)) return [];
      const was = set ? `its waves at ${toMegahertz(set.hertz)} MHz` : fit ? 'its spline fit' : 'its dipole';
      if (!set || !isSameSlot(set, slot) || sources.some((source) => source?.feed !== feed))
        note(`The ${name} feed keeps ${was}, now written as a set of its own.`);
      if (set && !isSameSlot(set, slot) && waveSetsIn(leaf.patterns).get(slot.type)!.length > 1)
        note(
          `OSKAR takes the nearest set, so that also serves ${name} at every frequency that is nearer to ${toMegahertz(slot.hertz)} MHz than to the other sets.`,
        );
      if (set?.convention === 'plain' && turn === 0 && sources.every((source) => !!source))
        return WAVE_PARTS.map((part, at) => ({
          name: waveFileName(feed, part, slot.type, slot.hertz),
          item: sources[at].file,
        }));
      const waves = set ? wavesOf(set, feed) : asWaves(fit && aboutFile(fit.path, () => fitOf(fit.file)), fit?.path);
      return waveFiles(waves, feed, slot, turn);
    }
    const key = `${sources.map((source) => source?.file.id).join()} ${set?.hertz} ${set?.convention} ${turn}`;
    return known.get(key) ?? known.set(key, write()).get(key)!;
  };
}

/** Files above the targets that would spoil their new set move down to the folders that still need them. */
function withoutClashesAbove(
  model: Folder,
  targets: readonly string[],
  slot: Slot,
  harmless: readonly string[],
): Folder {
  const isTarget = new Set(targets);
  const isAbove = new Set(targets.flatMap((path) => splitPath(path).map((_, at, all) => all.slice(0, at).join('/'))));
  function visit(folder: Folder, path: string, pushed: Files): Folder {
    if (isTarget.has(path)) return folder;
    const filled = withFiles(
      folder,
      pushed.filter(({ name }) => !find(folder.files, name)),
    );
    if (!isAbove.has(path)) return filled;
    const own = ownTexts(filled, slot);
    const moved = own.every(({ name }) => harmless.includes(name)) ? [] : own;
    return withSubFolders(
      moved.reduce((current, { name }) => withFile(current, name, undefined), filled),
      subFolders(folder).map(({ name, item }) => ({ name, item: visit(item, joinPath(path, name), moved) })),
    );
  }
  return visit(model, '', []);
}

/** Fills a slot in some folders, and at each of their leaves, with the files that `filesFor` gives for that leaf as it is now. */
export function fillSlot(
  model: Folder,
  targets: readonly string[],
  names: readonly string[],
  filesFor: (leaf: Leaf) => Files,
): Folder {
  const first = parsePatternName(names[0])!;
  const slot = slotOf(first);
  const cleared = targets.map((path) => clashesIn(model, path, names));
  const written = targets.flatMap((path, at) => {
    const above = path ? patternsAtPath(model, splitPath(path).slice(0, -1)) : [];
    const leaves = leavesOf(folderAt(model, splitPath(path))!, path, above)
      .filter((leaf) => !cleared[at].overriding.some((own) => isUnder(leaf.path, own)))
      .map((leaf) => {
        const set = waveSetAt(leaf.patterns, slot);
        const embedded = set && isSameSlot(set, slot) && set.loaded.find(({ format }) => format === 'hdf5');
        if (embedded)
          refuse(
            `${embedded.path} has a pattern for type ${slot.type} at ${toMegahertz(slot.hertz)} MHz, which OSKAR would mix with this one. Remove that file, or choose another type.`,
          );
        return { path: leaf.path, files: filesFor(leaf) };
      });
    // A folder that overrides the new set must load exactly the files that it did.
    const spared = cleared[at].overriding.map((own) => ({
      path: own,
      files: textsIn(patternsAtPath(model, splitPath(own)), slot),
    }));
    // What all have in common is inherited, and each holds only what differs.
    const all = [...leaves, ...spared];
    const common = leaves[0].files.filter(({ name }) =>
      all.every(({ files }) => files.some((own) => own.name === name)),
    );
    const differs = (own: Entry<ModelFile>): boolean =>
      !common.some(({ name, item }) => own.name === name && own.item === item);
    return [{ path, files: common }, ...all.map((each) => ({ ...each, files: each.files.filter(differs) }))];
  });
  // Sets for X and Y load after a plain set for both feeds, and overwrite all of it.
  const hasBothFeeds = written.every(({ path, files }) => !targets.includes(path) || [0, 8].includes(files.length));
  const harmless = (first.feed !== 'xy' && hasBothFeeds ? (['x', 'y', 'xy'] as const) : [first.feed]).flatMap((feed) =>
    WAVE_PARTS.map((part) => waveFileName(feed, part, slot.type, slot.hertz)),
  );
  const replaced = cleared.flatMap(({ paths }) => paths);
  const bare = replaced.reduce((current, path) => withFileAt(current, path, undefined), model);
  const filled = written.reduce(
    (current, { path, files }) => updateFolder(current, splitPath(path), (folder) => withFiles(folder, files)),
    withoutClashesAbove(bare, targets, slot, harmless),
  );
  return withEqualOrders(filled, slot);
}

function placeSplines(model: Folder, path: string, made: Files, note: Note): Folder {
  const { feed, ...name } = parsePatternName(made[0].name)!;
  const slot = slotOf(name);
  const patterns = patternsAtPath(model, splitPath(path));
  if (feed !== 'scalar' && waveSetAt(patterns, slot))
    note(
      `Type ${slot.type} also has spherical waves, which OSKAR uses in place of splines. Remove them for this fit to take effect.`,
    );
  // At the new frequency the other feed would have no fit, and become a dipole.
  const other = made.length === 1 ? otherFeed(feed) : undefined;
  const nearest = other && fitAt(patterns, other, slot.type, slot.hertz);
  const kept =
    nearest && nearest.megahertz !== name.megahertz
      ? [{ name: fitFileName(other, slot.type, slot.hertz), item: nearest.file }]
      : [];
  if (kept.length > 0)
    note(`The ${other!.toUpperCase()} feed keeps its fit at ${nearest!.megahertz} MHz, copied to this frequency.`);
  return updateFolder(model, splitPath(path), (folder) => withFiles(folder, [...made, ...kept]));
}

/** The files whose patterns would be lost. The other feed's own files are written again as they are. */
export function replacedBy(model: Folder, path: string, names: readonly string[]): string[] {
  const other = otherFeed(parsePatternName(names[0])?.feed ?? '');
  return clashesIn(model, path, names).paths.filter(
    (each) => !other || parsePatternName(baseName(each))!.feed !== other,
  );
}

export const describePaths = (paths: readonly string[]): string =>
  `${paths.slice(0, 4).join(', ')}${paths.length > 4 ? ` and ${counted(paths.length - 4, 'other')}` : ''}`;

/** `made` is one fit's files, and `targets` are the paths of folders. */
export function placePattern(model: Folder, targets: readonly string[], made: Files, note: Note): Folder {
  const names = made.map(({ name }) => name);
  const first = parsePatternName(names[0])!;
  const said = new Set<string>();
  const noteOnce: Note = (message) => void (said.has(message) || (said.add(message) && note(message)));
  const other = otherFeed(first.feed);
  const overriding = targets.flatMap((path) => clashesIn(model, path, names).overriding);
  if (overriding.length > 0) note(`A set of the same name overrides it in ${describePaths(overriding)}.`);
  const skews = leavesOf(model)
    .filter((leaf) => targets.some((path) => isUnder(leaf.path, path)))
    .flatMap((leaf) => skewsIn(leaf, first.type!));
  if (skews.length === 0) note(`No element there has type ${first.type}, so the fit has no effect yet.`);
  if (isText(first) && first.feed === 'y' && skews.some(Boolean))
    note("Some Y feeds have an angle of their own. OSKAR ignores it for a Y set, and uses the X feed's.");
  if (!isText(first)) return targets.reduce((current, path) => placeSplines(current, path, made, noteOnce), model);
  const keep = other && feedKeeper(other, slotOf(first), noteOnce);
  return fillSlot(model, targets, names, (leaf) => [...made, ...(keep?.(leaf) ?? [])]);
}
