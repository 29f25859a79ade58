import { fileOf, type ModelFile } from '../model/file';
import { type Address, requireLevel } from '../model/level';
import { fitFileName, parsePatternName, type PatternFeed, waveFileName } from '../model/patterns/pattern-files';
import { writeFit } from '../model/patterns/spline-file';
import type { PatternFit } from '../model/patterns/types';
import {
  baseName,
  type Entry,
  fileAt,
  find,
  type Folder,
  joinPath,
  parentPath,
  withFileAt,
  withFiles,
} from '../model/tree';
import { refuse } from '../util/errors';
import { updateLevel } from './values';

export const FIT_FEEDS = ['xy', 'x', 'y', 'scalar'] as const;
export type FitFeed = (typeof FIT_FEEDS)[number];

/** A fit under OSKAR's names. One pattern serves both feeds, since OSKAR turns it by 90° for Y. */
export function fitFiles(fit: PatternFit, feed: FitFeed, type: number, hertz: number): Entry<ModelFile>[] {
  if (fit.isScalar !== (feed === 'scalar'))
    refuse(
      fit.isScalar
        ? 'These samples are scalar, so the feed must be "scalar".'
        : 'These samples are polarised, so the feed must be x, y or xy.',
    );
  const item = fileOf(writeFit(fit));
  const feeds: PatternFeed[] = feed === 'xy' ? ['x', 'y'] : [feed];
  return feeds.map((each) => ({ name: fitFileName(each, type, hertz), item }));
}

export const placeFiles = (model: Folder, address: Address, files: readonly Entry<ModelFile>[]): Folder =>
  updateLevel(model, address, ({ folder }) => withFiles(folder, files));

const requireFile = (model: Folder, path: string): ModelFile =>
  fileAt(model, path) ?? refuse(`There is no file ${path}.`);

export const removeFiles = (model: Folder, paths: readonly string[]): Folder =>
  paths.reduce((current, path) => requireFile(model, path) && withFileAt(current, path, undefined), model);

export function moveFiles(model: Folder, paths: readonly string[], address: Address, isCopy = false): Folder {
  const files = paths.map((path) => ({ name: baseName(path), item: requireFile(model, path) }));
  const without = isCopy ? model : removeFiles(model, paths);
  const clash = files.find(({ name }) => find(requireLevel(without, address).folder.files, name));
  return clash
    ? refuse(`That folder already has a ${clash.name}. Delete one of the two first.`)
    : placeFiles(without, address, files);
}

/** Gives a pattern's files another element type, in place or as copies. */
export function retypeFiles(model: Folder, paths: readonly string[], type: number, isCopy: boolean): Folder {
  const without = isCopy ? model : removeFiles(model, paths);
  return paths.reduce((current, path) => {
    const { format, feed, megahertz = 0, part, convention } = parsePatternName(baseName(path)) ?? {};
    const name =
      format === 'fit'
        ? fitFileName(feed as PatternFeed, type, megahertz * 1e6)
        : part
          ? waveFileName(feed!, part, type, megahertz * 1e6, convention)
          : refuse(`${path} has no element type in its name.`);
    const to = joinPath(parentPath(path), name);
    return fileAt(current, to)
      ? refuse(`There is already a ${to}.`)
      : withFileAt(current, to, requireFile(model, path));
  }, without);
}
