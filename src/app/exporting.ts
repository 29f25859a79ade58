import { countOf } from '../checks/problem';
import { LIST_FORMATS, type ListFormat } from '../formats/lists/export';
import { wholeTree } from '../model/archive';
import type { Folder } from '../model/tree';
import type { Applied } from '../steps/apply';
import { getVersion } from '../store/analysis';
import { getModel, useSession } from '../store/session';
import { ask, notify, report, runTask, showTab } from '../store/ui';
import { counted } from '../util/words';
import { lanes } from '../workers/lane';
import { analyseNow } from './analysing';
import { editsSettled, settledModel, submitInWorker } from './gate';
import { unfitEntries } from './revising';
import { saveFile } from './save-file';

/** The model's name, without its `.tm`, for naming other exports. */
export const exportStem = (): string => useSession.getState().open?.name.replace(/\.tm$/, '') ?? 'telescope';

export const fixAllProblems = (): Promise<Applied | undefined> =>
  submitInWorker('Fix all', settledModel(), { do: 'fix', oskarVersion: getVersion() });

/** Waits for running edits, and asks before steps that do not fit are left out. */
export async function isReadyToSave(): Promise<boolean> {
  if (!(await editsSettled())) return false;
  const count = unfitEntries().length;
  if (count === 0) return true;
  const lines = [
    `${count > 1 ? 'They are' : 'It is'} not applied to the model. Mend or switch off such a step in the history.`,
  ];
  const choice = await ask(`${counted(count, 'step')} of the history ${count > 1 ? 'do' : 'does'} not fit`, lines, [
    'Show the history',
    'Go on without',
  ]);
  if (choice === 0) showTab('history');
  return choice === 1;
}

export async function mayExport(): Promise<boolean> {
  if (!(await isReadyToSave())) return false;
  const problems = (await analyseNow())?.problems ?? [];
  const errors = countOf(problems, 'error');
  if (errors === 0) return true;
  const fixable = problems.filter((problem) => problem.fixable).length;
  const choices = {
    ...(fixable > 0 && { fix: fixable === errors ? 'Fix and export' : `Fix ${fixable} and export` }),
    show: 'Show problems',
    anyway: 'Export anyway',
  };
  const lines = [
    'OSKAR would refuse or misread it as it is.',
    ...problems.slice(0, Math.min(errors, 3)).map(({ path, message }) => `${path || 'Root folder'}: ${message}`),
  ];
  const choice =
    Object.keys(choices)[(await ask(`The model has ${counted(errors, 'error')}`, lines, Object.values(choices))) ?? -1];
  if (choice === 'show') showTab('problems');
  return choice === 'anyway' || (choice === 'fix' && !!(await fixAllProblems()));
}

/** Resolves once the open model's files have been verified, or it has been replaced. */
function untilRead(): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (useSession.getState().open?.isRead === false) return;
      unsubscribe();
      resolve();
    };
    const unsubscribe = useSession.subscribe(check);
    check();
  });
}

export async function exportZip(): Promise<void> {
  const key = useSession.getState().open?.key;
  const isOpen = (): boolean => !!key && useSession.getState().open?.key === key;
  await untilRead();
  if (!isOpen() || !(await mayExport()) || !isOpen()) return;
  const { name, container } = useSession.getState().open!;
  const model = getModel();
  const fileName = `${name}.zip`;
  try {
    const safeAs = await saveFile(zipOf(wholeTree(model, container)), fileName);
    if (isOpen()) useSession.setState(({ open }) => ({ open: { ...open!, safe: model, safeAs } }));
    notify(
      safeAs === 'saved'
        ? `Exported ${fileName}.`
        : `Sent ${fileName} to the browser's downloads. Should it not arrive, the model stays under Recent.`,
    );
  } catch (error) {
    report(error, 'The zip was not saved.');
  }
}

export const zipOf = (whole: Folder): Promise<Blob> =>
  runTask(
    'Exporting',
    () => lanes.model.cancel(),
    async (progress) => (await lanes.model.call('exportZip', { whole }, progress)).blob,
  );

export async function exportList(format: ListFormat): Promise<void> {
  if (!(await isReadyToSave())) return;
  try {
    const { text } = await lanes.model.call('exportList', { model: getModel(), format, name: exportStem() });
    await saveFile(new Blob([text], { type: 'text/plain' }), exportStem() + LIST_FORMATS[format].suffix);
  } catch (error) {
    report(error);
  }
}
