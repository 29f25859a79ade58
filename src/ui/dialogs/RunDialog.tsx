import { fileOpen } from 'browser-fs-access';
import { type JSX, useCallback, useEffect, useState } from 'react';
import { exportRun, exportSeeds } from '../../app/runs';
import { sourceOfBlob } from '../../formats/byte-source';
import { type RunRequest, SEEDS_NOTE } from '../../formats/oskar-settings';
import { type Sky, SKY_START, skyOf } from '../../formats/sky-file';
import { requireFewBytes } from '../../model/limits';
import { channelsOf, declinationOf, observe, useObserving } from '../../store/observing';
import { useSession } from '../../store/session';
import { report } from '../../store/ui';
import { aboutFile, messageOf } from '../../util/errors';
import { flagKey, numberKey, textKey, type Values } from '../../util/keys';
import { clipped, counted } from '../../util/words';
import { lanes } from '../../workers/lane';
import { KeyForm, useForm } from '../controls/KeyForm';
import { type DialogProps, Modal } from '../controls/Modal';
import { useIsRandomHistory, useLatest, useModel, useStable } from '../hooks';
import { TrackInputs } from '../uv/TrackInputs';

const SEED = { whole: true, min: 0, max: 2 ** 31 - 1, when: ['hasSeeds', true] } as const;

const OPTIONS = {
  isGaussian: flagKey('Give the dishes a Gaussian beam', false),
  diameter: numberKey('Diameter', 13.5, 'm', { min: 0.1, when: ['isGaussian', true] }),
  normalises: flagKey("Scale each station's beam to 1 at the phase centre", true, { when: ['isGaussian', false] }),
  measurementSet: flagKey('Write a Measurement Set too'),
  hasSeeds: flagKey('One run for each of many seeds', false, {
    hint: "Repeats the history's random steps with each seed",
  }),
  firstSeed: numberKey('From seed', 1, '', SEED),
  lastSeed: numberKey('To seed', 100, '', SEED),
  settings: textKey('lines', 'Other OSKAR settings, one to a line', '', {
    hint: 'telescope/ionosphere_screen_type=External\ntelescope/external_tec_screen/input_fits_file=/data/screen.fits',
  }),
};

const keysFor = (diameter: number | undefined, { firstSeed = 1 }: Values): typeof OPTIONS => ({
  ...OPTIONS,
  diameter: { ...OPTIONS.diameter, initial: diameter ?? OPTIONS.diameter.initial },
  lastSeed: { ...OPTIONS.lastSeed, min: Number(firstSeed) },
});

async function chooseSky(): Promise<{ file: File; sky: Sky }> {
  const file = await fileOpen({ description: 'A sky model or a FITS image' });
  const start = await sourceOfBlob(file, file.name).read(0, SKY_START);
  return aboutFile(file.name, () => (requireFewBytes(file.size), { file, sky: skyOf(file.name, start) }));
}

export default function RunDialog({ onClose }: DialogProps): JSX.Element {
  const model = useModel();
  const name = useSession(({ open }) => open?.name ?? '');
  const observing = useObserving();
  const { date, dishDiameter, skyFile, runOptions } = observing;
  const isRandom = useIsRandomHistory();
  const form = useForm((entered) => keysFor(dishDiameter, entered), runOptions);
  const values = useStable(form.values);
  useEffect(() => observe({ runOptions: values }), [values]);
  const [skyRefusal, setSkyRefusal] = useState<string>();
  const seeds = isRandom && values.hasSeeds ? ([values.firstSeed, values.lastSeed] as const) : undefined;
  const channels = channelsOf(observing);
  const request = useStable<RunRequest>({
    normalises: values.normalises,
    measurementSet: values.measurementSet,
    settings: values.settings.split('\n').filter((line) => line.trim()),
    hertz: [channels[0], channels.at(-1)!],
    channels: channels.length,
    rightAscension: observing.rightAscension,
    declination: declinationOf(observing, model),
    date: date || undefined,
    hourAngles: [observing.firstHour, observing.lastHour],
    times: observing.steps,
    lowestElevation: observing.lowestElevation,
    dishDiameter: values.isGaussian ? values.diameter : undefined,
    sky: skyFile?.sky,
  });
  const { result, error, isStale } = useLatest(
    useCallback(() => lanes.model.call('prepareRun', { model, name, request }), [model, name, request]),
  );
  const isReady = !!result && !isStale && form.isValid && (!seeds || seeds[0] <= seeds[1]);
  const submitRun = (): void => {
    const invalid = document.querySelector<HTMLElement>('dialog [aria-invalid=true]');
    if (!isReady || invalid) return invalid?.focus();
    onClose();
    (seeds ? exportSeeds(seeds, request, skyFile?.file) : exportRun(request, skyFile?.file)).catch(report);
  };
  const pickSky = (): Promise<void> =>
    chooseSky().then(
      (chosen) => (setSkyRefusal(undefined), observe({ skyFile: chosen })),
      (failure: Error) => void (failure.name === 'AbortError' || setSkyRefusal(messageOf(failure))),
    );
  const isShown = (key: string): boolean =>
    key === 'isGaussian' ? !!result?.hasOnlyDishes || values.isGaussian : isRandom || !/Seed/.test(key);
  return (
    <Modal
      title="Run in OSKAR"
      size="wide"
      onClose={onClose}
      onSubmit={submitRun}
      actions={
        <button className="primary" disabled={!isReady}>
          {seeds ? `Export ${counted(seeds[1] - seeds[0] + 1, 'run')}` : 'Export with settings'}
        </button>
      }
      status={
        (error ?? skyRefusal) && (
          <span className="refusal" role="alert">
            {error ?? skyRefusal}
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
          <TrackInputs hasRightAscension />
          <div className="field" title="The hour angles count from the source's transit on this date">
            <label htmlFor="run-date">Date, in UTC</label>
            <span className="with-unit">
              <input
                id="run-date"
                type="date"
                value={date}
                onChange={(event) => observe({ date: event.target.value })}
              />
              <span className="unit" />
            </span>
          </div>
          {!date && <p className="muted">Without a date, the run is on 1 January 2025.</p>}
        </section>
        <section className="stack" aria-label="Sky and output">
          <h3>Sky and output</h3>
          <div className="buttons">
            <span>Sky: {skyFile ? clipped(skyFile.file.name) : 'one source of 1 Jy at the phase centre'}</span>
            <button type="button" onClick={skyFile ? () => observe({ skyFile: undefined }) : pickSky}>
              {skyFile ? 'Remove' : 'Choose a sky file…'}
            </button>
          </div>
          <KeyForm form={form} only={isShown} />
        </section>
      </div>
      <ul className="notes">
        {[...(result?.notes ?? []), ...(seeds ? [SEEDS_NOTE] : [])].map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </Modal>
  );
}
