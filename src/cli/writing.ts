import type { Command } from 'commander';
import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { looksLikeZip } from '../formats/zip/read-zip';
import { zipParts } from '../formats/zip/write-zip';
import { type ModelContainer, wholeTree } from '../model/archive';
import { bytesOf, type ModelFile } from '../model/file';
import { type Folder, listTree } from '../model/tree';
import { refuse } from '../util/errors';
import { about, isModelFolder, isWithin, realPathOf, refuseOverwriting } from './disk';
import { allowInterrupt, withDraft } from './drafts';
import { warn } from './output';

/** Writes files, zips and folders, and loses nothing of the user's on the way. */

/** The mode counts too, since the superuser may write anything. */
function requireWritable(path: string): void {
  if (!(statSync(path).mode & 0o222)) refuse('It is read-only. Make it writable, or choose another place.');
  accessSync(path, constants.W_OK);
}

export function requireFileTarget(path: string, input: string): void {
  refuseOverwriting(path, input);
  about(path, () => {
    if (!existsSync(path)) return;
    if (!statSync(path).isFile()) refuse('It exists and is not a plain file.');
    requireWritable(path);
  });
}

const modeOf = ({ mode }: ModelFile): number => (mode & 0o111 ? 0o777 : 0o666);

/** No link is written through. */
export function writeOutput(
  path: string,
  bytes: Uint8Array | Uint8Array[],
  input: string,
  mode = 0o666,
): Promise<void> {
  requireFileTarget(path, input);
  return withDraft(path, (draft) => {
    for (const [at, part] of [bytes].flat().entries()) writeFileSync(draft, part, { flag: at > 0 ? 'a' : 'wx', mode });
    renameSync(draft, path);
  });
}

/** Moves a file to NAME.old, or NAME.old2 and so on, and returns that name. */
function setAside(path: string): string {
  const bytes = readFileSync(path);
  for (let count = 1; ; count++) {
    const aside = `${path}.old${count > 1 ? count : ''}`;
    if (existsSync(aside) && !(statSync(aside).isFile() && readFileSync(aside).equals(bytes))) continue;
    renameSync(path, aside);
    return aside;
  }
}

interface Change {
  readonly path: string;
  /** Without one, the file is removed. */
  readonly file?: ModelFile;
}

/** The changes that are not made already, or a refusal if any of them may not be made. */
export function neededChanges(changes: readonly Change[], input: string): Change[] {
  const isThere = ({ path, file }: Change): boolean =>
    !!file &&
    !!statSync(path, { throwIfNoEntry: false })?.isFile() &&
    (modeOf(file) === 0o666 || !!(statSync(path).mode & 0o111)) &&
    readFileSync(path).equals(bytesOf(file));
  const needed = changes.filter((change) => !about(change.path, () => isThere(change)));
  for (const { path } of needed) requireFileTarget(path, input);
  return needed;
}

/** What was there is kept beside each file, under the names that are returned. */
export async function replaceFiles(
  changes: readonly Change[],
  input: string,
): Promise<{ path: string; keptAs: string }[]> {
  const needed = neededChanges(changes, input);
  const kept = [];
  for (const { path, file } of needed) {
    if (existsSync(path) && !(file && readFileSync(path).equals(bytesOf(file))))
      kept.push({ path, keptAs: about(path, () => setAside(path)) });
    if (file) await writeOutput(path, bytesOf(file), input, modeOf(file));
  }
  return kept;
}

const isLink = ({ mode }: ModelFile): boolean => (mode & constants.S_IFMT) === constants.S_IFLNK;

/** Makes a new folder. */
export async function writeTree(path: string, tree: Folder): Promise<void> {
  mkdirSync(path);
  for (const [count, { path: inner, file }] of listTree(tree).entries()) {
    const to = join(path, inner);
    if (!file) mkdirSync(to);
    else if (isLink(file)) symlinkSync(Buffer.from(bytesOf(file)), to);
    else writeFileSync(to, bytesOf(file), { flag: 'wx', mode: modeOf(file) });
    if (count % 200 === 199) await allowInterrupt();
  }
}

export function requireFolderTarget(path: string, input: string, force = false, whenInUse = 'is not empty'): void {
  refuseOverwriting(path, input);
  about(path, () => {
    if (!existsSync(path)) return;
    if (isWithin(process.cwd(), realPathOf(path)))
      refuse('The command is running in that folder. Name a new one inside it.');
    requireWritable(path);
    const isFolder = statSync(path).isDirectory();
    if (isFolder ? readdirSync(path).length === 0 : statSync(path).size === 0) return;
    // A zip under a folder's name is of no use to OSKAR, and is replaced as any zip is.
    if (!force && (isFolder || !looksLikeZip(readFileSync(path))))
      refuse(`It ${isFolder ? whenInUse : 'is a file'}. Add --force to replace it, or choose another place.`);
    const inner = isFolder && !isModelFolder(path) && readdirSync(path).find((name) => isModelFolder(join(path, name)));
    if (inner) refuse(`It holds other models, such as ${inner}. Name a new folder inside it.`);
    for (const name of isFolder ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [])
      if (!(lstatSync(join(path, name)).mode & 0o222)) refuse(`It holds ${name}, which is read-only.`);
  });
}

/** `fill` makes the folder at the path that it is given. Whatever was there is removed only once the new one is in place. */
export function writeFolder(path: string, fill: (draft: string) => Promise<void>): Promise<void> {
  const place = about(path, () =>
    lstatSync(resolve(path), { throwIfNoEntry: false })?.isSymbolicLink() ? realPathOf(path) : path,
  );
  return withDraft(place, async (draft) => {
    await fill(draft);
    const [target, old] = [resolve(place), `${draft}.old`];
    const isTaken = existsSync(target);
    if (isTaken) renameSync(target, old);
    renameSync(draft, target);
    if (!isTaken) return;
    const wasInUse = statSync(old).isDirectory() && readdirSync(old).length > 0;
    rmSync(old, { recursive: true });
    if (wasInUse) warn(`note: ${path} was replaced, with all that it held.`);
  });
}

export interface OutputFlags {
  output: string;
  force?: boolean;
}

export const withModelOutput = (command: Command): Command =>
  command
    .requiredOption('-o, --output <path>', 'the zip to write, or the folder if the path ends in .tm or /')
    .option('--force', 'replace a folder that is not empty');

const isFolderPath = (path: string): boolean => path.endsWith('.tm') || path.endsWith('/') || path.endsWith(sep);

/** Refuses before any work is done. */
export const requireModelTarget = ({ output, force }: OutputFlags, input: string): void =>
  isFolderPath(output) ? requireFolderTarget(output, input, force) : requireFileTarget(output, input);

/** A folder gets the model alone. A zip gets what was around it too. */
export async function writeModel(
  flags: OutputFlags,
  model: Folder,
  container: ModelContainer,
  input: string,
): Promise<void> {
  requireModelTarget(flags, input);
  if (isFolderPath(flags.output)) return writeFolder(flags.output, (draft) => writeTree(draft, model));
  return writeOutput(flags.output, await zipParts(wholeTree(model, container)), input);
}
