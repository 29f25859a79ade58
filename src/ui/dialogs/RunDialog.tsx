import { fileOpen } from 'browser-fs-access';
import { type JSX, useCallback, useState } from 'react';
import { exportRun, exportSeeds } from '../../app/runs';
import { sourceOfBlob } from '../../formats/byte-source';
import { type RunRequest, SEEDS_NOTE } from '../../formats/oskar-settings';
import { type Sky, SKY_START, skyOf } from '../../formats/sky-file';
import { requireFewBytes } from '../../model/limits';
import { channelsOf, declinationOf, observe, useObserving } from '../../store/observing';
import { useSession } from '../../store/session';
import { report } from '../../store/ui';
import { aboutFile, messageOf } from '../../util/errors';
import { flagKey, numberKey, textKey } from '../../util/keys';
import { clipped, counted } from '../../util/words';
import { lanes } from '../../workers/lane';
import { Check, NumberInput } from '../controls/inputs';
import { KeyForm, useForm } from '../controls/KeyForm';
import { type DialogProps, Modal } from '../controls/Modal';
import { useLatest, useModel, useStable } from '../hooks';
import { TrackInputs } from '../uv/TrackInputs';
import { useIsRandomHistory, useSeedInputs } from './SeedInputs';

const OPTIONS = {
  measurementSet: flagKey('Write a Measurement Set too'),
  normalises: flagKey("Scale each station's beam to 1 at the phase centre", true),
  settings: textKey('lines', 'Other OSKAR settings, one to a line', '', {
    hint: 'telescope/ionosphere_screen_type=External\ntelescope/external_tec_screen/input_fits_file=/data/screen.fits',
  }),
};

async function chooseSky(): Promise<{ file: File; sky: Sky }> {
  const file = await fileOpen({ description: 'A sky model or a FITS image' });
  const start = await sourceOfBlob(file, file.name).read(0, SKY_START);
  return aboutFile(file.name, () => (requireFewBytes(file.size), { file, sky: skyOf(file.name, start) }));
}

export default function RunDialog({ onClose }: DialogProps): JSX.Element {
  const model = useModel();
  const name = useSession(({ open }) => open?.name ?? '');
  const observing = useObserving();
  const { rightAscension, date, dishDiameter } = observing;
  const dish = useForm({
    isGaussian: flagKey('Give the dishes a Gaussian beam', false),
    diameter: numberKey('Diameter', dishDiameter ?? 13.5, 'm', { min: 0.1, when: ['isGaussian', true] }),
  });
  const options = useForm(OPTIONS);
  const [chosen, choose] = useState<{ file?: File; sky?: Sky; refusal?: string }>({});
  const isRandom = useIsRandomHistory();
  const [hasSeeds, setHasSeeds] = useState(false);
  const { seeds, inputs: seedInputs } = useSeedInputs();
  const channels = channelsOf(observing);
  const request = useStable<RunRequest>({
    ...options.values,
    settings: options.values.settings.split('\n').filter((line) => line.trim()),
    hertz: [channels[0], channels.at(-1)!],
    channels: channels.length,
    rightAscension,
    declination: declinationOf(observing, model),
    date: date || undefined,
    hourAngles: [observing.firstHour, observing.lastHour],
    times: observing.steps,
    lowestElevation: observing.lowestElevation,
    dishDiameter: dish.values.isGaussian ? dish.values.diameter : undefined,
    sky: chosen.sky,
  });
  const { result, error, isStale } = useLatest(
    useCallback(() => lanes.model.call('prepareRun', { model, name, request }), [model, name, request]),
  );
  const isReady = !!result && !isStale && dish.isValid && (!hasSeeds || !!seeds);
  const submitRun = (): void => {
    if (!isReady || document.querySelector('dialog [aria-invalid=true]')) return;
    onClose();
    (hasSeeds ? exportSeeds(seeds!, request, chosen.file) : exportRun(request, chosen.file)).catch(report);
  };
  const pickSky = (): Promise<void> =>
    chooseSky().then(
      choose,
      (failure: Error) => void (failure.name === 'AbortError' || choose({ refusal: messageOf(failure) })),
    );
  return (
    <Modal
      title="Run in OSKAR"
      size="wide"
      onClose={onClose}
      onSubmit={submitRun}
      actions={
        <button className="primary" disabled={!isReady}>
          {hasSeeds && seeds ? `Export ${counted(seeds[1] - seeds[0] + 1, 'run')}` : 'Export with settings'}
        </button>
      }
      status={
        (error ?? chosen.refusal) && (
          <span className="refusal" role="alert">
            {error ?? chosen.refusal}
          </span>
        )
      }
    >
      <p className="muted">
        You get a zip of the model, settings for OSKAR's two simulators, and a <code>run.sh</code> that runs both.
      </p>
      <div className="run-columns">
        <section className="stack" aria-label="Observation">
          <h3>Observation</h3>
          <TrackInputs />
          <NumberInput
            isLive
            label="Right ascension"
            unit="°"
            min={-360}
            max={360}
            value={rightAscension}
            onChange={(value) => observe({ rightAscension: value })}
          />
          <label className="field" title="The hours count from the source's transit on this date">
            <span>Date, in UTC</span>
            <input type="date" value={date} onChange={(event) => observe({ date: event.target.value })} />
          </label>
        </section>
        <section className="stack" aria-label="Sky and output">
          <h3>Sky and output</h3>
          <div className="buttons">
            <span>Sky: {chosen.file ? clipped(chosen.file.name) : 'one source of 1 Jy at the phase centre'}</span>
            <button type="button" onClick={chosen.file ? () => choose({}) : pickSky}>
              {chosen.file ? 'Remove' : 'Choose a sky file…'}
            </button>
          </div>
          {(result?.hasOnlyDishes || dish.values.isGaussian) && <KeyForm form={dish} />}
          <KeyForm form={options} only={(key) => key !== 'normalises' || !dish.values.isGaussian} />
          {isRandom && (
            <Check
              label="One run for each of many seeds"
              hint="Repeats the history's random steps with each seed"
              value={hasSeeds}
              onChange={setHasSeeds}
            />
          )}
          {hasSeeds && seedInputs}
        </section>
      </div>
      <ul className="notes">
        {[...(result?.notes ?? []), ...(hasSeeds ? [SEEDS_NOTE] : [])].map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </Modal>
  );
}
