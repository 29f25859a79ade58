import type { RunRequest } from '../formats/oskar-settings';
import { aloneAs, wholeTree } from '../model/archive';
import { fileOf } from '../model/file';
import { type Folder, folderOf, withFiles } from '../model/tree';
import { recipeSoFar } from '../steps/history';
import type { SeedsRequest } from '../steps/seeds';
import { getModel, useSession } from '../store/session';
import { notify, runTask } from '../store/ui';
import { counted } from '../util/words';
import { lanes } from '../workers/lane';
import { exportStem, mayExport, zipOf } from './exporting';
import { saveFile } from './save-file';

/** Exports for OSKAR to run: the model with its settings, or the history again for many seeds. */

const HOW_TO_RUN = 'Unzip it where OSKAR is installed, and run "sh run.sh" in its folder.';

const skyFolder = async (request: RunRequest | undefined, file: Blob | undefined): Promise<Folder> =>
  folderOf(
    request?.sky && file ? [{ name: request.sky.name, item: fileOf(new Uint8Array(await file.arrayBuffer())) }] : [],
  );

async function isStillOpen(): Promise<boolean> {
  const { key } = useSession.getState().open!;
  return (await mayExport()) && useSession.getState().open?.key === key;
}

export async function exportRun(request: RunRequest, sky?: Blob): Promise<void> {
  if (!(await isStillOpen())) return;
  const { name } = useSession.getState().open!;
  const { folder, modelName } = await lanes.model.call('prepareRun', { model: getModel(), name, request });
  const stem = `${modelName.replace(/\.tm$/, '')}-run`;
  const whole = withFiles(folder, (await skyFolder(request, sky)).files);
  await saveFile(zipOf(wholeTree(whole, aloneAs(stem))), `${stem}.zip`);
  notify(HOW_TO_RUN);
}

export async function exportSeeds(seeds: SeedsRequest['seeds'], run?: RunRequest, file?: Blob): Promise<void> {
  if (!(await isStillOpen())) return;
  const { history, supplied } = useSession.getState().open!;
  const [first] = history.entries;
  const stem = `${exportStem()}-seeds-${seeds.join('-')}`;
  const request = {
    start: first.steps.length > 0 ? undefined : first.model,
    steps: recipeSoFar(history),
    sky: await skyFolder(run, file),
    supplied,
    seeds,
    run,
    stem,
  };
  const count = counted(seeds[1] - seeds[0] + 1, run ? 'run' : 'model');
  const zip = runTask(
    `Making ${count}`,
    () => lanes.jobs.cancel(),
    async (progress) => (await lanes.jobs.call('zipSeeds', request, progress)).blob,
  );
  await saveFile(zip, `${stem}.zip`);
  notify(`Exported ${count}. ${run ? HOW_TO_RUN : ''}`.trim());
}
