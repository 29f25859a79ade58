/** Edits that can touch every station. */
import { applyRepair, fixAll, type Fixed } from '../checks/fix';
import type { Problem, Repair } from '../checks/problem';
import { firstTwins, mergeIdentical } from '../edits/designs';
import { layoutFrom } from '../edits/examples';
import { newModel } from '../edits/new-model';
import { toolById } from '../edits/tools';
import { runTool, type Target } from '../edits/tools/run-tool';
import { updateLevel } from '../edits/values';
import { LIST_FORMATS, type ListFormat } from '../formats/lists/export';
import type { Geodetic, Vector } from '../model/earth/geodesy';
import type { Place } from '../model/kinds';
import { type Address, subFolders } from '../model/level';
import { positionsIn } from '../model/sources';
import type { Folder } from '../model/tree';
import { measure, type Measures } from '../physics/measures';
import { messageOf, refuse } from '../util/errors';
import type { Values } from '../util/params';
import type { Progress } from '../util/progress';

export interface Edited {
  edited: Folder;
}

export function repair({
  model,
  problem,
  choice,
  values,
}: {
  model: Folder;
  problem: Problem;
  choice: Repair;
  values: Values;
}): Edited {
  return { edited: applyRepair(model, problem, choice, values) };
}

export function fixEverything({ model, version }: { model: Folder; version: string }): Edited & { fixed: Fixed[] } {
  const { model: edited, fixed } = fixAll(model, version);
  return { edited, fixed };
}

export function merge({ model, address }: { model: Folder; address: Address }): Edited {
  return { edited: updateLevel(model, address, mergeIdentical) };
}

export function countDistinct({ folder }: { folder: Folder }): { distinct: number } {
  return { distinct: new Set(firstTwins(subFolders(folder))).size };
}

interface ToolRequest {
  model: Folder;
  tool: string;
  target: Target;
  values: Values;
  only?: readonly number[];
}

export function applyTool({ model, tool, target, values, only }: ToolRequest, progress: Progress): Edited {
  return { edited: runTool(model, toolById(tool), target, values, { only, progress }) };
}

/** Tiles and elements are undefined for dishes, and `tile` for a station without tiles. */
export function makeModel({
  site,
  array,
  station,
  tile,
}: {
  site: Geodetic;
  array: Values;
  station?: Values;
  tile?: Values;
}): { made: Folder } {
  const layout = (name: string, place: Place, values: Values): Vector[] => {
    try {
      return layoutFrom(place, values);
    } catch (error) {
      return refuse(`${name}: ${messageOf(error)}`);
    }
  };
  return {
    made: newModel(
      site,
      layout('Array', 'root', array),
      station && layout('Station', 'station', station),
      tile && layout('Tile', 'tile', tile),
    ),
  };
}

export function measureLevel({ folder, place, closerThan }: { folder: Folder; place: Place; closerThan: number }): {
  measures?: Measures;
} {
  return { measures: measure(positionsIn(folder, place), closerThan) };
}

export function exportList({ model, format, name }: { model: Folder; format: ListFormat; name: string }): {
  text: string;
} {
  return { text: LIST_FORMATS[format].write(model, name) };
}
