import * as Menu from '@radix-ui/react-dropdown-menu';
import { type JSX, type ReactNode, useEffect } from 'react';
import { exportZip } from '../app/exporting';
import { stepHistory } from '../app/gate';
import { countOf } from '../checks/problem';
import { undoOrRedo } from '../steps/history';
import { useAnalysis } from '../store/analysis';
import { hasUnexported, useSession } from '../store/session';
import { showDialog, showTab } from '../store/ui';
import { counted } from '../util/words';
import { CommandItems } from './CommandItems';
import { type CommandGroup, COMMANDS, GROUP_LABELS, keyLabel } from './commands';
import { Icon, IconButton } from './controls/Icon';

function MenuItems({ groups }: { groups: readonly CommandGroup[] }): JSX.Element[] {
  return groups.map((group) => (
    <Menu.Group key={group}>
      {groups.length > 1 && <Menu.Label className="menu-label">{GROUP_LABELS[group]}</Menu.Label>}
      <CommandItems commands={COMMANDS.filter((command) => command.group === group)} Item={Menu.Item} />
    </Menu.Group>
  ));
}

function CommandMenu({ groups, trigger }: { groups: readonly CommandGroup[]; trigger: ReactNode }): JSX.Element {
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger asChild>{trigger}</Menu.Trigger>
      <Menu.Portal>
        <Menu.Content
          className={`menu ${groups.length > 1 ? 'columns' : ''}`}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={(event) => document.activeElement !== document.body && event.preventDefault()}
        >
          <MenuItems groups={groups} />
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  );
}

function ProblemBadge(): JSX.Element {
  const problems = useAnalysis(({ analysis }) => analysis?.problems);
  const errors = countOf(problems ?? [], 'error');
  const warnings = countOf(problems ?? [], 'warning');
  const text = [errors && counted(errors, 'error'), warnings && counted(warnings, 'warning')]
    .filter(Boolean)
    .join(', ');
  return (
    <button
      className={`quiet badge ${errors ? 'error' : warnings ? 'warning' : problems?.length === 0 ? 'fine' : ''}`}
      onClick={() => showTab('problems')}
    >
      {problems ? text || (problems.length > 0 ? counted(problems.length, 'note') : 'No problems') : 'Checking…'}
    </button>
  );
}

export function TopBar(): JSX.Element {
  const open = useSession((session) => session.open);
  const isUnexported = useSession(hasUnexported);
  const name = open?.name;
  const [undo, redo] = ([-1, 1] as const).map((by) => open && undoOrRedo(open.history, by)?.label);
  useEffect(() => {
    document.title = name ? `${isUnexported ? '• ' : ''}${name} – OSKAR model editor` : 'OSKAR model editor';
  }, [name, isUnexported]);
  const menuButton = (label: string): JSX.Element => (
    <button className="quiet">
      {label}
      <Icon name="down" />
    </button>
  );
  return (
    <header className="top">
      <h1>
        {name ? (
          <button className="quiet" title="Rename the model" onClick={() => showDialog('rename')}>
            {name}
          </button>
        ) : (
          'OSKAR model editor'
        )}
      </h1>
      {isUnexported && <span className="unsaved">• not exported</span>}
      <span className="spacer" />
      {open && (
        <>
          <CommandMenu groups={['open']} trigger={menuButton('Open')} />
          <button className="quiet" onClick={() => showDialog('new')}>
            New
          </button>
          <IconButton
            icon="undo"
            label={undo ? `Undo: ${undo}` : 'Undo'}
            disabled={!undo}
            onClick={() => stepHistory(-1)}
          />
          <IconButton
            icon="redo"
            label={redo ? `Redo: ${redo}` : 'Redo'}
            disabled={!redo}
            onClick={() => stepHistory(1)}
          />
          <CommandMenu
            groups={['layout', 'stations', 'weights', 'antennas', 'formulas', 'combine', 'repeat']}
            trigger={menuButton('Tools')}
          />
          <button className="quiet muted" onClick={() => showDialog('palette')}>
            Find a command <kbd>{keyLabel('Mod+K')}</kbd>
          </button>
          <span className="spacer" />
          <ProblemBadge />
          <button onClick={() => showDialog('run')}>
            <Icon name="run" />
            Run in OSKAR
          </button>
          <span className="split-button">
            <button className="primary" title={keyLabel('Mod+S')} onClick={exportZip}>
              Export zip
            </button>
            <CommandMenu
              groups={['export']}
              trigger={
                <button className="primary square" aria-label="Other formats" title="Figures, lists and recipes">
                  <Icon name="down" />
                </button>
              }
            />
          </span>
        </>
      )}
      <CommandMenu groups={['help']} trigger={menuButton('Help')} />
    </header>
  );
}
