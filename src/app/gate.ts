import { fieldAt } from '../model/fields';
import { type ModelFile, sameContent } from '../model/file';
import { NeedsHdf5 } from '../model/hdf5/library';
import { objectionToName } from '../model/names';
import { find, type Folder, sameFolders } from '../model/tree';
import type { Step } from '../steps/all-steps';
import { type Applied, applySteps, rearrangedBy } from '../steps/apply';
import { CAUTIONS, type StepSources } from '../steps/define';
import {
  currentModel,
  type Edit,
  type History,
  record,
  revised,
  stepsSoFar,
  travel,
  undoOrRedo,
} from '../steps/history';
import { RECIPE_NAME } from '../steps/recipe';
import { suppliedName, withSupplied } from '../steps/supplied';
import { TARGET_KEYS } from '../steps/target';
import { getVersion } from '../store/analysis';
import { settleDrafts } from '../store/drafts';
import { usePreferences } from '../store/preferences';
import {
  getModel,
  modelOf,
  NO_PREVIEW,
  NOTHING_SELECTED,
  type Selection,
  shownFeedOf,
  useSession,
  validSelection,
} from '../store/session';
import { ask, dropErrors, notify, report, runTask, useUi } from '../store/ui';
import { messageOf, refuse } from '../util/errors';
import type { Values } from '../util/keys';
import type { Progress } from '../util/progress';
import { counted } from '../util/words';
import type { StepsRequest } from '../workers/edit-services';
import { lanes } from '../workers/lane';
import { runShared } from './sharing';

/** The one gate through which steps reach the open model. */

export interface GateOptions {
  /** What to select afterwards. */
  selection?: Selection;
  /** In place of the steps' own words. */
  label?: string;
  /** Continue the last entry of the history, if that is the same step on the same rows. */
  merge?: boolean;
  /** The steps are the ones being previewed. */
  isPreviewed?: boolean;
}

/** For steps that follow the history's entry `at`. */
export function stepSources(at?: number): StepSources {
  const { original, supplied, history } = useSession.getState().open!;
  // An autosave without its history does not say what was done before it.
  const isUnknown = history.entries[0].model !== original;
  const steps = stepsSoFar({ ...history, at: at ?? history.at });
  return { original, supplied, rearranged: rearrangedBy(steps, { root: isUnknown, below: isUnknown }) };
}

const CHANGED_MEANWHILE = 'The model has changed since this edit was begun, so it was not applied.';

/** Why steps that were made against `base` cannot be applied now, if they cannot. */
function objectionToBase(base: Folder, { isPreviewed }: GateOptions): string | undefined {
  settleDrafts();
  const session = useSession.getState();
  if (session.previewOf && !isPreviewed) return `${session.previewOf} is being previewed. Apply or cancel it first.`;
  return session.open && base === modelOf(session) ? undefined : CHANGED_MEANWHILE;
}

const isSameEdit = (a: Step | undefined, b: Step): boolean =>
  ['do', ...Object.keys(TARGET_KEYS.rows)].every(
    (name) => JSON.stringify((a as Values | undefined)?.[name]) === JSON.stringify((b as Values)[name]),
  );

function commit(steps: readonly Step[], { edited, labels }: Applied, options: GateOptions): void {
  const { open, selection: before } = useSession.getState();
  const label =
    options.label ?? (labels.length > 1 ? `${labels[0]}, and ${counted(labels.length - 1, 'more step')}` : labels[0]);
  const selection = validSelection(edited, options.selection ?? before);
  const merge = options.merge && isSameEdit(open!.history.entries[open!.history.at].steps[0], steps[0]);
  const history = record(open!.history, { label, steps, model: edited, view: selection }, before, merge);
  dropErrors();
  useSession.setState({ open: { ...open!, history }, selection, ...NO_PREVIEW });
}

/** Commits steps that have been worked out, once the user has given any permission that they need. Resolves to whether it did. */
async function commitPermitted(
  base: Folder,
  steps: readonly Step[],
  applied: Applied,
  options: GateOptions = {},
): Promise<boolean> {
  const allowed = [...steps];
  for (const { code, message, step } of objectionToBase(base, options) ? [] : applied.cautions) {
    if ((await ask(CAUTIONS[code].title, [message], [CAUTIONS[code].answer])) !== 0) return false;
    allowed[step] = { ...allowed[step], allow: [...(allowed[step].allow ?? []), code] };
  }
  const objection = objectionToBase(base, options);
  if (objection) notify(objection, 'error');
  else commit(allowed, applied, options);
  return !objection;
}

/** The edits that have been asked for and are not yet in the model. Each resolves to whether it was applied. */
const running = new Set<Promise<unknown>>();

function whileRunning<Result>(edit: Promise<Result>): Promise<Result> {
  const done = (): void => void running.delete(edit);
  running.add(edit);
  edit.then(done, done);
  return edit;
}

export const submitApplied: typeof commitPermitted = (...request) => whileRunning(commitPermitted(...request));

/** For anything that sends the model out: waits for typed text and running edits. Resolves to false if one was not applied. */
export async function editsSettled(): Promise<boolean> {
  const key = useSession.getState().open?.key;
  settleDrafts();
  while (running.size > 0) {
    if ((await Promise.all(running)).every(Boolean)) continue;
    const reason = useUi.getState().notices.find(({ tone }) => tone === 'error')?.text ?? '';
    notify(`Nothing was saved, because the edit before it was not applied. ${reason}`.trim(), 'error');
    return false;
  }
  const { open, previewOf } = useSession.getState();
  if (!key || open?.key !== key) return false;
  const lines = [`“${previewOf}” is being previewed and has not been applied, so it is left out.`];
  return !previewOf || (await ask('The preview is not part of the model', lines, ['Go on without it'])) === 0;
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
  { only, at, progress }: Pick<StepsRequest, 'only'> & { at?: number; progress?: Progress } = {},
): Promise<Applied> => lanes.jobs.call('runSteps', { ...stepSources(at), only, model, steps }, progress);

async function applyInWorker(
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

/** For steps that can take long. Resolves to undefined if they were refused or cancelled. */
export const submitInWorker: typeof applyInWorker = (...request) => whileRunning(applyInWorker(...request));

/** Keeps a file or a model for steps to name. Returns the path to name it by, which is new unless the contents are the same. */
export function supply(given: string, item: ModelFile | Folder): string {
  const open = useSession.getState().open!;
  const { supplied } = open;
  const name = supplyName(given);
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

function showHistory(history: History<Selection>): void {
  useUi.setState(({ tool }) => ({ notices: [], tool: tool === 'revise' ? null : tool }));
  useSession.setState(({ open }) => ({
    open: { ...open!, history },
    selection: validSelection(currentModel(history), history.entries[history.at].view),
    ...NO_PREVIEW,
  }));
}

/** Undo is −1, and Redo 1. */
export function stepHistory(by: -1 | 1): void {
  settleDrafts();
  const { open } = useSession.getState();
  const next = open && undoOrRedo(open.history, by);
  if (next) showHistory(next.history);
}

export function goToEntry(index: number): void {
  settleDrafts();
  const { history } = useSession.getState().open!;
  if (index !== history.at) showHistory(travel(history, index - history.at));
}

interface Rewrite {
  /** For Undo. */
  label: string;
  /** They take the place of the entries from `from` on. */
  edits: readonly Edit[];
  from: number;
  /** The entry to end at, if it is not the present one. */
  goesTo?: number;
  isPreviewed?: boolean;
}

async function rewrite({ label, edits, from, goesTo, isPreviewed }: Rewrite): Promise<string[] | undefined> {
  const { history } = useSession.getState().open!;
  const requireSameHistory = (): void => {
    const objection = objectionToBase(currentModel(history), { isPreviewed });
    if (objection || useSession.getState().open!.history !== history) refuse(objection ?? CHANGED_MEANWHILE);
  };
  try {
    requireSameHistory();
    const request = {
      ...stepSources(from - 1),
      model: history.entries[from - 1].model,
      earlier: stepsSoFar({ ...history, at: from - 1 }),
      edits,
    };
    const { states, notes, ...outcome } = await runTask(
      'Replaying the steps',
      () => lanes.jobs.cancel(),
      (progress) => lanes.jobs.call('replayEdits', request, progress),
    );
    requireSameHistory();
    const entries = [
      ...history.entries.slice(0, from),
      ...outcome.edits.map((edit, at) => ({
        ...edit,
        model: find(states.folders, String(at))!,
        view: NOTHING_SELECTED,
      })),
    ];
    showHistory(revised(history, label, entries, goesTo ?? history.at));
    return notes;
  } catch (error) {
    return void report(error);
  }
}

/** Replays edits in place of the history's own. Resolves to the steps' notes, or to undefined if it was refused or cancelled. */
export const rewriteHistory: typeof rewrite = (request) => whileRunning(rewrite(request));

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

/** The name becomes a path in a saved recipe's zip. */
export const supplyName = (given: string): string =>
  objectionToName(given) || given === RECIPE_NAME ? 'input' : given;
