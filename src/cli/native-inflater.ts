import { inflateRawSync } from 'node:zlib';

export function inflateWithZlib(data: Uint8Array, size: number): Uint8Array | undefined {
  try {
    const buffer = inflateRawSync(data, { maxOutputLength: size + 1, chunkSize: size + 64 });
    return buffer.length === size ? new Uint8Array(buffer.buffer, buffer.byteOffset, size) : undefined;
  } catch {
    return undefined;
  }
}
