import { type JSX, useCallback, useEffect, useMemo, useState } from 'react';
import { previewSteps } from '../../app/gate';
import { reviseEntry } from '../../app/revising';
import { definitionOf, type Step } from '../../steps/all-steps';
import { type History } from '../../steps/history';
import { placeOfTarget, type Target } from '../../steps/target';
import { titleOf } from '../../steps/words';
import { getModel, setPreview, useSession } from '../../store/session';
import { useUi } from '../../store/ui';
import type { Progress } from '../../util/progress';
import { counted } from '../../util/words';
import { Check } from '../controls/inputs';
import { KeyForm, useForm } from '../controls/KeyForm';
import { useLatest, useStable } from '../hooks';
import { BeforeAndAfter } from './BeforeAndAfter';
import { stationsToPreview } from './stations-to-preview';
import { inputsOfStep } from './step-inputs';
import { useStopOnClose } from './step-preview';
import { PreviewActions, ToolForm } from './ToolForm';

/** An earlier step in its own form. The view shows the model just after it, and the later steps replay once it is applied. */

function ReviseForm({ history, index, part }: { history: History<unknown>; index: number; part: number }): JSX.Element {
  const { label, steps: former } = history.entries[index];
  const before = history.entries[index - 1].model;
  const step = former[part];
  const target = step as Target;
  const { keys, stepWith } = useMemo(() => inputsOfStep(step), [step]);
  const form = useForm(keys);
  const { menu, about } = definitionOf(step);
  const [isForAll, setForAll] = useState(false);
  const isAcross = !!menu && (!!target.inside || definitionOf(step).target === 'wholeStations');
  const changed = stepWith(form.values);
  const steps = useStable(former.with(part, (isForAll ? { ...changed, stations: undefined } : changed) as Step));
  const job = useCallback(
    async (_: unknown, __: unknown, progress: Progress) => {
      const only = isAcross && steps.length === 1 ? stationsToPreview(before, steps[0] as Target) : undefined;
      return { ...(await previewSteps(before, steps, { at: index - 1, only, progress })), only };
    },
    [before, steps, index, isAcross],
  );
  const { result, error, isStale, fraction } = useLatest(form.isValid ? job : null);
  useStopOnClose(fraction !== undefined);
  const title = `Change step ${index}: ${titleOf(step)}`;
  useEffect(() => setPreview(result?.edited ?? getModel(), title), [result, title]);
  useEffect(() => () => setPreview(null), []);
  const isBusy = useUi(({ task }) => !!task);
  const later = history.entries.slice(index + 1, history.at + 1).filter(({ isOff }) => !isOff).length;
  const refusal = isStale ? undefined : error;
  const canApply = form.isValid && !refusal && !isBusy;
  return (
    <ToolForm
      title={title}
      about={`${label}. ${about.replaceAll('`', '')}`}
      help="recipes.md#the-history"
      onSubmit={() =>
        canApply &&
        reviseEntry(index, `Change step ${index}`, {
          steps,
          isOff: undefined,
          ...(isForAll && { numbering: undefined }),
          label: former.length > 1 ? label : '',
        })
      }
      actions={
        <PreviewActions
          refusal={refusal}
          canApply={canApply}
          fraction={fraction}
          status={
            isStale
              ? 'Previewing…'
              : `The map shows ${result?.only ? counted(result.only.length, 'station') : 'the model'} just after this step.${later > 0 ? ` ${counted(later, 'later step')} will be replayed.` : ''}`
          }
          label={later > 0 ? 'Change and replay' : 'Change it'}
        />
      }
    >
      <section>
        <KeyForm form={form} />
        {menu && target.stations && (
          <Check label="Act on all the stations instead" value={isForAll} onChange={setForAll} />
        )}
      </section>
      {menu && (isAcross || placeOfTarget(target) !== 'root') && (
        <BeforeAndAfter before={before} after={result?.edited} step={steps[part]} />
      )}
    </ToolForm>
  );
}

export function ReviseTool(): JSX.Element | undefined {
  const [index, part] = useUi((ui) => ui.revising);
  const history = useSession(({ open }) => open!.history);
  return history.entries[index]?.steps[part] && <ReviseForm key={`${index} ${part}`} {...{ history, index, part }} />;
}
