import { type JSX, useCallback } from 'react';
import { stepSources } from '../../app/gate';
import { suppliedSteps } from '../../app/recipes';
import { quotedNames } from '../../model/station-names';
import type { Step } from '../../steps/all-steps';
import { inputBeside, inputsOf, stepText } from '../../steps/recipe';
import { getModel } from '../../store/session';
import { type Ui, useUi } from '../../store/ui';
import { messageOf } from '../../util/errors';
import { clipped, counted, formatCount } from '../../util/words';
import { StepsForm, useSupplied } from './StepsForm';

const MOST_LISTED = 200;

function stepsToReplay({ steps, beside }: NonNullable<Ui['recipeInput']>): Step[] | string {
  try {
    const missing = inputsOf(steps).filter((input, _, all) => !inputBeside(beside, input, all));
    if (missing.length > 0)
      return `It needs ${quotedNames(missing.map(({ path }) => path))}. Drop ${missing.length > 1 ? 'them' : 'it'} on the page, or drop the recipe in a folder or zip with all of its inputs.`;
    const goesBack = steps.some(
      (step) => step.do === 'revert' || ((step.do === 'take' || step.do === 'add-stations') && step.from === undefined),
    );
    if (goesBack && getModel() !== stepSources().original)
      return 'It goes back to the model as opened, so it can only run before any other edit.';
    return suppliedSteps(steps, beside);
  } catch (error) {
    return messageOf(error);
  }
}

export function RecipeTool(): JSX.Element {
  const input = useUi((ui) => ui.recipeInput)!;
  const steps = useSupplied(useCallback(() => stepsToReplay(input), [input]));
  return (
    <StepsForm
      title="Replay a recipe"
      about={`${input.name} has ${counted(input.steps.length, 'step')}. One Undo takes back the whole recipe.`}
      steps={steps}
      label={`Replay ${input.name}`}
    >
      {(applied) => (
        <section>
          <ol className="step-list" aria-label="Steps">
            {input.steps.slice(0, MOST_LISTED).map((step, at) => (
              <li key={at}>
                {applied?.labels[at] ?? <code>{clipped(stepText(step), 120)}</code>}
                {applied?.notes
                  .filter((note) => note.step === at)
                  .map(({ message }) => (
                    <p key={message} className="muted">
                      {message}
                    </p>
                  ))}
              </li>
            ))}
          </ol>
          {input.steps.length > MOST_LISTED && (
            <p className="muted">and {formatCount(input.steps.length - MOST_LISTED)} more</p>
          )}
        </section>
      )}
    </StepsForm>
  );
}
