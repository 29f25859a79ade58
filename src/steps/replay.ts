import { NeedsHdf5 } from '../model/hdf5/library';
import { quotedNames } from '../model/station-names';
import type { Folder } from '../model/tree';
import { InputError } from '../util/errors';
import type { Progress } from '../util/progress';
import type { Step } from './all-steps';
import { applySteps, labelOrRefusal, rearrangedBy } from './apply';
import type { StepSources } from './define';
import { appliedSteps, type Edit } from './history';
import { numberingOf } from './numbering';
import { inputsOf, nameInPath } from './recipe';
import { SplitDesigns } from './split-designs';
import { AWAITED, withoutAwaited } from './supplied';
import { titleWithStations } from './words';

/** Applies a history's edits again, one by one. One that no longer fits says why, and the others go on without it. */

export const awaitedInputs = (steps: readonly Step[]): string[] =>
  inputsOf(steps).flatMap(({ path }) => (path.startsWith(AWAITED) ? withoutAwaited(path) : []));

export interface ReplayRequest extends StepSources {
  readonly model: Folder;
  /** The steps that led to `model`. */
  readonly earlier: readonly Step[];
  readonly edits: readonly Edit[];
}

const RENUMBERED =
  'An earlier step that decides which rows there are, or what they are called, has changed. This step may now act on other rows.';

export function replay(
  { model: start, earlier, edits, original, supplied, rearranged }: ReplayRequest,
  progress?: Progress,
): { edits: Edit[]; models: Folder[]; notes: string[] } {
  const done: Edit[] = [];
  const models: Folder[] = [];
  const notes: string[] = [];
  // As in a recipe, a design's name also means the stations that an earlier edit split off it.
  const shared = new SplitDesigns();
  const applied = [...earlier];

  function tryEdit({ label: former, steps, isOff, numbering }: Edit, model: Folder): [Edit, Folder] {
    const described = steps.length === 1 && !former ? labelOrRefusal(steps[0], model) : former;
    const label = typeof described === 'string' ? described.replaceAll(AWAITED, '') : titleWithStations(steps[0]);
    const unfit = (reason: string, allow?: NonNullable<Edit['unfit']>['allow']): [Edit, Folder] => [
      { label, steps, numbering, unfit: { reason, allow } },
      model,
    ];
    if (isOff) return [{ label, steps, numbering, isOff }, model];
    const awaited = awaitedInputs(steps).map(nameInPath);
    if (awaited.length > 0)
      return unfit(`It needs ${quotedNames(awaited)}. Drop ${awaited.length > 1 ? 'them' : 'it'} on the page.`);
    if (numbering !== undefined && numbering !== numberingOf(applied, steps)) return unfit(RENUMBERED, []);
    try {
      const {
        edited,
        labels,
        cautions,
        notes: said,
      } = applySteps(model, steps, {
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
      applied.push(...steps);
      notes.push(...said.map(({ message }) => `${labels[0]}: ${message}`));
      return [{ label: steps.length === 1 ? labels[0] : label, steps }, edited];
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof NeedsHdf5) throw error;
      return unfit(error.message);
    }
  }

  for (const edit of edits) {
    progress?.(done.length / edits.length);
    const [outcome, model] = tryEdit(edit, models.at(-1) ?? start);
    done.push({ ...outcome, isReplayed: true });
    models.push(model);
  }
  return { edits: done, models, notes };
}
