import type { TableReading } from '../api-types';
import type { Fixed } from '../checks/fix';
import { surveyStation, withNewFilesDeflated, type StationSurvey, type SurveyTerms } from '../checks/survey';
import type { Rearranged } from '../edits/revert';
import { Question } from '../formats/table/question';
import { isModel } from '../model/archive';
import { NeedsHdf5 } from '../model/hdf5/library';
import { KINDS } from '../model/kinds';
import { folderIndex, rootLevel } from '../model/level';
import { requireWithinLimits } from '../model/limits';
import { sourceOf } from '../model/sources';
import { quotedNames } from '../model/station-names';
import { folderOf, sameFolders, type Folder } from '../model/tree';
import { InputError, refuse } from '../util/errors';
import { range } from '../util/numbers';
import { clipped } from '../util/words';
import { checkStep, definitionOf, givenValues, makesModel, type Step } from './all-steps';
import type { CautionCode, CheckedStep, RunContext, StepSources } from './define';
import { runStep } from './run-step';
import { SplitDesigns } from './split-designs';
import { describeTarget, feedInWords, placeOfTarget, type Target } from './target';

/** The one way from a model and a step to a model, for the page, its workers, the command and the package. */

export function rearrangedBy(steps: readonly Step[], before: Rearranged = { root: false, below: false }): Rearranged {
  const places = new Set(
    steps.map((step) => {
      const { rearranges, target } = definitionOf(step);
      if (rearranges !== true) return rearranges?.(step as CheckedStep);
      return target === 'wholeStations' || placeOfTarget(step as Target) !== 'root' ? 'below' : 'root';
    }),
  );
  const has = (place: keyof Rearranged): boolean => before[place] || places.has(place) || places.has('anywhere');
  return {
    root: has('root'),
    below: has('below'),
    stay: before.stay || places.has('stay'),
    move: before.move || places.has('move'),
  };
}

/** The folders of a type map that served no station, and went with it. */
function lostDesigns(before: Folder, after: Folder): string[] {
  const { pairing, rows } = rootLevel(before);
  if (pairing.mode !== 'mapped' || after.folders === before.folders || sourceOf(after, 'root', KINDS.typeMap))
    return [];
  const used = new Set(range(rows).map((row) => folderIndex(pairing, row)));
  return pairing.entries
    .filter(({ item }, index) => !used.has(index) && !after.folders.some((kept) => sameFolders(kept.item, item)))
    .map(({ name }) => name);
}

export const NO_CHANGE = 'It changed nothing.';

export const nameOfStep = (index: number, step: Step): string => `Step ${index + 1} (${clipped(String(step?.do))})`;

export interface Applied {
  edited: Folder;
  /** Each step in words. */
  labels: string[];
  /** What needs the user's permission, with the index of its step. Only `collectsCautions` lets these pass. */
  cautions: { code: CautionCode; message: string; step: number }[];
  notes: { message: string; step: number }[];
  readings: (TableReading & { step: number })[];
  fixed: Fixed[];
  surveys: StationSurvey[];
}

export interface ApplyOptions extends Partial<StepSources>, Pick<RunContext, 'only' | 'progress'> {
  readonly collectsCautions?: boolean;
  /** For a run that goes on from an earlier call. */
  readonly splitDesigns?: SplitDesigns;
  /** A refusal says which step it is about. */
  readonly namesStep?: boolean;
  /** Survey and deflate the stations that the last step edits, as it goes. */
  readonly survey?: SurveyTerms;
}

/** A refusal is held back, since running the step usually gives a better one. */
export function labelOrRefusal(step: Step, model: Folder): string | Error {
  try {
    const { describe, menu, target } = definitionOf(step);
    const checked = checkStep(step);
    const words = target === 'model' ? '' : describeTarget(model, checked, target);
    return describe?.(checked, words, model) ?? `${menu!.title}${feedInWords(checked)}: ${words}`;
  } catch (error) {
    return error as Error;
  }
}

/** Applies all of the steps or, by refusing, none. */
export function applySteps(model: Folder, steps: readonly Step[], options: ApplyOptions = {}): Applied {
  const { supplied = folderOf(), only, splitDesigns = new SplitDesigns() } = options;
  let { original = model } = options;
  const applied: Applied = { edited: model, labels: [], cautions: [], notes: [], readings: [], fixed: [], surveys: [] };
  const finishStation = (after: Folder, before: Folder): Folder => {
    const station = withNewFilesDeflated(after, before);
    applied.surveys.push(surveyStation(station, options.survey!));
    return station;
  };
  let rearranged = rearrangedBy([], options.rearranged);
  for (const [index, step] of steps.entries()) {
    const caution = (code: CautionCode, message: string): void => {
      if (step.allow?.includes(code)) return;
      if (!options.collectsCautions) refuse(`${message} To go on, add "allow": ["${code}"] to the step.`);
      if (!applied.cautions.some((each) => each.step === index && each.code === code))
        applied.cautions.push({ code, message, step: index });
    };
    const note = (message: string): void => {
      if (!applied.notes.some((each) => each.step === index && each.message === message))
        applied.notes.push({ message, step: index });
    };
    try {
      const before = applied.edited;
      if (makesModel(step) && before.files.length > 0)
        refuse('It makes a model of its own, so it must come first, in a recipe that is run without one.');
      // Describing a step afterwards would read again the tables that it has replaced.
      const label = labelOrRefusal(step, before);
      applied.edited = runStep(definitionOf(step), givenValues(step), {
        model: before,
        original,
        supplied,
        rearranged,
        only,
        splitDesigns,
        caution,
        note,
        finishStation: options.survey && index === steps.length - 1 ? finishStation : undefined,
        progress: (fraction) => options.progress?.((index + fraction) / steps.length),
        noteReading: (reading) => applied.readings.push({ ...reading, step: index }),
        noteFixed: (fixed) => applied.fixed.push(...fixed),
      });
      if (label instanceof Error) throw label;
      applied.labels.push(label);
      requireWithinLimits(applied.edited);
      if (isModel(before) && !isModel(applied.edited))
        refuse('That would leave neither a layout nor a position.txt, so the model could not be opened again.');
      if (applied.edited === before && !only) note(NO_CHANGE);
      if (makesModel(step)) original = applied.edited;
      const lost = lostDesigns(before, applied.edited);
      if (lost.length > 0)
        caution(
          'unused-designs',
          `The type map gives ${quotedNames(lost)} to no station, so ${lost.length > 1 ? 'they' : 'it'} would be deleted.`,
        );
      rearranged = rearrangedBy([step], rearranged);
    } catch (error) {
      if (!options.namesStep || !(error instanceof InputError) || error instanceof NeedsHdf5) throw error;
      refuse(`${nameOfStep(index, step)}: ${error instanceof Question ? error.withKeys : error.message}`);
    }
  }
  return applied;
}
