import { Inflate, inflateSync } from 'fflate';

/** Deflate expands at most about 1,000 times, so this much input cannot become more than some 30 MB. */
const SAFE_INPUT = 1 << 15;

/** Inflates to exactly the declared size, and stops soon after a stream proves to be longer. */
export function inflateExactly(data: Uint8Array, size: number): Uint8Array {
  const wrongSize = (): never => {
    throw new Error(`it does not unpack to the ${size} bytes that the zip declares`);
  };
  if (size > data.length * 1040 + 64) wrongSize();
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
