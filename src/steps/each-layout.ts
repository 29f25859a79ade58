import { summarise } from '../analysis/summary';
import { editChildren, editTiles } from '../edits/children';
import { separateRows, splitOff } from '../edits/designs';
import { rowsWhere } from '../edits/formulas';
import { orderedDataOver } from '../edits/rows';
import { updateLevel, type FeedChoice } from '../edits/values';
import { gainShapeOf, usesYGains } from '../model/hdf5/gain-table';
import { GAIN_TABLE } from '../model/hdf5/library';
import { FEEDS } from '../model/kinds';
import {
  DISH,
  folderIndex,
  hasTiles,
  levelWith,
  requireLevel,
  rootLevel,
  usersOf,
  type Address,
  type Level,
} from '../model/level';
import { LIMITS, requireFewBytes, requireFewFiles, requireWithinLimits, totalsOf } from '../model/limits';
import { quotedNames } from '../model/station-names';
import { find, type Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { Random } from '../util/random';
import { drawsAtRandom, type CheckedStep, type Layout, type RunContext, type StepDefinition } from './define';
import { addressOfTarget, listedRows } from './target';

/** Carries an edit of one layout to all of a step's target. */

interface Reach {
  readonly definition: StepDefinition;
  readonly step: CheckedStep;
  /** `where` has a default seed of its own, which the numbers of saved recipes depend on. */
  readonly whereSeed: number;
  /** In place of those that the step names. */
  readonly stations?: readonly number[];
}

/** Steps draw from streams of their own, so that errors made with one seed are not correlated. */
const streamOf = (text: string): number =>
  Array.from(text).reduce((hash, character) => Math.imul(hash, 31) + character.charCodeAt(0), 7);

/** `streams` set this layout's random numbers apart from the others'. */
function editLayout(
  level: Level,
  { definition, step, whereSeed }: Reach,
  streams: Address,
  edit: (layout: Layout) => Folder,
): Folder {
  const editRows = (current: Level, listed: readonly number[], chosen: FeedChoice): Folder => {
    if (listed.length === 0 && definition.target === 'rows' && !definition.rearranges) return current.folder;
    const feed = definition.isPerFeed ? chosen : 'both';
    const stream = streamOf(`${definition.id} ${definition.stream?.(step)} ${feed}`);
    const rows = step.rows || (step.stations && !level.parent) ? listed.toSorted((a, b) => a - b) : listed;
    return edit({ level: current, rows, listed, feed, random: new Random(step.seed ?? 0, stream, ...streams) });
  };
  if (definition.target === 'layouts' || definition.target === 'wholeStations')
    return editRows(level, range(level.rows), 'both');
  const { where, feed = 'both' } = step;
  const listed = listedRows(level, step);
  if (where === undefined) return editRows(level, listed, feed);
  const [x, y = x] = (feed === 'both' ? FEEDS : [feed]).map((side) =>
    rowsWhere(level, listed, where, side, new Random(whereSeed, ...streams)),
  );
  if (x.join() === y.join()) return editRows(level, x, feed);
  if (!definition.isPerFeed?.(step, level.place))
    refuse('The condition picks different rows for the X and Y feeds. Choose a feed.');
  return editRows(levelWith(level, editRows(level, x, 'x')), y, 'y');
}

export function cautionOrderedData({ caution }: RunContext, files: readonly string[]): void {
  if (files.length > 0)
    caution(
      'ordered-data',
      `OSKAR pairs ${quotedNames(files, 3)} with rows by their order. The editor cannot change HARP data, so it must be made again after this edit.`,
    );
}

/** OSKAR reads a gain table's Y gains only beside a Y file, so an edit that adds or removes one changes them in passing. */
function cautionYGains(
  { caution }: RunContext,
  { folder, place, path }: Level,
  edited: Folder,
  isRearranged: boolean,
): void {
  const [before, after] = [folder, edited].map(({ files }) => find(files, GAIN_TABLE));
  if (
    !before ||
    !after ||
    (before !== after && !isRearranged) ||
    usesYGains(folder, place) === usesYGains(edited, place)
  )
    return;
  if (gainShapeOf(before).hasY && gainShapeOf(after).hasY)
    caution(
      'y-gains',
      `${[...path, GAIN_TABLE].join('/')} has gains of its own for the Y feed, which OSKAR uses only while some other file sets Y apart. After this edit it would ${usesYGains(edited, place) ? 'start' : 'stop'} using them, which changes the Y beam.`,
    );
}

/** Returns a function to tell of each edited station. It refuses as soon as the first ones show that all would pass a limit. */
function watchSize(root: Level, stations: readonly number[]): (before: Folder, after: Folder) => void {
  requireWithinLimits(root.folder);
  const start = totalsOf(root.folder);
  const folders = [...new Set(stations.map((row) => folderIndex(root.pairing, row)))].map(
    (at) => root.pairing.entries[at]?.item ?? DISH,
  );
  const elementsIn = (some: readonly Folder[]): number =>
    some.reduce((sum, folder) => sum + summarise(folder, 'station').elements, 0);
  const done: Folder[] = [];
  const grown = { bytes: 0, files: 0 };
  return (before, after) => {
    done.push(before);
    for (const [total, requireFew] of [
      ['bytes', requireFewBytes],
      ['files', requireFewFiles],
    ] as const) {
      grown[total] += totalsOf(after)[total] - totalsOf(before)[total];
      const expected = (scale: number): number => start[total] + grown[total] * scale;
      const byCount = expected(folders.length / done.length);
      requireFew(expected(1));
      // Stations may differ in size, so the estimate by their elements must agree.
      if (byCount > LIMITS[total] && Number.isInteger(Math.log2(done.length)))
        requireFew(Math.min(byCount, expected(elementsIn(folders) / elementsIn(done))));
    }
  };
}

export function eachLayout(reach: Reach, context: RunContext, edit: (layout: Layout) => Folder): Folder {
  const { definition, step } = reach;
  const { model } = context;
  const isWhole = definition.target === 'wholeStations';
  // Each station, and each tile, then gets a result of its own, and so a folder of its own.
  const isVaried =
    !!step.inside &&
    (definition.isVaried?.(step) ||
      (step.varied !== false && (isWhole ? definition.isRandom?.(step) : drawsAtRandom(definition, step))));
  let isChanged = false;
  const editLevel = (level: Level): Folder => {
    const folder = editLayout(level, reach, isVaried ? level.address : [], edit);
    if (folder === level.folder) return folder;
    isChanged = true;
    if (definition.rearranges) cautionOrderedData(context, orderedDataOver(level));
    cautionYGains(context, level, folder, !!definition.rearranges);
    return folder;
  };
  if (!step.inside) {
    const address = addressOfTarget(model, step);
    const own = step.shared || usersOf(requireLevel(model, address)) === 1 ? model : splitOff(model, address);
    const edited = updateLevel(own, address, editLevel);
    return isChanged ? edited : model;
  }

  const whole = rootLevel(model);
  const stations = reach.stations ?? listedRows(whole, { stations: step.stations });
  const root = isVaried || stations.length < whole.rows ? rootLevel(separateRows(whole, stations)) : whole;
  const wanted = context.only && new Set(context.only.map((row) => folderIndex(root.pairing, row)));
  const noteSize = watchSize(root, stations);
  const results = new Map<Folder, Folder>();
  const finished = new Map<Folder, Folder>();
  function descend(level: Level): Folder {
    if (step.inside === 'tile' && hasTiles(level)) {
      const parent = isVaried ? levelWith(level, separateRows(level, range(level.rows))) : level;
      requireWithinLimits(parent.folder);
      return editTiles(parent, descend);
    }
    if (isVaried) return editLevel(level);
    return results.get(level.folder) ?? results.set(level.folder, editLevel(level)).get(level.folder)!;
  }
  const edited = editChildren(root, stations, (station, index) => {
    context.progress?.(index / stations.length);
    if (wanted && !wanted.has(folderIndex(root.pairing, station.address[0]))) return undefined;
    const folder = descend(station);
    noteSize(station.folder, folder);
    return (
      finished.get(folder) ??
      finished.set(folder, context.finishStation?.(folder, station.folder) ?? folder).get(folder)
    );
  });
  return isChanged ? edited : model;
}
