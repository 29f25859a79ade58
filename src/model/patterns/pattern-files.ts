import { memoByObject } from '../../util/cache';
import { roundTo } from '../../util/numbers';
import { bytesOf, type ModelFile } from '../file';
import { isEmbeddedPatterns } from '../hdf5/library';
import type { Level } from '../level';
import { isOrderedData } from '../names';
import { type Folder, joinPath } from '../tree';
import { readFit } from './spline-file';
import type { PatternFit } from './types';

/** Element pattern files: their names, how they are inherited, and which one an element takes. */

export type PatternFeed = 'x' | 'y' | 'scalar';

/** In the order in which OSKAR prefers them. */
export const CONVENTIONS = ['plain', 'FEKO', 'Galileo'] as const;
export type Convention = (typeof CONVENTIONS)[number];

export const WAVE_PARTS = ['te_re', 'te_im', 'tm_re', 'tm_im'];

export interface PatternName {
  readonly format: 'fit' | 'wave' | 'hdf5' | 'harp';
  /** Spherical waves and HDF5 files may serve both feeds. */
  readonly feed: PatternFeed | 'xy';
  readonly type?: number;
  readonly megahertz?: number;
  readonly convention?: Convention;
  /** `te_re` and so on. A spherical-wave file without one makes OSKAR refuse the model. */
  readonly part?: string;
}

/** As OSKAR matches it: by pieces anywhere in the name, and the first two words that start with a number. */
function parseWaveName(name: string): PatternName | undefined {
  const convention = name.includes('_feko')
    ? 'FEKO'
    : name.includes('_galileo')
      ? 'Galileo'
      : name.includes('_wave')
        ? 'plain'
        : undefined;
  if (!convention || !name.endsWith('txt')) return undefined;
  const among = (pieces: string[], end = ''): string | undefined =>
    pieces.find((piece) => name.includes(`_${piece}${end}`) || name.includes(`_${piece.toUpperCase()}${end}`));
  const mode = among(['te', 'tm']);
  const component = among(['re', 'im']);
  const words = name.split('_');
  const first = words.findIndex((word) => /^[+-]?\d/.test(word));
  return {
    format: 'wave',
    convention,
    feed: (among(['x', 'y'], '_') as PatternFeed | undefined) ?? 'xy',
    type: first < 0 ? 0 : parseInt(words[first], 10),
    megahertz: (first >= 0 && parseFloat(words[first + 1])) || 0,
    part: mode && component && `${mode}_${component}`,
  };
}

export function parsePatternName(name: string): PatternName | undefined {
  if (isEmbeddedPatterns(name)) return { format: 'hdf5', feed: 'xy', convention: 'FEKO' };
  if (name.includes('HARP')) return isOrderedData(name) ? { format: 'harp', feed: 'xy' } : undefined;
  if (!name.startsWith('element_pattern')) return undefined;
  const fit = /^element_pattern_fit_(x|y|scalar)_(\d+)_(\d+)\.bin$/.exec(name);
  return fit
    ? { format: 'fit', feed: fit[1] as PatternFeed, type: Number(fit[2]), megahertz: Number(fit[3]) }
    : parseWaveName(name);
}

export const waveFileName = (
  feed: PatternName['feed'],
  part: string,
  type: number,
  hertz: number,
  convention: Convention = 'plain',
): string =>
  `element_pattern_spherical_wave_${convention === 'plain' ? '' : `${convention.toLowerCase()}_`}${feed === 'xy' ? '' : `${feed}_`}${part}_${type}_${roundTo(hertz / 1e6, 6)}.txt`;

export const fitFileName = (feed: PatternFeed, type: number, hertz: number): string =>
  `element_pattern_fit_${feed}_${type}_${String(Math.round(hertz / 1e6)).padStart(3, '0')}.bin`;

export interface PatternFile extends PatternName {
  readonly name: string;
  readonly path: string;
  readonly file: ModelFile;
}

/** What applies in a folder: its own files, over those of the same name from above. */
export function inheritPatterns(above: readonly PatternFile[], folder: Folder, path: string): readonly PatternFile[] {
  const own = folder.files.flatMap(({ name, item }) => {
    const parsed = parsePatternName(name);
    return parsed ? [{ ...parsed, name, path: joinPath(path, name), file: item }] : [];
  });
  return own.length === 0 ? above : [...above.filter(({ name }) => !own.some((other) => other.name === name)), ...own];
}

export const patternsAt = (level: Level): readonly PatternFile[] =>
  inheritPatterns(level.parent ? patternsAt(level.parent) : [], level.folder, level.path.join('/'));

/** The file of a format, feed and type at the nearest frequency; the lower of two that are equally near. */
export function nearestPattern(
  files: readonly PatternFile[],
  format: PatternName['format'],
  feed: PatternName['feed'],
  type: number | undefined,
  hertz: number,
): PatternFile | undefined {
  const offset = ({ megahertz = 0 }: PatternFile): number => Math.abs(megahertz * 1e6 - hertz);
  return files
    .filter((file) => file.format === format && file.feed === feed && file.type === type)
    .sort((a, b) => offset(a) - offset(b) || a.megahertz! - b.megahertz!)[0];
}

const fits = memoByObject<ModelFile, PatternFit>();

export const fitOf = (file: ModelFile): PatternFit => fits(file, null, () => readFit(bytesOf(file)));
