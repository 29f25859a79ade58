import * as Menu from '@radix-ui/react-dropdown-menu';
import { Fragment, type JSX, type ReactNode, useEffect } from 'react';
import { exportZip } from '../app/exporting';
import { stepHistory } from '../app/gate';
import { countOf } from '../checks/problem';
import { useAnalysis } from '../store/analysis';
import { hasUnexported, useSession } from '../store/session';
import { showDialog, showTab } from '../store/ui';
import { counted } from '../util/words';
import { CommandItems } from './CommandItems';
import { type CommandGroup, COMMANDS, GROUP_LABELS, keyLabel } from './commands';
import { Icon, IconButton } from './controls/Icon';

function MenuItems({ groups }: { groups: readonly CommandGroup[] }): JSX.Element[] {
  return groups.map((group) => (
    <Fragment key={group}>
      {groups.length > 1 && <Menu.Label className="menu-label">{GROUP_LABELS[group]}</Menu.Label>}
      <CommandItems commands={COMMANDS.filter((command) => command.group === group)} Item={Menu.Item} />
    </Fragment>
  ));
}

function CommandMenu({ groups, trigger }: { groups: readonly CommandGroup[]; trigger: ReactNode }): JSX.Element {
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger asChild>{trigger}</Menu.Trigger>
      <Menu.Portal>
        <Menu.Content
          className="menu"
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
  const entries = open?.history.entries ?? [];
  const at = open?.history.at ?? 0;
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
      <h1 title={name}>{name ?? 'OSKAR model editor'}</h1>
      {isUnexported && <span className="unsaved">• unsaved</span>}
      <span className="spacer" />
      {open && (
        <>
          <CommandMenu groups={['open']} trigger={menuButton('Open')} />
          <button className="quiet" onClick={() => showDialog('new')}>
            New
          </button>
          <IconButton
            icon="undo"
            label={at > 0 ? `Undo: ${entries[at].label}` : 'Undo'}
            disabled={at === 0}
            onClick={() => stepHistory(-1)}
          />
          <IconButton
            icon="redo"
            label={entries[at + 1] ? `Redo: ${entries[at + 1].label}` : 'Redo'}
            disabled={!entries[at + 1]}
            onClick={() => stepHistory(1)}
          />
          <CommandMenu groups={['layout', 'weights', 'formulas']} trigger={menuButton('Tools')} />
          <button className="quiet muted" onClick={() => showDialog('palette')}>
            Find a command <kbd>{keyLabel('Mod+K')}</kbd>
          </button>
          <span className="spacer" />
          <ProblemBadge />
          <span className="split-button">
            <button className="primary" title={keyLabel('Mod+S')} onClick={exportZip}>
              Export zip
            </button>
            <CommandMenu
              groups={['export']}
              trigger={
                <button className="primary square" aria-label="Other formats">
                  <Icon name="down" />
                </button>
              }
            />
          </span>
        </>
      )}
      <IconButton icon="help" label="Keyboard shortcuts" onClick={() => showDialog('shortcuts')} />
    </header>
  );
}
