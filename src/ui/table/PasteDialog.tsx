import { type JSX, useMemo, useState } from 'react';
import type { Corrections } from '../../formats/table/question';
import { attempt } from '../../util/errors';
import { counted } from '../../util/words';
import { type DialogProps, Modal } from '../controls/Modal';
import { ReadingForm } from '../controls/ReadingForm';
import { pastedCells, type PasteTarget, readPaste } from './clipboard';

interface Props extends DialogProps {
  text: string;
  target: PasteTarget;
  onPaste(cells: ReturnType<typeof pastedCells>): void;
}

/** Shows how a paste is read, where it is not plain. */
export function PasteDialog({ text, target, onPaste, onClose }: Props): JSX.Element {
  const [corrections, setCorrections] = useState<Corrections>({});
  const read = useMemo(() => attempt(() => readPaste(text, target, corrections)), [text, target, corrections]);
  const { result: cells, error } = useMemo(
    () => (read.result ? attempt(() => pastedCells(read.result!, target, corrections)) : { error: read.error }),
    [read, target, corrections],
  );
  const where = cells?.rows ? `, starting with row ${cells.rows[0]}` : '';
  return (
    <Modal
      title="Check the pasted table"
      onClose={onClose}
      onSubmit={() => cells && onPaste(cells)}
      actions={
        <button className="primary" disabled={!cells}>
          Paste
        </button>
      }
    >
      <div className="stack">
        <ReadingForm
          reading={read.result}
          error={error}
          corrections={corrections}
          onChange={(changes) => setCorrections({ ...corrections, ...changes })}
        />
        {error ? (
          <p className="refusal" role="alert">
            {error.message}
          </p>
        ) : (
          <p className="muted" role="status">
            {[`This sets ${counted(cells!.texts.length, 'row')}${where}.`, ...read.result!.notes].join(' ')}
          </p>
        )}
      </div>
    </Modal>
  );
}
