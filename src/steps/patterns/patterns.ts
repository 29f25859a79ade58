import * as v from 'valibot';
import { blockAt, fitSampleFile, FORMS, patternFiles, type FitRequest } from '../../edits/fit-samples';
import { FIT_FEEDS, retypeFiles } from '../../edits/patterns';
import { withPatternFiles } from '../../edits/wave-orders';
import { bytesOf } from '../../model/file';
import { baseName } from '../../model/tree';
import { DEFAULT_FIT } from '../../physics/fitting';
import { aboutFile } from '../../util/errors';
import { LEVEL_KEYS } from '../target';
import { editAt } from '../each-layout';
import { defineStep, FINITE, INDEX, key, suppliedFile } from '../define';

const fit = defineStep({
  id: 'fit-pattern',
  about: "Fits a pattern's samples, and adds the result under OSKAR's names.",
  keys: {
    ...LEVEL_KEYS,
    file: key('The samples.', v.string()),
    form: key('OSKAR 2.11 and later read only waves.', v.picklist(FORMS)),
    feed: key('The feed that the samples describe.', v.picklist(FIT_FEEDS)),
    hertz: key('Their frequency.', v.pipe(FINITE, v.minValue(1e6))),
    type: key('The element type. The default is 0.', v.optional(INDEX)),
    block: key("Which of a FEKO file's patterns, from 0. The default is the one at the frequency.", v.optional(INDEX)),
    amplitudes: key(
      'Whether gains and dBi become true fields, or are read as by OSKAR.',
      v.optional(v.picklist(['field', 'oskar'])),
    ),
    targetError: key(
      'The rms error to reach, relative to the peak.',
      v.optional(v.pipe(FINITE, v.minValue(1e-7), v.maxValue(1))),
    ),
    skipsBelowHorizon: key('The default is true.', v.optional(v.boolean())),
    skipsPoles: key('The default is false.', v.optional(v.boolean())),
  },
  inputs: ({ file }) => [{ path: file }],
  describe: ({ file }) => `Fit ${baseName(file)}`,
  run(model, step, context) {
    const bytes = bytesOf(suppliedFile(context, step.file));
    const files = aboutFile(step.file, () => {
      const { fit: pattern } = fitSampleFile(
        bytes,
        { ...DEFAULT_FIT, ...step, block: step.block ?? blockAt(bytes, step.hertz) } as FitRequest,
        context.progress,
      );
      return patternFiles(pattern, step.feed, step.type ?? 0, step.hertz);
    });
    return editAt(model, { at: step.at, shared: step.shared }, ({ folder }) => withPatternFiles(folder, files));
  },
});

const retype = defineStep({
  id: 'retype-pattern',
  about: "Gives a pattern's files another element type.",
  keys: {
    paths: key('The files.', v.array(v.string())),
    type: key('The new type.', INDEX),
    copy: key('Keep the old ones too.', v.optional(v.boolean())),
  },
  describe: ({ type, copy }) => `${copy ? 'Copy' : 'Change'} a pattern to type ${type}`,
  run: (model, { paths, type, copy }) => retypeFiles(model, paths, type, !!copy),
});

export const PATTERN_STEPS = [fit, retype];
