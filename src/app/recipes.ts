import { recipeSoFar } from '../steps/history';
import { inputsOf, recipeFolder, writeRecipe } from '../steps/recipe';
import { useSession } from '../store/session';
import { report } from '../store/ui';
import { exportStem, isReadyToSave, zipOf } from './exporting';
import { stepSources } from './gate';
import { saveFile } from './save-file';

/** Saving the history as a recipe. */

export async function saveRecipe(): Promise<void> {
  if (!(await isReadyToSave())) return;
  const steps = recipeSoFar(useSession.getState().open!.history);
  try {
    if (inputsOf(steps).length === 0)
      await saveFile(new Blob([writeRecipe(steps)], { type: 'application/json' }), `${exportStem()}-recipe.json`);
    else await saveFile(zipOf(recipeFolder(steps, stepSources().supplied)), `${exportStem()}-recipe.zip`);
  } catch (error) {
    report(error, 'The recipe was not saved.');
  }
}
