import { isPatch, type ModelFile } from '../../model/file';
import { crc32 } from '../../util/crc';
import { viewOf } from '../../util/inflate';
import { range } from '../../util/numbers';

/**
 * Deflate for tables of numbers. Their digits seldom repeat, so Huffman codes alone make them as small as a search for
 * matches would, in a tenth of the time. JSZip has no such mode.
 */

const END_OF_BLOCK = 256;
const LONGEST_MATCH = 258;
const LONGEST_CODE = 15;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

function codeLengths(counts: Uint32Array): Uint8Array {
  const lengths = new Uint8Array(counts.length);
  // Raising the rarest counts shortens the longest codes.
  for (let floor = 1; ; floor *= 8) {
    const nodes = range(counts.length)
      .filter((symbol) => counts[symbol] > 0)
      .map((symbol) => ({ weight: Math.max(counts[symbol], floor), symbols: [symbol] }));
    lengths.fill(0);
    while (nodes.length > 1) {
      const [a, b] = nodes.sort((x, y) => x.weight - y.weight).splice(0, 2);
      nodes.push({ weight: a.weight + b.weight, symbols: [...a.symbols, ...b.symbols] });
      for (const symbol of nodes.at(-1)!.symbols) lengths[symbol]++;
    }
    if (lengths.every((length) => length <= LONGEST_CODE)) return lengths;
  }
}

function reversed(code: number, length: number): number {
  let result = 0;
  for (let bit = 0; bit < length; bit++) result = (result << 1) | ((code >> bit) & 1);
  return result;
}

/** Each symbol's canonical code, in the order that its bits are sent, above four bits of its length. */
function codesOf(lengths: Uint8Array): Int32Array {
  const codes = new Int32Array(lengths.length);
  const used = range(lengths.length)
    .filter((symbol) => lengths[symbol] > 0)
    .sort((a, b) => lengths[a] - lengths[b]);
  let code = -1;
  let last = 0;
  for (const symbol of used) {
    code = (code + 1) << (lengths[symbol] - last);
    last = lengths[symbol];
    codes[symbol] = (reversed(code, last) << 4) | last;
  }
  return codes;
}

/** Literals, then `matches` longest matches at a distance, then the rest as literals. */
function encode(bytes: Uint8Array, distance: number, matches: number): Uint8Array {
  const resume = distance + LONGEST_MATCH * matches;
  const counts = new Uint32Array(286);
  for (let at = 0; at < distance; at++) counts[bytes[at]]++;
  for (let at = resume; at < bytes.length; at++) counts[bytes[at]]++;
  counts[END_OF_BLOCK] = 1;
  counts[285] = matches;
  const lengths = codeLengths(counts);
  const codes = codesOf(lengths);
  const out = new Uint8Array(
    220 + 2 * matches + Math.ceil(counts.reduce((sum, count, symbol) => sum + count * lengths[symbol], 0) / 8),
  );
  let size = 0;
  let pending = 0;
  let held = 0;
  const put = (value: number, count: number): void => {
    pending |= value << held;
    for (held += count; held >= 8; held -= 8, pending >>>= 8) out[size++] = pending;
  };
  const putLiterals = (from: number, to: number): void => {
    // Local copies let the engine keep these in registers.
    let bits = pending;
    let count = held;
    let end = size;
    for (let at = from; at < to; at++) {
      const code = codes[bytes[at]];
      bits |= (code >> 4) << count;
      count += code & 15;
      out[end] = bits;
      out[end + 1] = bits >> 8;
      end += count >> 3;
      bits >>= count & 24;
      count &= 7;
    }
    [pending, held, size] = [bits, count, end];
  };
  const extraBits = Math.max(0, 30 - Math.clz32(Math.max(distance, 1) - 1));
  const distanceCode = matches > 0 ? 2 * extraBits + ((distance - 1) >> extraBits) : 0;
  // The last block, with its own codes. Their lengths are sent as plain four-bit numbers.
  put(0b101, 3);
  put(286 - 257, 5);
  put(distanceCode, 5);
  put(LENGTH_ORDER.length - 4, 4);
  for (const symbol of LENGTH_ORDER) put(symbol < 16 ? 4 : 0, 3);
  for (const length of [...lengths, ...range(distanceCode).fill(0), 1]) put(reversed(length, 4), 4);
  putLiterals(0, distance);
  for (let match = 0; match < matches; match++) {
    put(codes[285] >> 4, lengths[285]);
    put(((distance - 1) & ((1 << extraBits) - 1)) << 1, 1 + extraBits);
  }
  putLiterals(resume, bytes.length);
  put(codes[END_OF_BLOCK] >> 4, lengths[END_OF_BLOCK]);
  put(0, 7);
  return out.slice(0, size);
}

const seen = new Int32Array(1 << 12);

/** The share of places, in a sample from the middle, whose next eight bytes have come before. */
function repetition(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  const count = Math.min(2048, (bytes.length >> 1) - 8);
  let repeats = 0;
  seen.fill(0);
  for (let at = bytes.length >> 1, end = at + count; at < end; at++) {
    const hash = Math.imul(view.getInt32(at), 0x9e3779b1) ^ Math.imul(view.getInt32(at + 4), 0x85ebca6b);
    if (seen[hash >>> 20] === hash) repeats++;
    seen[hash >>> 20] = hash;
  }
  return repeats / count;
}

/** Below this size the codes' own 160 bytes would count. */
const SMALLEST = 4096;

/** For a table of varied numbers, or one line many times. Anything else is left to a full deflater. */
export function quickDeflate(bytes: Uint8Array): Uint8Array | undefined {
  if (bytes.length < SMALLEST) return undefined;
  const period = bytes.indexOf(10) + 1;
  if (period < 1 || period > 256) return undefined;
  let same = period;
  while (same < bytes.length && bytes[same] === bytes[same - period]) same++;
  if (same === bytes.length) return encode(bytes, period, Math.floor((bytes.length - period) / LONGEST_MATCH));
  const deflated = repetition(bytes) < 0.1 ? encode(bytes, 0, 0) : undefined;
  return deflated && deflated.length < 0.5 * bytes.length ? deflated : undefined;
}

/** The same file, deflated if that is quick. */
export function quicklyDeflated(file: ModelFile): ModelFile {
  const data = file.crc < 0 && !isPatch(file) ? quickDeflate(file.data) : undefined;
  return data ? { ...file, data, deflated: true, crc: crc32(file.data) } : file;
}
