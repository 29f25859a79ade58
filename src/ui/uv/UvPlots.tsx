import { useMemo, type JSX } from 'react';
import type { Psf } from '../../physics/psf';
import { RAMPS } from '../../scene/colours';
import { observe, useObserving } from '../../store/observing';
import { clamp, DEGREE, extentOf } from '../../util/numbers';
import { formatAngle, formatFigure, formatLength, withUnit } from '../../util/words';
import type { UvView } from '../../workers/uv-services';
import type { MapMode } from '../before';
import { IconButton } from '../controls/Icon';
import { sideOf, type PlotImage } from '../plots/image';
import type { Series } from '../plots/line-geometry';
import { LinePlot } from '../plots/LinePlot';
import { COMPASS } from '../plots/sky';
import { SquarePlot } from '../plots/SquarePlot';

export interface LengthUnit {
  name: string;
  metres: number;
}

export const lengthIn = ({ name, metres }: LengthUnit, length: number): string =>
  name === 'kλ' ? `${formatFigure(length / metres, 3)} kλ` : formatLength(length, 3);

const zoomBy = (factor: number): void => observe({ uvZoom: clamp(useObserving.getState().uvZoom * factor, 1, 4096) });

function coverageImage({ now, before, highlight }: UvView, mode: MapMode): PlotImage {
  if (mode === 'difference' && before) {
    const values = now.density.map((count, at) =>
      count + before.density[at] > 0 ? (count - before.density[at]) / Math.max(count, before.density[at]) : NaN,
    );
    return { values, scale: { label: 'Share lost or gained', min: -1, max: 1, ramp: RAMPS.diverging } };
  }
  const most = Math.max(...[now, before ?? now].map(({ density }) => extentOf(density)[1]));
  return {
    values: (mode === 'before' && before ? before : now).density.map((count) => (count > 0 ? Math.log10(count) : NaN)),
    scale: {
      label: 'log₁₀ samples in a cell',
      min: 0,
      max: Math.max(1, Math.ceil(Math.log10(most))),
      ramp: RAMPS.density,
    },
    highlight: mode === 'now' ? highlight : undefined,
  };
}

export function CoverageMap({ view, mode, unit }: { view: UvView; mode: MapMode; unit: LengthUnit }): JSX.Element {
  const zoom = useObserving(({ uvZoom }) => uvZoom);
  const image = useMemo(() => coverageImage(view, mode), [view, mode]);
  const side = sideOf(image);
  const edge = (view.reach * side) / (side - 1) / unit.metres;
  return (
    <SquarePlot
      label="uv coverage"
      className="night"
      title={`±${lengthIn(unit, view.reach)}`}
      image={image}
      edges={['v', 'u']}
      saved={{
        title: `uv coverage, ${mode}`,
        axes: ['u', 'v'].map((name) => [withUnit(name, unit.name), -edge, edge]),
      }}
      describe={([u, v]) => `${lengthIn(unit, u * view.reach)}, ${lengthIn(unit, v * view.reach)}`}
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

export function PointSpread({ psf, isBefore }: { psf: Psf; isBefore: boolean }): JSX.Element {
  const image = useMemo(
    () => ({ values: psf.image, scale: { label: 'Of the peak', min: -0.2, max: 1, ramp: RAMPS.power } }),
    [psf],
  );
  const seconds = (psf.halfWidth / DEGREE) * 3600;
  return (
    <SquarePlot
      label="Point-spread function"
      title={`PSF${isBefore ? ' before' : ''}, ±${formatAngle(psf.halfWidth / DEGREE)}`}
      image={image}
      edges={COMPASS}
      saved={{
        title: `Point-spread function${isBefore ? ', before' : ''}`,
        isFromEdge: true,
        axes: [
          ['East (arcsec)', seconds, -seconds],
          ['North (arcsec)', -seconds, seconds],
        ],
      }}
      describe={(spot, value) =>
        `${formatFigure(value, 3)} at ${formatAngle((Math.hypot(...spot) * psf.halfWidth) / DEGREE)}`
      }
    />
  );
}

export function Histogram({ view: { bins, now, before }, unit }: { view: UvView; unit: LengthUnit }): JSX.Element {
  const isLogarithmic = useObserving((all) => all.isLogarithmic);
  const x = bins.map((length) => length / unit.metres);
  const series: Series[] = [{ style: 'bars', name: 'now', x, y: now.histogram }];
  if (before) series.push({ style: 'dashed', label: 'before', colour: 1, x, y: before.histogram });
  return (
    <LinePlot
      label="Histogram of baseline lengths"
      xTitle={`Baseline length (${unit.name})`}
      yTitle="Baselines"
      isLogX={isLogarithmic}
      yRange={[0, 1.05 * Math.max(1, ...series.map(({ y }) => extentOf(y)[1]))]}
      series={series}
      buttons={
        <button
          className="link"
          aria-pressed={isLogarithmic}
          title="Logarithmic bins"
          onClick={() => observe({ isLogarithmic: !isLogarithmic })}
        >
          log
        </button>
      }
    />
  );
}
