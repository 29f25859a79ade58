import { useCallback, type JSX } from 'react';
import { toMegahertz } from '../../edits/noise';
import { GAIN_TABLE } from '../../model/hdf5/library';
import { modelOfLevel, rowName, rowNoun, type Level } from '../../model/level';
import { find } from '../../model/tree';
import { TABLE_COLOURS } from '../../scene/table-colouring';
import { submit } from '../../app/gate';
import { useObserving } from '../../store/observing';
import { prefer, usePreferences } from '../../store/preferences';
import { chooseFeed, shownFeedOf, useSession } from '../../store/session';
import { useUi } from '../../store/ui';
import { range } from '../../util/numbers';
import { counted } from '../../util/words';
import { lanes } from '../../workers/lane';
import { Segmented, Select } from '../controls/inputs';
import { useFocus, useLatest, useLevel, usePhysicsLane, useStable } from '../hooks';
import { LevelTitle } from '../LevelTitle';
import { FrequencyInput, TimeInput } from '../observing-inputs';
import { scopesOf } from '../patterns/placing';
import type { Series } from '../plots/line-geometry';
import { LinePlot } from '../plots/LinePlot';

/** A gain table's amplitude and phase, against time and against frequency. */

const MOST_CURVES = 12;
const makeTable = (): void => useUi.setState({ tool: 'gain-table' });

function Curves({ level, selected }: { level: Level; selected: readonly number[] }): JSX.Element {
  usePhysicsLane();
  const { folder } = level;
  const feed = useSession(shownFeedOf);
  const { time, megahertz } = useObserving();
  const colourBy = usePreferences((all) => all.colourBy);
  const rows = useStable((selected.length > 0 ? selected : range(level.rows)).slice(0, MOST_CURVES));
  const { result, error } = useLatest(
    useCallback(
      () => lanes.physics.call('gainCurves', { folder, rows, feed, time, hertz: megahertz * 1e6 }),
      [folder, rows, feed, time, megahertz],
    ),
  );
  const path = [...level.path, GAIN_TABLE].join('/');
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
          label: at ? undefined : rowName(level, curve.row),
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
  return (
    <>
      <div className="bar plain">
        <LevelTitle level={level}>
          {result &&
            `${counted(result.times, 'time')} × ${counted(result.hertz.length, 'channel')} · showing ${rows.length} of ${counted(result.rows, rowNoun(level))}`}
        </LevelTitle>
        {result?.hasY && (
          <Segmented
            label="Feed"
            value={feed}
            options={[
              ['x', 'X'],
              ['y', 'Y'],
            ]}
            onChange={chooseFeed}
          />
        )}
        <button onClick={makeTable}>Replace…</button>
        <button onClick={() => submit(modelOfLevel(level), { do: 'remove-files', paths: [path] })}>Remove</button>
      </div>
      <div className="plots">
        <div className="controls">
          <FrequencyInput />
          <TimeInput />
          <Select
            label="Colour by"
            value={colourBy in TABLE_COLOURS ? colourBy : ''}
            options={[['', 'Other'], ...Object.entries(TABLE_COLOURS)]}
            onChange={(id) => prefer({ colourBy: id })}
          />
          <p className="muted">
            {level.parent
              ? "These gains multiply the elements' weights in the beam."
              : 'These gains apply to visibilities, and not to beams.'}{' '}
            Select rows to plot them.
          </p>
        </div>
        {plots ? (
          <div className="plot-grid">{plots}</div>
        ) : (
          <p className="empty">{error ? `${path}: ${error}` : 'Reading the table…'}</p>
        )}
      </div>
    </>
  );
}

export default function GainsPanel(): JSX.Element {
  const open = useLevel();
  const focus = useFocus();
  const selected = useSession(({ selection }) => selection.rows);
  const level = [open, focus, ...scopesOf(open).toReversed()].find(
    (each) => each && find(each.folder.files, GAIN_TABLE),
  );
  if (level) return <Curves level={level} selected={level === open ? selected : []} />;
  return (
    <div className="empty">
      <p>There is no gain table here. One gives each station or element a gain that changes with time and frequency.</p>
      <button onClick={makeTable}>Make a gain table…</button>
    </div>
  );
}
