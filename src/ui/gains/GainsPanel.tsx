import type { JSX } from 'react';
import { GAIN_TABLE } from '../../model/hdf5/library';
import { modelOfLevel, rowNoun, type Level } from '../../model/level';
import { find } from '../../model/tree';
import { TABLE_COLOURS } from '../../scene/table-colouring';
import { submit } from '../../app/gate';
import { prefer, usePreferences } from '../../store/preferences';
import { chooseFeed, shownFeedOf, useSession } from '../../store/session';
import { useUi } from '../../store/ui';
import { counted } from '../../util/words';
import { Segmented, Select } from '../controls/inputs';
import { useFocus, useLevel } from '../hooks';
import { LevelTitle } from '../LevelTitle';
import { FrequencyInput, TimeInput } from '../observing-inputs';
import { scopesOf } from '../patterns/placing';
import { useGainCurves } from './gain-curves';

/** A gain table's amplitude and phase, against time and against frequency. */

const makeTable = (): void => useUi.setState({ tool: 'gain-table' });

function Curves({ level, selected }: { level: Level; selected: readonly number[] }): JSX.Element {
  const feed = useSession(shownFeedOf);
  const colourBy = usePreferences((all) => all.colourBy);
  const { result, error, rows, plots } = useGainCurves(level, selected);
  const path = [...level.path, GAIN_TABLE].join('/');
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
