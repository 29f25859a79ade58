import type { ComponentType, JSX, ReactNode } from 'react';
import { type Command, keyLabel } from './commands';

type ItemComponent = ComponentType<{
  className: string;
  disabled: boolean;
  title?: string;
  onSelect(): void;
  children: ReactNode;
}>;

/** Commands as the items of a menu. */
export function CommandItems({ commands, Item }: { commands: readonly Command[]; Item: ItemComponent }): JSX.Element[] {
  return commands.map(({ label, keys, shownKeys = keys?.[0], unavailable, run }) => (
    <Item key={label} className="menu-item" disabled={!!unavailable?.()} title={unavailable?.()} onSelect={() => run()}>
      {label}
      {shownKeys && <kbd>{keyLabel(shownKeys)}</kbd>}
    </Item>
  ));
}
