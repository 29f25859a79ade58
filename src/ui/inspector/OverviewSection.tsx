import { useCallback, useState, type JSX } from 'react';
import { toHertz } from '../../edits/noise';
import { overviewFacts, type Overview } from '../../physics/overview';
import { useAnalysis } from '../../store/analysis';
import { useObserving } from '../../store/observing';
import { lanes } from '../../workers/lane';
import { Facts } from '../controls/inputs';
import { useLatest, type Job } from '../hooks';
import { FrequencyInput } from '../observing-inputs';

/** Lets the first picture, the checks and the autosave go first. */
const DELAY = 250;

export function OverviewSection(): JSX.Element {
  const model = useAnalysis(({ analysis }) => analysis?.model);
  const hertz = toHertz(useObserving(({ megahertz }) => megahertz));
  const job = useCallback<Job<Overview | undefined>>(
    async (_, overtaken) => {
      await new Promise((resolve) => setTimeout(resolve, DELAY));
      return overtaken.aborted ? undefined : lanes.model.call('overview', { model: model!, hertz });
    },
    [model, hertz],
  );
  const { result, error, isStale } = useLatest(model ? job : null);
  const [kept, keep] = useState(result);
  if (result && result !== kept) keep(result);
  return (
    <section aria-label="At a glance" aria-busy={isStale}>
      <h3>At a glance</h3>
      <FrequencyInput label="At frequency" />
      {kept && model && !error ? (
        <Facts facts={overviewFacts(kept)} />
      ) : (
        <p className="muted glance-waiting">{error ?? 'Measuring…'}</p>
      )}
    </section>
  );
}
