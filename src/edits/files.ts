/** Edits of whole files. */
import { bytesOf, fileOf } from '../model/file';
import { decodeText, encodeText } from '../model/text/encoding';
import { fileAt, type Folder, joinPath, parentPath, withFileAt } from '../model/tree';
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
