import { type JSX, useCallback } from 'react';
import { toMegahertz } from '../../edits/noise';
import { type Level, rowName } from '../../model/level';
import { useObserving } from '../../store/observing';
import { shownFeedOf, useSession } from '../../store/session';
import { range } from '../../util/numbers';
import { counted } from '../../util/words';
import { lanes } from '../../workers/lane';
import type { ResultOf } from '../../workers/services';
import { useLatest, usePhysicsLane, useStable } from '../hooks';
import type { Series } from '../plots/line-figure';
import { LinePlot } from '../plots/LinePlot';

const MOST_CURVES = 12;

interface GainCurves {
  result?: ResultOf<'gainCurves'>;
  error?: string;
  rows: readonly number[];
  /** The amplitude against time and against frequency, and then the phase. */
  plots?: JSX.Element[];
}

/** Plots the first few of the selected rows, or of all. */
export function useGainCurves(level: Level, selected: readonly number[] = []): GainCurves {
  usePhysicsLane();
  const { folder } = level;
  const feed = useSession(shownFeedOf);
  const { time, megahertz } = useObserving();
  const rows = useStable((selected.length > 0 ? selected : range(level.rows)).slice(0, MOST_CURVES));
  const { result, error } = useLatest(
    useCallback(
      () => lanes.physics.call('gainCurves', { folder, rows, feed, time, hertz: megahertz * 1e6 }),
      [folder, rows, feed, time, megahertz],
    ),
  );
  const plots =
    result &&
    [0, 1].flatMap((part) =>
      (['byTime', 'byChannel'] as const).map((axis) => {
        const yTitle = part ? 'Phase (°)' : 'Amplitude';
        const x = axis === 'byTime' ? range(result.times) : result.hertz.map(toMegahertz);
        const series = result.curves.map((curve, at): Series => ({
          x,
          y: curve[axis][part],
          colour: at ? 2 : 0,
          style: x.length > 1 ? 'line' : 'dots',
          label: [rowName(level, curve.row), counted(result.curves.length - 1, 'other')][at],
          name: rowName(level, curve.row),
        }));
        return (
          <LinePlot
            key={axis + part}
            label={`${yTitle} against ${axis === 'byTime' ? 'time' : 'frequency'}`}
            xTitle={axis === 'byTime' ? 'Time index' : 'Frequency (MHz)'}
            yTitle={yTitle}
            series={series.toReversed()}
          />
        );
      }),
    );
  return { result, error, rows, plots };
}
