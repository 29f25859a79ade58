import { bytesOf, ChecksumError, newId, rememberInflated, soundFiles, type ModelFile } from '../../model/file';
import { LimitCounter, LIMITS, refuseCount } from '../../model/limits';
import { decodeUtf8 } from '../../model/text/encoding';
import { listTree, treeOf, type Folder, type Listed } from '../../model/tree';
import { crc32 } from '../../util/crc';
import { messageOf, refuse } from '../../util/errors';
import { inflateNatively, viewOf } from '../../util/inflate';
import { refuseForeign } from '../foreign';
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

function locateDirectory(
  bytes: Uint8Array,
  view: DataView,
): { start: number; count: number; is64: boolean; lead: number } {
  let end = bytes.length - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && view.getUint32(end, true) !== SIGNATURE.end) end--;
  if (end < earliest)
    return looksLikeZip(bytes)
      ? damaged('its directory is missing, so it was probably cut short')
      : (refuseForeign(bytes), refuse('It is not a zip file.'));
  if (end >= 20 && view.getUint32(end - 20, true) === SIGNATURE.locator64) {
    const end64 = uint64(view, end - 12);
    if (view.getUint32(end64, true) !== SIGNATURE.end64) damaged('its ZIP64 directory is missing');
    return { count: uint64(view, end64 + 32), start: uint64(view, end64 + 48), is64: true, lead: 0 };
  }
  if (view.getUint16(end + 4, true) !== 0) refuse('The zip is one part of several. Join the parts first.');
  // Bytes put before a zip, as by a self-extractor or a web server, shift every offset in it.
  const declared = view.getUint32(end + 16, true);
  const actual = end - view.getUint32(end + 12, true);
  const lead = actual > declared && view.getUint32(actual, true) === SIGNATURE.central ? actual - declared : 0;
  return { count: view.getUint16(end + 10, true), start: declared + lead, is64: false, lead };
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

function listEntries(bytes: Uint8Array): Listed[] {
  const view = viewOf(bytes);
  const { start, count, is64, lead } = locateDirectory(bytes, view);
  if (count > 2 * LIMITS.files) refuseCount();
  const counter = new LimitCounter();
  const listing: Listed[] = [];
  let at = start;
  let seen = 0;
  let packedTotal = 0;
  for (; view.getUint32(at, true) === SIGNATURE.central; seen++) {
    const nameLength = view.getUint16(at + 28, true);
    const extraLength = view.getUint16(at + 30, true);
    const extras = at + 46 + nameLength;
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
    const local = offsetOfData + lead;
    const path = safePath(name);
    const isFolder = name.endsWith('/') || name.endsWith('\\');
    counter.take(path, isFolder ? undefined : size);
    if (isFolder) listing.push({ path });
    else {
      const method = view.getUint16(at + 10, true);
      if (view.getUint16(at + 8, true) & 1)
        refuse(`"${path}" is encrypted. Unpack the zip with its password and open the folder.`);
      if (method !== STORED && method !== DEFLATED)
        refuse(
          `"${path}" uses zip compression method ${method}, and only deflate is read. Unpack the zip and open the folder.`,
        );
      if (!path || view.getUint32(local, true) !== SIGNATURE.local) damaged(`the data of "${name}" is missing`);
      const dataStart = local + 30 + view.getUint16(local + 26, true) + view.getUint16(local + 28, true);
      if (dataStart + packedSize > start || (method === STORED && packedSize !== size))
        damaged(`the size of "${path}" is wrong`);
      if ((packedTotal += packedSize) > bytes.length) damaged('its entries overlap');
      const file: ModelFile = {
        id: newId(),
        size,
        data: bytes.subarray(dataStart, dataStart + packedSize),
        deflated: method === DEFLATED && packedSize > 0,
        crc: view.getUint32(at + 16, true),
        dosTime: view.getUint32(at + 12, true),
        mode: bytes[at + 5] === UNIX ? view.getUint16(at + 40, true) : 0,
      };
      listing.push({ path, file });
    }
    at = extras + extraLength + view.getUint16(at + 32, true);
  }
  // Some writers let the 16-bit count wrap instead of using ZIP64.
  if ((is64 ? seen : seen % 0x10000) !== count && !(count === 0xffff && seen > count))
    damaged(`its directory lists ${seen} of ${count} entries`);
  return listing;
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

/** The files stay deflated and unverified: see `verifyEntry`. */
export function readZip(bytes: Uint8Array): Folder {
  try {
    return treeOf(followLinks(listEntries(bytes), verifyEntry));
  } catch (error) {
    if (error instanceof RangeError) damaged('its directory points outside the file');
    throw error;
  }
}

export function verifyTree(tree: Folder): Folder {
  for (const { path, file } of listTree(tree)) if (file) verifyEntry(path, file);
  return tree;
}

export const readVerifiedZip = (bytes: Uint8Array): Folder => verifyTree(readZip(bytes));
