import { type JSX, useMemo, useState } from 'react';
import { holdsHdf5 } from '../../model/hdf5/library';
import { patternsAt } from '../../model/patterns/pattern-files';
import { ignoresFits, isBefore } from '../../model/versions';
import { OPAQUE_NOTE } from '../../physics/aperture';
import type { Quantity } from '../../physics/element';
import { versionOf } from '../../store/analysis';
import { exportStem } from '../../store/exporting';
import { observe, useObserving } from '../../store/observing';
import { usePreferences } from '../../store/preferences';
import { saveFile } from '../../store/save-file';
import { report } from '../../store/ui';
import { lanes } from '../../workers/lane';
import { Check, NumberInput, Segmented, Select } from '../controls/inputs';
import { useFocus, useModel, usePhysicsLane, useShownModel, useStable } from '../hooks';
import { fullName } from '../LevelTitle';
import { FrequencyInput, PointingInputs, TimeInput } from '../observing-inputs';
import { describePointing } from '../plots/sky';
import { beamFigure, differenceImage, powerImage } from './beam-picture';
import { BeamMap, centreOn } from './BeamMap';
import { BeamCuts, BeamReadouts } from './BeamReadouts';
import { useBeam } from './useBeam';

const QUANTITIES: Record<Quantity, string> = {
  'array-factor': 'Array factor',
  x: 'X power',
  y: 'Y power',
  scalar: 'Scalar',
};
const FITS_SIZE = 512;

function BeamControls({ quantity, hasScalar }: { quantity: Quantity; hasScalar: boolean }): JSX.Element {
  const seed = useObserving((all) => all.seed);
  const floor = useObserving((all) => all.floor);
  const hasTables = holdsHdf5(useModel());
  const options = (Object.entries(QUANTITIES) as [Quantity, string][]).filter(([id]) => hasScalar || id !== 'scalar');
  return (
    <div className="controls">
      <Select label="Show" value={quantity} options={options} onChange={(chosen) => observe({ quantity: chosen })} />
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
  const model = useShownModel();
  const level = useFocus();
  const version = usePreferences(versionOf);
  const { megahertz, pointing, seed, time, sky, floor, pinned, quantity: chosen } = useObserving();
  const [mode, setMode] = useState<'current' | 'pinned' | 'difference'>('current');
  const hasScalar = !!level && patternsAt(level).some(({ feed }) => feed === 'scalar');
  const quantity = chosen === 'scalar' && !hasScalar ? 'array-factor' : chosen;
  const address = useStable(level?.address);
  const subject = useMemo(
    () => address && { model, address, observation: { hertz: megahertz * 1e6, pointing, quantity, seed, time } },
    [model, address, megahertz, pointing, quantity, seed, time],
  );
  const current = useBeam(subject, sky, 'current');
  const kept = useBeam(pinned, sky, 'pinned');
  const view = current.result;
  const other = kept.result;
  const shown = mode === 'pinned' && other ? other : view;
  const image = useMemo(
    () => shown && (mode === 'difference' && other ? differenceImage(shown, other, floor) : powerImage(shown, floor)),
    [shown, other, mode, floor],
  );
  if (!level || !subject)
    return <p className="empty">There is no station to show. Add one, or see the Problems panel.</p>;

  const name = `${fullName(level)}: ${QUANTITIES[quantity]}, ${megahertz} MHz, ${describePointing(pointing)}`;
  const isBusy = current.isStale || kept.isStale;
  const title =
    !pinned || mode === 'current' ? name : mode === 'pinned' ? pinned.name : `${name}, less the pinned beam`;
  const saveFits = (): Promise<unknown> =>
    saveFile(
      lanes.jobs.call('beamImageFile', { ...subject, size: FITS_SIZE }).then(({ blob }) => blob),
      `${exportStem()}-beam.fits`,
    ).catch(report);
  return (
    <>
      <div className="bar plain">
        <span className="clip" title={pinned && `Pinned: ${pinned.name}`}>
          <strong>{fullName(level)}</strong> {pinned && <span className="muted">against {pinned.name}</span>}
        </span>
        {pinned && (
          <Segmented
            label="Map"
            value={mode}
            options={[
              ['current', 'Current'],
              ['pinned', 'Pinned'],
              ['difference', 'Difference'],
            ]}
            onChange={setMode}
          />
        )}
        <button
          disabled={!view && !pinned}
          title="Keep this beam, to compare it with the next"
          onClick={() => (observe({ pinned: pinned ? undefined : { ...subject, name } }), setMode('current'))}
        >
          {pinned ? 'Unpin' : 'Pin'}
        </button>
        <button
          disabled={!image || isBusy}
          onClick={() => saveFile(beamFigure(image!, shown!.sky, title), `${exportStem()}-beam.png`).catch(report)}
        >
          Save PNG
        </button>
        <button
          disabled={!view}
          title={`The current beam's all-sky power, ${FITS_SIZE} pixels square and not normalised`}
          onClick={saveFits}
        >
          Save FITS
        </button>
      </div>
      <div className="plots" aria-busy={isBusy}>
        <BeamControls quantity={quantity} hasScalar={hasScalar} />
        {shown && image ? (
          <>
            <BeamMap view={shown} image={image} />
            <div className="beam-detail">
              <BeamCuts current={current.exact} pinned={kept.exact} floor={floor} />
              <BeamReadouts current={current.exact} pinned={kept.exact} />
            </div>
          </>
        ) : (
          <p className="empty">{current.error ?? 'Working out the beam…'}</p>
        )}
      </div>
      {kept.error && (
        <p className="footnote error-text" role="alert">
          The pinned beam cannot be shown. {kept.error}
        </p>
      )}
      {level.rows === 1 && level.pairing.mode === 'none' && (
        <p className="footnote">
          This is a single element, so its array factor is flat. The model does not describe a dish's aperture.
        </p>
      )}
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
