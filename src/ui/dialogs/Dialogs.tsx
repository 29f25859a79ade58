import { type ComponentType, createElement, type JSX } from 'react';
import { type DialogName, type Question, showDialog, useUi } from '../../store/ui';
import { Boundary } from '../controls/Boundary';
import { lazily } from '../controls/lazily';
import { type DialogProps, Modal } from '../controls/Modal';
import { Palette } from './Palette';
import { RenameDialog } from './RenameDialog';
import { Shortcuts } from './Shortcuts';

const DIALOGS: Record<DialogName, ComponentType<DialogProps>> = {
  palette: Palette,
  shortcuts: Shortcuts,
  site: lazily(() => import('./SiteDialog')),
  new: lazily(() => import('./NewModelDialog')),
  figure: lazily(() => import('./FigureDialog')),
  rename: RenameDialog,
  seeds: lazily(() => import('./SeedsDialog')),
  manual: lazily(() => import('../manual/ManualDialog')),
  run: lazily(() => import('./RunDialog')),
  observation: lazily(() => import('./ObservationDialog')),
  import: lazily(() => import('./ImportDialog')),
};

function QuestionDialog({ title, lines, choices, answer }: Question): JSX.Element {
  const isList = choices.length > 3 || choices.some((choice) => choice.length > 24);
  const buttons = choices.map((choice, index) => (
    <button
      key={choice}
      type="button"
      className={index === 0 && !isList ? 'primary' : undefined}
      onClick={() => answer(index)}
    >
      {choice}
    </button>
  ));
  return (
    <Modal title={title} onClose={() => answer(undefined)} actions={isList ? <></> : buttons.toReversed()}>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
      {isList && <div className="choices">{buttons}</div>}
    </Modal>
  );
}

export function Dialogs(): JSX.Element {
  const name = useUi((ui) => ui.dialog);
  const question = useUi((ui) => ui.question);
  const close = (): void => showDialog(null);
  return (
    <>
      {name && (
        <Boundary
          key={name}
          name="dialog"
          fallback={
            <Modal title="This dialog stopped working" onClose={close}>
              <p>Your model is safe, and can still be exported.</p>
            </Modal>
          }
        >
          {createElement(DIALOGS[name], { onClose: close })}
        </Boundary>
      )}
      {question && <QuestionDialog key={question.title} {...question} />}
    </>
  );
}
