import { bytesOf, ChecksumError, newId, rememberInflated, soundFiles, type ModelFile } from '../../model/file';
import { LIMITS, refuseCount } from '../../model/limits';
import { decodeUtf8 } from '../../model/text/encoding';
import { listTree, treeOf, type Folder } from '../../model/tree';
import { crc32 } from '../../util/crc';
import { messageOf, refuse } from '../../util/errors';
import { inflateNatively, viewOf } from '../../util/inflate';
import { clamp } from '../../util/numbers';
import type { ByteSource } from '../byte-source';
import { refuseForeign } from '../foreign';
import { entriesToRead, type Unread } from '../observations/find';
import { followLinks } from './links';
import { DEFLATED, SIGNATURE, STORED, UNIX } from './records';

/**
 * Reads a zip's directory without inflating anything. JSZip is not used here because it merges duplicate names,
 * rewrites `..`, and inflates past an entry's declared size.
 */

const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

const damaged = (cause: string): never => refuse(`The zip is damaged: ${cause}.`);
const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

export const looksLikeZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;

/** The end of a zip, with the longest comment and the ZIP64 records before it. */
const LONGEST_END = 22 + 0xffff + 1024;

interface Directory {
  readonly start: number;
  readonly end: number;
  readonly count: number;
  readonly is64: boolean;
  /** Where the zip says that it starts. Bytes put before a zip, as by a self-extractor or a web server, shift every offset in it. */
  readonly declared: number;
}

/** `first` and `last` are the two ends of a file of `size` bytes. */
function locateDirectory(first: Uint8Array, last: Uint8Array, size: number): Directory {
  const view = viewOf(last);
  const before = size - last.length;
  let end = last.length - 22;
  while (end >= 0 && view.getUint32(end, true) !== SIGNATURE.end) end--;
  if (end < 0)
    return looksLikeZip(first)
      ? damaged('its directory is missing, so it was probably cut short')
      : (refuseForeign(first), refuse('It is not a zip file.'));
  if (end >= 20 && view.getUint32(end - 20, true) === SIGNATURE.locator64) {
    const end64 = uint64(view, end - 12) - before;
    if (view.getUint32(end64, true) !== SIGNATURE.end64) damaged('its ZIP64 directory is missing');
    const start = uint64(view, end64 + 48);
    return { count: uint64(view, end64 + 32), start, end: before + end64, is64: true, declared: start };
  }
  if (view.getUint16(end + 4, true) !== 0) refuse('The zip is one part of several. Join the parts first.');
  const declared = view.getUint32(end + 16, true);
  const start = Math.max(declared, before + end - view.getUint32(end + 12, true));
  return { count: view.getUint16(end + 10, true), start, end: before + end, is64: false, declared };
}

/** Where the data of an extra field starts, and its length. */
function extraField(view: DataView, start: number, length: number, id: number): [number, number] | undefined {
  for (let at = start; at + 4 <= start + length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) === id) return [at + 4, view.getUint16(at + 2, true)];
  }
  return undefined;
}

const decodeName = (bytes: Uint8Array): string =>
  decodeUtf8(bytes) ??
  Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : CP437[byte - 128])).join('');

export function safePath(name: string): string {
  if (!/(^|\/)(\.|\/)|[\\:\0]|\/$/.test(name)) return name;
  const parts = name.split(/[/\\]/);
  if (/^([/\\]|[a-z]:[/\\])/i.test(name))
    refuse(`The entry "${name}" has an absolute path, which could overwrite other files when unpacked.`);
  if (parts.includes('..'))
    refuse(`The entry "${name}" has ".." in its path, which could overwrite other files when unpacked.`);
  if (name.includes('\0')) damaged("an entry's name holds a zero byte");
  return parts.filter((part) => part && part !== '.').join('/');
}

interface ZipEntry extends Unread {
  /** Where its own header starts, and how many bytes from there are sure to hold its data too. */
  readonly local: number;
  readonly reach: number;
  /** From those bytes. */
  open(bytes: Uint8Array): ModelFile;
}

/** `bytes` are the directory's. */
function listEntries(bytes: Uint8Array, { start, count, is64, declared }: Directory): readonly ZipEntry[] {
  const view = viewOf(bytes);
  if (count > 2 * LIMITS.files) refuseCount();
  const entries: ZipEntry[] = [];
  let packedTotal = 0;
  for (let next = 0; next + 4 <= bytes.length && view.getUint32(next, true) === SIGNATURE.central;) {
    if (entries.length > 2 * LIMITS.files) refuseCount();
    const at = next;
    const extraLength = view.getUint16(at + 30, true);
    const extras = at + 46 + view.getUint16(at + 28, true);
    const unicode = extraField(view, extras, extraLength, 0x7075);
    // A tool that renames an entry can leave this field behind, which its checksum then shows.
    const isCurrent = unicode && view.getUint32(unicode[0] + 1, true) === crc32(bytes.subarray(at + 46, extras));
    const name = decodeName(
      isCurrent ? bytes.subarray(unicode[0] + 5, unicode[0] + unicode[1]) : bytes.subarray(at + 46, extras),
    );
    let wide = extraField(view, extras, extraLength, 1)?.[0];
    const [size, packedSize, offsetOfData] = [24, 20, 42].map((offset) => {
      const value = view.getUint32(at + offset, true);
      return value === 0xffffffff && wide !== undefined ? uint64(view, (wide += 8) - 8) : value;
    });
    const local = offsetOfData + start - declared;
    const path = safePath(name);
    function open(own: Uint8Array): ModelFile {
      const method = view.getUint16(at + 10, true);
      if (view.getUint16(at + 8, true) & 1)
        refuse(`"${path}" is encrypted. Unpack the zip with its password and open the folder.`);
      if (method !== STORED && method !== DEFLATED)
        refuse(
          `"${path}" uses zip compression method ${method}, and only deflate is read. Unpack the zip and open the folder.`,
        );
      const header = viewOf(own);
      if (!path || header.getUint32(0, true) !== SIGNATURE.local) damaged(`the data of "${name}" is missing`);
      const dataStart = 30 + header.getUint16(26, true) + header.getUint16(28, true);
      if (local + dataStart + packedSize > start || (method === STORED && packedSize !== size))
        damaged(`the size of "${path}" is wrong`);
      if ((packedTotal += packedSize) > start) damaged('its entries overlap');
      return {
        id: newId(),
        size,
        data: own.subarray(dataStart, dataStart + packedSize),
        deflated: method === DEFLATED && packedSize > 0,
        crc: view.getUint32(at + 16, true),
        dosTime: view.getUint32(at + 12, true),
        mode: bytes[at + 5] === UNIX ? view.getUint16(at + 40, true) : 0,
      };
    }
    const isFolder = name.endsWith('/') || name.endsWith('\\');
    entries.push({ path, size: isFolder ? undefined : size, local, reach: 30 + 2 * 0xffff + packedSize, open });
    next = extras + extraLength + view.getUint16(at + 32, true);
  }
  const seen = entries.length;
  // Some writers let the 16-bit count wrap instead of using ZIP64.
  if ((is64 ? seen : seen % 0x10000) !== count && !(count === 0xffff && seen > count))
    damaged(`its directory lists ${seen} of ${count} entries`);
  return entriesToRead(entries);
}

/** Refuses a zip's file whose data does not match its size and checksum. */
export function verifyEntry(path: string, file: ModelFile): void {
  if (file.crc < 0 || soundFiles.has(file)) return;
  try {
    bytesOf(file);
  } catch (error) {
    damaged(
      error instanceof ChecksumError
        ? `"${path}" does not match its checksum`
        : `"${path}" cannot be read (${messageOf(error)})`,
    );
  }
}

/** Below this size, setting up a native stream costs more than it saves. */
const WORTH_A_STREAM = 2 ** 20;

/** Does the work of `verifyEntry` ahead of it, and faster, for an undamaged file that is large enough. */
export function verifyAhead(file: ModelFile): Promise<void> | undefined {
  if (!file.deflated || file.size < WORTH_A_STREAM || soundFiles.has(file)) return undefined;
  return inflateNatively(file.data, file.size, file.crc).then((bytes) => {
    if (!bytes) return;
    soundFiles.add(file);
    rememberInflated(file, bytes);
  });
}

function guarded<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) damaged('its directory points outside the file');
    throw error;
  }
}

const treeOfEntries = (entries: readonly ZipEntry[], bytesAt: (entry: ZipEntry, index: number) => Uint8Array): Folder =>
  treeOf(
    followLinks(
      entries.map((entry, index) => ({
        path: entry.path,
        file: entry.size === undefined ? undefined : entry.open(bytesAt(entry, index)),
      })),
      verifyEntry,
    ),
  );

/** The files stay deflated and unverified: see `verifyEntry`. */
export const readZip = (bytes: Uint8Array): Folder =>
  guarded(() => {
    const directory = locateDirectory(bytes, bytes.subarray(-LONGEST_END), bytes.length);
    const entries = listEntries(bytes.subarray(directory.start, directory.end), directory);
    return treeOfEntries(entries, ({ local }) => bytes.subarray(local));
  });

/** The same, without holding the parts of an observation that are not needed. */
export async function readZipFrom(source: ByteSource): Promise<Folder> {
  const { size } = source;
  const [first, last] = [await source.read(0, 4096), await source.read(Math.max(0, size - LONGEST_END), LONGEST_END)];
  const directory = guarded(() => locateDirectory(first, last, size));
  const listed = await source.read(directory.start, clamp(directory.end - directory.start, 0, LIMITS.bytes));
  const entries = guarded(() => listEntries(listed, directory));
  const isWhole = entries.reduce((sum, { reach }) => sum + reach, 0) >= Math.min(size, LIMITS.bytes);
  if (isWhole && size > LIMITS.bytes) refuse('It is larger than 1 GB, which is the limit.');
  const whole = isWhole && (await source.read(0, size));
  const parts = whole ? [] : await Promise.all(entries.map(({ local, reach }) => source.read(local, reach)));
  return guarded(() => treeOfEntries(entries, ({ local }, index) => (whole ? whole.subarray(local) : parts[index])));
}

export function verifyTree(tree: Folder): Folder {
  for (const { path, file } of listTree(tree)) if (file) verifyEntry(path, file);
  return tree;
}

export const readVerifiedZip = (bytes: Uint8Array): Folder => verifyTree(readZip(bytes));
