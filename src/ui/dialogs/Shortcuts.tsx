import type { JSX } from 'react';
import { type CommandGroup, COMMANDS, keyLabel } from '../commands';
import { Facts } from '../controls/inputs';
import { type DialogProps, Modal } from '../controls/Modal';

const IN_PLACE: Record<string, [string, string][]> = {
  'In the view': [
    ['Pan, or orbit in 3D', 'Drag'],
    ['Pan in 3D', 'Right-drag'],
    ['Move the selection', 'Drag it'],
    ['Box select', 'Shift+drag'],
    ['Lasso select', 'Alt+drag'],
    ['Add to the selection', 'Shift+click'],
    ['Go inside', 'Double-click'],
    ['Nudge; ten steps with Shift', '← ↑ → ↓'],
  ],
  'In a table': [
    ['Edit a cell', 'Enter, or type'],
    ['Fill the marked cells', 'Mod+Enter'],
    ['Mark a range', 'Shift+arrows'],
    ['Copy', 'Mod+C'],
    ['Paste', 'Mod+V'],
  ],
};

export function Shortcuts({ onClose }: DialogProps): JSX.Element {
  const keyed = (...groups: CommandGroup[]): [string, string][] =>
    COMMANDS.filter(({ keys, group }) => keys && groups.includes(group)).map(({ label, keys }) => [label, keys![0]]);
  const groups = {
    General: keyed('open', 'export', 'help'),
    Edit: keyed('edit'),
    Select: keyed('select'),
    View: keyed('view'),
    ...IN_PLACE,
  };
  return (
    <Modal title="Keyboard shortcuts" size="wide" onClose={onClose}>
      <div className="shortcuts">
        {Object.entries(groups).map(([title, entries]) => (
          <section key={title}>
            <h3>{title}</h3>
            <Facts facts={entries.map(([label, keys]) => [label, <kbd key={keys}>{keyLabel(keys)}</kbd>])} />
          </section>
        ))}
      </div>
    </Modal>
  );
}
