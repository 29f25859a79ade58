import * as v from 'valibot';
import type { Fixed } from '../checks/fix';
import { surveyStation, withNewFilesDeflated, type StationSurvey, type SurveyTerms } from '../checks/survey';
import type { Rearranged } from '../edits/revert';
import { sameFolders } from '../analysis/changes';
import { NeedsHdf5 } from '../model/hdf5/library';
import { KINDS } from '../model/kinds';
import { folderIndex, rootLevel } from '../model/level';
import { sourceOf } from '../model/sources';
import { quotedNames } from '../model/station-names';
import { folderOf, type Folder } from '../model/tree';
import { InputError, refuse } from '../util/errors';
import { range } from '../util/numbers';
import { clipped } from '../util/words';
import { COMBINE_STEPS } from './combine/combine';
import { DESIGN_STEPS } from './rows/designs';
import { FILE_STEPS } from './files/files';
import { JOIN_STEP } from './values/join';
import { LIST_STEPS } from './noise/noise';
import { NEW_STEP } from './layout/new';
import { PATTERN_STEPS } from './patterns/patterns';
import { REPAIR_STEPS } from './files/repair';
import { ROW_STEPS } from './rows/rows';
import { SITE_STEPS } from './layout/site';
import { TOOL_STEPS } from './kinds/tool-steps';
import { VALUE_STEPS } from './values/set';
import { CAUTIONS, key, type Caution, type Step, type StepContext, type StepKind, type StepSources } from './define';

/** The one way from a model and a step to a model, for the page, its workers, the command and the package. */

export const STEP_KINDS: readonly StepKind[] = [
  NEW_STEP,
  ...VALUE_STEPS,
  ...ROW_STEPS,
  ...TOOL_STEPS,
  ...DESIGN_STEPS,
  JOIN_STEP,
  ...COMBINE_STEPS,
  ...SITE_STEPS,
  ...LIST_STEPS,
  ...PATTERN_STEPS,
  ...FILE_STEPS,
  ...REPAIR_STEPS,
];

export const COMMON_KEYS = {
  do: key('The kind of step.', v.string()),
  allow: key(
    'Gives leave for what the step would otherwise refuse to do.',
    v.optional(v.array(v.picklist(Object.keys(CAUTIONS)))),
  ),
  note: key('A remark for people.', v.optional(v.string())),
};

/** The kind of a step whose keys are all in order, or a refusal. */
export function kindOf(step: Step): StepKind {
  const kind =
    STEP_KINDS.find(({ id }) => id === step?.do) ??
    refuse(`There is no step ${JSON.stringify(step?.do)}. The manual's page of steps lists them.`);
  const keys: v.ObjectEntries = { ...COMMON_KEYS, ...kind.keys };
  const unknown = Object.keys(step).find((name) => !Object.hasOwn(keys, name));
  if (unknown !== undefined)
    refuse(`It has no key "${clipped(unknown)}". Its keys are ${Object.keys(kind.keys).join(', ')}.`);
  for (const [name, schema] of Object.entries(keys)) {
    const [issue] = v.safeParse(schema as v.GenericSchema, step[name], { abortEarly: true }).issues ?? [];
    if (issue)
      refuse(
        step[name] === undefined
          ? `It needs "${name}".`
          : `"${name}" has ${clipped(issue.received)} where ${issue.expected ?? `a valid ${issue.type}`} belongs.`,
      );
  }
  return kind;
}

export function rearrangedBy(steps: readonly Step[], before: Rearranged = { root: false, below: false }): Rearranged {
  const places = new Set(steps.map((step) => STEP_KINDS.find(({ id }) => id === step.do)?.rearranges?.(step)));
  const has = (place: keyof Rearranged): boolean => before[place] || places.has(place) || places.has('anywhere');
  return { root: has('root'), below: has('below') };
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

export const nameOfStep = (index: number, step: Step): string => `Step ${index + 1} (${clipped(String(step?.do))})`;

export interface Applied {
  edited: Folder;
  /** Each step in words. */
  labels: string[];
  /** What needs the user's leave, with the index of its step. Only `collectsCautions` lets these pass. */
  cautions: (Caution & { step: number })[];
  fixed: Fixed[];
  surveys: StationSurvey[];
}

export interface ApplyOptions extends Partial<StepSources>, Pick<StepContext, 'only' | 'progress'> {
  readonly collectsCautions?: boolean;
  /** A refusal says which step it is about. */
  readonly namesStep?: boolean;
  /** Survey and deflate the stations that the last step edits, as it goes. */
  readonly survey?: SurveyTerms;
}

/** A refusal is held back, since running the step usually gives a better one. */
function labelOrRefusal(kind: StepKind, step: Step, model: Folder): string | Error {
  try {
    return kind.describe(step, model);
  } catch (error) {
    return error as Error;
  }
}

/** Applies all of the steps or, by refusing, none. */
export function applySteps(model: Folder, steps: readonly Step[], options: ApplyOptions = {}): Applied {
  const { supplied = folderOf(), only } = options;
  let { original = model } = options;
  const applied: Applied = { edited: model, labels: [], cautions: [], fixed: [], surveys: [] };
  const finishStation = (after: Folder, before: Folder): Folder => {
    const station = withNewFilesDeflated(after, before);
    applied.surveys.push(surveyStation(station, options.survey!));
    return station;
  };
  let rearranged = rearrangedBy([], options.rearranged);
  for (const [index, step] of steps.entries()) {
    const caution = ({ kind, message }: Caution): void => {
      if ((step.allow as string[] | undefined)?.includes(kind)) return;
      if (!options.collectsCautions) refuse(`${message} To go on, add "allow": ["${kind}"] to the step.`);
      if (!applied.cautions.some((each) => each.step === index && each.kind === kind))
        applied.cautions.push({ kind, message, step: index });
    };
    try {
      const kind = kindOf(step);
      const before = applied.edited;
      // Describing a step afterwards would read again the tables that it has replaced.
      const label = labelOrRefusal(kind, step, before);
      applied.edited = kind.run(before, step, {
        original,
        supplied,
        rearranged,
        only,
        caution,
        finishStation: options.survey && index === steps.length - 1 ? finishStation : undefined,
        progress: (fraction) => options.progress?.((index + fraction) / steps.length),
        noteFixed: (fixed) => applied.fixed.push(...fixed),
      });
      if (label instanceof Error) throw label;
      applied.labels.push(label);
      if (kind === NEW_STEP) original = applied.edited;
      const lost = lostDesigns(before, applied.edited);
      if (lost.length > 0)
        caution({
          kind: 'unused-designs',
          message: `The type map gives ${quotedNames(lost)} to no station, so ${lost.length > 1 ? 'they' : 'it'} would be deleted.`,
        });
      rearranged = rearrangedBy([step], rearranged);
    } catch (error) {
      if (!options.namesStep || !(error instanceof InputError) || error instanceof NeedsHdf5) throw error;
      refuse(`${nameOfStep(index, step)}: ${error.message}`);
    }
  }
  return applied;
}
