import type { ElementPattern, PatternFit, Samples } from '../model/patterns/types';
import { refuse } from '../util/errors';
import { DEGREE, extentOf, range, TURN } from '../util/numbers';
import { peakOf, type Sampling, samplingOf } from './samples';
import { evaluatePattern } from './waves';

/** What fits of either form have in common. */

export interface FitOptions {
  /** The rms error to reach, as a fraction of the peak amplitude. */
  readonly targetError: number;
  readonly skipsBelowHorizon: boolean;
  readonly skipsPoles: boolean;
}

export const DEFAULT_FIT: FitOptions = { targetError: 0.0005, skipsBelowHorizon: true, skipsPoles: false };

export interface FitResult<Pattern = PatternFit> {
  readonly fit: Pattern;
  /** The samples that were fitted. */
  readonly used: Samples;
  readonly peak: number;
  /** Fractions of the peak, over the used samples. */
  readonly rmsError: number;
  readonly largestError: number;
  readonly isOnTarget: boolean;
}

const EDGE = 1e-6;

function usedSamples(samples: Samples, { skipsBelowHorizon, skipsPoles }: FitOptions): Samples {
  const isUsed = (_: number, at: number): boolean => {
    const theta = samples.theta[at];
    return (
      !(skipsBelowHorizon && theta > Math.PI / 2 + EDGE) && !(skipsPoles && (theta < EDGE || theta > Math.PI - EDGE))
    );
  };
  return {
    theta: samples.theta.filter(isUsed),
    phi: samples.phi.filter(isUsed),
    parts: samples.parts.map((part) => part.filter(isUsed)),
  };
}

export function fitErrors(
  fit: ElementPattern,
  { theta, phi, parts }: Samples,
  peak: number,
): Pick<FitResult, 'rmsError' | 'largestError'> {
  const values = new Float64Array(parts.length);
  let sum = 0;
  let largest = 0;
  // Waves are quickest along circles of θ.
  for (const at of 'order' in fit ? range(theta.length).sort((a, b) => theta[a] - theta[b]) : theta.keys()) {
    evaluatePattern(fit, theta[at], phi[at], values);
    let square = 0;
    for (let part = 0; part < parts.length; part++) square += (values[part] - parts[part][at]) ** 2;
    sum += square;
    largest = Math.max(largest, square);
  }
  return { rmsError: Math.sqrt(sum / theta.length) / peak, largestError: Math.sqrt(largest) / peak };
}

/** The samples end above the horizon, so the pattern beyond them is unknown. */
export const stopsShort = ({ maxTheta, thetaSteps }: Sampling): boolean =>
  maxTheta * (1 + 1.5 / thetaSteps) < Math.PI / 2;

const WIDEST_GAP = 100 * DEGREE;

export function samplesToFit(
  samples: Samples,
  options: FitOptions,
): { used: Samples; peak: number; sampling: Sampling } {
  const used = usedSamples(samples, options);
  if (used.theta.length < 24) refuse(`Only ${used.theta.length} samples are left to fit, and at least 24 are needed.`);
  const peak = peakOf(used);
  const sampling = samplingOf(used);
  if (peak === 0 || sampling.maxTheta === 0)
    refuse(peak === 0 ? 'Every sample is zero.' : 'Every sample is at the zenith.');
  const phis = used.phi.filter((_, at) => used.theta[at] > EDGE).sort();
  const [, gap] = extentOf(phis.map((phi, at) => (phis[at + 1] ?? phis[0] + TURN) - phi));
  if (gap > WIDEST_GAP)
    refuse(
      `The samples leave a gap of ${Math.round(gap / DEGREE)}° in φ, where the pattern would be a guess. Export the whole circle.`,
    );
  return { used, peak, sampling };
}
