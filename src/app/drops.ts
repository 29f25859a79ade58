import { directoryOpen, fileOpen } from 'browser-fs-access';
import { sourceOfBlob } from '../formats/byte-source';
import { asMetafitsName } from '../formats/observations/find';
import { LARGEST_METAFITS, mayBeMetafits } from '../formats/observations/metafits';
import { looksLikeTar } from '../formats/tar';
import { looksLikeZip } from '../formats/zip/read-zip';
import { ARCHIVE_SUFFIX } from '../model/archive';
import { LimitCounter } from '../model/limits';
import { roleOf } from '../model/names';
import { byteString } from '../model/text/encoding';
import { joinPath } from '../model/tree';
import { refuse } from '../util/errors';
import { Cancelled, lanes } from '../workers/lane';
import type { LooseEntry } from '../workers/model-services';
import { cancelOpening, openFound } from './opening';
import { routeRecipe, routeSingleFile } from './single-files';
import { ask, type Purpose, report } from '../store/ui';

/** Gets files from a drop or a picker, and sends each kind where it belongs. Their sizes count only once it is known which are read. */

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
      counter.take(path, 0);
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

function openEntries(
  label: string,
  list: (isCancelled: () => boolean) => Promise<LooseEntry[]>,
  purpose?: Purpose | 'ask',
): Promise<void> {
  let isCancelled = false;
  const cancel = (): void => {
    isCancelled = true;
    cancelOpening();
  };
  return openFound(
    label,
    async (progress) => lanes.model.call('openLoose', { entries: await list(() => isCancelled) }, progress),
    cancel,
    purpose,
  );
}

async function isArchive(file: File): Promise<boolean> {
  const start = new Uint8Array(await file.slice(0, 512).arrayBuffer());
  // These are zips too. A workbook is known by its first entry, whatever it is called.
  const isOffice = /^PK[^]{28}(\[Content_Types]\.xml|_rels\/|docProps\/|xl\/|mimetype)/.test(byteString(start));
  if (isOffice || /\.(xlsx|xlsm|ods|kmz|npz)$/i.test(file.name)) return false;
  return ARCHIVE_SUFFIX.test(file.name) || looksLikeZip(start) || looksLikeTar(start);
}

export async function openFiles(files: readonly File[], purpose?: Purpose | 'ask'): Promise<void> {
  const [first] = files;
  if (!first || (await routeRecipe(files))) return;
  if ((await Promise.all(files.slice(0, 50).map(isArchive))).every(Boolean)) {
    const zip =
      files[
        files.length === 1
          ? 0
          : ((await ask(
              'Which one?',
              ['One model is open at a time.'],
              files.map(({ name }) => name),
            )) ?? -1)
      ];
    return (
      zip &&
      openFound(zip.name, (progress) => lanes.model.call('openArchive', { zip }, progress), cancelOpening, purpose)
    );
  }
  if (
    files.length === 1 &&
    first.size <= LARGEST_METAFITS &&
    mayBeMetafits(await sourceOfBlob(first, first.name).read(0, 512))
  )
    return openEntries(first.name, async () => [{ path: asMetafitsName(first.name), blob: first }], purpose);
  if (!files.some(({ name }) => roleOf(name, 'root')) && (await routeSingleFile(files))) return;
  return openEntries(
    files.length === 1 ? first.name : 'telescope',
    async () => files.map((blob) => ({ path: blob.name, blob })),
    purpose,
  );
}

export function openDrop({ items, files }: DataTransfer): Promise<void> {
  // The entries are only valid during the event, so they are taken before any waiting.
  const roots = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!roots.some((entry) => entry.isDirectory)) return openFiles([...files], 'ask').catch(report);
  return openEntries(
    roots.length === 1 ? roots[0].name : 'telescope',
    (isCancelled) => listDropped(roots, isCancelled),
    'ask',
  );
}

export const pickFiles = (purpose?: Purpose): Promise<void> =>
  fileOpen({ multiple: true, description: 'A model, an observation, a table or a recipe' })
    .then((files) => openFiles(files, purpose))
    .catch(report);

async function listPicked(
  folder: FileSystemDirectoryHandle,
  path: string,
  counter: LimitCounter,
  entries: LooseEntry[],
): Promise<LooseEntry[]> {
  counter.take(path);
  entries.push({ path });
  for await (const child of (
    folder as unknown as { values(): AsyncIterable<FileSystemDirectoryHandle | FileSystemFileHandle> }
  ).values()) {
    const childPath = joinPath(path, child.name);
    if (child.kind === 'directory') await listPicked(child, childPath, counter, entries);
    else {
      const blob = await child.getFile();
      counter.take(childPath, 0);
      entries.push({ path: childPath, blob });
    }
  }
  return entries;
}

export async function pickFolder(): Promise<void> {
  const { showDirectoryPicker } = window as { showDirectoryPicker?(): Promise<FileSystemDirectoryHandle> };
  try {
    // The library leaves out empty folders, which OSKAR counts, so it serves only where there is no other way.
    if (showDirectoryPicker) {
      const top = await showDirectoryPicker.call(window);
      return await openEntries(top.name, () => listPicked(top, top.name, new LimitCounter(), []));
    }
    const files = (await directoryOpen({ recursive: true })).filter((file) => file instanceof File);
    await openEntries(files[0]?.webkitRelativePath.split('/')[0] ?? 'The folder', async () =>
      files.map((blob) => ({ path: blob.webkitRelativePath, blob })),
    );
  } catch (error) {
    report(error);
  }
}
