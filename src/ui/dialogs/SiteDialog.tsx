import { type JSX, useState } from 'react';
import { trySteps } from '../../app/gate';
import { siteKeys } from '../../checks/site';
import { siteFrom } from '../../model/earth/observatories';
import { KINDS } from '../../model/kinds';
import { frameOf, siteOf } from '../../model/sources';
import { zoomTo } from '../../scene/view-state';
import { choiceKey } from '../../util/keys';
import { KeyForm, useForm } from '../controls/KeyForm';
import { type DialogProps, Modal } from '../controls/Modal';
import { useModel } from '../hooks';
import { SiteFields } from './SiteFields';

export default function SiteDialog({ onClose }: DialogProps): JSX.Element {
  const model = useModel();
  const site = siteOf(model);
  const isLocal = frameOf(model) === KINDS.layout;
  const stations = choiceKey(
    'The stations',
    [
      ['move', 'move with the site'],
      ['stay', 'stay where they are on Earth'],
    ],
    { initial: isLocal ? 'move' : 'stay' },
  );
  const form = useForm({ ...siteKeys(site ?? [NaN, NaN, 0]), ...(site && { stations }) });
  const [refusal, setRefusal] = useState<string>();
  const doesMove = form.values.stations === 'move';
  const apply = (): void => {
    const reason = trySteps(model, { do: 'site', position: siteFrom(form.values), array: doesMove ? 'move' : 'stay' });
    setRefusal(reason);
    if (reason) return;
    onClose();
    if (!doesMove) zoomTo();
  };
  return (
    <Modal
      title="Site"
      onClose={onClose}
      onSubmit={apply}
      actions={
        <button className="primary" disabled={!form.isValid}>
          Apply
        </button>
      }
    >
      <SiteFields form={form} />
      <KeyForm form={form} only={(name) => name === 'stations'} />
      {site && (
        <p className="muted">
          {doesMove ? 'They keep their east, north and up.' : 'Their east, north and up change.'}{' '}
          {doesMove === isLocal ? 'Only position.txt changes.' : 'The layout is rewritten too.'}
        </p>
      )}
      {refusal && (
        <p className="refusal" role="alert">
          {refusal}
        </p>
      )}
    </Modal>
  );
}
