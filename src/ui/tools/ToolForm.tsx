import { type JSX, type ReactNode, useEffect, useRef } from 'react';
import { showManual, useUi } from '../../store/ui';
import { IconButton } from '../controls/Icon';
import type { StepPreview } from './step-preview';

export function closeTool(): void {
  useUi.setState({ tool: null });
  document.querySelector<HTMLElement>('.viewport')?.focus();
}

interface Props {
  title: string;
  about: string;
  /** Its part of the manual. */
  help: string;
  actions?: ReactNode;
  onSubmit?(): void;
  children: ReactNode;
}

export function ToolForm({ title, about, help, actions, onSubmit, children }: Props): JSX.Element {
  const form = useRef<HTMLFormElement>(null);
  useEffect(
    () => form.current?.querySelector<HTMLElement>('textarea, input, select')?.focus({ preventScroll: true }),
    [],
  );
  return (
    <form
      ref={form}
      className="panel"
      aria-label={title}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        closeTool();
      }}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit?.();
      }}
    >
      <div className="bar">
        <h2 className="clip">{title}</h2>
        <span className="spacer" />
        <IconButton icon="help" label="The manual, on this tool" onClick={() => showManual(help)} />
        <IconButton icon="close" label="Close the tool" onClick={closeTool} />
      </div>
      <div className="scroller sections">
        <section>
          <p className="muted">{about}</p>
        </section>
        {children}
      </div>
      {actions && <div className="tool-actions">{actions}</div>}
    </form>
  );
}

export function ToolButtons({ isDisabled, label }: { isDisabled: boolean; label: string }): JSX.Element {
  return (
    <div className="buttons">
      <button className="primary" disabled={isDisabled}>
        {label}
      </button>
      <button type="button" onClick={closeTool}>
        Cancel
      </button>
    </div>
  );
}

/** A preview's refusal or state, and its buttons. */
export function PreviewActions({
  refusal,
  status,
  canApply,
  fraction,
  label,
  children,
}: Pick<StepPreview, 'refusal' | 'status' | 'canApply' | 'fraction'> & {
  label: string;
  children?: ReactNode;
}): JSX.Element {
  return (
    <>
      <p className={refusal ? 'refusal' : 'muted'} role={refusal ? 'alert' : 'status'}>
        {refusal ?? status}
      </p>
      {fraction !== undefined && <progress aria-label="The preview" value={fraction} />}
      {children}
      <ToolButtons isDisabled={!canApply} label={label} />
    </>
  );
}
