/** Models and results on disk. */
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { refuseLoop } from '../formats/zip/links';
import { readVerifiedZip } from '../formats/zip/read-zip';
import { chooseModel, type ModelContainer, takeModel } from '../model/archive';
import { fileOf } from '../model/file';
import { LimitCounter, LIMITS } from '../model/limits';
import { type Folder, joinPath, type Listed, treeOf } from '../model/tree';
import { InputError, refuse } from '../util/errors';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  ELOOP: 'a link leads back to itself',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EEXIST: 'part of the path is not a folder',
};

export const reasonFor = (code = 'the cause is unknown'): string => REASONS[code] ?? code;

/** Runs work on a file, and puts the file's name before any complaint. */
export function about<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code, path: culprit } = error as NodeJS.ErrnoException;
    if (error instanceof InputError) return refuse(`${path}: ${error.message}`);
    if (code) return refuse(`${culprit ?? path}: ${reasonFor(code)}.`);
    throw error;
  }
}

export function readInput(path: string): Uint8Array {
  return about(path, () => {
    if (statSync(path).size > LIMITS.bytes) refuse('It is larger than 1 GB, which is the limit.');
    const buffer = readFileSync(path);
    return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
  });
}

function readFolder(top: string): Folder {
  const counter = new LimitCounter();
  const found: { path: string; read?: () => Listed['file'] }[] = [];
  function walk(folder: string, path: string, ancestors: readonly string[]): void {
    const real = realpathSync(folder);
    if (ancestors.some((ancestor) => ancestor === real || ancestor.startsWith(real.endsWith(sep) ? real : real + sep)))
      refuseLoop(path);
    counter.take(path);
    found.push({ path });
    for (const name of readdirSync(folder)) {
      const child = join(folder, name);
      const childPath = joinPath(path, name);
      const stats = statSync(child, { throwIfNoEntry: false });
      if (stats?.isDirectory()) walk(child, childPath, [...ancestors, real]);
      else if (!stats || stats.isFile()) {
        counter.take(childPath, stats?.size ?? 0);
        found.push({
          path: childPath,
          read: () =>
            stats
              ? fileOf(new Uint8Array(readFileSync(child)), stats.mode)
              : fileOf(readlinkSync(child), lstatSync(child).mode),
        });
      }
    }
  }
  walk(top, basename(resolve(top)), []);
  return treeOf(found.map(({ path, read }) => ({ path, file: read?.() })));
}

export interface OpenedModel {
  model: Folder;
  container: ModelContainer;
  /** What goes before a path in the model to make one that an editor can open. */
  prefix: string;
}

export function openModel(path: string, root?: string): OpenedModel {
  const isFolder = about(path, () => statSync(path).isDirectory());
  const bytes = isFolder ? undefined : readInput(path);
  return about(path, () => {
    const tree = bytes ? readVerifiedZip(bytes) : readFolder(path);
    const chosen = chooseModel(tree, root, '--root', isFolder ? 1 : 0);
    return { ...takeModel(tree, chosen), prefix: isFolder ? join(path, ...chosen.slice(1)) : '' };
  });
}

function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(resolve(path))), basename(path));
}

export function refuseOverwriting(output: string, input: string): void {
  const target = realPathOf(output);
  const source = realPathOf(input);
  if (target === source || target.startsWith(source + sep))
    refuse(`${output}: the output would be written over or into the input. Choose another place.`);
}

/** Writes beside the target and renames, so that a failure leaves no half of a file and no link is written through. */
export function writeOutput(path: string, bytes: Uint8Array, input: string): void {
  refuseOverwriting(path, input);
  about(path, () => {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) refuse('It exists and is not a plain file.');
    mkdirSync(dirname(resolve(path)), { recursive: true });
    const draft = `${path}.${process.pid}.part`;
    try {
      writeFileSync(draft, bytes, { flag: 'wx' });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
