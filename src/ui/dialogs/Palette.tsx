import { type JSX, useEffect, useState } from 'react';
import { clamp } from '../../util/numbers';
import { type Command, COMMANDS, GROUP_LABELS, keyLabel } from '../commands';
import { type DialogProps, Modal } from '../controls/Modal';

function matching(query: string): Command[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const hasAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const rank = (command: Command): number =>
    (command.unavailable?.() ? 2 : 0) +
    (hasAll(command.label)
      ? 0
      : hasAll(`${command.label} ${command.summary}`)
        ? 0.3
        : hasAll(`${command.label} ${command.keywords}`)
          ? 0.6
          : 1);
  return COMMANDS.filter(({ label, group, summary = '', keywords = '' }) =>
    hasAll(`${label} ${GROUP_LABELS[group]} ${summary} ${keywords}`),
  ).sort((a, b) => rank(a) - rank(b));
}

export function Palette({ onClose }: DialogProps): JSX.Element {
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const commands = matching(query);
  useEffect(() => void document.getElementById(`command-${active}`)?.scrollIntoView({ block: 'nearest' }), [active]);
  const run = (command: Command | undefined): void => {
    if (!command || command.unavailable?.()) return;
    onClose();
    // The dialog gives the focus back as it closes, and the command may want to take it.
    setTimeout(command.run);
  };
  return (
    <Modal title="Find a command" size="medium" onClose={onClose} onSubmit={() => run(commands[active])}>
      <input
        role="combobox"
        aria-label="Command"
        aria-expanded
        aria-controls="commands"
        aria-activedescendant={commands[active] && `command-${active}`}
        placeholder="taper, CST, seeds, figure, manual…"
        value={query}
        onChange={(event) => (setQuery(event.target.value), setActive(0))}
        onKeyDown={(event) => {
          const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
          if (!step) return;
          event.preventDefault();
          setActive(clamp(active + step, 0, commands.length - 1));
        }}
      />
      <div id="commands" className="palette" role="listbox" aria-label="Commands" tabIndex={0}>
        {commands.map((command, index) => (
          <div
            key={command.label}
            id={`command-${index}`}
            className="list-row"
            role="option"
            aria-selected={index === active}
            aria-disabled={!!command.unavailable?.()}
            onClick={() => run(command)}
          >
            <span className="clip">
              {command.label} <span className="muted">{command.summary}</span>
            </span>
            {command.keys && <kbd>{keyLabel(command.keys[0])}</kbd>}
            <span className="muted">{command.unavailable?.() ?? GROUP_LABELS[command.group]}</span>
          </div>
        ))}
      </div>
      {commands.length === 0 && <p className="muted">No command matches.</p>}
    </Modal>
  );
}
