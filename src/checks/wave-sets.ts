import { feedKeeper, fillSlot } from '../edits/place-pattern';
import { withEqualOrders } from '../edits/wave-orders';
import { FEEDS } from '../model/kinds';
import {
  type Leaf,
  leavesOf,
  parsePatternName,
  type PatternFile,
  WAVE_PARTS,
  waveFileName,
} from '../model/patterns/pattern-files';
import { coefficientsOf } from '../model/patterns/wave-file';
import {
  everyWaveSet,
  filesInUse,
  filesOfOneOrder,
  isText,
  orderOfFile,
  type Slot,
  slotOf,
  type WaveSet,
  waveSetAt,
} from '../model/patterns/wave-sets';
import { baseName, type Folder, isUnder, parentPath } from '../model/tree';
import { listed } from '../util/words';
import type { FindingOf } from './problem';
import { REMOVE_FILE, type Repair } from './repair';

/** Faults in what the files of one element type and frequency make together. */

export const WAVE_SET_CODES = {
  'wave-orders': 'error',
  'pattern-for-one-feed': 'warning',
  'incomplete-spherical-wave': 'warning',
  'turned-feed': 'warning',
  'unused-pattern': 'warning',
} as const;
type Finding = FindingOf<typeof WAVE_SET_CODES>;

const slotAt = (path: string): Slot => slotOf(parsePatternName(baseName(path))!);
const describeSlot = ({ type, hertz }: Slot): string => `type ${type} at ${hertz / 1e6} MHz`;

const PAD: Repair = {
  id: 'pad-orders',
  label: 'Fill the missing orders with zeros',
  run: (model, path) => withEqualOrders(model, slotAt(path)),
};

function checkOrders(set: WaveSet): Finding[] {
  const files = filesOfOneOrder(set).map((file) => ({ file, order: orderOfFile(file, set) }));
  const highest = files.reduce((best, each) => (each.order > best.order ? each : best), files[0]);
  return files
    .filter(
      ({ file, order }) =>
        order < Math.max(1, highest.order) && !(isText(file) && coefficientsOf(file.file).shortRow >= 0),
    )
    .map(({ file, order }): Finding => {
      const reach = `This file reaches order ${order} for ${describeSlot(set)}, and ${highest.file.path} order ${highest.order}.`;
      const common = { code: 'wave-orders', path: file.path } as const;
      if (highest.order === 0)
        return { ...common, repairs: [REMOVE_FILE], message: 'This file has no coefficients. Fill it, or remove it.' };
      if (!isText(file))
        return {
          ...common,
          message: `${reach} OSKAR would use the text files, cut down to this order. Remove them, or this file.`,
        };
      const harm = isText(highest.file) ? 'refuse the model' : 'read past the end of these coefficients';
      return { ...common, repairs: [PAD], message: `${reach} OSKAR would ${harm}. Give all the same order.` };
    });
}

function checkParts(set: WaveSet): Finding[] {
  const missingFor = FEEDS.map((feed) => WAVE_PARTS.filter((_, at) => !set.sources[feed][at]));
  const isAlike = filesInUse(set).every(({ feed }) => feed === 'xy');
  return (isAlike ? FEEDS.slice(0, 1) : FEEDS).flatMap((feed, at): Finding[] => {
    const missing = missingFor[at];
    const common = { path: filesInUse(set)[0].path, group: `${feed} ${missing.join()}` };
    if (missing.length === WAVE_PARTS.length)
      return [
        {
          ...common,
          code: 'pattern-for-one-feed',
          message: `Type ${set.type} has no ${feed.toUpperCase()} waves at ${set.hertz / 1e6} MHz. OSKAR would give that feed no signal at all. Add its set, or name this one for both feeds.`,
        },
      ];
    if (missing.length === 0) return [];
    return [
      {
        ...common,
        code: 'incomplete-spherical-wave',
        message: `The set for ${set.hertz / 1e6} MHz lacks its ${listed(missing)} ${missing.length > 1 ? 'files' : 'file'}. OSKAR would take zeros for ${missing.length > 1 ? 'them' : 'it'}. Add what is missing.`,
      },
    ];
  });
}

/** A Y file is made for the X feed's φ, and a file for both feeds for each feed's own. The last file loaded chooses for all. */
const misfitsOf = ({ sources, isPerFeed }: WaveSet): PatternFile[] =>
  sources.y.filter((file): file is PatternFile => !!file && isText(file) && (file.feed === 'y') !== isPerFeed);

const isMendable = (set: WaveSet): boolean =>
  set.loaded.every(isText) && misfitsOf(set).length === set.sources.y.filter(Boolean).length;

function separateFeeds(model: Folder, path: string): Folder {
  const slot = slotAt(path);
  const setIn = ({ patterns }: Leaf): WaveSet => waveSetAt(patterns, slot)!;
  const leaves = leavesOf(model);
  const turned = leaves.filter((leaf) => {
    const set = waveSetAt(leaf.patterns, slot);
    return set && isMendable(set) && misfitsOf(set).some((file) => file.path === path);
  });
  if (turned.length === 0) return model;
  const home = parentPath(path);
  const isAll = turned.length === leaves.filter((leaf) => isUnder(leaf.path, home)).length;
  const keepers = FEEDS.map((feed) => feedKeeper(feed, slot, () => undefined));
  const names = FEEDS.flatMap((feed) => WAVE_PARTS.map((part) => waveFileName(feed, part, slot.type, slot.hertz)));
  return fillSlot(model, isAll ? [home] : turned.map((leaf) => leaf.path), names, (leaf) => {
    const meant = { ...setIn(leaf), isPerFeed: !setIn(leaf).isPerFeed };
    return keepers.flatMap((keep) => keep(leaf, meant));
  });
}

const SEPARATE_FEEDS: Repair = {
  id: 'separate-feeds',
  label: 'Write a set for each feed, with Y as it was meant',
  run: separateFeeds,
};

function checkTurn(set: WaveSet): Finding[] {
  const [misfit] = misfitsOf(set);
  if (!misfit) return [];
  const effect = set.isPerFeed
    ? "use these coefficients for Y at the X feed's angle"
    : "turn these Y coefficients once more, to the Y feed's angle";
  return [
    {
      code: 'turned-feed',
      path: misfit.path,
      group: effect,
      repairs: isMendable(set) ? [SEPARATE_FEEDS] : [],
      message: `The last file that OSKAR loads for ${describeSlot(set)} is ${set.loaded.at(-1)!.path}. That makes it ${effect}, so Y would be 90° off. Keep one set for both feeds, or one for each.`,
    },
  ];
}

/** Takes the patterns of each leaf, since a set's files can come from different folders, and serve some folders and not others. */
export function checkWaveSets(lists: readonly (readonly PatternFile[])[]): Finding[] {
  const sets = lists.flatMap(everyWaveSet);
  const used = new Set(sets.flatMap(filesInUse).map(({ path }) => path));
  const unused = new Map(
    sets.flatMap((set) => set.loaded.filter(({ path }) => !used.has(path)).map((file) => [file.path, { file, set }])),
  );
  return [
    ...sets.flatMap((set) => [...checkOrders(set), ...checkParts(set), ...checkTurn(set)]),
    ...Array.from(unused.values(), ({ file, set }): Finding => {
      const winner =
        set.sources[file.feed === 'y' ? 'y' : 'x'][Math.max(0, WAVE_PARTS.indexOf(file.part!))] ?? filesInUse(set)[0];
      return {
        code: 'unused-pattern',
        path: file.path,
        group: `${file.format} ${file.convention} ${winner.convention}`,
        repairs: [REMOVE_FILE],
        message: `No element gets these coefficients: for ${describeSlot(set)}, OSKAR uses ${winner.path} in their place. Remove the set that you do not want.`,
      };
    }),
  ];
}
