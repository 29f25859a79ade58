import type { ComponentType, JSX, ReactNode } from 'react';
import { type Command, keyLabel } from './commands';
import { Icon } from './controls/Icon';

type ItemComponent = ComponentType<{
  className: string;
  disabled: boolean;
  title?: string;
  onSelect(): void;
  children: ReactNode;
}>;

/** Commands as the items of a menu. */
export function CommandItems({ commands, Item }: { commands: readonly Command[]; Item: ItemComponent }): JSX.Element[] {
  return commands.map(({ label, icon, summary, keys, shownKeys = keys?.[0], unavailable, run }) => (
    <Item
      key={label}
      className={`menu-item ${icon ? 'described' : ''}`}
      aria-label={summary && label}
      aria-description={summary}
      disabled={!!unavailable?.()}
      title={unavailable?.()}
      onSelect={() => run()}
    >
      {icon && <Icon name={icon} />}
      {label}
      {summary && <small>{unavailable?.() ?? summary}</small>}
      {shownKeys && <kbd>{keyLabel(shownKeys)}</kbd>}
    </Item>
  ));
}
