import { type JSX, useState } from 'react';
import { siteParams } from '../../checks/site';
import { siteFrom } from '../../model/earth/observatories';
import { KINDS } from '../../model/kinds';
import { frameOf, siteOf } from '../../model/sources';
import { zoomTo } from '../../scene/view-state';
import { trySteps } from '../../app/gate';
import { choiceParam } from '../../util/keys';
import { Modal } from '../controls/Modal';
import { ParamForm, useForm } from '../controls/KeyForm';
import { useModel } from '../hooks';
import type { DialogProps } from './Dialogs';
import { SiteFields } from './SiteFields';

export default function SiteDialog({ onClose }: DialogProps): JSX.Element {
  const model = useModel();
  const site = siteOf(model);
  const isLocal = frameOf(model) === KINDS.layout;
  const stations = choiceParam(
    'stations',
    'The stations',
    [
      ['move', 'move with the site'],
      ['stay', 'stay where they are on Earth'],
    ],
    { initial: isLocal ? 'move' : 'stay' },
  );
  const form = useForm([...siteParams(site ?? [NaN, NaN, 0]), ...(site ? [stations] : [])]);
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
      <ParamForm form={form} only={({ id }) => id === 'stations'} />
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
