import { type JSX, useCallback } from 'react';
import { mayExport, zipOf } from '../../app/exporting';
import { saveFile } from '../../app/save-file';
import { RUN_LINES, type RunRequest } from '../../formats/oskar-settings';
import { aloneAs, wholeTree } from '../../model/archive';
import { channelsOf, declinationOf, useObserving } from '../../store/observing';
import { getModel, useSession } from '../../store/session';
import { notify, report } from '../../store/ui';
import { flagKey, numberKey } from '../../util/keys';
import { lanes } from '../../workers/lane';
import { KeyForm, useForm } from '../controls/KeyForm';
import { type DialogProps, Modal } from '../controls/Modal';
import { useLatest, useModel, useStable } from '../hooks';
import { TrackInputs } from '../uv/TrackInputs';

async function exportRun(request: RunRequest): Promise<void> {
  const { key, name } = useSession.getState().open!;
  if (!(await mayExport()) || useSession.getState().open?.key !== key) return;
  const { folder, modelName } = await lanes.model.call('prepareRun', { model: getModel(), name, request });
  const stem = `${modelName.replace(/\.tm$/, '')}-run`;
  await saveFile(zipOf(wholeTree(folder, aloneAs(stem))), `${stem}.zip`);
  notify('Unzip it where OSKAR is installed, and run "sh run.sh" in its folder.');
}

export default function RunDialog({ onClose }: DialogProps): JSX.Element {
  const model = useModel();
  const name = useSession(({ open }) => open?.name ?? '');
  const observing = useObserving();
  const dish = useForm({
    isGaussian: flagKey('Give the dishes a Gaussian beam', false),
    diameter: numberKey('Diameter', 13.5, 'm', { min: 0.1, when: ['isGaussian', true] }),
  });
  const scaling = useForm({ normalises: flagKey("Scale each station's beam to 1 at the phase centre", true) });
  const channels = channelsOf(observing);
  const request = useStable<RunRequest>({
    hertz: [channels[0], channels.at(-1)!],
    channels: channels.length,
    declination: declinationOf(observing, model),
    hourAngles: [observing.firstHour, observing.lastHour],
    times: observing.steps,
    lowestElevation: observing.lowestElevation,
    normalises: scaling.values.normalises,
    dishDiameter: dish.values.isGaussian ? dish.values.diameter : undefined,
  });
  const { result, error, isStale } = useLatest(
    useCallback(() => lanes.model.call('prepareRun', { model, name, request }), [model, name, request]),
  );
  const isReady = !!result && !isStale && dish.isValid;
  const submitRun = (): void => {
    if (!isReady || document.querySelector('dialog [aria-invalid=true]')) return;
    onClose();
    exportRun(request).catch(report);
  };
  return (
    <Modal
      title="Run in OSKAR"
      onClose={onClose}
      onSubmit={submitRun}
      actions={
        <button className="primary" disabled={!isReady}>
          Export with settings
        </button>
      }
    >
      <p className="muted">
        A zip of the model, settings for both simulators, and a 1 Jy source at the phase centre. The band and track are
        those of the uv panel.
      </p>
      <div className="stack run-inputs">
        <TrackInputs />
        {(result?.hasOnlyDishes || dish.values.isGaussian) && <KeyForm form={dish} />}
        {!dish.values.isGaussian && <KeyForm form={scaling} />}
      </div>
      {result?.notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
      {error && (
        <p className="refusal" role="alert">
          {error}
        </p>
      )}
      <p className="muted">
        Its <code>run.sh</code> runs these lines:
      </p>
      <pre className="run-lines">
        <code>{RUN_LINES.join('\n')}</code>
      </pre>
    </Modal>
  );
}
