import { useMemo, type JSX } from 'react';
import type { Psf } from '../../physics/psf';
import { cssColour, RAMPS } from '../../scene/colours';
import type { Axis } from '../../scene/figure';
import { observe, useObserving } from '../../store/observing';
import { clamp, DEGREE, extentOf } from '../../util/numbers';
import { formatAngle, formatFigure, formatLength, withUnit } from '../../util/words';
import type { UvView } from '../../workers/uv-services';
import type { MapMode } from '../before';
import { IconButton } from '../controls/Icon';
import { HIGHLIGHT, sideOf, type PlotImage } from '../plots/image';
import type { Series } from '../plots/line-figure';
import { LinePlot } from '../plots/LinePlot';
import { SquarePlot } from '../plots/SquarePlot';

export interface LengthUnit {
  name: string;
  metres: number;
}

export const lengthIn = ({ name, metres }: LengthUnit, length: number): string =>
  name === 'kλ' ? `${formatFigure(length / metres, 3)} kλ` : formatLength(length, 3);

const MODE_WORDS: Record<MapMode, string> = { now: '', before: ', before', difference: ', change' };

const zoomBy = (factor: number): void => observe({ uvZoom: clamp(useObserving.getState().uvZoom * factor, 1, 4096) });

function coverageImage({ now, before, highlight }: UvView, mode: MapMode): PlotImage {
  if (mode === 'difference' && before) {
    const values = now.density.map((count, at) =>
      count + before.density[at] > 0 ? (100 * (count - before.density[at])) / Math.max(count, before.density[at]) : NaN,
    );
    return {
      values,
      scale: { label: 'Samples gained (%)', min: -100, max: 100, ramp: RAMPS.changeOnBlack },
    };
  }
  const most = Math.max(...[now, before ?? now].map(({ density }) => extentOf(density)[1]));
  return {
    values: (mode === 'before' && before ? before : now).density.map((count) => (count > 0 ? Math.log10(count) : NaN)),
    scale: {
      label: 'log₁₀ samples per cell',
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
  const axis = (name: string): Axis => ({ title: withUnit(name, unit.name), from: -edge, to: edge });
  return (
    <SquarePlot
      label="uv coverage"
      caption={`uv coverage${MODE_WORDS[mode]}`}
      title={`uv coverage${MODE_WORDS[mode]}`}
      image={image}
      ground="#000"
      axes={[axis('u'), axis('v')]}
      marks={
        image.highlight && [
          { label: 'selected stations', style: 'bars', colour: () => cssColour(HIGHLIGHT), spots: [] },
        ]
      }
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

const ANGLE_UNITS = [
  ['°', 1],
  ['arcmin', 60],
  ['arcsec', 3600],
  ['mas', 3.6e6],
] as const;

/** The two are on one grid. */
function psfImage(now: Psf, before: Psf | undefined, mode: MapMode): PlotImage {
  if (mode !== 'difference' || !before)
    return {
      values: (mode === 'before' && before ? before : now).image,
      scale: { label: 'Response (peak = 1)', min: -0.2, max: 1, ramp: RAMPS.power },
    };
  const values = now.image.map((value, at) => value - before.image[at]);
  const max = Math.max(1e-3, ...extentOf(values).map(Math.abs));
  return { values, scale: { label: 'Now − before', min: -max, max, ramp: RAMPS.changeOnBlack } };
}

export function PointSpread({ psf, before, mode }: { psf: Psf; before?: Psf; mode: MapMode }): JSX.Element {
  const image = useMemo(() => psfImage(psf, before, mode), [psf, before, mode]);
  const degrees = psf.halfWidth / DEGREE;
  const [unit, perDegree] = ANGLE_UNITS.find(([, factor]) => degrees * factor >= 2) ?? ANGLE_UNITS[3];
  const edge = degrees * perDegree;
  const title = `Point-spread function${MODE_WORDS[mode]}`;
  return (
    <SquarePlot
      label="Point-spread function"
      caption={title}
      title={title}
      image={image}
      isFromEdge
      axes={[
        { title: `East (${unit})`, from: edge, to: -edge },
        { title: `North (${unit})`, from: -edge, to: edge },
      ]}
      describe={(spot, value) =>
        `${formatFigure(value, 3)} at ${formatAngle((Math.hypot(...spot) * psf.halfWidth) / DEGREE)}`
      }
    />
  );
}

export function Histogram({ view: { bins, now, before }, unit }: { view: UvView; unit: LengthUnit }): JSX.Element {
  const isLogarithmic = useObserving((all) => all.isLogarithmic);
  const x = bins.map((length) => length / unit.metres);
  const series: Series[] = [{ style: 'bars', name: 'now', label: before && 'now', x, y: now.histogram }];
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
          log scale
        </button>
      }
    />
  );
}
