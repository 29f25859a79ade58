import { concatenate, fileOf, type ModelFile } from '../model/file';
import { LimitCounter, LIMITS } from '../model/limits';
import { byteString } from '../model/text/encoding';
import { type Folder, type Listed, treeOf } from '../model/tree';
import { InputError, messageOf, refuse } from '../util/errors';
import type { Progress } from '../util/progress';
import type { ByteSource } from './byte-source';
import { belongsToModel, entriesToRead, mayBeBulk, type Unread } from './observations/find';
import { followLinks } from './zip/links';
import { safePath } from './zip/read-zip';
import { LINK_TYPE } from './zip/records';

/** Reads a .tar or .tar.gz under the limits and guards of a zip. Libraries stream every byte, and this jumps over an observation's data. */

const BLOCK = 512;
const PIECE = 2 ** 18;
/** It is not held until it is known to be wanted. */
const LARGE_FILE = 2 ** 26;

const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** GNU tar's volume label is a first block of its own. */
const isLabel = (start: Uint8Array): boolean =>
  start.length >= BLOCK && /^[0-7]{6}\0 V\0+$/.test(byteString(start.subarray(148, 257)));

export const looksLikeTar = (start: Uint8Array): boolean =>
  isGzip(start) || isLabel(start) || byteString(start.subarray(257, 262)) === 'ustar';

const damaged = (cause: string): never => refuse(`The tar file is damaged: ${cause}.`);

/** Gives the next bytes, fewer only at the end, after passing over some. */
type Take = (length: number, skipped?: number) => Promise<Uint8Array>;

function openStream(source: ByteSource, isPacked: boolean, progress?: Progress): Take {
  let at = 0;
  function nextPiece(): Promise<Uint8Array<ArrayBuffer>> {
    progress?.(Math.min(1, at / source.size));
    return source.read((at += PIECE) - PIECE, PIECE);
  }
  const pull = async (output: ReadableStreamDefaultController<BufferSource>): Promise<void> =>
    at < source.size ? output.enqueue(await nextPiece()) : output.close();
  const unpacked = isPacked && new ReadableStream({ pull }).pipeThrough(new DecompressionStream('gzip')).getReader();
  let held: Uint8Array = new Uint8Array();
  return async (length, skipped = 0) => {
    const parts: Uint8Array[] = [];
    for (let [skip, left] = [skipped, length]; ;) {
      const part = held.subarray(skip, skip + left);
      [held, skip] = [held.subarray(skip + left), Math.max(0, skip - held.length)];
      if (part.length > 0) parts.push(part);
      if ((left -= part.length) + skip === 0) break;
      if (!unpacked) [at, skip] = [at + skip, 0];
      held = (unpacked ? (await unpacked.read()).value : await nextPiece()) ?? new Uint8Array();
      if (held.length === 0) break;
    }
    return concatenate(parts);
  };
}

const textIn = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).split('\0')[0];

/** Octal, or binary for files of 8 GB and more. */
const numberIn = (field: Uint8Array): number =>
  field[0] === 0x80 ? field.subarray(1).reduce((sum, byte) => sum * 256 + byte, 0) : parseInt(textIn(field) || '0', 8);

/** Lines of `LENGTH key=value`, which replace fields of the next header. */
const extendedFields = (bytes: Uint8Array): Record<string, string> =>
  Object.fromEntries(
    Array.from(
      new TextDecoder().decode(bytes).matchAll(/^\d+ (?:GNU\.sparse\.)?(path|linkpath|size|name|major)=(.*)$/gm),
      ([, key, value]) => [key, value],
    ),
  );

interface TarEntry extends Unread {
  /** Absent for a folder, and for a file that was passed over. */
  readonly file?: ModelFile;
}

type Skips = (path: string, size: number) => boolean;

async function listEntries(take: Take, isSkipped: Skips): Promise<TarEntry[]> {
  const counter = new LimitCounter();
  const entries: TarEntry[] = [];
  const files = new Map<string, TarEntry>();
  let extended: Record<string, string> = {};
  for (let [skipped, isFirst] = [0, true]; ; isFirst = false) {
    const header = await take(BLOCK, skipped);
    if (isFirst && (header.length < BLOCK || !header.includes(0)))
      refuse('It is a single gzipped file, and not a tar archive. Unpack it first.');
    if (header.length < BLOCK) damaged('it is cut short');
    if (!header.some(Boolean)) break;
    const sum = header.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
    if (sum !== numberIn(header.subarray(148, 156)) && !isLabel(header)) damaged("an entry's checksum is wrong");
    const type = String.fromCharCode(header[156] || 48);
    const isEntry = !'LKxgV'.includes(type);
    const prefix = byteString(header.subarray(257, 263)) === 'ustar\0' ? textIn(header.subarray(345, 500)) : '';
    const name = extended.name ?? extended.path ?? (prefix && `${prefix}/`) + textIn(header.subarray(0, 100));
    const path = isEntry ? safePath(name) : '';
    const link = extended.linkpath ?? textIn(header.subarray(157, 257));
    const isFolder = type === '5' || (type === '0' && name.endsWith('/'));
    const stated = isEntry && extended.size ? Number(extended.size) : numberIn(header.subarray(124, 136));
    const size = '125'.includes(type) ? 0 : stated >= 0 ? stated : damaged("an entry's size is wrong");
    const original =
      type === '1' ? (files.get(safePath(link)) ?? refuse(`The hard link "${name}" leads to no file.`)) : undefined;
    const isRead = !isEntry || isFolder || !isSkipped(path, size);
    counter.take(path, isFolder ? undefined : isRead ? (original?.size ?? size) : 0);
    // GNU tar's sparse files have further blocks that say where their holes are.
    for (let more = type === 'S' && header[482]; more;) more = (await take(BLOCK))[504];
    const bytes = await take(isRead ? size : 0);
    if (isRead && bytes.length < size) damaged('it is cut short');
    skipped = BLOCK * Math.ceil(size / BLOCK) - bytes.length;
    if (type === 'x') Object.assign(extended, extendedFields(bytes));
    if (type === 'L' || type === 'K') extended[type === 'L' ? 'path' : 'linkpath'] = textIn(bytes);
    if (!isEntry) continue;
    if (isRead && (!'01257'.includes(type) || extended.major))
      refuse(
        `"${name}" is a sparse file, a device or a pipe, which is not read. Unpack the tar file and open the folder.`,
      );
    extended = {};
    const mode = numberIn(header.subarray(100, 108)) & 0o777;
    const file = !isRead ? undefined : type === '2' ? fileOf(link, LINK_TYPE | 0o777) : fileOf(bytes, 0o100000 | mode);
    const entry = isFolder ? { path } : { size, file, ...original, path };
    if (!isFolder) files.set(path, entry);
    if (path) entries.push(entry);
  }
  // Only at its end does a gzip stream show whether it is whole.
  if ((await take(1, LIMITS.bytes)).length > 0) damaged('it goes on long after its last entry');
  return entries;
}

export async function readTar(source: ByteSource, progress?: Progress): Promise<Folder> {
  const isPacked = isGzip(await source.read(0, 2));
  const list = async (isSkipped: Skips): Promise<readonly TarEntry[]> =>
    entriesToRead(
      await listEntries(openStream(source, isPacked, progress), isSkipped).catch((error: unknown) => {
        if (error instanceof InputError) throw error;
        return damaged(messageOf(error).replace(/\.$/, '') || 'it cannot be unpacked');
      }),
    );
  let hasModel = false;
  const first = await list(
    (path, size) => !(hasModel ||= belongsToModel(path)) && (mayBeBulk(path) || size > LARGE_FILE),
  );
  const wanted = new Set(first.map(({ path }) => path));
  // What looked like an observation's data may prove to lie beside a model, and is then kept.
  const lacksFiles = first.some(({ size, file }) => size !== undefined && !file);
  const listing: Listed[] = [...(lacksFiles ? await list((path) => !wanted.has(path)) : first)];
  return treeOf(followLinks(listing, () => undefined));
}
