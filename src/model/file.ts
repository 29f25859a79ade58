import { RecentCache } from '../util/cache';
import { crc32 } from '../util/crc';
import { InputError } from '../util/errors';
import { inflateExactly } from '../util/inflate';

/** An immutable file. One from a zip stays deflated until it is read, and is exported without compressing it again. */
export interface ModelFile {
  readonly id: number;
  readonly size: number;
  readonly data: Uint8Array;
  readonly deflated: boolean;
  /** CRC-32 as its zip declared it, or -1. */
  readonly crc: number;
  /** Modification time in zip's DOS form, or 0 for "now". */
  readonly dosTime: number;
  /** Unix mode, or 0. */
  readonly mode: number;
}

// Each thread and each visit counts from its own random base, so their ids do not meet.
let lastId = Math.floor(Math.random() * 2 ** 24) * 2 ** 28;
export const newId = (): number => ++lastId;

const encoder = new TextEncoder();

export function fileOf(content: Uint8Array | string, mode = 0): ModelFile {
  const data = typeof content === 'string' ? encoder.encode(content) : content;
  return { id: newId(), size: data.length, data, deflated: false, crc: -1, dosTime: 0, mode };
}

const assembled = new RecentCache<number, Uint8Array>(3e5, ({ length }) => length);

/** A file kept as a small change to another, so that an undo step costs what it changed. */
class PatchedFile implements ModelFile {
  readonly id = newId();
  readonly deflated = false;
  readonly crc = -1;
  readonly dosTime = 0;
  readonly mode: number;
  readonly size: number;
  readonly depth: number;

  constructor(
    private readonly base: ModelFile,
    private readonly head: number,
    private readonly middle: Uint8Array,
    private readonly tail: number,
  ) {
    this.mode = base.mode;
    this.size = head + middle.length + tail;
    this.depth = base instanceof PatchedFile ? base.depth + 1 : 1;
  }

  get data(): Uint8Array {
    return assembled.get(this.id, () => {
      const old = bytesOf(this.base);
      return concatenate([old.subarray(0, this.head), this.middle, old.subarray(old.length - this.tail)]);
    });
  }
}

export const isPatch = (file: ModelFile): boolean => file instanceof PatchedFile;

/** Bounds the work of assembling a file that has left the cache. */
const DEEPEST_PATCH = 32;

export function editedFile(base: ModelFile, bytes: Uint8Array): ModelFile {
  if (bytes.length < 2000 || (base instanceof PatchedFile && base.depth >= DEEPEST_PATCH))
    return fileOf(bytes, base.mode);
  const old = bytesOf(base);
  const shorter = Math.min(old.length, bytes.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === bytes[head]) head++;
  while (head + tail < shorter && old[old.length - 1 - tail] === bytes[bytes.length - 1 - tail]) tail++;
  if (head + tail < 0.75 * bytes.length) return fileOf(bytes, base.mode);
  const file = new PatchedFile(base, head, bytes.slice(head, bytes.length - tail), tail);
  assembled.get(file.id, () => bytes);
  return file;
}

// A file's checksum, table and checks are taken one after the other, so remembering the last one spares the repeats.
let lastInflated: { file: ModelFile; bytes: Uint8Array } | undefined;

export class ChecksumError extends InputError {}

/** The files whose checksums have been found right. */
export const soundFiles = new WeakSet<ModelFile>();

/** No number is ever read from a file that fails its checksum. */
export function bytesOf(file: ModelFile): Uint8Array {
  if (lastInflated?.file === file) return lastInflated.bytes;
  const bytes = file.deflated ? inflateExactly(file.data, file.size) : file.data;
  if (file.crc >= 0 && !soundFiles.has(file)) {
    if (bytes.length !== file.size || crc32(bytes) !== file.crc)
      throw new ChecksumError('A file does not match its checksum, so its zip is damaged.');
    soundFiles.add(file);
  }
  if (file.deflated) lastInflated = { file, bytes };
  return bytes;
}

/** Gives `bytesOf` what another inflater has already made. */
export const rememberInflated = (file: ModelFile, bytes: Uint8Array): void => void (lastInflated = { file, bytes });

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function sameContent(a: ModelFile, b: ModelFile): boolean {
  if (a.id === b.id) return true;
  if (a.size !== b.size || (a.crc >= 0 && b.crc >= 0 && a.crc !== b.crc)) return false;
  return (a.deflated && b.deflated && sameBytes(a.data, b.data)) || sameBytes(bytesOf(a), bytesOf(b));
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
