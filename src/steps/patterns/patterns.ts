import * as v from 'valibot';
import { fitSampleFile, type FittedSamples, noteOnY, patternFiles } from '../../edits/fit-samples';
import { FIT_FEEDS, removeFiles, retypeFiles } from '../../edits/patterns';
import { describePaths, placePattern, replacedBy } from '../../edits/place-pattern';
import type { ModelFile } from '../../model/file';
import { baseName, type Entry, listTree, parentPath, withFile } from '../../model/tree';
import { DEFAULT_FIT } from '../../physics/fitting';
import { aboutFile, refuse } from '../../util/errors';
import { choiceKey, dataKey, type Filled, flagKey, numberKey, optional, required, requiredText } from '../../util/keys';
import type { Progress } from '../../util/progress';
import { defineStep } from '../define';
import { suppliedFile } from '../supplied';
import { TABLE_KEYS, tableBytes } from '../table-keys';
import { INDEX } from '../target';

const TYPE = numberKey('Element type', 0, '', { min: 0, max: 1e6, whole: true });

/** How samples are fitted, for the step, its form and the `fit` command. */
export const FIT_KEYS = {
  form: required(
    choiceKey(
      'Form',
      [
        ['waves', 'Spherical waves'],
        ['splines', 'Splines, up to 2.10'],
      ],
      { hint: 'OSKAR 2.11 and later read only waves' },
    ),
  ),
  feed: required(choiceKey('The feed that the samples describe', FIT_FEEDS)),
  hertz: required(numberKey('The frequency of the samples', NaN, 'Hz', { min: 1e6 })),
  type: TYPE,
  amplitudes: optional(
    choiceKey(
      'Read dBi as',
      [
        ['field', 'True field'],
        ['oskar', "OSKAR's reading"],
      ],
      {
        hint: "By default they are true fields, except that splines read a CST export as OSKAR's fitter does",
      },
    ),
  ),
  ySamples: optional(
    choiceKey('Whether Y waves are turned by 90°', ['turn', 'as-given'], {
      hint: 'By default they are, if the samples lie along x',
      when: ['form', 'waves'],
    }),
  ),
  targetError: numberKey('Target error', DEFAULT_FIT.targetError, '', {
    min: 1e-7,
    max: 1,
    hint: 'The rms error to reach, as a fraction of the peak',
  }),
  skipsBelowHorizon: flagKey('Leave out samples below the horizon', DEFAULT_FIT.skipsBelowHorizon),
  skipsPoles: flagKey('Leave out samples at the poles', DEFAULT_FIT.skipsPoles),
  ...TABLE_KEYS,
};

/** The fit, its files under OSKAR's names, and what the user should know about it. */
export function fitToFiles(
  bytes: Uint8Array,
  request: Filled<typeof FIT_KEYS> & { block?: number },
  progress?: Progress,
): FittedSamples & { files: Entry<ModelFile>[] } {
  const { feed, type, hertz, ySamples } = request;
  if (ySamples && feed !== 'y') refuse('Turning the samples, or not, is a choice for the Y feed alone.');
  const turnsY = ySamples && ySamples === 'turn';
  const result = fitSampleFile(bytes, request, progress);
  const files = patternFiles(result.fit, feed, type, hertz, turnsY);
  return { ...result, files, notes: [...result.notes, ...(feed === 'y' ? [noteOnY(result.fit, turnsY)] : [])] };
}

/** No real file can have this name. */
const MARK = '\0';

const fit = defineStep({
  id: 'fit-pattern',
  about:
    "Fits a pattern's samples, and adds the result under OSKAR's names. It replaces the waves of that type and frequency, and the other feed keeps its beam.",
  target: 'layouts',
  keys: {
    file: requiredText('file', 'The samples'),
    block: optional(dataKey("Which of a file's patterns, from 0. The default is the one at the frequency", INDEX)),
    ...FIT_KEYS,
  },
  describe: ({ file }) => `Fit ${baseName(file)}`,
  run(step, { supplied, progress, note, noteReading, eachLayout }) {
    const file = suppliedFile(supplied, step.file);
    const { files, notes, reading } = aboutFile(step.file, () => fitToFiles(tableBytes(file), step, progress));
    noteReading(reading);
    notes.forEach(note);
    // Where a pattern goes depends on the folders above and below, so the target's folders are marked first, and filled together.
    const marked = eachLayout(({ level }) => withFile(level.folder, MARK, files[0].item));
    const marks = listTree(marked).filter(({ path }) => baseName(path) === MARK);
    const split = removeFiles(
      marked,
      marks.map(({ path }) => path),
    );
    const targets = marks.map(({ path }) => parentPath(path));
    const replaced = targets.flatMap((path) =>
      replacedBy(
        split,
        path,
        files.map(({ name }) => name),
      ),
    );
    if (replaced.length > 0) note(`It replaces ${describePaths(replaced)}.`);
    return placePattern(split, targets, files, note);
  },
});

const retype = defineStep({
  id: 'retype-pattern',
  about: "Gives a pattern's files another element type.",
  target: 'model',
  keys: {
    paths: dataKey('The files', v.array(v.string())),
    type: required(TYPE),
    copy: flagKey('Keep the old ones too'),
  },
  describe: ({ type, copy }) => `${copy ? 'Copy' : 'Change'} a pattern to type ${type}`,
  run: ({ paths, type, copy }, { model }) => retypeFiles(model, paths, type, copy),
});

export const PATTERN_STEPS = [fit, retype];
