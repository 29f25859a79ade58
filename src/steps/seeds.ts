import { withNewFilesDeflated } from '../checks/survey';
import { runOf } from '../edits/run';
import { type RunRequest, scriptForSeeds, seedFolderName } from '../formats/oskar-settings';
import { requireFewBytes, requireFewFiles, totalsOf } from '../model/limits';
import { type Folder, folderOf } from '../model/tree';
import { aboutFile, quietly } from '../util/errors';
import { range } from '../util/numbers';
import type { Progress } from '../util/progress';
import type { Step } from './all-steps';
import { withOverrides } from './overrides';
import { runRecipe } from './recipe';

/** A recipe's models for many seeds, as one tree. Each is the model that `--set seed=N` gives. */

export interface SeedsRequest {
  /** Absent where the first step makes the model. */
  readonly start?: Folder;
  readonly supplied: Folder;
  readonly steps: readonly Step[];
  readonly seeds: readonly [first: number, last: number];
  /** Each model then comes with its settings. */
  readonly run?: RunRequest;
}

export const drawsFromSeed = (steps: readonly Step[]): boolean =>
  !!quietly(() => withOverrides(steps, { seed: 1 }).reached.seed);

export function seedsFolder(
  { start, supplied, steps, seeds: [first, last], run }: SeedsRequest,
  progress?: Progress,
): Folder {
  requireFewFiles(last - first + 1);
  const seeds = range(last - first + 1, first);
  const folders = seeds.map((seed, at) =>
    aboutFile(`Seed ${seed}`, () => {
      progress?.(at / seeds.length);
      const name = seedFolderName(seed);
      const model = withNewFilesDeflated(
        runRecipe(start, withOverrides(steps, { seed }).steps, supplied).edited,
        start,
      );
      // The seeds are alike in size, so the first shows whether all will fit.
      const { bytes, files } = totalsOf(model);
      requireFewBytes(bytes * seeds.length);
      requireFewFiles(files * seeds.length);
      return run ? { name, item: runOf(model, name, { ...run, seed }).folder } : { name: `${name}.tm`, item: model };
    }),
  );
  return folderOf(run ? [{ name: 'run.sh', item: scriptForSeeds(seeds) }] : [], folders);
}
