import * as v from 'valibot';
import { writeText } from '../../edits/files';
import { moveFiles, removeFiles } from '../../edits/patterns';
import { revertWithTies } from '../../edits/revert';
import { changesBetween } from '../../analysis/changes';
import { LIMITS } from '../../model/limits';
import { objectionToName } from '../../model/names';
import { quotedNames } from '../../model/station-names';
import { fileAt, type Folder, folderAt, withFile } from '../../model/tree';
import { refuse } from '../../util/errors';
import { clipped, counted } from '../../util/words';
import { addressOfAim, LEVEL_KEYS } from '../target';
import { editAt } from '../each-layout';
import { defineStep, key, suppliedFile } from '../define';

/** Steps on whole files. */

const PATHS = key("Paths from the model's root.", v.array(v.string()));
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
  about: 'Takes a file or folder back to the model as opened, with whatever is paired with it.',
  keys: { path: key('What to revert. Without it, everything.', v.optional(v.string())) },
  describe: ({ path }) => `Revert ${path ?? 'everything'}`,
  run(model, { path }, { original, rearranged, caution }) {
    if (path === undefined) return original;
    const change =
      changesBetween(original, model).find((each) => each.path === path) ?? refuse(`${path} has not changed.`);
    const reverted = revertWithTies(model, original, change, rearranged);
    const others = changesBetween(reverted, model)
      .map((each) => each.path)
      .filter((other) => other !== path);
    if (others.length > 0)
      caution({
        kind: 'paired-files',
        message: `On its own, ${path} would no longer match what is paired with it. So ${quotedNames(others, 4)} must go back too.`,
      });
    return reverted;
  },
});

export const FILE_STEPS = [
  defineStep({
    id: 'write-text',
    about: "Replaces or creates a text file. It keeps the file's line ends and code page.",
    keys: { path: key("From the model's root.", v.string()), text: key('The whole text.', v.string()) },
    describe: ({ path }) => `Edit ${path}`,
    run: (model, { path, text }) => writeText(model, requireSafe(model, path), text),
  }),
  defineStep({
    id: 'add-files',
    about: 'Copies files into a folder.',
    keys: {
      ...LEVEL_KEYS,
      files: key('For each name in the model, the file to copy.', v.record(v.string(), v.string())),
    },
    inputs: ({ files }) => Object.values(files).map((path) => ({ path })),
    describe: ({ files }) => `Add ${describeFiles(Object.keys(files))}`,
    run: (model, step, context) =>
      editAt(model, step, ({ folder }) =>
        Object.entries(step.files).reduce((current, [name, path]) => {
          const objection = objectionToName(name);
          return objection ? refuse(`${objection}.`) : withFile(current, name, suppliedFile(context, path));
        }, folder),
      ),
  }),
  defineStep({
    id: 'move-files',
    about: 'Moves files to the folder that serves a station or tile, or to the root.',
    keys: { at: LEVEL_KEYS.at, paths: PATHS, copy: key('Keep the old ones too.', v.optional(v.boolean())) },
    describe: ({ paths, copy }) => `${copy ? 'Copy' : 'Move'} ${describeFiles(paths)}`,
    run: (model, step) => moveFiles(model, step.paths, addressOfAim(model, step), step.copy),
  }),
  defineStep({
    id: 'remove-files',
    about: 'Removes files.',
    keys: { paths: PATHS },
    describe: ({ paths }) => `Remove ${describeFiles(paths)}`,
    run: (model, { paths }) => removeFiles(model, paths),
  }),
  revert,
];
