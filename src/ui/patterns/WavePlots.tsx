import { type JSX, useCallback } from 'react';
import { toMegahertz } from '../../edits/noise';
import type { ModelFile } from '../../model/file';
import type { Feed } from '../../model/kinds';
import type { Waves } from '../../model/patterns/types';
import type { Entry } from '../../model/tree';
import { observe, useObserving } from '../../store/observing';
import { lanes } from '../../workers/lane';
import { useLatest, usePhysicsLane } from '../hooks';
import { PatternPlots } from './PatternPlots';
import { useFolderOf } from './useFolderOf';

/** A type's spherical waves: a slider through their frequencies, and the plots of the set at the chosen one. */

const CONVENTIONS = { plain: "OSKAR's own", FEKO: "FEKO's", Galileo: "Galileo's" };

interface Props {
  files: readonly Entry<ModelFile>[];
  type: number;
  feed: Feed;
  /** The names of the files that the user is looking at. */
  chosen?: readonly string[];
}

export function WavePlots({ files, type, feed, chosen }: Props): JSX.Element {
  usePhysicsLane();
  const megahertz = useObserving((all) => all.megahertz);
  const folder = useFolderOf(files);
  const { result, error, isStale } = useLatest(
    useCallback(
      () => lanes.physics.call('inspectWaves', { files: folder, type, feed, hertz: megahertz * 1e6 }),
      [folder, type, feed, megahertz],
    ),
  );
  if (!result) return <p className="empty">{error ?? 'Plotting…'}</p>;
  const { frequencies, hertz, convention, inUse } = result;
  const nearest = frequencies.reduce(
    (best, each, at) => (Math.abs(each - megahertz * 1e6) < Math.abs(frequencies[best] - megahertz * 1e6) ? at : best),
    0,
  );
  return (
    <>
      {chosen && !isStale && !inUse.some((name) => chosen.includes(name)) && (
        <p className="warning-text padded">
          {inUse.length > 0
            ? `At this frequency OSKAR uses the set of ${inUse[0]} for this feed, so that is the one plotted.`
            : 'At this frequency OSKAR has no waves for this feed.'}
        </p>
      )}
      <PatternPlots inspection={result}>
        <strong
          title={`Spherical waves of order ${(result.fit as Waves).order}, in ${CONVENTIONS[convention]} convention`}
        >
          {feed.toUpperCase()} feed, {toMegahertz(hertz)} MHz
        </strong>
        {frequencies.length > 1 && (
          <input
            type="range"
            aria-label="Frequency of the set"
            title="Step through the frequencies that the files have"
            min={0}
            max={frequencies.length - 1}
            value={nearest}
            onChange={(event) => observe({ megahertz: toMegahertz(frequencies[Number(event.target.value)]) })}
          />
        )}
      </PatternPlots>
    </>
  );
}
