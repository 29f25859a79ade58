import type { JSX } from 'react';
import { pickFiles } from '../../app/drops';
import { goToEntry } from '../../app/gate';
import { saveRecipe } from '../../app/recipes';
import { applyAnyway, reviseEntry } from '../../app/revising';
import type { Step } from '../../steps/all-steps';
import { type Edit, stepsSoFar } from '../../steps/history';
import { settingsInWords, titleOf } from '../../steps/words';
import { useSession } from '../../store/session';
import { openTool, showDialog, useUi } from '../../store/ui';
import { quietly } from '../../util/errors';
import { counted } from '../../util/words';
import { WrappingList } from '../controls/VirtualList';
import { useIsRandomHistory } from '../hooks';
import { inputsOfStep } from '../tools/step-inputs';

/** Held arrow keys make one entry of many steps. */
const MOST_STEPS = 4;

function Settings({
  step,
  place,
  isNamed,
}: {
  step: Step;
  place: [entry: number, step: number];
  isNamed: boolean;
}): JSX.Element {
  const settings = quietly(() => settingsInWords(step)) ?? [];
  const canChange = place[0] > 0 && !!quietly(() => Object.keys(inputsOfStep(step).keys).length);
  return (
    <p className="muted">
      {[...(isNamed ? [titleOf(step)] : []), ...settings, ...(step.note ? [`“${step.note}”`] : [])].join(' · ')}
      {canChange && (
        <button
          className="link"
          aria-label={`Change step ${place[0]}${isNamed ? `, part ${place[1] + 1}` : ''}`}
          onClick={() => (useUi.setState({ revising: place }), openTool('revise'))}
        >
          Change…
        </button>
      )}
    </p>
  );
}

function Entry({ edit, index, at }: { edit: Edit; index: number; at: number }): JSX.Element {
  const { label, steps, isOff, unfit } = edit;
  const isBusy = useUi(({ task }) => !!task);
  return (
    <div
      role="listitem"
      className={`history-entry ${isOff ? 'off' : ''} ${index > at ? 'undone' : ''}`}
      aria-current={index === at ? 'step' : undefined}
    >
      {index > 0 ? (
        <input
          type="checkbox"
          aria-label={`Use step ${index}`}
          title={isOff ? 'Switch this step on' : 'Switch this step off'}
          checked={!isOff}
          disabled={index > at}
          onChange={() =>
            isBusy || reviseEntry(index, `Switch step ${index} ${isOff ? 'on' : 'off'}`, { isOff: !isOff })
          }
        />
      ) : (
        <span />
      )}
      <span className="muted step-number">{index || ''}</span>
      <div>
        <p>
          <span className="sentence">{label === 'Open' ? 'The model as opened' : label}</span>{' '}
          {isOff && <span className="tag">off</span>}
          {index > at && <span className="tag">undone</span>}
        </p>
        {index <= at &&
          steps
            .slice(0, MOST_STEPS)
            .map((step, part) => <Settings key={part} step={step} place={[index, part]} isNamed={steps.length > 1} />)}
        {index <= at && steps.length > MOST_STEPS && (
          <p className="muted">and {counted(steps.length - MOST_STEPS, 'more step')}</p>
        )}
        {unfit && (
          <p className="error-text">
            Not applied. {unfit.reason}
            {unfit.allow && index <= at && (
              <button className="link" onClick={() => applyAnyway(index)}>
                Apply anyway
              </button>
            )}
          </p>
        )}
      </div>
      {index !== at && (
        <button className="link" onClick={() => goToEntry(index)}>
          {index < at ? 'Go back to here' : 'Go forward to here'}
        </button>
      )}
    </div>
  );
}

export default function HistoryPanel(): JSX.Element {
  const { history, original } = useSession(({ open }) => open!);
  const { entries, at } = history;
  const count = entries[0].steps.length + stepsSoFar(history).length;
  const isRandom = useIsRandomHistory();
  return (
    <>
      <div className="bar plain">
        <span className="clip muted">
          {entries.length > 1
            ? 'Change a step or switch it off, and the later ones replay.'
            : 'Your edits will be listed here, as a recipe that can be run again.'}
        </span>
        <button title="Add the steps of a saved recipe to this list" onClick={() => pickFiles()}>
          Replay a recipe…
        </button>
        <button
          disabled={!isRandom}
          title={isRandom ? 'Repeat the steps with other random numbers' : 'No step is random yet'}
          onClick={() => showDialog('seeds')}
        >
          Many seeds…
        </button>
        <button
          className="accent"
          disabled={count === 0}
          title="Save the steps, to drop them on another model"
          onClick={saveRecipe}
        >
          Save recipe
        </button>
      </div>
      {entries[0].model !== original && (
        <p className="footnote">
          This model was restored without its earlier steps, so a recipe starts from where it was restored.
        </p>
      )}
      <WrappingList role="list" aria-label="History" tabIndex={0} count={entries.length} active={at}>
        {(index) => <Entry edit={entries[index]} index={index} at={at} />}
      </WrappingList>
    </>
  );
}
