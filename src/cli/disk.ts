import {
  existsSync,
  lstatSync,
  openAsBlob,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import { requireSmallTable } from '../formats/table/limit';
import { looksLikeTar, readTar } from '../formats/tar';
import { refuseLoop } from '../formats/zip/links';
import { readVerifiedZip, readZip } from '../formats/zip/read-zip';
import { aloneAs, ARCHIVE_SUFFIX, chooseModel, takeModel, type ModelContainer } from '../model/archive';
import { fileOf } from '../model/file';
import { loadHdf5For } from '../model/hdf5/library';
import { fileNameOf, KINDS } from '../model/kinds';
import { LimitCounter, LIMITS } from '../model/limits';
import { joinPath, treeOf, type Folder, type Listed } from '../model/tree';
import { InputError, messageOf, refuse } from '../util/errors';
import { counted } from '../util/words';
import { warn } from './output';

/** Reads models and other inputs from the disk. */

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  ELOOP: 'a link leads back to itself',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EPERM: 'permission is denied',
  EDQUOT: 'the disk quota is used up',
  ENAMETOOLONG: 'the name is too long',
  EBUSY: 'it is in use',
  ENOTEMPTY: 'the folder is not empty',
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

/** A plain array, not a copy. A Buffer's `slice` would share its memory. */
export function readBytes(path: string): Uint8Array {
  const buffer = readFileSync(path);
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
}

export function readInput(path: string): Uint8Array {
  return about(path, () => {
    if (statSync(path).size > LIMITS.bytes) refuse('It is larger than 1 GB, which is the limit.');
    inputPlaces.add(realpathSync(path));
    return readBytes(path);
  });
}

export function readTableFile(path: string): Uint8Array {
  about(path, () => requireSmallTable(statSync(path).size));
  return readInput(path);
}

/** Where the inputs really are, links followed. Nothing is written there. */
const inputPlaces = new Set<string>();

export function readFolder(top: string, isInput = true): Folder {
  const places = isInput ? inputPlaces : new Set<string>();
  const counter = new LimitCounter();
  const outside: string[] = [];
  const found: { path: string; read?: () => Listed['file'] }[] = [];
  function walk(folder: string, path: string, ancestors: readonly string[]): void {
    const real = realpathSync(folder);
    if (ancestors.some((ancestor) => isWithin(ancestor, real))) refuseLoop(path);
    counter.take(path);
    places.add(real);
    found.push({ path });
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const { name } = entry;
      const child = join(folder, name);
      const childPath = joinPath(path, name);
      const stats = statSync(child, { throwIfNoEntry: false });
      if (stats && entry.isSymbolicLink()) {
        const target = realpathSync(child);
        places.add(target);
        if (!isWithin(target, ancestors[0] ?? real)) outside.push(`${child} leads to ${target}`);
      }
      if (stats?.isDirectory()) walk(child, childPath, [...ancestors, real]);
      else if (!stats || stats.isFile()) {
        counter.take(childPath, stats?.size ?? 0);
        found.push({
          path: childPath,
          read: () =>
            stats ? fileOf(readBytes(child), stats.mode) : fileOf(readlinkSync(child), lstatSync(child).mode),
        });
      }
    }
  }
  walk(top, basename(resolve(top)), []);
  if (isInput && outside.length > 0)
    warn(
      `note: The link ${outside[0]}, outside the model${outside.length > 1 ? `, as ${outside.length === 2 ? 'does' : 'do'} ${counted(outside.length - 1, 'other link')}` : ''}. What is there counts as part of the model, and goes into any output.`,
    );
  return treeOf(found.map(({ path, read }) => ({ path, file: read?.() })));
}

export interface OpenedModel {
  model: Folder;
  container: ModelContainer;
  /** What goes before a path in the model to make one that an editor can open. */
  prefix: string;
}

function takeFrom(tree: Folder, path: string, isFolder: boolean, root?: string): OpenedModel {
  const chosen = chooseModel(tree, root, '--root', isFolder ? 1 : 0);
  return { ...takeModel(tree, chosen), prefix: isFolder ? join(path, ...chosen.slice(1)) : '' };
}

/** A folder or a zip. */
export function openModel(path: string, root?: string, isLazy = false): OpenedModel {
  const isFolder = about(path, () => statSync(path).isDirectory());
  const bytes = isFolder ? undefined : readInput(path);
  return about(path, () =>
    takeFrom(bytes ? (isLazy ? readZip : readVerifiedZip)(bytes) : readFolder(path), path, isFolder, root),
  );
}

/** Also a tar file, and with whatever library the model's files need. With `isLazy` a zip's files are verified only as they are read. */
export async function loadModel(path: string, root?: string, isLazy = false): Promise<OpenedModel> {
  const blob = about(path, () => statSync(path).isFile()) ? await openAsBlob(path).catch(() => undefined) : undefined;
  const isTar = blob && looksLikeTar(new Uint8Array(await blob.slice(0, 512).arrayBuffer()));
  if (isTar) inputPlaces.add(realpathSync(path));
  const tree = isTar && (await readTar(blob).catch((error: unknown) => refuse(`${path}: ${messageOf(error)}`)));
  const opened = tree ? about(path, () => takeFrom(tree, path, false, root)) : openModel(path, root, isLazy);
  await loadHdf5For(opened.model);
  return opened;
}

export const isModelFolder = (path: string): boolean => existsSync(join(path, fileNameOf(KINDS.position)));

export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(resolve(path))), basename(path));
}

export const isWithin = (inner: string, outer: string): boolean =>
  inner === outer || inner.startsWith(outer.endsWith(sep) ? outer : outer + sep);

export function refuseOverwriting(output: string, input: string): void {
  const target = realPathOf(output);
  if ([realPathOf(input), ...inputPlaces].some((source) => isWithin(target, source) || isWithin(source, target)))
    refuse(`${output}: the output would be written over or into the input. Choose another place.`);
}

/** A new model's folder is named after its zip. */
export const containerFor = (output: string): ModelContainer =>
  aloneAs(`${basename(output, extname(output)).replace(/\.tm$/, '')}.tm`);

export const nameOfModel = ({ container }: OpenedModel, path: string): string =>
  container.rootPath.at(-1) ?? basename(path).replace(ARCHIVE_SUFFIX, '');
