import type { JSX } from 'react';
import { dismiss, useUi } from '../store/ui';
import { IconButton } from './controls/Icon';

/** Progress and notices, in the status line, where they cover no plot. */
export function Messages(): JSX.Element {
  const task = useUi((ui) => ui.task);
  const notices = useUi((ui) => ui.notices);
  return (
    <div className="messages">
      {task && (
        <div className="message task" role="status">
          <span>{task.label}…</span>
          <progress aria-label={task.label} value={task.fraction ?? 0} />
          <button onClick={task.cancel}>Cancel</button>
        </div>
      )}
      {notices.map(({ id, tone, text }) => (
        <div key={id} className={`message ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
          <span>{text}</span>
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}
