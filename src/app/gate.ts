import { sameFolders } from '../analysis/changes';
import { fieldAt } from '../model/fields';
import { sameContent, type ModelFile } from '../model/file';
import { NeedsHdf5 } from '../model/hdf5/library';
import { objectionToName } from '../model/names';
import { find, type Folder } from '../model/tree';
import { applySteps, rearrangedBy, type Applied } from '../steps/apply';
import { record, stepsSoFar, travel } from '../steps/history';
import { RECIPE_NAME, withSupplied } from '../steps/recipe';
import { CAUTIONS, suppliedName, type Step, type StepSources } from '../steps/define';
import { messageOf, refuse } from '../util/errors';
import { counted } from '../util/words';
import type { StepsRequest } from '../workers/edit-services';
import { lanes } from '../workers/lane';
import { getVersion } from '../store/analysis';
import { settleDrafts } from '../store/drafts';
import { usePreferences } from '../store/preferences';
import { getModel, modelOf, NO_PREVIEW, shownFeedOf, useSession, validSelection, type Selection } from '../store/session';
import { runShared } from './sharing';
import { ask, notify, report, runTask, useUi } from '../store/ui';

/** The one gate through which steps reach the open model. */

export interface GateOptions {
  /** What to select afterwards. */
  selection?: Selection;
  /** In place of the steps' own words. */
  label?: string;
  /** Continue the last entry of the history, if it has the same words. */
  merge?: boolean;
  /** The steps are the ones being previewed. */
  isPreviewed?: boolean;
}

export function stepSources(): StepSources {
  const { original, supplied, history } = useSession.getState().open!;
  // An autosave without its history does not say what was done before it.
  const isUnknown = history.entries[0].model !== original;
  return { original, supplied, rearranged: rearrangedBy(stepsSoFar(history), { root: isUnknown, below: isUnknown }) };
}

/** Why steps that were made against `base` cannot be applied now, if they cannot. */
function objectionToBase(base: Folder, { isPreviewed }: GateOptions): string | undefined {
  settleDrafts();
  const session = useSession.getState();
  if (session.previewOf && !isPreviewed) return `${session.previewOf} is being previewed. Apply or cancel it first.`;
  return session.open && base === modelOf(session)
    ? undefined
    : 'The model has changed since this edit was begun, so it was not applied.';
}

function commit(steps: readonly Step[], { edited, labels }: Applied, options: GateOptions): void {
  const { open, selection: before } = useSession.getState();
  const label =
    options.label ?? (labels.length > 1 ? `${labels[0]}, and ${counted(labels.length - 1, 'more step')}` : labels[0]);
  const selection = validSelection(edited, options.selection ?? before);
  const merge = options.merge && open!.history.entries[open!.history.at].label === label;
  const history = record(open!.history, { label, steps, model: edited, view: selection }, before, merge);
  useSession.setState({ open: { ...open!, history }, selection, ...NO_PREVIEW });
}

/** Commits steps that have been worked out, once the user has given any leave that they need. Resolves to whether it did. */
export async function submitApplied(
  base: Folder,
  steps: readonly Step[],
  applied: Applied,
  options: GateOptions = {},
): Promise<boolean> {
  const allowed = [...steps];
  for (const { kind, message, step } of objectionToBase(base, options) ? [] : applied.cautions) {
    if ((await ask(CAUTIONS[kind].title, [message], [CAUTIONS[kind].answer])) !== 0) return false;
    allowed[step] = { ...allowed[step], allow: [...((allowed[step].allow as string[] | undefined) ?? []), kind] };
  }
  const objection = objectionToBase(base, options);
  if (objection) notify(objection, 'error');
  else commit(allowed, applied, options);
  return !objection;
}

/** Returns the reason if the steps are refused, for the control to show in place. */
export function trySteps(base: Folder, given: Step | readonly Step[], options: GateOptions = {}): string | undefined {
  const steps = [given].flat();
  const objection = objectionToBase(base, options);
  if (objection) return objection;
  try {
    return void submitApplied(
      base,
      steps,
      applySteps(base, steps, { ...stepSources(), collectsCautions: true }),
      options,
    );
  } catch (error) {
    // Only workers load the HDF5 library.
    return error instanceof NeedsHdf5 ? void submitInWorker('Editing', base, steps, options) : messageOf(error);
  }
}

/** For buttons and keys, which have no place of their own for a refusal. Says whether the steps were accepted. */
export function submit(base: Folder, steps: Step | readonly Step[], options?: GateOptions): boolean {
  const refusal = trySteps(base, steps, options);
  if (refusal) notify(refusal, 'error');
  return !refusal;
}

/** What steps would make of a model, worked out in a worker. */
export const previewSteps = (
  model: Folder,
  steps: readonly Step[],
  more: Pick<StepsRequest, 'only' | 'namesStep'> = {},
): Promise<Applied> => lanes.jobs.call('runSteps', { ...stepSources(), ...more, model, steps });

/** For steps that can take long. Resolves to undefined if they were refused or cancelled. */
export async function submitInWorker(
  task: string,
  base: Folder,
  given: Step | readonly Step[],
  options: GateOptions = {},
): Promise<Applied | undefined> {
  const steps = [given].flat();
  try {
    const objection = objectionToBase(base, options);
    if (objection) refuse(objection);
    const { colourBy: field } = usePreferences.getState();
    const terms = {
      version: getVersion(),
      colouring: fieldAt('station', field) && { field, feed: shownFeedOf(useSession.getState()) },
    };
    const applied = await runTask(
      task,
      () => lanes.jobs.cancel(),
      (progress) => runShared({ ...stepSources(), model: base, steps, survey: terms }, progress),
    );
    if (applied.surveys.length > 0)
      lanes.model.call('learn', { model: applied.edited, surveys: applied.surveys, terms }).catch(report);
    return (await submitApplied(base, steps, applied, options)) ? applied : undefined;
  } catch (error) {
    return void report(error);
  }
}

/** Keeps a file or a model for steps to name. Returns the path to name it by, which is new unless the contents are the same. */
export function supply(given: string, item: ModelFile | Folder): string {
  const open = useSession.getState().open!;
  const { supplied } = open;
  // The name becomes a path in a saved recipe's zip.
  const name = objectionToName(given) || given === RECIPE_NAME ? 'input' : given;
  for (let copy = 1; ; copy++) {
    const path = copy > 1 ? `${copy}/${name}` : name;
    const stored = suppliedName(path);
    const file = find(supplied.files, stored);
    const folder = find(supplied.folders, stored);
    if ('files' in item ? folder && sameFolders(folder, item) : file && sameContent(file, item)) return path;
    if (file || folder) continue;
    useSession.setState({ open: { ...open, supplied: withSupplied(supplied, path, item) } });
    return path;
  }
}

export function stepHistory(by: number): void {
  settleDrafts();
  const { open } = useSession.getState();
  const history = open && travel(open.history, by);
  if (!open || !history || history === open.history) return;
  const { model, view } = history.entries[history.at];
  useUi.setState({ notices: [] });
  useSession.setState({ open: { ...open, history }, selection: validSelection(model, view), ...NO_PREVIEW });
}

/** The model once typed text has been applied, for commands that act on whatever is open. */
export function settledModel(): Folder {
  settleDrafts();
  return getModel();
}

// A question is about the model that it was asked of.
useSession.subscribe((session, before) => {
  if (session.open?.key !== before.open?.key || modelOf(session) !== modelOf(before))
    useUi.getState().question?.answer(undefined);
});
