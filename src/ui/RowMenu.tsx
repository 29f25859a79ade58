import * as ContextMenu from '@radix-ui/react-context-menu';
import { Fragment, type JSX, type ReactNode } from 'react';
import { COMMANDS, keyLabel } from './commands';

const GROUPS = [
  ['Go into the selection', 'Zoom to the selection', 'Show Beam'],
  ['Copy with designs', 'Paste', 'Duplicate'],
  ['Select all', 'Invert the selection'],
  ['Keep only the selection', 'Delete'],
];

function Items(): JSX.Element[] {
  return GROUPS.map((labels, at) => (
    <Fragment key={labels[0]}>
      {at > 0 && <ContextMenu.Separator className="menu-separator" />}
      {labels.map((label) => {
        const { keys, shownKeys = keys?.[0], unavailable, run } = COMMANDS.find((command) => command.label === label)!;
        return (
          <ContextMenu.Item
            key={label}
            className="menu-item"
            disabled={!!unavailable?.()}
            title={unavailable?.()}
            onSelect={() => run()}
          >
            {label}
            {shownKeys && <kbd>{keyLabel(shownKeys)}</kbd>}
          </ContextMenu.Item>
        );
      })}
    </Fragment>
  ));
}

/** The context menu of the view, the tree and the table. */
export function RowMenu({ children }: { children: ReactNode }): JSX.Element {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger className="menu-area">{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="menu" collisionPadding={8}>
          <Items />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
