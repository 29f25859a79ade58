import { type JSX, type KeyboardEvent, type MouseEvent, Suspense } from 'react';
import { useAnalysis } from '../store/analysis';
import { prefer, usePreferences } from '../store/preferences';
import { useSession } from '../store/session';
import { showTab, useUi } from '../store/ui';
import { formatCount } from '../util/words';
import { Boundary } from './controls/Boundary';
import { IconButton } from './controls/Icon';
import { Splitter } from './controls/Splitter';
import { TABS } from './tabs';

function onTabKey(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step) return;
  const index = (TABS.findIndex(({ id }) => id === useUi.getState().tab) + step + TABS.length) % TABS.length;
  showTab(TABS[index].id);
  (event.currentTarget.children[index] as HTMLElement).focus();
}

/** A button that removes itself would leave the keyboard nowhere. */
function keepFocusInDock({ currentTarget: panel }: MouseEvent<HTMLElement>): void {
  setTimeout(() => document.activeElement === document.body && panel.focus(), 150);
}

export function Dock(): JSX.Element {
  const tab = useUi((ui) => ui.tab);
  const dock = useUi((ui) => ui.dock);
  const { Panel, label, isTall } = TABS.find(({ id }) => id === tab)!;
  const heightKey = isTall ? 'plotHeight' : 'tableHeight';
  const height = usePreferences((all) => all[heightKey]);
  const open = useSession((session) => session.open);
  const counts: Record<string, number | undefined> = {
    problems: useAnalysis(({ analysis }) => analysis?.problems.length),
    changes: useAnalysis(({ analysis }) => analysis?.changes.length),
  };
  return (
    <>
      {dock === 'normal' && (
        <Splitter
          label="Height of the panel"
          pane="below"
          size={height}
          min={120}
          max={900}
          onResize={(size) => prefer({ [heightKey]: size })}
        />
      )}
      <section className={`dock ${dock}`} aria-label="Panels" style={dock === 'normal' ? { height } : undefined}>
        <div className="bar">
          <div role="tablist" aria-label="Panels" onKeyDown={onTabKey}>
            {TABS.map(({ id, label: name }) => (
              <button
                key={id}
                role="tab"
                aria-selected={id === tab && dock !== 'closed'}
                tabIndex={id === tab ? 0 : -1}
                onClick={() => showTab(id)}
              >
                {name}
                {!!counts[id] && <span className="count">{formatCount(counts[id])}</span>}
              </button>
            ))}
          </div>
          <span className="spacer" />
          <IconButton
            icon={dock === 'full' ? 'shrink' : 'expand'}
            label={dock === 'full' ? 'Restore the view' : 'Enlarge the panel'}
            onClick={() => useUi.setState({ dock: dock === 'full' ? 'normal' : 'full' })}
          />
          <IconButton
            icon={dock === 'closed' ? 'up' : 'down'}
            label={dock === 'closed' ? 'Show the panel' : 'Hide the panel'}
            onClick={() => useUi.setState({ dock: dock === 'closed' ? 'normal' : 'closed' })}
          />
        </div>
        {open && dock !== 'closed' && (
          <div className="panel" role="tabpanel" aria-label={label} tabIndex={-1} onClickCapture={keepFocusInDock}>
            <Boundary key={`${open.key} ${tab}`} name={`${label} panel`} resetKey={open}>
              <Suspense>
                <Panel />
              </Suspense>
            </Boundary>
          </div>
        )}
      </section>
    </>
  );
}
