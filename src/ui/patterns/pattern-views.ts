import type { PartMaps } from '../../physics/pattern-maps';
import { evaluatePattern } from '../../physics/waves';
import { RAMPS, type ColourScale } from '../../scene/colours';
import { DEGREE, extentOf, range, wrapDegrees } from '../../util/numbers';
import type { Inspection } from '../../workers/pattern-services';
import type { PlotImage } from '../plots/image';
import type { Series } from '../plots/line-figure';

/** Turns a pattern's real and imaginary parts into what is plotted. */

export type Aspect = 'linear' | 'dB' | 'phase';

export const ASPECT_TITLES: Record<Aspect, string> = { linear: 'Amplitude', dB: 'Amplitude (dB)', phase: 'Phase (°)' };

/** How far from a cut a sample may lie and still be drawn on it, in degrees. */
const CUT_REACH = 1;

function aspectOf(aspect: Aspect, re: number, im: number): number {
  // The wrap is a degree past 180°, or rounding would flip a negative real value between the two ends of a cut.
  if (aspect === 'phase') return wrapDegrees(Math.atan2(im, re) / DEGREE - 1) + 1;
  return aspect === 'linear' ? Math.hypot(re, im) : 20 * Math.log10(Math.max(Math.hypot(re, im), 1e-15));
}

function scaleFor(aspect: Aspect, values: Float32Array): ColourScale {
  const label = ASPECT_TITLES[aspect];
  const top = extentOf(values)[1];
  if (aspect === 'phase') return { label, min: -180, max: 180, ramp: RAMPS.cyclic };
  return {
    label,
    ramp: RAMPS.sequential,
    ...(aspect === 'dB'
      ? { min: Math.ceil(top) - 40, max: Math.ceil(top) }
      : { min: 0, max: Number(top.toPrecision(3)) }),
  };
}

/** Samples, fit and residual, or just the fit where the samples are not known. `part` is the index of a real part. */
export function patternImages(
  { maps }: Inspection,
  part: number,
  aspect: Aspect,
): [title: string, image: PlotImage, isFit?: boolean][] {
  const valuesOf = (parts: PartMaps): Float32Array =>
    parts[part].map((re, at) => aspectOf(aspect, re, parts[part + 1][at]));
  const { samples, residual } = maps;
  const fitted = valuesOf(maps.fit);
  if (!samples || !residual) return [['Pattern', { values: fitted, scale: scaleFor(aspect, fitted) }, true]];
  const sampled = valuesOf(samples);
  const scale = scaleFor(aspect, sampled);
  const errors =
    aspect === 'phase'
      ? valuesOf(samples.map((map, which) => map.map((value, at) => value + residual[which][at]))).map((phase, at) =>
          wrapDegrees(phase - sampled[at]),
        )
      : valuesOf(residual);
  return [
    ['Samples', { values: sampled, scale }],
    ['Fit', { values: fitted, scale }, true],
    [
      'Residual',
      {
        values: errors,
        scale:
          aspect === 'phase'
            ? { ...scale, min: -5, max: 5, ramp: RAMPS.diverging }
            : { ...scaleFor(aspect, errors), ramp: RAMPS.power },
      },
    ],
  ];
}

/** A cut through the zenith at an azimuth in degrees. Negative θ is the far side. */
export function patternCut({ fit, maps, used }: Inspection, part: number, aspect: Aspect, phi: number): Series[] {
  const x = range(361, -180).map((step) => ((step / 180) * maps.rim) / DEGREE);
  const y = x.map((theta) => {
    const values = evaluatePattern(fit, Math.abs(theta) * DEGREE, (theta < 0 ? phi + 180 : phi) * DEGREE);
    return aspectOf(aspect, values[part], values[part + 1]);
  });
  if (!used) return [{ x, y }];
  const offset = (at: number): number => Math.abs(wrapDegrees(used.phi[at] / DEGREE - phi));
  const near = range(used.phi.length).filter((at) => Math.min(offset(at), 180 - offset(at)) < CUT_REACH);
  return [
    { label: 'fit', x, y },
    {
      label: `samples within ${CUT_REACH}°`,
      style: 'dots',
      colour: 1,
      x: near.map((at) => ((offset(at) < 90 ? 1 : -1) * used.theta[at]) / DEGREE),
      y: near.map((at) => aspectOf(aspect, used.parts[part][at], used.parts[part + 1][at])),
    },
  ];
}
