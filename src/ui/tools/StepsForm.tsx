import { type JSX, type ReactNode, useCallback } from 'react';
import type { Step } from '../../steps/all-steps';
import type { Applied } from '../../steps/apply';
import { NOTHING_SELECTED, type Selection } from '../../store/session';
import { useLatest, useModel } from '../hooks';
import { useStepPreview } from './step-preview';
import { closeTool, PreviewActions, ToolForm } from './ToolForm';

interface Props {
  title: string;
  about: string;
  /** Or why there are none yet. They must be memoised. */
  steps: readonly Step[] | string;
  help: string;
  /** Of its button. */
  label: string;
  /** What to select afterwards. */
  selection?: Selection;
  onApplied?(): void;
  children(applied: Applied | undefined): ReactNode;
}

/** Previews steps in the view, and applies all of them or none. */
export function StepsForm({
  title,
  about,
  help,
  steps,
  label,
  selection = NOTHING_SELECTED,
  onApplied,
  children,
}: Props): JSX.Element {
  const ready = typeof steps === 'string' || steps.length === 0 ? null : steps;
  const preview = useStepPreview(useModel(), ready, { title, selection });
  const refusal = typeof steps === 'string' ? steps : preview.refusal;
  return (
    <ToolForm
      title={title}
      about={about}
      onSubmit={async () => (await preview.apply()) && (closeTool(), onApplied?.())}
      help={help}
      actions={<PreviewActions {...preview} label={label} refusal={refusal && `${refusal} Nothing is changed.`} />}
    >
      {children(preview.result)}
    </ToolForm>
  );
}

const NO_STEPS: readonly Step[] = [];

/** Making steps may hand files to the store, which must wait until React has rendered. */
export function useSupplied(make: () => readonly Step[] | string): readonly Step[] | string {
  const { result = NO_STEPS, isStale } = useLatest(useCallback(async () => make(), [make]));
  return isStale ? NO_STEPS : result;
}
