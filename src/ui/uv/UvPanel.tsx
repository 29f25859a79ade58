import { type JSX, useCallback, useMemo } from 'react';
import { originOf } from '../../model/sources';
import { SPEED_OF_LIGHT } from '../../physics/aperture';
import type { Psf } from '../../physics/psf';
import { isAbove } from '../../physics/uv';
import { cssColour, RAMPS } from '../../scene/colours';
import { observe, useObserving } from '../../store/observing';
import { useSession } from '../../store/session';
import { clamp, DEGREE, extentOf, range } from '../../util/numbers';
import { counted, formatAngle, formatFigure, formatLength } from '../../util/words';
import { lanes } from '../../workers/lane';
import type { UvView } from '../../workers/physics-services';
import { IconButton } from '../controls/Icon';
import { Segmented } from '../controls/inputs';
import { useLatest, usePhysicsLane, useShownModel, useStable } from '../hooks';
import { HIGHLIGHT } from '../plots/image';
import { LinePlot } from '../plots/LinePlot';
import { COMPASS } from '../plots/sky';
import { SquarePlot } from '../plots/SquarePlot';
import { UvControls } from './UvControls';

const HALF_CELLS = 128;

const zoomBy = (factor: number): void => observe({ uvZoom: clamp(useObserving.getState().uvZoom * factor, 1, 4096) });

function Coverage({ view, lengthText }: { view: UvView; lengthText(metres: number): string }): JSX.Element {
  const zoom = useObserving(({ uvZoom }) => uvZoom);
  const image = useMemo(() => {
    const values = view.density.map((count) => (count > 0 ? Math.log10(count) : NaN));
    const scale = {
      label: 'log₁₀ samples in a cell',
      min: 0,
      max: Math.max(1, Math.ceil(extentOf(values)[1])),
      ramp: RAMPS.density,
    };
    return { values, scale, highlight: view.highlight };
  }, [view]);
  return (
    <SquarePlot
      label="uv coverage"
      className="night"
      title={`u, v ±${lengthText(view.reach)}`}
      image={image}
      edges={['v', 'u']}
      describe={([u, v]) => `u ${lengthText(u * view.reach)}, v ${lengthText(v * view.reach)}`}
      onZoom={zoomBy}
      buttons={
        <>
          <IconButton icon="zoomIn" label="Zoom in on the coverage" onClick={() => zoomBy(2)} />
          <IconButton
            icon="zoomOut"
            label="Zoom out from the coverage"
            disabled={zoom <= 1}
            onClick={() => zoomBy(0.5)}
          />
        </>
      }
    />
  );
}

function PointSpread({ psf }: { psf: Psf }): JSX.Element {
  const image = useMemo(
    () => ({
      values: psf.image,
      scale: { label: `Field ±${formatAngle(psf.halfWidth / DEGREE)}`, min: -0.2, max: 1, ramp: RAMPS.power },
    }),
    [psf],
  );
  return (
    <SquarePlot
      label="Point-spread function"
      title={`PSF, FWHM ${psf.widths.map((width) => formatAngle(width / DEGREE)).join(' × ')}`}
      image={image}
      edges={COMPASS}
      describe={(spot, value) =>
        `${formatFigure(value, 3)} at ${formatAngle((Math.hypot(...spot) * psf.halfWidth) / DEGREE)}`
      }
    />
  );
}

export default function UvPanel(): JSX.Element {
  usePhysicsLane();
  const model = useShownModel();
  const { megahertz, firstHour, lastHour, steps, lowestElevation, isInWavelengths, isUniform, uvZoom, ...rest } =
    useObserving();
  const { address, rows } = useSession(({ selection }) => selection);
  const selected = useStable(address.length > 0 ? address.slice(0, 1) : rows);
  const [, latitude] = originOf(model);
  const source = { latitude, declination: rest.declination ?? Math.round(latitude) };
  const hourAngles = range(steps)
    .map((step) => firstHour + (lastHour - firstHour) * (steps > 1 ? step / (steps - 1) : 0.5))
    .filter((hourAngle) => isAbove(source, hourAngle, lowestElevation));
  const track = useStable({ ...source, hourAngles });
  const coverage = useLatest(
    useCallback(
      () => lanes.physics.call('uvCoverage', { model, track, zoom: uvZoom, half: HALF_CELLS, selected }),
      [model, track, uvZoom, selected],
    ),
  );
  const spread = useLatest(
    useCallback(
      () => lanes.physics.call('psf', { model, track, hertz: megahertz * 1e6, isUniform }),
      [model, track, megahertz, isUniform],
    ),
  );
  const view = coverage.result?.view;
  const psf = spread.result?.psf;
  const wavelength = SPEED_OF_LIGHT / (megahertz * 1e6);
  const [unit, metres] = isInWavelengths
    ? ['kλ', 1000 * wavelength]
    : (view?.reach ?? 0) > 2000
      ? ['km', 1000]
      : ['m', 1];
  const lengthText = (length: number): string =>
    isInWavelengths ? `${formatFigure(length / metres, 3)} kλ` : formatLength(length, 3);
  return (
    <>
      <div className="bar plain">
        <span className="clip muted">
          {hourAngles.length} of {counted(steps, 'time')} above the limit
          {view && ` · ${counted(view.samples, 'sample')}`}
          {view?.highlight && (
            <>
              {' · '}
              <i className="swatch" style={{ background: cssColour(HIGHLIGHT) }} />
              {counted(selected.length, 'selected station')}
            </>
          )}
        </span>
        <Segmented
          label="Unit"
          value={isInWavelengths ? 'wavelengths' : 'metres'}
          options={[
            ['metres', 'Metres'],
            ['wavelengths', 'Wavelengths'],
          ]}
          onChange={(choice) => observe({ isInWavelengths: choice === 'wavelengths' })}
        />
        <Segmented
          label="Weights"
          value={isUniform ? 'uniform' : 'natural'}
          options={[
            ['natural', 'Natural'],
            ['uniform', 'Uniform'],
          ]}
          onChange={(choice) => observe({ isUniform: choice === 'uniform' })}
        />
      </div>
      <div className="plots" aria-busy={coverage.isStale || spread.isStale}>
        <UvControls declination={source.declination} />
        {view && hourAngles.length > 0 ? (
          <div className="uv-plots">
            <Coverage view={view} lengthText={lengthText} />
            {psf ? <PointSpread psf={psf} /> : <p className="empty">{spread.error ?? 'Working out the PSF…'}</p>}
            <LinePlot
              label="Histogram of baseline lengths"
              xTitle={`Baseline length (${unit})`}
              yTitle="Baselines"
              yRange={[0, Math.max(1, extentOf(view.histogram)[1]) * 1.05]}
              series={[
                {
                  style: 'bars',
                  x: view.histogram.map((_, bin) => ((bin + 0.5) * view.reach) / view.histogram.length / metres),
                  y: view.histogram,
                },
              ]}
            />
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
