import { baseName, fileAt, type Folder } from '../model/tree';
import { recipeSoFar } from '../steps/history';
import { inputBeside, inputsOf, recipeFolder, withInputPaths, writeRecipe } from '../steps/recipe';
import type { Step } from '../steps/define';
import { refuse } from '../util/errors';
import { settleDrafts } from '../store/drafts';
import { exportStem, zipOf } from './exporting';
import { stepSources, supply } from './gate';
import { saveFile } from './save-file';
import { useSession } from '../store/session';
import { report } from '../store/ui';

/** Saving the history as a recipe, and taking in one that is dropped. */

export async function saveRecipe(): Promise<void> {
  settleDrafts();
  const steps = recipeSoFar(useSession.getState().open!.history);
  try {
    if (inputsOf(steps).length === 0)
      await saveFile(new Blob([writeRecipe(steps)], { type: 'application/json' }), `${exportStem()}-recipe.json`);
    else await saveFile(zipOf(recipeFolder(steps, stepSources())), `${exportStem()}-recipe.zip`);
  } catch (error) {
    report(error, 'The recipe was not saved.');
  }
}

/** Steps that name the open model's own copies of their inputs. */
export function suppliedSteps(steps: readonly Step[], beside: Folder): Step[] {
  const inputs = inputsOf(steps);
  const clash = inputs.find(
    ({ path }) =>
      !fileAt(beside, path) &&
      inputs.some((other) => other.path !== path && baseName(other.path) === baseName(path)) &&
      fileAt(beside, baseName(path)),
  );
  if (clash)
    refuse(`Several of its inputs are called ${baseName(clash.path)}. Drop the recipe in a folder or zip with them.`);
  const paths = new Map(
    inputs.map((input) => [
      input.path,
      supply(baseName(input.path), inputBeside(beside, input) ?? refuse(`It needs "${input.path}".`)),
    ]),
  );
  return steps.map((step) => withInputPaths(step, (path) => paths.get(path)!));
}
