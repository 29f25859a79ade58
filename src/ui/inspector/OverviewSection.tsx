import { useMemo, useState, type JSX } from 'react';
import { toHertz } from '../../edits/noise';
import { overviewFacts } from '../../physics/overview';
import { useAnalysis } from '../../store/analysis';
import { useObserving } from '../../store/observing';
import { formatCount } from '../../util/words';
import { lanes } from '../../workers/lane';
import { Facts } from '../controls/inputs';
import { unhurried, useLatest } from '../hooks';
import { FrequencyInput } from '../observing-inputs';

export function OverviewSection(): JSX.Element {
  const model = useAnalysis(({ analysis }) => analysis?.model);
  const hertz = toHertz(useObserving(({ megahertz }) => megahertz));
  const job = useMemo(
    () =>
      unhurried(async () => {
        const overview = await lanes.model.call('overview', { model: model!, hertz });
        const { all: dead } = await lanes.model.call('countSwitchedOff', { model: model!, edited: model! });
        return { ...overview, dead };
      }),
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
        <Facts
          facts={[
            ...(kept.dead > 0 ? [['Dead elements', formatCount(kept.dead)] as const] : []),
            ...overviewFacts(kept),
          ]}
        />
      ) : (
        <p className="muted glance-waiting">{error ?? 'Measuring…'}</p>
      )}
    </section>
  );
}
