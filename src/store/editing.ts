/** Every change to the model passes through here, as one named step. */
import { record, travel } from '../edits/history';
import { orderedDataOver } from '../edits/rows';
import { updateLevel } from '../edits/values';
import type { Level } from '../model/level';
import type { Folder } from '../model/tree';
import { messageOf } from '../util/errors';
import { listed } from '../util/words';
import type { Edited } from '../workers/edit-services';
import { lanes } from '../workers/lane';
import type { ArgsOf, Method, ResultOf } from '../workers/services';
import { getModel, getSelection, type Selection, useSession, validSelection } from './session';
import { ask, notify, report, runTask } from './ui';

interface StepOptions {
  selection?: Selection;
  /** Continue the last step, if it has the same name. */
  merge?: boolean;
}

export function commit(label: string, model: Folder, options: StepOptions = {}): void {
  const { open, selection: before } = useSession.getState();
  if (!open) return;
  const selection = validSelection(model, options.selection ?? before);
  const merge = options.merge && open.history.entries[open.history.at].label === label;
  useSession.setState({
    open: { ...open, history: record(open.history, { label, model, view: selection }, before, merge) },
    selection,
    preview: null,
  });
}

/** Returns the reason if the edit is refused, for the control to show in place. */
export function tryEdit(label: string, edit: (model: Folder) => Folder, options?: StepOptions): string | undefined {
  try {
    return void commit(label, edit(getModel()), options);
  } catch (error) {
    return messageOf(error);
  }
}

export const atSelectedLevel =
  (edit: (level: Level) => Folder) =>
  (model: Folder): Folder =>
    updateLevel(model, getSelection().address, edit);

/** For buttons and keys, which have no place of their own for a refusal. */
export function applyEdit(label: string, edit: (model: Folder) => Folder, options?: StepOptions): void {
  const refusal = tryEdit(label, edit, options);
  if (refusal) notify(refusal, 'error');
}

type EditMethod = { [Name in Method]: ResultOf<Name> extends Edited ? Name : never }[Method];

/** Runs a long edit in a worker. Resolves to undefined if it was refused or cancelled. */
export async function editInWorker<Name extends EditMethod>(
  label: string,
  method: Name,
  args: Omit<ArgsOf<Name>, 'model'>,
): Promise<ResultOf<Name> | undefined> {
  const model = getModel();
  try {
    const result = await runTask(
      label,
      () => lanes.jobs.cancel(),
      (progress) => lanes.jobs.call(method, { ...args, model } as ArgsOf<Name>, progress),
    );
    if (getModel() !== model)
      throw new Error(`The model changed while "${label}" was running, so it was not applied. Try again.`);
    commit(label, (result as Edited).edited);
    return result;
  } catch (error) {
    return void report(error);
  }
}

export async function confirmOrderedData(files: readonly string[]): Promise<boolean> {
  if (files.length === 0) return true;
  const names = listed(files.length > 4 ? [...files.slice(0, 3), `${files.length - 3} more`] : files);
  const lines = [
    `OSKAR pairs ${names} with rows by their order. The editor cannot change HDF5 files, so after this edit you must make ${files.length > 1 ? 'them' : 'it'} again.`,
  ];
  return (await ask('HDF5 data depends on the order of these rows', lines, ['Edit anyway'])) === 0;
}

export const confirmReordering = (level: Level): Promise<boolean> => confirmOrderedData(orderedDataOver(level));

export function stepHistory(by: -1 | 1): void {
  const { open } = useSession.getState();
  const history = open && travel(open.history, by);
  if (!open || !history || history === open.history) return;
  const { model, view } = history.entries[history.at];
  useSession.setState({ open: { ...open, history }, selection: validSelection(model, view), preview: null });
}
