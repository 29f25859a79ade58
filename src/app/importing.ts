import { modelNameFor } from '../edits/import-observation';
import type { Observed } from '../formats/observations/observation';
import type { ModelFile } from '../model/file';
import { type Folder, folderOf } from '../model/tree';
import type { Step } from '../steps/all-steps';
import type { ImportValues } from '../steps/layout/import';
import { withSupplied } from '../steps/supplied';
import { report, runTask } from '../store/ui';
import { lanes } from '../workers/lane';
import { supplyName } from './gate';
import { type Making, openMade } from './opening';

/** Opens what an import dialog has previewed. Its history starts with the steps that make it again. */

export interface Import {
  readonly name: string;
  readonly source: ModelFile | Folder;
  readonly values?: ImportValues;
  /** What `source` and `values` give. */
  readonly model: Folder;
  readonly observed?: Observed;
}

export async function openImported(
  { name, source, values, model, observed = {} }: Import,
  design: Making = { steps: [] },
): Promise<boolean> {
  const file = supplyName(name || 'list.txt');
  const supplied = withSupplied(design.supplied ?? folderOf(), file, source);
  try {
    const { made } =
      design.steps.length === 0
        ? { made: model }
        : await runTask(
            'Importing',
            () => lanes.jobs.cancel(),
            () => lanes.jobs.call('makeModel', { start: model, steps: design.steps, supplied }),
          );
    const steps: Step[] = [{ do: 'import', file, ...values }, ...design.steps];
    return await openMade(modelNameFor(name || 'imported'), made, true, { steps, supplied, observed });
  } catch (error) {
    report(error, `${name || 'The list'} was not imported.`);
    return false;
  }
}
