import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { placePattern } from '../edits/place-pattern';
import { fileOf, type ModelFile } from '../model/file';
import { loadHdf5For } from '../model/hdf5/library';
import { fileNameOf, KINDS } from '../model/kinds';
import { LIMITS } from '../model/limits';
import { parsePatternName } from '../model/patterns/pattern-files';
import { type Entry, fileAt, type Folder, folderOf, isUnder, listTree, withFiles } from '../model/tree';
import { refuse } from '../util/errors';
import { about, isModelFolder, readBytes, readFolder } from './disk';
import { replaceFiles } from './writing';

/** Writes a fit into a folder, which may be part of a model and hold other patterns. */

export const patternFilesIn = (folder: string): Folder =>
  about(folder, () =>
    folderOf(
      (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [])
        .filter((entry) => !entry.isDirectory() && parsePatternName(entry.name))
        .map(({ name }) => ({ name, item: fileOf(readBytes(join(folder, name))) })),
    ),
  );

/** The root of the model that a folder is, or is a station or tile of. */
function modelAround(folder: string, levels = LIMITS.levels): string | undefined {
  if (isModelFolder(folder)) return folder;
  return levels > 0 && existsSync(join(folder, fileNameOf(KINDS.layout)))
    ? modelAround(dirname(folder), levels - 1)
    : undefined;
}

interface WrittenFit {
  files: string[];
  replaced: { path: string; keptAs: string }[];
  notes: string[];
}

export async function writeFit(output: string, made: readonly Entry<ModelFile>[], input: string): Promise<WrittenFit> {
  const root = modelAround(resolve(output));
  if (!existsSync(output) && modelAround(dirname(resolve(output))))
    refuse(
      `${output}: OSKAR would take a new folder inside a model for a station or tile. Choose one of the model's folders, or one outside it.`,
    );
  const target = root ? relative(root, output).split(sep).join('/') : '';
  const before = root ? about(root, () => readFolder(root, false)).folders[0].item : patternFilesIn(output);
  await loadHdf5For(before);
  const notes: string[] = [];
  // Outside a model there is no beam to keep, unless waves are there already.
  const after =
    root || before.files.some(({ name }) => parsePatternName(name)?.format === 'wave')
      ? placePattern(before, [target], made, (note) => notes.push(note))
      : withFiles(before, made);
  const paths = new Set(
    [after, before].flatMap((tree) => listTree(tree).flatMap(({ path, file }) => (file ? path : []))),
  );
  const changes = [...paths]
    .filter((path) => fileAt(before, path) !== fileAt(after, path))
    .map((path) => {
      if (!isUnder(path, target))
        refuse(
          `For the fit to take effect in ${output}, ${join(root!, path)} would have to change too. Use the editor, or a "fit-pattern" step with "apply".`,
        );
      return { path: join(output, path.slice(target.length)), file: fileAt(after, path) };
    });
  const replaced = await replaceFiles(changes, input);
  return { files: changes.filter(({ file }) => file).map(({ path }) => path), replaced, notes };
}
