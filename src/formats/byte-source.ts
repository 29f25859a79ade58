import { refuse } from '../util/errors';

/** A file that may be too large to hold, and is read in pieces. */
export interface ByteSource {
  readonly size: number;
  /** Gives fewer bytes only at the file's end. */
  read(from: number, length: number): Promise<Uint8Array<ArrayBuffer>>;
}

export const sourceOfBlob = (blob: Blob, path = 'It'): ByteSource => ({
  size: blob.size,
  read: async (from, length) =>
    new Uint8Array(
      await blob
        .slice(from, from + length)
        .arrayBuffer()
        .catch(() => refuse(`"${path}" cannot be read. It may have been moved, or be a broken link.`)),
    ),
});

export const sourceOfBytes = (bytes: Uint8Array): ByteSource => ({
  size: bytes.length,
  read: async (from, length) => bytes.slice(from, from + length),
});
