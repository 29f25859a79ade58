import * as v from 'valibot';
import { changesBetween } from '../../analysis/changes';
import { writeText } from '../../edits/files';
import { moveFiles, removeFiles } from '../../edits/patterns';
import { revertWithTies } from '../../edits/revert';
import { LIMITS } from '../../model/limits';
import { objectionToName } from '../../model/names';
import { quotedNames } from '../../model/station-names';
import { fileAt, type Folder, folderAt, withFile } from '../../model/tree';
import { refuse } from '../../util/errors';
import { dataKey, flagKey, optionalText, requiredText } from '../../util/keys';
import { clipped, counted } from '../../util/words';
import { defineStep } from '../define';
import { suppliedFile } from '../supplied';
import { addressOfTarget, TARGET_KEYS } from '../target';

/** Steps on whole files. */

const describeFiles = (paths: readonly string[]): string =>
  paths.length === 1 ? paths[0] : counted(paths.length, 'file');

/** A new path must stay inside the model, on any system that unpacks it. */
function requireSafe(model: Folder, path: string): string {
  const parts = path.split('/');
  const isKnown = (depth: number): boolean =>
    !!folderAt(model, parts.slice(0, depth + 1)) || !!fileAt(model, parts.slice(0, depth + 1).join('/'));
  const objection =
    parts.length > LIMITS.levels + 1
      ? 'It nests too deep'
      : parts.map((part, depth) => !isKnown(depth) && objectionToName(part)).find(Boolean);
  return objection ? refuse(`"${clipped(path)}" cannot be a path. ${objection}.`) : path;
}

const revert = defineStep({
  id: 'revert',
  about:
    'Restores a file or folder to how it was when the model was opened. Files whose rows must match it are restored too.',
  target: 'model',
  keys: { path: optionalText('text', 'What to revert. Without it, everything') },
  describe: ({ path }) => `Revert ${path ?? 'everything'}`,
  run({ path }, { model, original, rearranged, caution }) {
    if (path === undefined) return original;
    const change =
      changesBetween(original, model).find((each) => each.path === path) ?? refuse(`${path} has not changed.`);
    const reverted = revertWithTies(model, original, change, rearranged);
    const others = changesBetween(reverted, model)
      .map((each) => each.path)
      .filter((other) => other !== path);
    if (others.length > 0)
      caution(
        'paired-files',
        `On its own, ${path} would no longer match what is paired with it. So ${quotedNames(others, 4)} must go back too.`,
      );
    return reverted;
  },
});

const PATHS = dataKey("Paths from the model's root", v.array(v.string()));

export const FILE_STEPS = [
  defineStep({
    id: 'write-text',
    about: "Replaces or creates a text file. It keeps the file's line ends and code page.",
    target: 'model',
    keys: { path: requiredText('text', "From the model's root"), text: requiredText('lines', 'The whole text') },
    describe: ({ path }) => `Edit ${path}`,
    run: ({ path, text }, { model }) => writeText(model, requireSafe(model, path), text),
  }),
  defineStep({
    id: 'add-files',
    about: 'Copies files into a folder.',
    target: 'layouts',
    keys: {
      files: {
        ...dataKey('For each name in the model, the file to copy', v.record(v.string(), v.string())),
        type: 'files' as const,
      },
    },
    describe: ({ files }) => `Add ${describeFiles(Object.keys(files))}`,
    edit: ({ files }, { level }, { supplied }) =>
      Object.entries(files).reduce((folder, [name, path]) => {
        const objection = objectionToName(name);
        return objection ? refuse(`${objection}.`) : withFile(folder, name, suppliedFile(supplied, path));
      }, level.folder),
  }),
  defineStep({
    id: 'move-files',
    about: 'Moves files to the folder that serves a station or tile, or to the root.',
    target: 'model',
    keys: { at: TARGET_KEYS.layouts.at, paths: PATHS, copy: flagKey('Keep the old ones too') },
    describe: ({ paths, copy }) => `${copy ? 'Copy' : 'Move'} ${describeFiles(paths)}`,
    run: (step, { model }) => moveFiles(model, step.paths, addressOfTarget(model, step), step.copy),
  }),
  defineStep({
    id: 'remove-files',
    about: 'Removes files.',
    target: 'model',
    keys: { paths: PATHS },
    describe: ({ paths }) => `Remove ${describeFiles(paths)}`,
    run: ({ paths }, { model }) => removeFiles(model, paths),
  }),
  revert,
];
