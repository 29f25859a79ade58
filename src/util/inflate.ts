import { Inflate, inflateSync } from 'fflate';
import { quickInflate } from './quick-inflate';

/** Deflate expands at most about 1,000 times, so this much input cannot become more than some 30 MB. */
const SAFE_INPUT = 1 << 15;

const isBeyondDeflate = (data: Uint8Array, size: number): boolean => size > data.length * 1040 + 64;

type Inflater = (data: Uint8Array, size: number) => Uint8Array | undefined;

let firstInflater: Inflater = quickInflate;

/** For a platform with a synchronous inflater of its own. It returns undefined at any fault, for the library to name. */
export const setNativeInflater = (inflater: Inflater): void => void (firstInflater = inflater);

/** Inflates to exactly the declared size, and stops soon after a stream proves to be longer. */
export function inflateExactly(data: Uint8Array, size: number): Uint8Array {
  const wrongSize = (): never => {
    throw new Error(`it does not unpack to the ${size} bytes that the zip declares`);
  };
  if (isBeyondDeflate(data, size)) wrongSize();
  const quick = firstInflater(data, size);
  if (quick) return quick;
  if (data.length <= SAFE_INPUT) {
    const bytes = inflateSync(data, { out: new Uint8Array(size + 1) });
    return bytes.length === size ? bytes : wrongSize();
  }
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    if (filled + chunk.length > size) wrongSize();
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < data.length; at += SAFE_INPUT)
    stream.push(data.subarray(at, at + SAFE_INPUT), at + SAFE_INPUT >= data.length);
  return filled === size ? bytes : wrongSize();
}

const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

/**
 * The platform's inflater, which is several times faster. Framing the data as gzip has it verify the size and checksum too.
 * Resolves to undefined at any fault, for `inflateExactly` to name.
 */
export async function inflateNatively(data: Uint8Array, size: number, crc: number): Promise<Uint8Array | undefined> {
  if (isBeyondDeflate(data, size)) return undefined;
  const framed = new Uint8Array(data.length + 18);
  framed.set(GZIP_HEADER);
  framed.set(data, GZIP_HEADER.length);
  viewOf(framed).setUint32(framed.length - 8, crc, true);
  viewOf(framed).setUint32(framed.length - 4, size, true);
  const { readable, writable } = new DecompressionStream('gzip');
  const reader = readable.getReader();
  const writer = writable.getWriter();
  // Faults also reach the reader, which reports them.
  const ignore = (): void => undefined;
  for (let at = 0; at < framed.length; at += SAFE_INPUT)
    writer.write(framed.subarray(at, at + SAFE_INPUT)).catch(ignore);
  writer.close().catch(ignore);
  const bytes = new Uint8Array(size);
  try {
    for (let filled = 0; ;) {
      const { value, done } = await reader.read();
      if (done) return filled === size ? bytes : undefined;
      // This throws as soon as the data is longer than declared.
      bytes.set(value, filled);
      filled += value.length;
    }
  } catch {
    return void reader.cancel().catch(ignore);
  }
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
