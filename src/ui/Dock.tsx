import * as Menu from '@radix-ui/react-dropdown-menu';
import type { ComponentType, JSX, KeyboardEvent, MouseEvent } from 'react';
import { useAnalysis } from '../store/analysis';
import { useOther } from '../store/other-model';
import { prefer, usePreferences } from '../store/preferences';
import { useSession } from '../store/session';
import { showManual, showTab, type Tab, useUi } from '../store/ui';
import { formatCount } from '../util/words';
import { useChangeBadge } from './compare/comparing';
import { Boundary } from './controls/Boundary';
import { Icon, IconButton } from './controls/Icon';
import { lazily } from './controls/lazily';
import { Splitter } from './controls/Splitter';
import { TablePanel } from './table/TablePanel';
import { TABS, type TabSpec, useIsBeside } from './tabs';

const PANELS: Record<Tab, ComponentType> = {
  table: TablePanel,
  files: lazily(() => import('./files/FilesPanel')),
  problems: lazily(() => import('./problems/ProblemsPanel')),
  changes: lazily(() => import('./changes/ChangesPanel')),
  history: lazily(() => import('./history/HistoryPanel')),
  compare: lazily(() => import('./compare/ComparePanel')),
  beam: lazily(() => import('./beam/BeamPanel')),
  band: lazily(() => import('./band/BandPanel')),
  uv: lazily(() => import('./uv/UvPanel')),
  patterns: lazily(() => import('./patterns/PatternsPanel')),
  gains: lazily(() => import('./gains/GainsPanel')),
  noise: lazily(() => import('./noise/NoisePanel')),
  pointings: lazily(() => import('./pointings/PointingsPanel')),
};

function onTabKey(event: KeyboardEvent<HTMLElement>, tabs: readonly TabSpec[]): void {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step) return;
  const index = (tabs.findIndex(({ id }) => id === useUi.getState().tab) + step + tabs.length) % tabs.length;
  showTab(tabs[index].id);
  (event.currentTarget.children[index] as HTMLElement).focus();
}

function MoreTabs({ tabs }: { tabs: readonly TabSpec[] }): JSX.Element {
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger className="quiet muted" aria-label="More panels">
        More <Icon name="down" />
      </Menu.Trigger>
      <Menu.Portal>
        <Menu.Content className="menu" align="start" collisionPadding={8}>
          {tabs.map(({ id, label }) => (
            <Menu.Item key={id} className="menu-item" onSelect={() => showTab(id)}>
              {label}
            </Menu.Item>
          ))}
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  );
}

/** A button that removes itself would leave the keyboard nowhere. */
function keepFocusInDock({ currentTarget: panel }: MouseEvent<HTMLElement>): void {
  setTimeout(() => document.activeElement === document.body && panel.focus(), 150);
}

export function Dock(): JSX.Element {
  const tab = useUi((ui) => ui.tab);
  const dock = useUi((ui) => ui.dock);
  const { label, help } = TABS.find(({ id }) => id === tab)!;
  const Panel = PANELS[tab];
  const isBeside = useIsBeside();
  const sizeKey = isBeside ? 'plotWidth' : 'plotHeight';
  const size = usePreferences((all) => all[sizeKey]);
  const optionalData = useAnalysis(({ analysis }) => analysis?.optionalData) ?? [];
  useOther();
  const tabs = TABS.filter(({ id, isUsed }) => id === tab || !isUsed || isUsed(optionalData));
  const open = useSession((session) => session.open);
  const counts: Record<string, number | string | undefined> = {
    problems: useAnalysis(({ analysis }) => analysis?.problems.length),
    changes: useChangeBadge(),
  };
  return (
    <>
      {dock === 'normal' && (
        <Splitter
          label={isBeside ? 'Width of the panel' : 'Height of the panel'}
          pane={isBeside ? 'right' : 'below'}
          size={size}
          min={isBeside ? 660 : 120}
          max={isBeside ? 1100 : 900}
          onResize={(next) => prefer({ [sizeKey]: next })}
        />
      )}
      <section
        className={`dock ${dock} ${isBeside || dock === 'full' ? 'upright' : ''}`}
        aria-label="Panels"
        style={dock === 'normal' ? { [isBeside ? 'width' : 'height']: size } : undefined}
      >
        <div className="bar">
          <div role="tablist" aria-label="Panels" onKeyDown={(event) => onTabKey(event, tabs)}>
            {tabs.map(({ id, label: name, task }, at) => (
              <button
                key={id}
                role="tab"
                className={at > 0 && task !== tabs[at - 1].task ? 'starts-task' : undefined}
                aria-selected={id === tab && dock !== 'closed'}
                tabIndex={id === tab ? 0 : -1}
                onClick={() => showTab(id)}
              >
                {name}
                {!!counts[id] && (
                  <span className="count">{typeof counts[id] === 'number' ? formatCount(counts[id]) : counts[id]}</span>
                )}
              </button>
            ))}
          </div>
          {tabs.length < TABS.length && <MoreTabs tabs={TABS.filter((each) => !tabs.includes(each))} />}
          <span className="spacer" />
          <IconButton icon="help" label={`The manual, on ${label}`} onClick={() => showManual(help)} />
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
        {open && dock !== 'closed' && dock !== 'away' && (
          <div className="panel" role="tabpanel" aria-label={label} tabIndex={-1} onClickCapture={keepFocusInDock}>
            <Boundary key={`${open.key} ${tab}`} name={`${label} panel`} resetKey={open}>
              <Panel />
            </Boundary>
          </div>
        )}
      </section>
    </>
  );
}
