import { useCallback, useEffect, useRef, useState } from 'react';
import { type GateOptions, previewSteps, submitApplied, submitInWorker } from '../../app/gate';
import type { Folder } from '../../model/tree';
import type { Step } from '../../steps/all-steps';
import type { Applied } from '../../steps/apply';
import { getModel, setPreview } from '../../store/session';
import { useUi } from '../../store/ui';
import type { Progress } from '../../util/progress';
import { counted } from '../../util/words';
import { lanes } from '../../workers/lane';
import { useLatest } from '../hooks';

/** Previews steps in the view as they change, and applies them as one edit. */

interface Options extends Pick<GateOptions, 'label' | 'selection'> {
  /** What is being previewed, for messages. */
  title: string;
  /** The stations to preview, where all would take too long. It must be memoised. */
  only?(): number[] | undefined;
}

export interface StepPreview {
  /** The outcome for the steps as they are now, and that for their last valid state. */
  result?: Applied & { only?: number[] };
  latest?: Applied;
  refusal?: string;
  /** The preview's state, in words. */
  status: string;
  canApply: boolean;
  /** How far a slow preview is. */
  fraction?: number;
  /** Resolves to whether the steps were applied. */
  apply(): Promise<boolean>;
}

/** Closing a tool stops a preview that is still being worked out. */
export function useStopOnClose(isWorking: boolean): void {
  const latest = useRef(false);
  useEffect(() => void (latest.current = isWorking));
  useEffect(() => () => void (latest.current && !useUi.getState().task && lanes.jobs.cancel()), []);
}

/** `steps` must be memoised, and is null while the inputs are incomplete. */
export function useStepPreview(
  model: Folder,
  steps: readonly Step[] | null,
  { title, only: pick, ...options }: Options,
): StepPreview {
  const isBusy = useUi(({ task }) => !!task);
  const [isApplying, setApplying] = useState(false);
  const job = useCallback(
    async (_: unknown, __: unknown, progress: Progress) => {
      const only = pick?.();
      return { ...(await previewSteps(model, steps!, { only, progress })), only };
    },
    [model, steps, pick],
  );
  const { result: latest, error, isStale, fraction } = useLatest(steps && !isApplying ? job : null);
  const result = isStale ? undefined : latest;
  const refusal = isStale ? undefined : error;

  // The last preview stays in the view until the next is ready.
  useEffect(() => {
    if (!isStale && !isApplying && getModel() === model) setPreview(result?.edited ?? null, title);
  }, [model, result, isStale, isApplying, title]);
  useEffect(() => () => setPreview(null), []);
  useStopOnClose(fraction !== undefined);

  // Where the preview may be partial, Apply works the result out anyway, so it need not wait.
  const canApply = !!steps && !isApplying && !isBusy && !refusal && !!(result || pick);
  async function apply(): Promise<boolean> {
    if (!canApply) return false;
    setApplying(true);
    const gate = { ...options, isPreviewed: true };
    const isDone = await (result && !result.only
      ? submitApplied(model, steps, result, gate)
      : submitInWorker(title, model, steps, gate));
    if (!isDone) setApplying(false);
    return !!isDone;
  }

  function status(): string {
    if (isBusy) return 'Waiting for the running task…';
    if (!result) return isApplying ? 'Applying…' : isStale ? 'Previewing…' : 'Complete the inputs.';
    if (result.only) return `Previewing ${counted(result.only.length, 'station')}. The button does them all.`;
    return result.edited === model ? 'This changes nothing.' : 'The map shows a preview.';
  }
  return { result, latest, refusal, status: status(), fraction, canApply, apply };
}
