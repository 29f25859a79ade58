import * as ContextMenu from '@radix-ui/react-context-menu';
import { Fragment, type JSX, type ReactNode } from 'react';
import { CommandItems } from './CommandItems';
import { COMMANDS } from './commands';

function Items(): JSX.Element[] {
  return (['look', 'copy', 'select', 'remove'] as const).map((section, at) => (
    <Fragment key={section}>
      {at > 0 && <ContextMenu.Separator className="menu-separator" />}
      <CommandItems commands={COMMANDS.filter(({ inRowMenu }) => inRowMenu === section)} Item={ContextMenu.Item} />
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
