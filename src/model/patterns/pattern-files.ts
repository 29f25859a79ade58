/** Element pattern files: their names, how they are inherited, and which one an element takes. */
import { memoByObject } from '../../util/cache';
import { bytesOf, type ModelFile } from '../file';
import type { Level } from '../level';
import { type Folder, joinPath } from '../tree';
import { readFit } from './spline-file';
import type { PatternFit } from './types';

export type PatternFeed = 'x' | 'y' | 'scalar';

export interface PatternName {
  readonly format: 'fit' | 'wave' | 'hdf5';
  /** Spherical waves and HDF5 files may serve both feeds. */
  readonly feed: PatternFeed | 'xy';
  readonly type?: number;
  readonly megahertz?: number;
  /** `te_re` and so on, for a spherical-wave file that is one of a set of four. */
  readonly part?: string;
}

export function parsePatternName(name: string): PatternName | undefined {
  if (name.endsWith('.h5'))
    return /^[^.]/.test(name) && /HARP|FEKO/.test(name) ? { format: 'hdf5', feed: 'xy' } : undefined;
  if (!name.startsWith('element_pattern_')) return undefined;
  const fit = /^element_pattern_fit_(x|y|scalar)_(\d+)_(\d+)\.bin$/.exec(name);
  if (fit) return { format: 'fit', feed: fit[1] as PatternFeed, type: Number(fit[2]), megahertz: Number(fit[3]) };
  const wave = /^element_pattern_spherical_wave_(.*?)_?(\d+)_(\d+)\.txt$/.exec(name);
  if (!wave) return undefined;
  const feed = (/(?:^|_)([xy])(?:_|$)/.exec(wave[1])?.[1] as PatternFeed | undefined) ?? 'xy';
  return {
    format: 'wave',
    feed,
    type: Number(wave[2]),
    megahertz: Number(wave[3]),
    part: /^(?:[xy]_)?(t[em]_(?:re|im))$/.exec(wave[1])?.[1],
  };
}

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
