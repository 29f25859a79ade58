/** Gets files from a drop or a picker, and sends each kind where it belongs. */
import { directoryOpen, fileOpen } from 'browser-fs-access';
import { looksLikeZip } from '../formats/zip/read-zip';
import { LimitCounter } from '../model/limits';
import { roleOf } from '../model/names';
import { refuse } from '../util/errors';
import { Cancelled, lanes } from '../workers/lane';
import type { LooseEntry } from '../workers/model-services';
import { cancelOpening, openFound } from './opening';
import { routeSingleFile } from './single-files';
import { report } from './ui';

async function listDropped(roots: readonly FileSystemEntry[], isCancelled: () => boolean): Promise<LooseEntry[]> {
  const counter = new LimitCounter();
  const entries: LooseEntry[] = [];
  async function visit(entry: FileSystemEntry): Promise<void> {
    if (isCancelled()) throw new Cancelled();
    const path = entry.fullPath.slice(1);
    const unreadable = (): never =>
      refuse(`"${path}" cannot be read. It may be a broken link, or one that leads back to its own folder.`);
    if (entry.isFile) {
      const blob = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      ).catch(unreadable);
      counter.take(path, blob.size);
      return void entries.push({ path, blob });
    }
    counter.take(path);
    entries.push({ path });
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    // Each call gives at most 100 entries.
    for (;;) {
      const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
        reader.readEntries(resolve, reject),
      ).catch(unreadable);
      if (batch.length === 0) return;
      await Promise.all(batch.filter((child) => child.isFile).map(visit));
      for (const child of batch) if (!child.isFile) await visit(child);
    }
  }
  for (const root of roots) await visit(root);
  return entries;
}

function openEntries(label: string, list: (isCancelled: () => boolean) => Promise<LooseEntry[]>): Promise<void> {
  let isCancelled = false;
  const cancel = (): void => {
    isCancelled = true;
    cancelOpening();
  };
  return openFound(
    label,
    async (progress) => lanes.model.call('openLoose', { entries: await list(() => isCancelled) }, progress),
    cancel,
  );
}

function withinLimits(entries: LooseEntry[]): LooseEntry[] {
  const counter = new LimitCounter();
  for (const { path, blob } of entries) counter.take(path, blob?.size);
  return entries;
}

export async function openFiles(files: readonly File[]): Promise<void> {
  const [first] = files;
  if (!first) return;
  if (
    files.length === 1 &&
    (/\.zip$/i.test(first.name) || looksLikeZip(new Uint8Array(await first.slice(0, 4).arrayBuffer())))
  ) {
    return openFound(first.name, () => lanes.model.call('openZip', { zip: first }));
  }
  if (!files.some(({ name }) => roleOf(name, 'root')) && (await routeSingleFile(files))) return;
  return openEntries(files.length === 1 ? first.name : 'telescope', async () =>
    withinLimits(files.map((blob) => ({ path: blob.name, blob }))),
  );
}

export function openDrop({ items, files }: DataTransfer): Promise<void> {
  // The entries are only valid during the event, so they are taken before any waiting.
  const roots = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!roots.some((entry) => entry.isDirectory)) return openFiles([...files]).catch(report);
  return openEntries(roots.length === 1 ? roots[0].name : 'telescope', (isCancelled) =>
    listDropped(roots, isCancelled),
  );
}

export const pickFiles = (): Promise<void> =>
  fileOpen({ multiple: true, description: 'A zip, the files of a model, or an antenna list' })
    .then(openFiles)
    .catch(report);

export async function pickFolder(): Promise<void> {
  try {
    // The library leaves out empty folders, but shows each folder to this callback.
    const folders: FileSystemHandle[] = [];
    const skipDirectory = (entry: object): boolean => {
      if ('isSameEntry' in entry) folders.push(entry as FileSystemHandle);
      return false;
    };
    const files = (await directoryOpen({ recursive: true, skipDirectory })).filter(
      (file) => file instanceof File,
    ) as (File & { directoryHandle?: FileSystemDirectoryHandle })[];
    const name = files[0]?.webkitRelativePath.split('/')[0] ?? 'The folder';
    const top = files.find((file) => file.webkitRelativePath.split('/').length === 2)?.directoryHandle;
    const paths = top ? await Promise.all(folders.map((folder) => top.resolve(folder))) : [];
    const entries = [
      ...paths.map((path) => ({ path: [name, ...(path ?? [])].join('/') })),
      ...files.map((blob) => ({ path: blob.webkitRelativePath, blob })),
    ];
    await openEntries(name, async () => withinLimits(entries));
  } catch (error) {
    report(error);
  }
}
