/** Edits of whole files: raw text, and going back to what was opened. */
import type { Change } from '../model/changes';
import { bytesOf, fileOf } from '../model/file';
import { decodeText, encodeText } from '../model/text/encoding';
import {
  baseName,
  fileAt,
  type Folder,
  folderAt,
  folderOf,
  joinPath,
  parentPath,
  splitPath,
  withFileAt,
  withFolderAt,
} from '../model/tree';
import { refuse } from '../util/errors';

/** A file's text as an editor shows it, with plain line ends. */
export function editableText(model: Folder, path: string): string {
  const file = fileAt(model, path);
  return file ? decodeText(bytesOf(file)).text.replace(/\r\n?/g, '\n') : '';
}

/** Writes edited text with the file's own line ends and code page. */
export function writeText(model: Folder, path: string, text: string): Folder {
  const file = fileAt(model, path);
  if (file && text === editableText(model, path)) return model;
  const old = file && decodeText(bytesOf(file));
  const ended = old?.text.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  return withFileAt(model, path, fileOf(encodeText(ended, old?.encoding ?? 'utf-8'), file?.mode));
}

export function moveFile(model: Folder, from: string, to: string): Folder {
  if (from === to) return model;
  if (fileAt(model, to)) refuse(`There is already a ${to}.`);
  return withFileAt(withFileAt(model, from, undefined), to, fileAt(model, from));
}

export const renameFile = (model: Folder, path: string, name: string): Folder =>
  moveFile(model, path, joinPath(parentPath(path), name));

/** OSKAR would count a folder that is left empty, so one that only the reverted change made goes too. */
function pruneNewFolders(model: Folder, original: Folder, path: string): Folder {
  const folder = folderAt(model, splitPath(path));
  if (
    !baseName(path) ||
    !folder ||
    folder.files.length + folder.folders.length > 0 ||
    folderAt(original, splitPath(path))
  )
    return model;
  return pruneNewFolders(withFolderAt(model, path, undefined), original, parentPath(path));
}

export function revertChange(model: Folder, original: Folder, { path, from, isFolder }: Change): Folder {
  if (from) return withFolderAt(withFolderAt(model, path, undefined), from, folderAt(model, splitPath(path)));
  const reverted = isFolder
    ? withFolderAt(model, path, folderAt(original, splitPath(path)) && folderOf())
    : withFileAt(model, path, fileAt(original, path));
  return pruneNewFolders(reverted, original, parentPath(path));
}
