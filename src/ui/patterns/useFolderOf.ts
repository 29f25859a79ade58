import { useState } from 'react';
import type { ModelFile } from '../../model/file';
import { type Entry, type Folder, folderOf } from '../../model/tree';

/** One folder for as long as the files are the same, so that a worker is sent it once. */
export function useFolderOf(files: readonly Entry<ModelFile>[]): Folder {
  const ids = files.map(({ name, item }) => name + item.id).join();
  const [held, hold] = useState(() => ({ ids, folder: folderOf(files) }));
  if (held.ids !== ids) hold({ ids, folder: folderOf(files) });
  return held.folder;
}
