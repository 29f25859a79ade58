import type { Summary } from '../analysis/summary';
import { getVersion, type ShownAnalysis, useAnalysis } from '../store/analysis';
import { usePreferences } from '../store/preferences';
import { modelOf, useSession } from '../store/session';
import { notify, report } from '../store/ui';
import { latestOnly } from '../util/latest';
import { Cancelled, lanes } from '../workers/lane';
import type { Analysis } from '../workers/model-services';

/** Keeps the analysis up to date with the model. */

function summariesById(numbers: Float64Array): Map<number, Summary> {
  const designs = new Map<number, Summary>();
  for (let at = 0; at < numbers.length; at += 5) {
    designs.set(numbers[at], {
      rows: numbers[at + 1],
      elements: numbers[at + 2],
      rowRadius: numbers[at + 3],
      radius: numbers[at + 4],
    });
  }
  return designs;
}

/** Shows the worker's analysis, if its model is still the open one. */
export function showAnalysis(
  { designs, ...rest }: Analysis,
  about: Pick<ShownAnalysis, 'model' | 'version' | 'key'>,
): ShownAnalysis {
  const analysis = { ...rest, ...about, designs: summariesById(designs) };
  if (useSession.getState().open?.key !== about.key) return analysis;
  // OSKAR gives nonsense for such a type without a word, so it is worth an interruption.
  const before = useAnalysis.getState().analysis;
  const [was, now] = [before, analysis].map((each) => each?.problems.find(({ code }) => code === 'type-out-of-range'));
  if (before && now && !was) notify(now.message, 'error');
  useAnalysis.setState({ analysis });
  return analysis;
}

/** Resolves when the analysis describes the model as it was at the call. */
export async function analyseNow(): Promise<ShownAnalysis | null> {
  const session = useSession.getState();
  const { open } = session;
  const model = modelOf(session);
  const version = getVersion();
  const { analysis } = useAnalysis.getState();
  if (!open?.isRead || (analysis?.model === model && analysis.version === version && analysis.key === open.key))
    return analysis;
  try {
    const fresh = await lanes.model.call('analyse', { model, original: open.original, version });
    return showAnalysis(fresh, { model, version, key: open.key });
  } catch (error) {
    if (error instanceof Cancelled) return analyseNow();
    report(error, 'The model could not be checked.');
    return null;
  }
}

export function keepAnalysing(): void {
  const enqueue = latestOnly();
  const refresh = (): void => enqueue(async () => void (await analyseNow()));
  useSession.subscribe(({ open }, before) => {
    if (open?.key !== before.open?.key) useAnalysis.setState({ analysis: null });
    if (open !== before.open) refresh();
  });
  usePreferences.subscribe(({ oskarVersion }, before) => oskarVersion !== before.oskarVersion && refresh());
}
