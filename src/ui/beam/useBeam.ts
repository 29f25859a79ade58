import { useMemo, useState } from 'react';
import type { SkyWindow } from '../../physics/beam-image';
import { useObserving } from '../../store/observing';
import type { BeamSubject, BeamView } from '../../workers/beam-services';
import { lanes } from '../../workers/lane';
import { useLatest, type Job, type Outcome } from '../hooks';

export interface Beam extends Outcome<BeamView | undefined> {
  /** The last view with cuts and figures, which stays up while a drag outruns them. */
  exact?: BeamView;
}

function beamJob(
  { model, address, observation }: BeamSubject,
  sky: SkyWindow,
  slot: 'current' | 'before',
  cutZoom: number,
): Job<BeamView | undefined> {
  const viewOf = async (isQuick: boolean): Promise<BeamView | undefined> =>
    (await lanes.physics.call('beam', { model, address, observation, sky, slot, cutZoom, isQuick })).view;
  return async (publish, overtaken) => {
    const quick = await viewOf(true);
    if (overtaken.aborted) return quick;
    publish(quick);
    const abandoned = new Promise<undefined>((resolve) =>
      overtaken.addEventListener('abort', () => resolve(undefined)),
    );
    return (await Promise.race([viewOf(false), abandoned])) ?? quick;
  };
}

/** A first picture at once, then the exact one. */
export function useBeam(subject: BeamSubject | undefined, sky: SkyWindow, slot: 'current' | 'before'): Beam {
  const cutZoom = useObserving((all) => all.cutZoom);
  const outcome = useLatest(
    useMemo(() => (subject ? beamJob(subject, sky, slot, cutZoom) : null), [subject, sky, slot, cutZoom]),
  );
  const [exact, setExact] = useState<BeamView>();
  if (outcome.result?.figures && outcome.result !== exact) setExact(outcome.result);
  if (!outcome.result && exact) setExact(undefined);
  return { ...outcome, exact };
}
