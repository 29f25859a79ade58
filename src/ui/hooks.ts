import { useEffect, useMemo, useState } from 'react';
import type { Level } from '../model/level';
import type { Folder } from '../model/tree';
import { recipeSoFar } from '../steps/history';
import { drawsFromSeed } from '../steps/seeds';
import { focusOf, modelOf, nearestLevel, shownModelOf, useSession } from '../store/session';
import { messageOf } from '../util/errors';
import { latestOnly } from '../util/latest';
import type { Progress } from '../util/progress';
import { Cancelled, lanes } from '../workers/lane';

export const useModel = (): Folder => useSession(modelOf);

/** The model with any drag or tool preview applied. */
export const useShownModel = (): Folder => useSession(shownModelOf);

export function useLevel(): Level {
  const model = useShownModel();
  const address = useSession(({ selection }) => selection.address);
  return useMemo(() => nearestLevel(model, address), [model, address]);
}

export function useFocus(): Level | undefined {
  const model = useShownModel();
  const selection = useSession((session) => session.selection);
  return useMemo(() => focusOf(model, selection), [model, selection]);
}

/** Whether another seed would give another model. */
export function useIsRandomHistory(): boolean {
  const history = useSession(({ open }) => open?.history);
  return useMemo(() => !!history && drawsFromSeed(recipeSoFar(history)), [history]);
}

export interface Outcome<Result> {
  result?: Result;
  error?: string;
  /** The result or error is from an earlier job. */
  isStale: boolean;
  /** How far the running job is, if it says. */
  fraction?: number;
}

/** `publish` shows a rough result early; `overtaken` aborts once a newer job is waiting. */
export type Job<Result> = (
  publish: (rough: Result) => void,
  overtaken: AbortSignal,
  progress: Progress,
) => Promise<Result>;

/** Lets the first picture, the checks and the autosave go first. */
const DELAY = 250;

/** For a job that can wait. It gives undefined if a newer one came meanwhile. */
export const unhurried =
  <Result>(work: () => Promise<Result>): Job<Result | undefined> =>
  async (_, overtaken) => {
    await new Promise((resolve) => setTimeout(resolve, DELAY));
    return overtaken.aborted ? undefined : work();
  };

/** Runs the latest job, skipping those that were overtaken while one ran. The job must be memoised. */
export function useLatest<Result>(job: Job<Result> | null): Outcome<Result> {
  const [enqueue] = useState(latestOnly);
  const [state, setState] = useState<{ job?: Job<Result>; result?: Result; error?: string }>({});
  const [done, setDone] = useState<{ job: Job<Result>; fraction: number }>();
  useEffect(() => {
    if (!job) return undefined;
    const controller = new AbortController();
    const run = async (): Promise<void> => {
      if (controller.signal.aborted) return;
      try {
        setState({
          job,
          result: await job(
            (result) => setState({ result }),
            controller.signal,
            (fraction) => setDone({ job, fraction }),
          ),
        });
      } catch (error) {
        if (error instanceof Cancelled) return run();
        setState({ job, error: messageOf(error) });
      }
    };
    enqueue(run);
    return () => controller.abort();
  }, [job, enqueue]);
  return job
    ? {
        result: state.result,
        error: state.error,
        isStale: state.job !== job,
        fraction: state.job !== job && done?.job === job ? done.fraction : undefined,
      }
    : { isStale: false };
}

/** The same object for as long as its JSON is the same. */
export function useStable<Value>(value: Value): Value {
  const [kept, keep] = useState(value);
  if (JSON.stringify(kept) === JSON.stringify(value)) return kept;
  keep(value);
  return value;
}

/** Returns a ref for an element, and its size. */
export function useSize(): [(element: HTMLElement | null) => void, { width: number; height: number }] {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useEffect(() => {
    if (!element) return undefined;
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return [setElement, size];
}

/** Stops the physics worker when its panel closes, so that a closed panel costs nothing. */
export function usePhysicsLane(): void {
  useEffect(() => () => lanes.physics.cancel(), []);
}
