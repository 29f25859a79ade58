import { rootLevel } from '../model/level';
import type { Folder } from '../model/tree';
import type { Step } from '../steps/all-steps';
import { appliedSteps, type Edit, type History, isApplied, withoutDesignNames } from '../steps/history';
import { numberingOf } from '../steps/numbering';
import { inputBeside, inputsOf, nameInPath, type StepInput, withInputPaths } from '../steps/recipe';
import { awaitedInputs } from '../steps/replay';
import { AWAITED, withoutAwaited } from '../steps/supplied';
import { settleDrafts } from '../store/drafts';
import { getModel, useSession } from '../store/session';
import { notify, showTab, useUi } from '../store/ui';
import { clipped, counted } from '../util/words';
import { rewriteHistory, stepSources, supply } from './gate';

/** Changes to the history itself: a step is changed or switched off, or a recipe is added, and the later steps replay. */

const historyNow = (): History<unknown> => (settleDrafts(), useSession.getState().open!.history);

/** As a saved recipe would have them. */
function allEdits(): Edit[] {
  const history = historyNow();
  return history.entries.map((entry, index) => ({ ...entry, steps: withoutDesignNames(history, index) }));
}

/** What a design's name means depends on the steps that split it, so with a type map all of them are replayed. */
const firstToReplay = (index: number): number =>
  historyNow().entries.some(({ model }) => rootLevel(model).pairing.typeMap) ? 1 : index;

/** Each edit remembers what its row numbers meant when it was made. */
const numbered = (edits: readonly Edit[], from: number): Edit[] =>
  edits.slice(from).map(({ label, steps, isOff, numbering }, at) => ({
    label,
    steps,
    isOff,
    numbering: numbering ?? numberingOf(appliedSteps(edits.slice(1, from + at)), steps),
  }));

export const editsToReplay = (): Edit[] => numbered(allEdits(), 1);

export function unfitEntries(): Edit[] {
  const { entries, at } = historyNow();
  return entries.slice(0, at + 1).filter(({ unfit }) => unfit);
}

function tell(done: string, notes: readonly string[]): void {
  const count = unfitEntries().length;
  const unfit =
    count > 0 ? `${counted(count, 'step')} ${count > 1 ? 'do' : 'does'} not fit, and the history says why.` : '';
  notify([done, unfit, ...notes.slice(0, 3).map((note) => clipped(note, 200))].filter(Boolean).join(' '));
}

/** Resolves to whether it was done. */
export async function reviseEntry(index: number, label: string, change: Partial<Edit>): Promise<boolean> {
  const from = firstToReplay(index);
  const edits = numbered(allEdits(), from).map((edit, at) => (from + at === index ? { ...edit, ...change } : edit));
  const isPreviewed = useUi.getState().tool === 'revise';
  const notes = await rewriteHistory({ label, from, edits, isPreviewed });
  const replayed = allEdits()
    .slice(index + 1, historyNow().at + 1)
    .filter(isApplied).length;
  if (notes) tell(replayed > 0 ? `Replayed ${counted(replayed, 'later step')}.` : 'The history is changed.', []);
  return !!notes;
}

export function applyAnyway(index: number): Promise<boolean> {
  const { steps, unfit } = allEdits()[index];
  const allowed = steps.map((step) =>
    unfit?.allow?.length ? { ...step, allow: [...(step.allow ?? []), ...unfit.allow] } : step,
  );
  return reviseEntry(index, `Apply step ${index} anyway`, { steps: allowed, numbering: undefined });
}

/** The open model's own copy of an input, or a path that says that it is still to come. */
function supplier(inputs: readonly StepInput[], beside: Folder): (input: StepInput) => string {
  return (input) => {
    const item = inputBeside(beside, input, inputs)?.item;
    return item ? supply(nameInPath(input.path), item) : AWAITED + input.path;
  };
}

const goesBack = (step: Step): boolean =>
  step.do === 'revert' || ((step.do === 'take' || step.do === 'add-stations') && step.from === undefined);

export async function addRecipe(name: string, steps: readonly Step[], beside: Folder): Promise<void> {
  const kept = allEdits().slice(0, historyNow().at + 1);
  const from = firstToReplay(kept.length);
  const pathOf = supplier(inputsOf(steps), beside);
  // To a recipe, "as opened" is the model that it starts from.
  const isEdited = getModel() !== stepSources().original;
  const edits = steps.map((step): Edit => ({ label: '', steps: [withInputPaths(step, pathOf)] }));
  useUi.setState({ tool: null });
  const notes = await rewriteHistory({
    label: `Replay ${name}`,
    from,
    edits: numbered([...kept, ...edits], from).map((edit, at) =>
      isEdited && from + at >= kept.length && goesBack(edit.steps[0]) ? { ...edit, isOff: true } : edit,
    ),
    goesTo: kept.length + steps.length - 1,
    isPreviewed: true,
  });
  if (!notes) return;
  if (isEdited && steps.some(goesBack))
    notes.unshift(
      'Steps that go back to the model as opened are switched off, since they would undo your own edits too.',
    );
  showTab('history');
  tell(`Added the ${counted(steps.length, 'step')} of ${name}. One Undo takes all of it back.`, notes);
}

/** The names of the files that the history's steps are waiting for. */
export const awaitedNames = (): string[] =>
  useSession.getState().open ? awaitedInputs(unfitEntries().flatMap(({ steps }) => steps)).map(nameInPath) : [];

export async function supplyAwaited(unpack: (steps: readonly Step[]) => Promise<Folder>): Promise<void> {
  const waits = ({ steps }: Edit): boolean => awaitedInputs(steps).length > 0;
  const waiting = allEdits()
    .filter(waits)
    .flatMap(({ steps }) => steps.map((step) => withInputPaths(step, ({ path }) => withoutAwaited(path))));
  const pathOf = supplier(inputsOf(waiting), await unpack(waiting));
  const from = firstToReplay(allEdits().findIndex(waits));
  const withInputs = (step: Step): Step =>
    withInputPaths(step, (input) =>
      input.path.startsWith(AWAITED) ? pathOf({ ...input, path: withoutAwaited(input.path) }) : input.path,
    );
  const notes = await rewriteHistory({
    label: 'Add the files that steps need',
    from,
    edits: numbered(allEdits(), from).map((edit) => ({ ...edit, steps: edit.steps.map(withInputs) })),
  });
  if (notes) tell('The steps that were waiting now have the files.', notes);
}
