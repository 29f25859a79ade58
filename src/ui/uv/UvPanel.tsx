import { useCallback, useMemo, useState, type JSX } from 'react';
import { originOf } from '../../model/sources';
import type { Folder } from '../../model/tree';
import { SPEED_OF_LIGHT } from '../../physics/aperture';
import type { Psf } from '../../physics/psf';
import { isAbove, type Track } from '../../physics/uv';
import { channelsOf, declinationOf, observe, useObserving } from '../../store/observing';
import { selectedStations, useSession } from '../../store/session';
import { DEGREE, evenlySpaced } from '../../util/numbers';
import { counted, formatAngle, formatCount } from '../../util/words';
import { lanes } from '../../workers/lane';
import type { UvFigures } from '../../workers/uv-services';
import { BeforeControls, MapSwitch, useBefore, type MapMode } from '../before';
import { Check } from '../controls/inputs';
import { useLatest, usePhysicsLane, useShownModel, useStable, type Outcome } from '../hooks';
import { Readouts, type Readout } from '../plots/Readouts';
import { TrackInputs } from './TrackInputs';
import { CoverageMap, Histogram, lengthIn, PointSpread, type LengthUnit } from './UvPlots';

const HALF_CELLS = 128;

type Figures = UvFigures & { psf?: Psf };

const readoutsIn = (unit: LengthUnit): Readout<Figures>[] => [
  {
    name: 'Shortest',
    hint: 'The shortest baseline',
    value: ({ shortest }) => shortest,
    text: (length) => lengthIn(unit, length),
  },
  {
    name: 'Longest',
    hint: 'The longest baseline',
    value: ({ longest }) => longest,
    text: (length) => lengthIn(unit, length),
  },
  {
    name: 'Cells filled',
    hint: 'The cells of the plot that hold a sample',
    value: ({ filled }) => filled,
    text: formatCount,
  },
  ...['major', 'minor'].map((axis, at) => ({
    name: `FWHM, ${axis}`,
    hint: `The full width at half maximum of the point-spread function, along its ${axis} axis`,
    value: ({ psf }: Figures) => (psf?.widths[at] ?? NaN) / DEGREE,
    text: formatAngle,
  })),
];

function usePsf(
  model: Folder | undefined,
  track: Track,
  hertz: number,
  slot: 'now' | 'before',
  halfWidth?: number,
): Outcome<{ psf?: Psf }> {
  const isUniform = useObserving((all) => all.isUniform);
  return useLatest(
    useMemo(
      () => (model ? () => lanes.physics.call('psf', { model, track, hertz, isUniform, slot, halfWidth }) : null),
      [model, track, hertz, isUniform, slot, halfWidth],
    ),
  );
}

export default function UvPanel(): JSX.Element {
  usePhysicsLane();
  const model = useShownModel();
  const before = useBefore();
  const observing = useObserving();
  const { firstHour, lastHour, steps, lowestElevation, isUniform, isLogarithmic, uvZoom } = observing;
  const selected = useStable(selectedStations(useSession(({ selection }) => selection)));
  const [chosenMode, setMode] = useState<MapMode>('now');
  const source = { latitude: originOf(model)[1], declination: declinationOf(observing, model) };
  const hourAngles = evenlySpaced(firstHour, lastHour, steps).filter((hourAngle) =>
    isAbove(source, hourAngle, lowestElevation),
  );
  const channels = channelsOf(observing);
  const hertz = channels.at(-1)!;
  const track = useStable({ ...source, hourAngles, channels: channels.map((channel) => channel / hertz) });
  const coverage = useLatest(
    useCallback(
      () =>
        lanes.physics.call('uvCoverage', {
          model,
          before,
          track,
          zoom: uvZoom,
          half: HALF_CELLS,
          selected,
          isLogarithmic,
        }),
      [model, before, track, uvZoom, selected, isLogarithmic],
    ),
  );
  const spread = usePsf(model, track, hertz, 'now');
  const psf = spread.result?.psf;
  // The model before is seen from its own site, on the same grid.
  const spreadBefore = usePsf(
    spread.isStale ? undefined : before,
    useStable({ ...track, latitude: originOf(before ?? model)[1] }),
    hertz,
    'before',
    psf?.halfWidth,
  );
  const view = coverage.result?.view;
  const mode = view?.before ? chosenMode : 'now';
  const psfBefore = spreadBefore.isStale ? undefined : spreadBefore.result?.psf;
  const ground = (view?.reach ?? 0) > 2000 ? { name: 'km', metres: 1000 } : { name: 'm', metres: 1 };
  const waves = { name: 'kλ', metres: (1000 * SPEED_OF_LIGHT) / hertz };
  const unit = observing.isInWavelengths ? waves : ground;
  return (
    <>
      <div className="bar plain">
        <span className="clip muted">
          {view && `${counted(view.samples, 'sample')} at ${counted(hourAngles.length, 'time')}`}
          {hourAngles.length < steps && ` · the source is too low at ${formatCount(steps - hourAngles.length)} more`}
        </span>
        {before && <MapSwitch mode={mode} onChange={setMode} />}
        <BeforeControls />
      </div>
      <div className="plots" aria-busy={coverage.isStale || spread.isStale || spreadBefore.isStale}>
        <div className="controls">
          <TrackInputs />
          <Check label="Uniform weights" value={isUniform} onChange={(isOn) => observe({ isUniform: isOn })} />
          <Check
            label="In wavelengths"
            hint="At the highest channel"
            value={observing.isInWavelengths}
            onChange={(isOn) => observe({ isInWavelengths: isOn })}
          />
        </div>
        {view && hourAngles.length > 0 ? (
          <div className="uv-plots">
            <CoverageMap view={view} mode={mode} unit={channels.length > 1 ? waves : unit} />
            {psf && (mode === 'now' || psfBefore) ? (
              <PointSpread psf={psf} before={psfBefore} mode={mode} />
            ) : (
              <p className="empty">{spread.error ?? spreadBefore.error ?? 'Working out the PSF…'}</p>
            )}
            <div className="uv-detail">
              <Readouts
                label="uv figures"
                readouts={readoutsIn(unit)}
                now={{ ...view.now, ...spread.result }}
                before={view.before && { ...view.before, ...spreadBefore.result }}
                hasBefore={!!view.before}
              />
              <Histogram view={view} unit={unit} />
            </div>
          </div>
        ) : (
          <p className="empty">
            {coverage.error ??
              (hourAngles.length > 0
                ? 'Working out the coverage…'
                : `The source is never above ${lowestElevation}° in these hours.`)}
          </p>
        )}
      </div>
    </>
  );
}
