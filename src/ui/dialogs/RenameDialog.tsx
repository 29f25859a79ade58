import { type JSX, useState } from 'react';
import { renameModel } from '../../app/opening';
import { useSession } from '../../store/session';
import { TextInput } from '../controls/inputs';
import { type DialogProps, Modal } from '../controls/Modal';

export function RenameDialog({ onClose }: DialogProps): JSX.Element {
  const [name, setName] = useState(useSession.getState().open!.name);
  const [refusal, setRefusal] = useState<string>();
  return (
    <Modal
      title="Rename the model"
      onClose={onClose}
      onSubmit={() => {
        const objection = renameModel(name);
        return objection ? setRefusal(objection) : onClose();
      }}
      actions={<button className="primary">Rename</button>}
    >
      <TextInput isLive label="Name" value={name} onCommit={(text) => (setName(text), setRefusal(undefined))} />
      <p className={refusal ? 'refusal' : 'muted'} role={refusal && 'alert'}>
        {refusal ?? 'The exported zip, and the folder in it, get this name.'}
      </p>
    </Modal>
  );
}
