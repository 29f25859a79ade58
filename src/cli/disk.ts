import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import { modelIn } from '../edits/import-observation';
import { readArchive } from '../formats/archive';
import { type ByteSource, sourceOfBytes } from '../formats/byte-source';
import { entriesToRead, type Unread } from '../formats/observations/find';
import { LARGEST_METAFITS, mayBeMetafits } from '../formats/observations/metafits';
import { LARGEST_TABLE, requireSmallTable } from '../formats/table/limit';
import { looksLikeTar } from '../formats/tar';
import { treeOfMetafits } from '../formats/unpack-source';
import { refuseLoop } from '../formats/zip/links';
import { looksLikeZip, verifyTree } from '../formats/zip/read-zip';
import { aloneAs, ARCHIVE_SUFFIX, type ModelContainer } from '../model/archive';
import { fileOf, type ModelFile } from '../model/file';
import { loadHdf5For } from '../model/hdf5/library';
import { fileNameOf, KINDS } from '../model/kinds';
import { LimitCounter, LIMITS } from '../model/limits';
import { joinPath, treeOf, type Folder } from '../model/tree';
import { InputError, refuse } from '../util/errors';
import { clamp } from '../util/numbers';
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
  const found: (Unread & { read?: () => ModelFile })[] = [];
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
        counter.take(childPath, 0);
        found.push({
          path: childPath,
          size: stats?.size ?? 0,
          read: () =>
            stats ? fileOf(readBytes(child), stats.mode) : fileOf(readlinkSync(child), lstatSync(child).mode),
        });
      }
    }
  }
  walk(top, basename(resolve(top)), []);
  const wanted = entriesToRead(found);
  if (isInput && wanted === found && outside.length > 0)
    warn(
      `note: The link ${outside[0]}, outside the model${outside.length > 1 ? `, as ${outside.length === 2 ? 'does' : 'do'} ${counted(outside.length - 1, 'other link')}` : ''}. What is there counts as part of the model, and goes into any output.`,
    );
  return treeOf(wanted.map(({ path, read }) => ({ path, file: read?.() })));
}

export interface OpenedModel {
  model: Folder;
  container: ModelContainer;
  /** What goes before a path in the model to make one that an editor can open. */
  prefix: string;
}

const startOf = (path: string): Promise<Uint8Array> => withSource(path, (source) => source.read(0, 512));

/** Node's own blobs of files go wrong past 2 GB. */
async function withSource<Result>(path: string, work: (source: ByteSource) => Promise<Result>): Promise<Result> {
  const handle = await open(path);
  try {
    const { size } = await handle.stat();
    return await work({
      size,
      async read(from, length) {
        const bytes = new Uint8Array(clamp(size - from, 0, length));
        return bytes.subarray(0, (await handle.read(bytes, 0, bytes.length, from)).bytesRead);
      },
    });
  } finally {
    await handle.close();
  }
}

/** The files of a folder, a zip, a tar file or a metafits. A zip's are verified only as they are read. */
export async function readTree(path: string): Promise<Folder> {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return readFolder(path);
    inputPlaces.add(realpathSync(path));
    // A pipe has no size, and can be read only once.
    if (!stats.isFile()) return await readArchive(sourceOfBytes(readBytes(path)));
    return stats.size <= LARGEST_METAFITS && mayBeMetafits(await startOf(path))
      ? treeOfMetafits(fileOf(readBytes(path)), basename(path))
      : await withSource(path, readArchive);
  } catch (error) {
    return about(path, () => {
      throw error;
    });
  }
}

/** What `import` reads: the files of an observation, or else one that may hold a table. */
export async function readSource(path: string): Promise<ModelFile | Folder> {
  const stats = about(path, () => statSync(path));
  const start = stats.isFile() ? await startOf(path).catch(() => new Uint8Array()) : new Uint8Array();
  const isLargeZip = looksLikeZip(start) && stats.size > LARGEST_TABLE;
  return stats.isDirectory() || looksLikeTar(start) || mayBeMetafits(start) || isLargeZip
    ? readTree(path)
    : fileOf(readTableFile(path));
}

/** With whatever library the model's files need. With `isLazy` a zip's files are verified only as they are read. */
export async function loadModel(path: string, root?: string, isLazy = false): Promise<OpenedModel> {
  const tree = await readTree(path);
  const isFolder = statSync(path).isDirectory();
  const { model, container, imported } = about(path, () =>
    modelIn(isLazy ? tree : verifyTree(tree), root, '--root', isFolder ? 1 : 0),
  );
  if (imported) warn(`note: ${path} is an observation of ${imported.summary}. "import" says what is assumed.`);
  await loadHdf5For(model);
  return { model, container, prefix: isFolder && !imported ? join(path, ...container.rootPath.slice(1)) : '' };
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
