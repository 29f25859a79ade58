import { fileSave } from 'browser-fs-access';
import { countOf } from '../checks/problem';
import { LIST_FORMATS, type ListFormat } from '../formats/lists/export';
import { wholeTree } from '../model/archive';
import { counted } from '../util/words';
import { lanes } from '../workers/lane';
import { analyseNow, getVersion } from './analysis';
import { editInWorker } from './editing';
import { getModel, useSession } from './session';
import { ask, notify, report, runTask, showTab } from './ui';

function download(blob: Blob, fileName: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: fileName });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The picker must open while the user's gesture is fresh, so it is given the content as a promise. */
export async function saveFile(content: Promise<Blob>, fileName: string): Promise<void> {
  // A failure is reported below, however long the picker stays open.
  content.catch(() => undefined);
  try {
    await fileSave(content, { fileName, extensions: [fileName.slice(fileName.lastIndexOf('.'))] });
  } catch (error) {
    if (!(error instanceof DOMException) || error.name !== 'SecurityError') throw error;
    download(await content, fileName);
  }
}

/** The model's name, without its `.tm`, for naming other exports. */
export const exportStem = (): string => useSession.getState().open?.name.replace(/\.tm$/, '') ?? 'telescope';

export const fixAllProblems = (): ReturnType<typeof editInWorker<'fixEverything'>> =>
  editInWorker('Fix all', 'fixEverything', { version: getVersion() });

async function mayExport(): Promise<boolean> {
  const problems = (await analyseNow())?.problems ?? [];
  const errors = countOf(problems, 'error');
  if (errors === 0) return true;
  const fixable = problems.filter((problem) => problem.fixable).length;
  const choices = [
    ...(fixable > 0 ? [fixable === errors ? 'Fix and export' : `Fix ${fixable} and export`] : []),
    'Show problems',
    'Export anyway',
  ];
  const lines = [
    'OSKAR would refuse or misread it as it is.',
    ...problems.slice(0, Math.min(errors, 3)).map(({ path, message }) => `${path || 'Root folder'}: ${message}`),
  ];
  const choice = choices[(await ask(`The model has ${counted(errors, 'error')}`, lines, choices)) ?? -1];
  if (choice === 'Show problems') showTab('problems');
  return choice === 'Export anyway' || (!!choice?.startsWith('Fix') && !!(await fixAllProblems()));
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
  await untilRead();
  const { open } = useSession.getState();
  if (!open || open.key !== key || !(await mayExport())) return;
  const model = getModel();
  const fileName = `${open.name}.zip`;
  const whole = wholeTree(model, open.container);
  try {
    await saveFile(
      runTask(
        'Exporting',
        () => lanes.model.cancel(),
        async (progress) => (await lanes.model.call('exportZip', { whole }, progress)).blob,
      ),
      fileName,
    );
    useSession.setState((session) => (session.open?.key === key ? { open: { ...session.open!, safe: model } } : {}));
    notify(`Exported ${fileName}.`);
  } catch (error) {
    report(error, 'The zip was not saved.');
  }
}

export async function exportList(format: ListFormat): Promise<void> {
  try {
    const { text } = await lanes.model.call('exportList', { model: getModel(), format, name: exportStem() });
    await saveFile(
      Promise.resolve(new Blob([text], { type: 'text/plain' })),
      exportStem() + LIST_FORMATS[format].suffix,
    );
  } catch (error) {
    report(error);
  }
}
