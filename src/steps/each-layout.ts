import { editChildren, editTiles } from '../edits/children';
import { separateRows, splitOff } from '../edits/designs';
import { orderedDataOver } from '../edits/rows';
import { type FeedChoice, updateLevel } from '../edits/values';
import { FEEDS } from '../model/kinds';
import { folderIndex, hasTiles, type Level, levelWith, requireLevel, rootLevel, usersOf } from '../model/level';
import { quotedNames } from '../model/station-names';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { addressOfAim, type Aim, listedRows, rowsWhere } from './target';
import type { StepContext } from './define';

/** Carries an edit of one level to everything that a step aims at. */

export type LevelEdit = (level: Level, rows: readonly number[], feed: FeedChoice) => Folder;

interface Reach {
  /** Each station, and each tile, gets a result of its own, and so a folder of its own. */
  readonly isVaried?: boolean;
  /** The edit can act on one feed, so a condition may pick other rows for each. */
  readonly usesFeed?: boolean;
  /** It changes the number or order of rows. */
  readonly rearranges?: boolean;
}

export function cautionOrderedData(context: StepContext, files: readonly string[]): void {
  if (files.length > 0)
    context.caution({
      kind: 'ordered-data',
      message: `OSKAR pairs ${quotedNames(files, 3)} with rows by their order. The editor cannot change HARP data, so it must be made again after this edit.`,
    });
}

function editRows(level: Level, aim: Aim, edit: LevelEdit, { usesFeed }: Reach): Folder {
  const { where, seed, feed = 'both' } = aim;
  const rows = listedRows(level, aim);
  if (where === undefined) return edit(level, rows, feed);
  const [x, y = x] = (feed === 'both' ? FEEDS : [feed]).map((side) => rowsWhere(level, rows, where, side, seed));
  if (x.join() === y.join()) return edit(level, x, feed);
  if (!usesFeed) refuse('The condition picks different rows for the X and Y feeds. Choose a feed.');
  return edit(levelWith(level, edit(level, x, 'x')), y, 'y');
}

/** Edits the level that `at` names, splitting it off first unless it is meant to be shared. */
export function editAt(model: Folder, aim: Aim, edit: (level: Level) => Folder): Folder {
  const address = addressOfAim(model, aim);
  const own = aim.shared || usersOf(requireLevel(model, address)) === 1 ? model : splitOff(model, address);
  const edited = updateLevel(own, address, edit);
  return edited === own ? model : edited;
}

export function editAimed(model: Folder, aim: Aim, context: StepContext, edit: LevelEdit, reach: Reach = {}): Folder {
  if (aim.at?.length && (aim.inside || aim.stations))
    refuse('"at" names one station, so it cannot go with "stations" or "inside".');
  if (aim.rows && aim.stations && !aim.inside)
    refuse('Give the array\'s rows in "stations" or in "rows", not in both.');
  let isChanged = false;
  const editLevel = (level: Level): Folder => {
    const folder = editRows(level, aim, edit, reach);
    if (folder === level.folder) return folder;
    isChanged = true;
    if (reach.rearranges) cautionOrderedData(context, orderedDataOver(level));
    return folder;
  };
  if (!aim.inside) return editAt(model, aim, editLevel);

  const whole = rootLevel(model);
  const stations = listedRows(whole, { stations: aim.stations });
  const root = reach.isVaried || stations.length < whole.rows ? rootLevel(separateRows(whole, stations)) : whole;
  const wanted = context.only && new Set(context.only.map((row) => folderIndex(root.pairing, row)));
  const results = new Map<Folder, Folder>();
  const finished = new Map<Folder, Folder>();
  function descend(level: Level): Folder {
    if (aim.inside === 'tile' && hasTiles(level))
      return editTiles(reach.isVaried ? levelWith(level, separateRows(level, range(level.rows))) : level, descend);
    if (reach.isVaried) return editLevel(level);
    return results.get(level.folder) ?? results.set(level.folder, editLevel(level)).get(level.folder)!;
  }
  const edited = editChildren(root, stations, (station, index) => {
    context.progress?.(index / stations.length);
    if (wanted && !wanted.has(folderIndex(root.pairing, station.address[0]))) return undefined;
    const folder = descend(station);
    return (
      finished.get(folder) ??
      finished.set(folder, context.finishStation?.(folder, station.folder) ?? folder).get(folder)
    );
  });
  return isChanged ? edited : model;
}
