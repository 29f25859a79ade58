import zlib from 'node:zlib';
import { setNativeCrc32 } from '../util/crc';
import { setNativeInflater } from '../util/inflate';

function inflateWithZlib(data: Uint8Array, size: number): Uint8Array | undefined {
  try {
    const buffer = zlib.inflateRawSync(data, { maxOutputLength: size + 1, chunkSize: size + 64 });
    return buffer.length === size ? new Uint8Array(buffer.buffer, buffer.byteOffset, size) : undefined;
  } catch {
    return undefined;
  }
}

export function preferZlib(): void {
  setNativeInflater(inflateWithZlib);
  // Node has had it since 20.15.
  if (typeof zlib.crc32 === 'function') setNativeCrc32(zlib.crc32);
}
