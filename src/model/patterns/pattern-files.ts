import { memoByObject } from '../../util/cache';
import { roundTo } from '../../util/numbers';
import { bytesOf, type ModelFile } from '../file';
import { isEmbeddedPatterns } from '../hdf5/library';
import { type Level, subFolders } from '../level';
import { isOrderedData } from '../names';
import { type Folder, folderAt, joinPath, type Path } from '../tree';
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
  /** `te_re` and so on. A spherical-wave file whose name is unclear has none, and makes OSKAR refuse the model. */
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
  const among = (pieces: string[], end = ''): string[] =>
    pieces.filter((piece) => name.includes(`_${piece}${end}`) || name.includes(`_${piece.toUpperCase()}${end}`));
  const modes = among(['te', 'tm']);
  const feeds = among(['x', 'y'], '_') as PatternFeed[];
  const [component] = among(['im', 're']);
  const words = name.split('_');
  const first = words.findIndex((word) => /^\s*[+-]?\d/.test(word));
  const type = first < 0 ? 0 : parseInt(words[first], 10);
  return {
    format: 'wave',
    convention,
    feed: feeds[0] ?? 'xy',
    type,
    megahertz: (first >= 0 && parseFloat(words[first + 1])) || 0,
    part: modes.length === 1 && feeds.length < 2 && type >= 0 && component ? `${modes[0]}_${component}` : undefined,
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

export const patternsAtPath = (model: Folder, path: Path): readonly PatternFile[] =>
  inheritPatterns(
    path.length > 0 ? patternsAtPath(model, path.slice(0, -1)) : [],
    folderAt(model, path)!,
    path.join('/'),
  );

/** A folder with no folders below it, which is where OSKAR loads patterns. */
export interface Leaf {
  readonly folder: Folder;
  readonly path: string;
  readonly patterns: readonly PatternFile[];
}

export function leavesOf(folder: Folder, path = '', above: readonly PatternFile[] = []): Leaf[] {
  const patterns = inheritPatterns(above, folder, path);
  const below = subFolders(folder);
  return below.length === 0
    ? [{ folder, path, patterns }]
    : below.flatMap(({ name, item }) => leavesOf(item, joinPath(path, name), patterns));
}

/**
 * The spline fit that serves a feed. The nearest frequency is sought across both feeds, the lower of two that are equally near,
 * and a feed with no fit there is a dipole.
 */
export function fitAt(
  files: readonly PatternFile[],
  feed: PatternFeed,
  type: number,
  hertz: number,
): PatternFile | undefined {
  const offset = ({ megahertz = 0 }: PatternFile): number => Math.abs(megahertz * 1e6 - hertz);
  const fits = files
    .filter((file) => file.format === 'fit' && file.type === type && (file.feed === 'scalar') === (feed === 'scalar'))
    .sort((a, b) => offset(a) - offset(b) || a.megahertz! - b.megahertz!);
  return fits.find((file) => file.feed === feed && file.megahertz === fits[0].megahertz);
}

const fits = memoByObject<ModelFile, PatternFit>();

export const fitOf = (file: ModelFile): PatternFit => fits(file, null, () => readFit(bytesOf(file)));
