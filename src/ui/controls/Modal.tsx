import { type JSX, type ReactNode, useEffect, useId, useRef } from 'react';
import { IconButton } from './Icon';

interface Props {
  title: string;
  size?: 'narrow' | 'medium' | 'wide';
  onClose(): void;
  onSubmit?(): void;
  actions?: ReactNode;
  /** Shown beside the actions. */
  status?: ReactNode;
  children: ReactNode;
}

export function Modal({ title, size = 'narrow', onClose, onSubmit, actions, status, children }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => {
    const element = dialog.current!;
    const opener = document.activeElement as HTMLElement | null;
    element.showModal();
    element.querySelector<HTMLElement>('.dialog-body :is(input, select, textarea), .primary')?.focus();
    return () => {
      element.close();
      opener?.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} className={size} aria-labelledby={id} onCancel={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <div className="dialog-title">
          <h2 id={id}>{title}</h2>
          <IconButton icon="close" label="Close" onClick={onClose} />
        </div>
        <div className="dialog-body">{children}</div>
        {actions && (
          <div className="dialog-actions">
            <span className="spacer muted">{status}</span>
            <button type="button" onClick={onClose}>
              Cancel
            </button>
            {actions}
          </div>
        )}
      </form>
    </dialog>
  );
}

export interface DialogProps {
  onClose(): void;
}
