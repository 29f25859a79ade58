import { fileOf, type ModelFile } from '../model/file';
import { type PatternName, WAVE_PARTS, waveFileName } from '../model/patterns/pattern-files';
import type { PatternFit, Waves } from '../model/patterns/types';
import { writeWaves } from '../model/patterns/wave-file';
import type { Slot } from '../model/patterns/wave-sets';
import type { Entry } from '../model/tree';
import { respond } from '../physics/element';
import { DEFAULT_FIT } from '../physics/fitting';
import { fitWaves, sampleGrid } from '../physics/wave-fit';
import { sumOfWaves, turnComponents } from '../physics/waves';
import { memoByObject } from '../util/cache';
import { refuse } from '../util/errors';
import { DEGREE } from '../util/numbers';
import { formatFigure } from '../util/words';

/** Spherical waves as files under OSKAR's names. */

/** OSKAR evaluates a Y set at the X feed's φ, so waves that lie along x must first be turned by this many degrees. */
export const TURN_FOR_Y = -90;

/** `turn` is in degrees, anticlockwise. */
export function waveFiles(
  waves: Waves,
  feed: PatternName['feed'],
  { type, hertz }: Slot,
  turn = 0,
): Entry<ModelFile>[] {
  const texts = writeWaves(turn ? sumOfWaves([{ waves, weight: 1, angle: turn * DEGREE }]) : waves);
  return WAVE_PARTS.map((part, at) => ({ name: waveFileName(feed, part, type, hertz), item: fileOf(texts[at]) }));
}

const DIPOLE = {};
const converted = memoByObject<object, Waves>();

/** Waves that give the beam of a spline fit or, without one, of a dipole. */
export const asWaves = (fit: PatternFit | undefined, path = 'a dipole'): Waves =>
  converted(fit ?? DIPOLE, null, () => {
    const samples = sampleGrid(
      (theta, phi) => {
        const field = new Float64Array(4);
        respond('x', fit, 0, Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta), field);
        return turnComponents(field, theta > 0 ? phi : 0);
      },
      Math.PI / 2,
      2,
    );
    const { fit: waves, rmsError } = fitWaves(samples, fit ? DEFAULT_FIT : { ...DEFAULT_FIT, targetError: 1e-7 });
    return rmsError < 0.01
      ? waves
      : refuse(
          `Waves come no closer to ${path} than ${formatFigure(rmsError, 2)} of its peak. Fit the original samples instead.`,
        );
  });
