import { NeedsHdf5 } from '../model/hdf5/library';
import { quotedNames } from '../model/station-names';
import type { Folder } from '../model/tree';
import { crc32 } from '../util/crc';
import { InputError } from '../util/errors';
import type { Values } from '../util/keys';
import type { Progress } from '../util/progress';
import type { Step } from './all-steps';
import { applySteps, labelOrRefusal, rearrangedBy } from './apply';
import type { StepSources } from './define';
import { appliedSteps, type Edit } from './history';
import { inputsOf, nameInPath, withInputPaths } from './recipe';
import { SplitDesigns } from './split-designs';
import { placeOfTarget, type Target } from './target';
import { titleOf } from './words';

/** Applies a history's edits again, one by one. One that no longer fits says why, and the others go on without it. */

/** Starts the path of an input that a recipe names and that has not been dropped yet. */
export const AWAITED = 'awaited:';

export const awaitedInputs = (steps: readonly Step[]): string[] =>
  inputsOf(steps).flatMap(({ path }) => (path.startsWith(AWAITED) ? path.slice(AWAITED.length) : []));

/** Whether a step picks stations, and rows inside them, by their numbers. */
function numbersUsedBy(step: Step): { root: boolean; below: boolean } {
  const { stations, rows, row, like, at = [], from } = step as Values & Target;
  const hasNumber = (...values: unknown[]): boolean => values.flat().some((value) => typeof value === 'number');
  const isRoot = placeOfTarget(step as Target) === 'root';
  // With `from`, `like` is a row of the other model.
  const picksRows = hasNumber(rows, row, from === undefined && like);
  return {
    root: hasNumber(step.do !== 'add-stations' && stations, at[0]) || (isRoot && picksRows),
    below: at.length > 1 || (!isRoot && picksRows),
  };
}

/** Without what can change while it does the same: its permissions, and where its inputs are kept. */
const essenceOf = (step: Step): Step => ({
  ...withInputPaths(step, ({ path }) => nameInPath(path.replace(AWAITED, ''))),
  allow: undefined,
});

/** A checksum of those earlier steps that decide which rows the numbers in some steps mean. */
export function numberingOf(earlier: readonly Step[], steps: readonly Step[]): number {
  const places = (['root', 'below'] as const).filter((place) => steps.some((step) => numbersUsedBy(step)[place]));
  const deciding =
    places.length === 0 ? [] : earlier.filter((step) => places.some((place) => rearrangedBy([step])[place]));
  return crc32(new TextEncoder().encode(JSON.stringify(deciding.map(essenceOf))));
}

export interface ReplayRequest extends StepSources {
  readonly model: Folder;
  /** The steps that led to `model`. */
  readonly earlier: readonly Step[];
  readonly edits: readonly Edit[];
  /** The edits are a recipe's steps, where a design's name also means the stations that an earlier one split off it. */
  readonly isOneRun?: boolean;
}

const RENUMBERED =
  'It picks rows by their numbers, and an earlier step that adds, removes or reorders rows has changed. The numbers may now mean other rows.';

export function replay(
  { model: start, earlier, edits, isOneRun, original, supplied, rearranged }: ReplayRequest,
  progress?: Progress,
): { edits: Edit[]; models: Folder[]; notes: string[] } {
  const done: Edit[] = [];
  const models: Folder[] = [];
  const notes: string[] = [];
  const shared = isOneRun ? new SplitDesigns() : undefined;

  function tryEdit({ label: former, steps, isOff, numbering }: Edit, model: Folder): [Edit, Folder] {
    const described = steps.length === 1 && !former ? labelOrRefusal(steps[0], model) : former;
    const label = typeof described === 'string' ? described : titleOf(steps[0]);
    const unfit = (reason: string, allow?: NonNullable<Edit['unfit']>['allow']): [Edit, Folder] => [
      { label, steps, numbering, unfit: { reason, allow } },
      model,
    ];
    if (isOff) return [{ label, steps, numbering, isOff }, model];
    const awaited = awaitedInputs(steps).map(nameInPath);
    if (awaited.length > 0)
      return unfit(`It needs ${quotedNames(awaited)}. Drop ${awaited.length > 1 ? 'them' : 'it'} on the page.`);
    if (numbering !== undefined && numbering !== numberingOf([...earlier, ...appliedSteps(done)], steps))
      return unfit(RENUMBERED, []);
    try {
      if (shared) shared.resolved = undefined;
      const { edited, labels, cautions, ...applied } = applySteps(model, steps, {
        original,
        supplied,
        rearranged: rearrangedBy(appliedSteps(done), rearranged),
        splitDesigns: shared,
        collectsCautions: true,
        progress: (fraction) => progress?.((done.length + fraction) / edits.length),
      });
      if (cautions.length > 0)
        return unfit(
          cautions.map(({ message }) => message).join(' '),
          cautions.map(({ code }) => code),
        );
      notes.push(...applied.notes.map(({ message }) => `${labels[0]}: ${message}`));
      const standalone = shared?.resolved ? [{ ...steps[0], stations: shared.resolved } as Step] : steps;
      return [{ label: steps.length === 1 ? labels[0] : label, steps: standalone }, edited];
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof NeedsHdf5) throw error;
      return unfit(error.message);
    }
  }

  for (const edit of edits) {
    progress?.(done.length / edits.length);
    const [outcome, model] = tryEdit(edit, models.at(-1) ?? start);
    done.push(outcome);
    models.push(model);
  }
  return { edits: done, models, notes };
}
