import { type JSX, useCallback, useState } from 'react';
import { toMegahertz } from '../../edits/noise';
import type { ModelFile } from '../../model/file';
import type { Feed } from '../../model/kinds';
import type { Waves } from '../../model/patterns/types';
import { type Entry, folderOf } from '../../model/tree';
import { observe, useObserving } from '../../store/observing';
import { lanes } from '../../workers/lane';
import { useLatest, usePhysicsLane } from '../hooks';
import { PatternPlots } from './PatternPlots';

/** A type's spherical waves: a slider through their frequencies, and the plots of the set at the chosen one. */

interface Props {
  files: readonly Entry<ModelFile>[];
  type: number;
  feed: Feed;
}

export function WavePlots({ files, type, feed }: Props): JSX.Element {
  usePhysicsLane();
  const megahertz = useObserving((all) => all.megahertz);
  const ids = files.map(({ name, item }) => name + item.id).join();
  const [held, hold] = useState(() => ({ ids, folder: folderOf(files) }));
  if (held.ids !== ids) hold({ ids, folder: folderOf(files) });
  const { folder } = held;
  const { result, error } = useLatest(
    useCallback(
      () => lanes.physics.call('inspectWaves', { files: folder, type, feed, hertz: megahertz * 1e6 }),
      [folder, type, feed, megahertz],
    ),
  );
  if (!result) return <p className="empty">{error ?? 'Plotting…'}</p>;
  const { frequencies, hertz, convention } = result;
  const nearest = frequencies.reduce(
    (best, each, at) => (Math.abs(each - megahertz * 1e6) < Math.abs(frequencies[best] - megahertz * 1e6) ? at : best),
    0,
  );
  return (
    <>
      <div className="bar plain">
        <span>
          Type {type}, {feed.toUpperCase()} feed, <strong>{toMegahertz(hertz)} MHz</strong>
        </span>
        <input
          type="range"
          aria-label="Frequency of the set"
          disabled={frequencies.length < 2}
          min={0}
          max={frequencies.length - 1}
          value={nearest}
          onChange={(event) => observe({ megahertz: toMegahertz(frequencies[Number(event.target.value)]) })}
        />
        <span className="muted">
          order {(result.fit as Waves).order}, {convention} convention
        </span>
      </div>
      <PatternPlots inspection={result} />
    </>
  );
}
