import { type JSX, useCallback, useEffect, useState } from 'react';
import { levelName, rowNoun } from '../../model/level';
import type { Pair } from '../../physics/measures';
import { useView, zoomTo } from '../../scene/view-state';
import { select } from '../../store/session';
import { counted, formatLength } from '../../util/words';
import { lanes } from '../../workers/lane';
import { choosePointerTool } from '../commands';
import { Facts, NumberInput } from '../controls/inputs';
import { useLatest, useLevel } from '../hooks';
import { ToolForm } from './ToolForm';

export function MeasureTool(): JSX.Element {
  const level = useLevel();
  const { folder, place, address } = level;
  const [closerThan, setCloserThan] = useState(0);
  const { result, error, isStale } = useLatest(
    useCallback(() => lanes.jobs.call('measureLevel', { folder, place, closerThan }), [folder, place, closerThan]),
  );
  const measures = result?.measures;
  useEffect(() => {
    useView.setState({ pairs: (!isStale && measures?.closePairs) || [] });
    return () => useView.setState({ pairs: [] });
  }, [measures, isStale]);
  const pair = ({ distance, rows }: Pair): JSX.Element => (
    <button
      type="button"
      className="link"
      title={`Select rows ${rows.join(' and ')}`}
      onClick={() => (select(address, rows), zoomTo())}
    >
      {formatLength(distance, 6)}
    </button>
  );
  return (
    <ToolForm
      help="guide.md#tools"
      title="Measure"
      about={`Distances in three dimensions between the ${rowNoun(level)}s of ${levelName(level)}.`}
    >
      <section>
        {measures ? (
          <Facts
            facts={[
              ['Shortest baseline', pair(measures.shortest)],
              ['Longest baseline', pair(measures.longest)],
              ['Nearest neighbour, mean', formatLength(measures.meanSpacing)],
              ['Nearest neighbour, median', formatLength(measures.medianSpacing)],
              ['Diameter about the origin', formatLength(measures.diameter, 6)],
            ]}
          />
        ) : (
          <p className={error && !isStale ? 'refusal' : 'muted'} role="status">
            {isStale ? 'Measuring…' : (error ?? 'There must be two or more to measure.')}
          </p>
        )}
        <div className="buttons">
          <button type="button" onClick={() => choosePointerTool('ruler')}>
            Use the ruler
          </button>
        </div>
      </section>
      <section>
        <h3>Highlight close pairs</h3>
        <NumberInput isLive label="Closer than" unit="m" min={0} value={closerThan} onChange={setCloserThan} />
        {measures && closerThan > 0 && (
          <div className="buttons">
            <span role="status">
              {measures.hasMorePairs && 'Over '}
              {counted(measures.closePairs.length / 2, 'pair')}
            </span>
            <button
              type="button"
              disabled={measures.closePairs.length === 0}
              onClick={() => (select(address, measures.closePairs), zoomTo())}
            >
              Select them
            </button>
          </div>
        )}
      </section>
    </ToolForm>
  );
}
