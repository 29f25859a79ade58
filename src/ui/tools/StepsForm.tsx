import { useCallback, useEffect, useMemo, type JSX, type ReactNode } from 'react';
import type { Applied } from '../../steps/apply';
import type { Step } from '../../steps/define';
import { previewSteps, submitApplied } from '../../app/gate';
import { NOTHING_SELECTED, setPreview } from '../../store/session';
import { useLatest, useModel } from '../hooks';
import { closeTool, ToolButtons, ToolForm } from './ToolForm';

interface Props {
  title: string;
  about: string;
  /** Or why there are none yet. They must be memoised. */
  steps: readonly Step[] | string;
  /** The history's name for them all. */
  label?: string;
  children(applied: Applied | undefined): ReactNode;
}

/** Previews steps in the view, and applies all of them or none. */
export function StepsForm({ title, about, steps, label, children }: Props): JSX.Element {
  const model = useModel();
  const job = useMemo(
    () => (typeof steps === 'string' ? null : () => previewSteps(model, steps, { namesStep: !!label })),
    [model, steps, label],
  );
  const { result, error, isStale } = useLatest(job);
  const applied = isStale || steps.length === 0 ? undefined : result;
  const refusal = typeof steps === 'string' ? steps : !isStale && error;
  useEffect(() => {
    setPreview(applied?.edited ?? null, title);
    return () => setPreview(null);
  }, [applied, title]);
  const apply = async (): Promise<void> => {
    if (
      applied &&
      (await submitApplied(model, steps as Step[], applied, { isPreviewed: true, label, selection: NOTHING_SELECTED }))
    )
      closeTool();
  };
  return (
    <ToolForm
      title={title}
      about={about}
      onSubmit={apply}
      actions={
        <>
          {refusal ? (
            <p className="refusal" role="alert">
              {refusal} Nothing is changed.
            </p>
          ) : (
            <p className="muted" role="status">
              {!applied
                ? 'Previewing…'
                : applied.edited === model
                  ? 'This changes nothing.'
                  : 'The view shows a preview.'}
            </p>
          )}
          <ToolButtons isDisabled={!applied} />
        </>
      }
    >
      {children(applied)}
    </ToolForm>
  );
}

const NO_STEPS: readonly Step[] = [];

/** Making steps may hand files to the store, which must wait until React has rendered. */
export function useSupplied(make: () => readonly Step[] | string): readonly Step[] | string {
  const { result = NO_STEPS, isStale } = useLatest(useCallback(async () => make(), [make]));
  return isStale ? NO_STEPS : result;
}
