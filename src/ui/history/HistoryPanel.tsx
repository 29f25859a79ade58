import type { KeyboardEvent } from 'react';
import type { JSX } from 'react';
import { stepsSoFar } from '../../steps/history';
import { stepText } from '../../steps/recipe';
import { stepHistory } from '../../app/gate';
import { pickFiles } from '../../app/drops';
import { saveRecipe } from '../../app/recipes';
import { useSession } from '../../store/session';
import { clipped, counted } from '../../util/words';
import { VirtualList } from '../controls/VirtualList';

export default function HistoryPanel(): JSX.Element {
  const { history, original } = useSession(({ open }) => open!);
  const { entries, at } = history;
  const count = history.entries[0].steps.length + stepsSoFar(history).length;
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    stepHistory(step);
  };
  return (
    <div className="master-detail">
      <div className="master half">
        <VirtualList
          role="listbox"
          aria-label="History"
          tabIndex={0}
          count={entries.length}
          active={at}
          onKeyDown={onKeyDown}
        >
          {(index) => (
            <div
              key={index}
              className={`list-row ${index > at ? 'muted' : ''}`}
              role="option"
              aria-selected={index === at}
              onClick={() => stepHistory(index - useSession.getState().open!.history.at)}
            >
              <span className="muted step-number">{index || ''}</span>
              <span className="clip" title={entries[index].label}>
                {entries[index].label}
              </span>
              {index > at && <span className="tag">undone</span>}
            </div>
          )}
        </VirtualList>
      </div>
      <div className="detail">
        <div className="bar plain">
          <span className="clip muted">
            {count > 0 ? `${counted(count, 'step')} up to here` : 'Edits will be listed here'}
          </span>
          <button onClick={() => pickFiles()}>Replay a recipe…</button>
          <button className="accent" disabled={count === 0} onClick={saveRecipe}>
            Save recipe
          </button>
        </div>
        <div className="scroller padded stack" tabIndex={0} role="group" aria-label="This step">
          {entries[0].model !== original && (
            <p className="warning-text">
              This model was restored without its earlier steps, so a recipe starts from where it was restored.
            </p>
          )}
          {entries[at].steps.slice(0, 50).map((step, index) => (
            <code key={index} className="step-text">
              {clipped(stepText(step), 600)}
            </code>
          ))}
          <p className="muted">
            Click a step to go back to it. Drop a saved recipe on another model to repeat its steps, or run it with{' '}
            <code>oskar-model apply</code>.
          </p>
        </div>
      </div>
    </div>
  );
}
