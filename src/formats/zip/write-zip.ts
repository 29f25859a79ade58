import { deflateSync } from 'fflate';
import { bytesOf, concatenate, type ModelFile } from '../../model/file';
import { LIMITS, requireWithinLimits } from '../../model/limits';
import { type Folder, listTree } from '../../model/tree';
import { crc32 } from '../../util/crc';
import type { Progress } from '../../util/progress';
import { quicklyDeflated } from './quick-deflate';
import { readZip } from './read-zip';
import { DEFLATED, SIGNATURE, STORED, UNIX, UTF8_FLAG } from './records';

/** Writes a zip. JSZip deflates what changed, apart from long tables of numbers; the container is written here, since JSZip has no ZIP64. */

type Packed = Pick<ModelFile, 'data' | 'deflated' | 'crc'>;

const packedBefore = new WeakMap<ModelFile, Packed>();
const WORTH_DEFLATING = 256;
const BATCH_BYTES = 2e6;

async function deflateBatch(files: readonly ModelFile[]): Promise<void> {
  const { default: JSZip } = await import('jszip');
  const zip = new JSZip();
  for (const [index, file] of files.entries()) zip.file(String(index), bytesOf(file));
  const archive = await zip.generateAsync({
    type: 'uint8array',
    compression: 'DEFLATE',
    compressionOptions: { level: 4 },
  });
  for (const { name, item } of readZip(archive).files) packedBefore.set(files[Number(name)], item);
}

const SMALL = 4096;
const LARGE = 2 ** 19;
const SAMPLE = 2 ** 14;

/** Varied doubles, as in a gain table, shrink by a few percent and take ten times as long to deflate as to make. */
function repeatsItself(bytes: Uint8Array): boolean {
  const middle = bytes.length >> 1;
  const words = new BigUint64Array(bytes.slice(middle, middle + SAMPLE).buffer);
  return new Set(words).size < 0.7 * words.length;
}

/** For the files that JSZip is slow with: small ones, since it clears 256 kB for each, and large binary ones. */
function packedQuickly(file: ModelFile): Packed | undefined {
  const quick = quicklyDeflated(file);
  if (quick !== file) return quick;
  const bytes = file.data;
  if (bytes.length >= SMALL && !(bytes.length >= LARGE && bytes.includes(0))) return undefined;
  const deflated = bytes.length < SMALL || repeatsItself(bytes);
  return { data: deflated ? deflateSync(bytes, { level: 1 }) : bytes, deflated, crc: crc32(bytes) };
}

/** The results are kept, so calling it while the user is idle leaves an export little to do. */
export async function deflateNewFiles(files: readonly ModelFile[], progress?: Progress): Promise<void> {
  const waiting: ModelFile[] = [];
  for (const file of new Set(files)) {
    if (file.crc >= 0 || file.size < WORTH_DEFLATING || packedBefore.has(file)) continue;
    const quick = packedQuickly(file);
    if (quick) packedBefore.set(file, quick);
    else waiting.push(file);
  }
  for (let start = 0; start < waiting.length;) {
    let end = start;
    for (let bytes = 0; end < waiting.length && bytes < BATCH_BYTES; end++) bytes += waiting[end].size;
    await deflateBatch(waiting.slice(start, end));
    progress?.(end / waiting.length);
    start = end;
  }
}

function packed(file: ModelFile | undefined): Packed {
  if (!file) return { data: new Uint8Array(0), deflated: false, crc: 0 };
  return file.crc >= 0 ? file : (packedBefore.get(file) ?? { data: file.data, deflated: false, crc: crc32(file.data) });
}

function dosTimeOf(instant: Date, offsetMinutes = instant.getTimezoneOffset()): number {
  const date = new Date(instant.getTime() - 60_000 * offsetMinutes);
  const day = ((date.getUTCFullYear() - 1980) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  return day * 0x10000 + ((date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1));
}

/** A time in the year 2000 that follows from a file's contents, so that tools which compare times and sizes see a change. */
const timeOfContents = (crc: number): number => dosTimeOf(new Date(Date.UTC(2000, 0, 2, 0, 0, 2 * (crc % 15e6))), 0);

export async function writeZip(tree: Folder, progress?: Progress, date?: Date): Promise<Uint8Array<ArrayBuffer>> {
  const parts = await zipParts(tree, progress, date);
  return parts.length === 1 ? parts[0] : concatenate(parts);
}

/** A zip in pieces, so that large files are not copied. Without a `date` for the new files, the same tree always gives the same bytes. */
export async function zipParts(tree: Folder, progress?: Progress, date?: Date): Promise<Uint8Array<ArrayBuffer>[]> {
  requireWithinLimits(tree, LIMITS.pathDepth);
  const listing = listTree(tree);
  await deflateNewFiles(
    listing.flatMap(({ file }) => file ?? []),
    progress,
  );
  const encoder = new TextEncoder();
  const entries = listing.map(({ path, file }) => ({
    name: encoder.encode(file ? path : `${path}/`),
    file,
    content: packed(file),
    offset: 0,
  }));
  const needs64 = entries.length >= 0xffff;
  const isLarge = ({ data }: Packed): boolean => data.length >= LARGE;
  const total = entries.reduce(
    (sum, { name, content }) => sum + 76 + 2 * name.length + (isLarge(content) ? 0 : content.data.length),
    22 + (needs64 ? 76 : 0),
  );
  const bytes = new Uint8Array(total);
  const view = new DataView(bytes.buffer);
  const now = date && dosTimeOf(date);
  let at = 0;
  const u16 = (value: number): void => view.setUint16((at += 2) - 2, value, true);
  const u32 = (value: number): void => view.setUint32((at += 4) - 4, value, true);
  const u64 = (value: number): void => view.setBigUint64((at += 8) - 8, BigInt(value), true);
  const append = (data: Uint8Array): void => bytes.set(data, (at += data.length) - data.length);
  const describe = ({ name, file, content }: (typeof entries)[number]): void => {
    [20, UTF8_FLAG, content.deflated ? DEFLATED : STORED].forEach(u16);
    [file?.dosTime || now || timeOfContents(content.crc), content.crc, content.data.length, file?.size ?? 0].forEach(
      u32,
    );
    [name.length, 0].forEach(u16);
  };

  const parts: Uint8Array[] = [];
  let [cut, passed] = [0, 0];
  for (const entry of entries) {
    entry.offset = at + passed;
    u32(SIGNATURE.local);
    describe(entry);
    append(entry.name);
    if (!isLarge(entry.content)) append(entry.content.data);
    else {
      parts.push(bytes.subarray(cut, at), entry.content.data);
      [cut, passed] = [at, passed + entry.content.data.length];
    }
  }
  const start = at + passed;
  for (const entry of entries) {
    u32(SIGNATURE.central);
    u16((UNIX << 8) | 20);
    describe(entry);
    // No comment, first disk, no text flag; then the DOS and Unix attributes.
    [0, 0, 0, entry.file ? 0 : 0x10, entry.file ? entry.file.mode || 0o100644 : 0o40755].forEach(u16);
    u32(entry.offset);
    append(entry.name);
  }
  const end = at + passed;
  if (needs64) {
    u32(SIGNATURE.end64);
    u64(44);
    [45, 45, 0, 0, 0, 0].forEach(u16);
    [entries.length, entries.length, end - start, start].forEach(u64);
    [SIGNATURE.locator64, 0].forEach(u32);
    u64(end);
    u32(1);
  }
  const count = Math.min(entries.length, 0xffff);
  u32(SIGNATURE.end);
  [0, 0, count, count].forEach(u16);
  [end - start, start].forEach(u32);
  return [...parts, bytes.subarray(cut)] as Uint8Array<ArrayBuffer>[];
}
