import { useMemo, useState, type JSX } from 'react';
import { holdsHdf5 } from '../../model/hdf5/library';
import { ignoresFits, isBefore } from '../../model/versions';
import { OPAQUE_NOTE } from '../../physics/aperture';
import { versionOf } from '../../store/analysis';
import { exportStem } from '../../app/exporting';
import { observe, useObserving } from '../../store/observing';
import { usePreferences } from '../../store/preferences';
import { saveFile } from '../../app/save-file';
import { report } from '../../store/ui';
import { lanes } from '../../workers/lane';
import { BeforeControls, MapSwitch, type MapMode } from '../before';
import { Check, NumberInput } from '../controls/inputs';
import { useModel, usePhysicsLane } from '../hooks';
import { FrequencyInput, PointingInputs, TimeInput } from '../observing-inputs';
import { Readouts } from '../plots/Readouts';
import { describePointing } from '../plots/sky';
import { differenceImage, powerImage } from './beam-picture';
import { BeamMap, centreOn } from './BeamMap';
import { BEAM_READOUTS, BeamCuts } from './BeamReadouts';
import { QuantityInput, SubjectNotes, useSubjects, type Subjects } from './subjects';
import { useBeam } from './useBeam';

const FITS_SIZE = 512;

function BeamControls(subjects: Subjects): JSX.Element {
  const seed = useObserving((all) => all.seed);
  const floor = useObserving((all) => all.floor);
  const hasTables = holdsHdf5(useModel());

  return (
    <div className="controls">
      <QuantityInput {...subjects} />
      <FrequencyInput />
      <PointingInputs onChange={centreOn} />
      {hasTables && <TimeInput />}
      <NumberInput
        label="Floor"
        unit="dB"
        min={-200}
        max={-3}
        value={floor}
        onChange={(value) => observe({ floor: value })}
      />
      <Check
        label="Time-variable errors"
        hint="Adds one seeded draw from the deviations in gain_phase.txt"
        value={seed !== undefined}
        onChange={(isOn) => observe({ seed: isOn ? 1 : undefined })}
      />
      {seed !== undefined && (
        <NumberInput isLive label="Seed" whole min={0} value={seed} onChange={(value) => observe({ seed: value })} />
      )}
    </div>
  );
}

export default function BeamPanel(): JSX.Element {
  usePhysicsLane();
  const subjects = useSubjects();
  const version = usePreferences(versionOf);
  const { megahertz, pointing, sky, floor } = useObserving();
  const [chosenMode, setMode] = useState<MapMode>('now');
  const now = useBeam(subjects.now, sky, 'current');
  const before = useBeam(subjects.before, sky, 'before');
  const view = now.result;
  const other = before.result;
  const mode = other ? chosenMode : 'now';
  const shown = mode === 'before' ? other : view;
  const image = useMemo(
    () => shown && (mode === 'difference' && other ? differenceImage(shown, other, floor) : powerImage(shown, floor)),
    [shown, other, mode, floor],
  );
  if (!subjects.now) return <p className="empty">There is no station to show. Add one, or see the Problems panel.</p>;
  const { quantity } = subjects.now.observation;
  const title = `${subjects.title}, ${megahertz} MHz, ${describePointing(pointing)}`;
  const saveFits = (): Promise<unknown> =>
    saveFile(
      lanes.jobs.call('beamImageFile', { ...subjects.now!, size: FITS_SIZE }).then(({ blob }) => blob),
      `${exportStem()}-beam.fits`,
    ).catch(report);
  return (
    <>
      <div className="bar plain">
        <strong className="clip">{subjects.name}</strong>
        {subjects.before && <MapSwitch mode={mode} onChange={setMode} />}
        <BeforeControls />
        <button
          disabled={!view}
          title={`The all-sky power now, ${FITS_SIZE} pixels square and not normalised`}
          onClick={saveFits}
        >
          Save FITS
        </button>
      </div>
      <div className="plots" aria-busy={now.isStale || before.isStale}>
        <BeamControls {...subjects} />
        {shown && image ? (
          <div className="beam-plots">
            <BeamMap view={shown} image={image} title={mode === 'before' ? `${title}, before` : title} />
            <div className="beam-detail">
              <BeamCuts now={now.exact} before={before.exact} title={title} />
              <Readouts
                label="Beam figures"
                readouts={BEAM_READOUTS}
                now={now.exact?.figures}
                before={before.exact?.figures}
                hasBefore={!!subjects.before && !before.error}
              />
            </div>
          </div>
        ) : (
          <p className="empty">{now.error ?? 'Working out the beam…'}</p>
        )}
      </div>
      {before.error && (
        <p className="footnote error-text" role="alert">
          The beam before cannot be shown. {before.error}
        </p>
      )}
      <SubjectNotes {...subjects} />
      {view?.usesFittedPatterns && ignoresFits(version) && (
        <p className="footnote">
          This uses the model's fitted patterns. OSKAR {version} ignores them, and would use a dipole.
        </p>
      )}
      {view?.hasMixedAngles &&
        (quantity === 'x' || quantity === 'y') &&
        !isBefore(version, '2.8') &&
        isBefore(version, '2.11') && (
          <p className="footnote">
            The feed angles differ. OSKAR {version} sums each element in its own Ludwig-3 basis, so its beam differs
            from this one, which is that of 2.11 and later.
          </p>
        )}
      {view?.hasOpaquePatterns && <p className="footnote">{OPAQUE_NOTE}</p>}
    </>
  );
}
