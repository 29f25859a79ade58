import { compareModels, type Comparison } from '../analysis/compare/compare';
import { summariseChange } from '../analysis/compare/summary';
import { elementsOff } from '../analysis/elements-off';
import { firstTwins } from '../edits/designs';
import { rearrangeRows } from '../edits/rows';
import { LIST_FORMATS, type ListFormat } from '../formats/lists/export';
import { writeZip, zipParts } from '../formats/zip/write-zip';
import { aloneAs, wholeTree } from '../model/archive';
import type { Place } from '../model/kinds';
import { type Address, requireLevel, subFolders } from '../model/level';
import { positionsIn } from '../model/sources';
import { type Folder, folderOf, withFiles } from '../model/tree';
import { measure, type Measures } from '../physics/measures';
import type { Step } from '../steps/all-steps';
import { type Applied, type ApplyOptions, applySteps } from '../steps/apply';
import type { StepSources } from '../steps/define';
import type { Edit } from '../steps/history';
import { replay, type ReplayRequest } from '../steps/replay';
import { seedsFolder, type SeedsRequest } from '../steps/seeds';
import type { Progress } from '../util/progress';

/** Edits that can touch every station. */

export function countDistinct({ folder }: { folder: Folder }): { distinct: number } {
  return { distinct: new Set(firstTwins(subFolders(folder))).size };
}

export interface StepsRequest extends StepSources, Pick<ApplyOptions, 'only' | 'survey'> {
  model: Folder;
  steps: readonly Step[];
}

export const runSteps = ({ model, steps, ...options }: StepsRequest, progress: Progress): Applied =>
  applySteps(model, steps, { ...options, progress, collectsCautions: true });

export function replayEdits(
  request: ReplayRequest,
  progress: Progress,
): { edits: Edit[]; notes: string[]; states: Folder } {
  const { models, ...outcome } = replay(request, progress);
  return {
    ...outcome,
    states: folderOf(
      [],
      models.map((item, at) => ({ name: String(at), item })),
    ),
  };
}

/** Runs steps from nothing, or from what an earlier one made. */
export const makeModel = ({
  start = folderOf(),
  steps,
  supplied,
}: {
  start?: Folder;
  steps: readonly Step[];
  supplied?: Folder;
}): { made: Folder } => ({
  made: applySteps(start, steps, { supplied }).edited,
});

/** One zip with a model for each seed, or with `run` a run for each. */
export async function zipSeeds(
  { start, supplied, steps, seeds, run, sky, stem }: SeedsRequest & { sky: Folder; stem: string },
  progress: Progress,
): Promise<{ blob: Blob }> {
  const folder = seedsFolder({ start, supplied, steps, seeds, run }, (fraction) => progress(0.8 * fraction));
  const zip = await zipParts(
    wholeTree(withFiles(folder, sky.files), aloneAs(stem)),
    (fraction) => progress(0.8 + 0.2 * fraction),
    new Date(),
  );
  return { blob: new Blob(zip, { type: 'application/zip' }) };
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

export function compare(
  { model, other, share }: { model: Folder; other: Folder; share: number[] },
  progress: Progress,
): Comparison {
  return compareModels(model, other, share, { progress, summarise: summariseChange });
}

/** Some rows of a level with all that belongs to them, as a zip. */
export async function copyRows({
  model,
  address,
  rows,
}: {
  model: Folder;
  address: Address;
  rows: readonly number[];
}): Promise<{ bytes: Uint8Array }> {
  return { bytes: await writeZip(rearrangeRows(requireLevel(model, address), rows)) };
}

export function countSwitchedOff({ model, edited }: { model: Folder; edited: Folder }): { more: number; all: number } {
  const [before, all] = [model, edited].map((each) => elementsOff(each, 'root'));
  return { more: all - before, all };
}
