/** Edits that can touch every station. */
import { firstTwins } from '../edits/designs';
import { newModel } from '../edits/new-model';
import { layoutFrom } from '../edits/tools/generate';
import { LIST_FORMATS, type ListFormat } from '../formats/lists/export';
import type { Geodetic, Vector } from '../model/earth/geodesy';
import type { Place } from '../model/kinds';
import { subFolders } from '../model/level';
import { positionsIn } from '../model/sources';
import type { Folder } from '../model/tree';
import { measure, type Measures } from '../physics/measures';
import { type Applied, type ApplyOptions, applySteps } from '../steps/apply';
import type { Step, StepSources } from '../steps/step';
import { messageOf, refuse } from '../util/errors';
import type { Values } from '../util/params';
import type { Progress } from '../util/progress';

export function countDistinct({ folder }: { folder: Folder }): { distinct: number } {
  return { distinct: new Set(firstTwins(subFolders(folder))).size };
}

export interface StepsRequest extends StepSources, Pick<ApplyOptions, 'only' | 'namesStep'> {
  model: Folder;
  steps: readonly Step[];
}

export const runSteps = ({ model, steps, ...options }: StepsRequest, progress: Progress): Applied =>
  applySteps(model, steps, { ...options, progress, collectsCautions: true });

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
