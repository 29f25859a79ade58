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
import { titleWithStations } from './words';

/** Applies a history's edits again, one by one. One that no longer fits says why, and the others go on without it. */

/** Starts the path of an input that a recipe names and that has not been dropped yet. */
export const AWAITED = 'awaited:';

export const awaitedInputs = (steps: readonly Step[]): string[] =>
  inputsOf(steps).flatMap(({ path }) => (path.startsWith(AWAITED) ? path.slice(AWAITED.length) : []));

/** A name such as `station002` is only a row's number, and changes when the rows do. */
const isNumber = (key: unknown): boolean => typeof key === 'number' || /^(station|tile)[ _]?\d+$/i.test(String(key));

/** A list whose rows a step can pick by number, and the steps that change what those numbers mean. */
interface NumberedList {
  isPickedFrom(step: Step & Values): boolean;
  isChangedBy(step: Step): boolean;
}

const NOISE_STEPS = [
  'noise-frequencies',
  'add-frequency',
  'change-frequencies',
  'delete-frequencies',
  'noise-table',
  'rms',
];
const BEAM_STEPS = ['arrange-beams', 'move-beams', 'fill-beams'];
const isAtRoot = (step: Step): boolean => placeOfTarget(step as Target) === 'root';

function picksLayoutRows(step: Step & Values): boolean {
  if ([...NOISE_STEPS, ...BEAM_STEPS].includes(step.do)) return false;
  // With `from`, `like` is a row of the other model. A list of values goes to the rows in their order.
  const keys = [step.rows, step.row, step.from === undefined && step.like].flat();
  return (
    keys.some(isNumber) ||
    (step.do === 'set' && !step.stations && Object.values(step.values).some(Array.isArray)) ||
    (step.do === 'join' && !!step.inside)
  );
}

const ownList = (ids: readonly string[], keepers: readonly string[]): NumberedList => ({
  isPickedFrom: (step) => ids.includes(step.do) && [step.rows, step.beams].flat().some(isNumber),
  isChangedBy: (step) =>
    (ids.includes(step.do) && !keepers.includes(step.do)) || step.do === 'write-text' || step.do === 'revert',
});

const LISTS: readonly NumberedList[] = [
  {
    isPickedFrom: (step) =>
      [step.do !== 'add-stations' && step.stations, (step as Target).at?.[0]].flat().some(isNumber) ||
      (isAtRoot(step) && picksLayoutRows(step)),
    isChangedBy: (step) => rearrangedBy([step]).root,
  },
  {
    isPickedFrom: (step) => ((step as Target).at?.length ?? 0) > 1 || (!isAtRoot(step) && picksLayoutRows(step)),
    isChangedBy: (step) => rearrangedBy([step]).below,
  },
  ownList(NOISE_STEPS, ['rms', 'change-frequencies']),
  ownList(BEAM_STEPS, ['move-beams']),
];

/** Without what can change while it does the same: its permissions, and where its inputs are kept. */
const essenceOf = (step: Step): Step => ({
  ...withInputPaths(step, ({ path }) => nameInPath(path.replace(AWAITED, ''))),
  allow: undefined,
});

/** The rows that such a step leaves depend on the model's values, and so on every step before it. */
const readsValues = (step: Step): boolean => (step as Target).where !== undefined || step.do === 'group-tiles';

/** A checksum of those earlier steps that decide which rows the numbers in some steps mean. */
export function numberingOf(earlier: readonly Step[], steps: readonly Step[]): number {
  const lists = LISTS.filter(({ isPickedFrom }) => steps.some((step) => isPickedFrom(step as Step & Values)));
  const decides = (step: Step): boolean => lists.some(({ isChangedBy }) => isChangedBy(step));
  const last = earlier.findLastIndex((step) => decides(step) && readsValues(step));
  const deciding = earlier.filter((step, at) => at < last || decides(step));
  return crc32(new TextEncoder().encode(JSON.stringify(deciding.map(essenceOf))));
}

export interface ReplayRequest extends StepSources {
  readonly model: Folder;
  /** The steps that led to `model`. */
  readonly earlier: readonly Step[];
  readonly edits: readonly Edit[];
}

const RENUMBERED =
  'It picks rows by their numbers, and an earlier step that decides which rows there are has changed. The numbers may now mean other rows.';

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
    const label = typeof described === 'string' ? described : titleWithStations(steps[0]);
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
      shared.resolved = undefined;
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
      const standalone =
        shared.resolved && steps.length === 1 ? [{ ...steps[0], stations: shared.resolved } as Step] : steps;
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
