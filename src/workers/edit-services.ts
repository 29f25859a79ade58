import { compareModels, type Comparison } from '../analysis/compare/compare';
import { elementsOff } from '../analysis/elements-off';
import { firstTwins } from '../edits/designs';
import { rearrangeRows } from '../edits/rows';
import { LIST_FORMATS, type ListFormat } from '../formats/lists/export';
import { writeZip } from '../formats/zip/write-zip';
import type { Place } from '../model/kinds';
import { type Address, requireLevel, subFolders } from '../model/level';
import { positionsIn } from '../model/sources';
import { type Folder, folderOf } from '../model/tree';
import { measure, type Measures } from '../physics/measures';
import type { Step } from '../steps/all-steps';
import { type Applied, type ApplyOptions, applySteps } from '../steps/apply';
import type { StepSources } from '../steps/define';
import type { Progress } from '../util/progress';

/** Edits that can touch every station. */

export function countDistinct({ folder }: { folder: Folder }): { distinct: number } {
  return { distinct: new Set(firstTwins(subFolders(folder))).size };
}

export interface StepsRequest extends StepSources, Pick<ApplyOptions, 'only' | 'namesStep' | 'survey'> {
  model: Folder;
  steps: readonly Step[];
}

export const runSteps = ({ model, steps, ...options }: StepsRequest, progress: Progress): Applied =>
  applySteps(model, steps, { ...options, progress, collectsCautions: true });

export const makeModel = ({ step }: { step: Step }): { made: Folder } => ({
  made: applySteps(folderOf(), [step]).edited,
});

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

export const compare = ({ model, other, share }: { model: Folder; other: Folder; share: number[] }): Comparison =>
  compareModels(model, other, share);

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
