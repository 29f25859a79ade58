import type { Amplitudes } from '../formats/samples/fields';
import type { Pattern } from '../formats/samples/format';
import { patternsIn, readSamples, type SampleFile } from '../formats/samples/read-samples';
import type { Corrections } from '../formats/table/question';
import { sameContent, type ModelFile } from '../model/file';
import { FEEDS } from '../model/kinds';
import { fitOf, parsePatternName } from '../model/patterns/pattern-files';
import type { ElementPattern, Waves } from '../model/patterns/types';
import { slotOf } from '../model/patterns/wave-sets';
import {
  baseName,
  fileAt,
  parentPath,
  splitPath,
  updateFolder,
  withFiles,
  type Entry,
  type Folder,
} from '../model/tree';
import { ignoresFits } from '../model/versions';
import { stopsShort, type FitOptions, type FitResult } from '../physics/fitting';
import { samplingOf } from '../physics/samples';
import { fitPattern } from '../physics/spline-fit';
import { fitWaves } from '../physics/wave-fit';
import { evaluatePattern } from '../physics/waves';
import { refuse } from '../util/errors';
import { DEGREE } from '../util/numbers';
import type { Progress } from '../util/progress';
import { clipped, counted, formatFigure } from '../util/words';
import { fitFiles, removeFiles, type FitFeed } from './patterns';
import { replacedBy } from './place-pattern';
import { asWaves, TURN_FOR_Y, waveFiles } from './wave-files';
import { withEqualOrders } from './wave-orders';

/** From a file of samples, or from existing splines, to pattern files under OSKAR's names. */

export const FORMS = ['splines', 'waves'] as const;
export type PatternForm = (typeof FORMS)[number];

export const formFor = (version: string): PatternForm => (ignoresFits(version) ? 'waves' : 'splines');

export interface FitRequest extends FitOptions, Corrections {
  readonly form: PatternForm;
  readonly amplitudes?: Amplitudes;
  /** Which of the file's patterns. The default is the one at `hertz`. */
  readonly block?: number;
  readonly hertz?: number;
}

export interface FittedSamples extends FitResult<ElementPattern>, Omit<SampleFile, 'samples'> {}

export function fitSampleFile(bytes: Uint8Array, request: FitRequest, progress?: Progress): FittedSamples {
  const { form, amplitudes } = request;
  const pattern = choosePattern(patternsIn(bytes, request), request);
  const { samples, notes, ...description } = readSamples(pattern, amplitudes, form === 'splines');
  const result = (form === 'waves' ? fitWaves : fitPattern)(samples, request, progress);
  const sampling = samplingOf(result.used);
  const short = `The samples stop at θ = ${formatFigure(sampling.maxTheta / DEGREE, 3)}°, so the pattern falls to zero beyond them.`;
  const missed =
    'The target error was not reached: the samples are too noisy or too sparse for it, or the pattern is too narrow.';
  return {
    ...description,
    ...result,
    notes: [...notes, ...(stopsShort(sampling) ? [short] : []), ...(result.isOnTarget ? [] : [missed])],
  };
}

function choosePattern(patterns: readonly Pattern[], { block, hertz }: FitRequest): Pattern {
  if (block !== undefined || hertz === undefined)
    return (
      patterns[block ?? 0] ?? refuse(`"block" counts from 0, and the file has ${counted(patterns.length, 'pattern')}.`)
    );
  const near = patterns.filter((pattern) => Math.abs((pattern.hertz ?? hertz) / hertz - 1) < 1e-4);
  if (near.length > 1) refuse(`It has ${near.length} patterns at that frequency. Export one port to a file.`);
  const all = patterns.map((pattern) => pattern.hertz).join(', ');
  return near[0] ?? refuse(`It has no pattern at ${hertz} Hz. It has ${clipped(all, 200)}.`);
}

/** The antenna lies along the samples' y axis, as a Y port does in the station's frame. */
export function liesAlongY(pattern: ElementPattern): boolean {
  const [a, b, c = 0, d = 0] = evaluatePattern(pattern, 0, 0);
  return Math.hypot(c, d) > Math.hypot(a, b);
}

/** What becomes of a Y feed's samples, in words. */
export function noteOnY(pattern: ElementPattern, isTurned = !liesAlongY(pattern)): string {
  if ('splines' in pattern)
    return `OSKAR turns a Y fit by 90°${liesAlongY(pattern) ? ', but these samples already lie along y, so the feed would end up along X' : ''}.`;
  return `OSKAR evaluates a Y set at the X feed's φ. These samples lie along ${liesAlongY(pattern) ? 'y' : 'x'}, and are ${isTurned ? 'turned by 90°' : 'taken as they are'}.`;
}

export function patternFiles(
  pattern: ElementPattern,
  feed: FitFeed,
  type: number,
  hertz: number,
  turnsY = !liesAlongY(pattern),
): Entry<ModelFile>[] {
  if ('splines' in pattern) return fitFiles(pattern, feed, type, hertz);
  if (feed === 'scalar') refuse('These samples are polarised, so the feed must be x, y or xy.');
  return waveFiles(pattern, feed, { type, hertz }, feed === 'y' && turnsY ? TURN_FOR_Y : 0);
}

/** Replaces a fit, and its partner for the other feed, by waves that give the same beam. A feed with no fit was a dipole, and stays one. */
export function convertToWaves(model: Folder, path: string): Folder {
  if (!fileAt(model, path)) return model;
  const slot = slotOf(parsePatternName(baseName(path))!);
  const paths = FEEDS.map((feed) => path.replace(/_[xy](_\d+_\d+\.bin)$/, `_${feed}$1`));
  const [x, y] = paths.map((each) => fileAt(model, each));
  const toWaves = (file: ModelFile | undefined): Waves => asWaves(file && fitOf(file), path);
  const files =
    x && y && sameContent(x, y)
      ? waveFiles(toWaves(x), 'xy', slot)
      : [...waveFiles(toWaves(x), 'x', slot), ...waveFiles(toWaves(y), 'y', slot, TURN_FOR_Y)];
  const folder = parentPath(path);
  const names = files.map(({ name }) => name);
  const clash = [names.slice(0, 4), names.slice(-4)]
    .flatMap((set) => replacedBy(model, folder, set))
    .find((each) => parentPath(each) === folder);
  if (clash) refuse(`There is already a ${clash}. Remove the fit instead.`);
  const without = removeFiles(
    model,
    paths.filter((each) => fileAt(model, each)),
  );
  return withEqualOrders(
    updateFolder(without, splitPath(folder), (own) => withFiles(own, files)),
    slot,
  );
}
