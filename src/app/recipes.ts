import type { Folder } from '../model/tree';
import type { Step } from '../steps/all-steps';
import { recipeSoFar } from '../steps/history';
import { inputBeside, inputsOf, nameInPath, recipeFolder, withInputPaths, writeRecipe } from '../steps/recipe';
import { useSession } from '../store/session';
import { report } from '../store/ui';
import { refuse } from '../util/errors';
import { exportStem, zipOf } from './exporting';
import { editsSettled, stepSources, supply } from './gate';
import { saveFile } from './save-file';

/** Saving the history as a recipe, and taking in one that is dropped. */

export async function saveRecipe(): Promise<void> {
  if (!(await editsSettled())) return;
  const steps = recipeSoFar(useSession.getState().open!.history);
  try {
    if (inputsOf(steps).length === 0)
      await saveFile(new Blob([writeRecipe(steps)], { type: 'application/json' }), `${exportStem()}-recipe.json`);
    else await saveFile(zipOf(recipeFolder(steps, stepSources().supplied)), `${exportStem()}-recipe.zip`);
  } catch (error) {
    report(error, 'The recipe was not saved.');
  }
}

/** Steps that name the open model's own copies of their inputs. */
export function suppliedSteps(steps: readonly Step[], beside: Folder): Step[] {
  const inputs = inputsOf(steps);

  const paths = new Map(
    inputs.map((input) => [
      input.path,
      supply(nameInPath(input.path), inputBeside(beside, input, inputs)?.item ?? refuse(`It needs "${input.path}".`)),
    ]),
  );
  return steps.map((step) => withInputPaths(step, ({ path }) => paths.get(path)!));
}
