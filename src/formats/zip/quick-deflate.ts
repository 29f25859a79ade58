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
/** Two codes and the seven bits that may wait fit in 31. */
const LONGEST_CODE = 12;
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

class BitWriter {
  size = 0;
  isCodeMissing = false;
  private pending = 0;
  private held = 0;
  private readonly view: DataView;

  constructor(out: Uint8Array) {
    this.view = viewOf(out);
  }

  put(value: number, count: number): void {
    this.pending |= value << this.held;
    for (this.held += count; this.held >= 8; this.held -= 8, this.pending >>>= 8)
      this.view.setUint8(this.size++, this.pending);
  }

  putLiterals(bytes: Uint8Array, from: number, to: number, codes: Int32Array): void {
    const { view } = this;
    let { pending, held, size } = this;
    // A symbol without a code makes this negative.
    let sign = 0;
    let at = from;
    for (; at + 1 < to; at += 2) {
      const first = codes[bytes[at]];
      const second = codes[bytes[at + 1]];
      sign |= (first - 1) | (second - 1);
      pending |= ((first >> 4) | ((second >> 4) << (first & 15))) << held;
      held += (first & 15) + (second & 15);
      view.setInt32(size, pending, true);
      size += held >> 3;
      pending >>= held & 24;
      held &= 7;
    }
    Object.assign(this, { pending, held, size });
    const last = at < to ? codes[bytes[at]] : 1;
    if (at < to) this.put(last >> 4, last & 15);
    if (sign < 0 || last === 0) this.isCodeMissing = true;
  }
}

const USUAL_BYTES = new TextEncoder().encode('0123456789.,- \n');

let scratch = new Uint8Array(1 << 16);

/** Literals, then `matches` longest matches at a distance, then the rest as literals. The codes suit every `stride`th byte. */
function encode(bytes: Uint8Array, distance: number, matches: number, stride: number): Uint8Array {
  const resume = distance + LONGEST_MATCH * matches;
  const counts = new Uint32Array(286);
  for (const byte of USUAL_BYTES) counts[byte]++;
  for (let at = 0; at < distance; at++) counts[bytes[at]]++;
  for (let at = resume; at < bytes.length; at += stride) counts[bytes[at]]++;
  counts[END_OF_BLOCK] = 1;
  counts[285] = matches;
  const lengths = codeLengths(counts);
  const codes = codesOf(lengths);
  const room = 220 + 2 * bytes.length;
  const out =
    room > 1 << 20 ? new Uint8Array(room) : room > scratch.length ? (scratch = new Uint8Array(room)) : scratch;
  const bits = new BitWriter(out);
  const put = (value: number, count: number): void => bits.put(value, count);
  const extraBits = Math.max(0, 30 - Math.clz32(Math.max(distance, 1) - 1));
  const distanceCode = matches > 0 ? 2 * extraBits + ((distance - 1) >> extraBits) : 0;
  // The last block, with its own codes. Their lengths are sent as plain four-bit numbers.
  put(0b101, 3);
  put(286 - 257, 5);
  put(distanceCode, 5);
  put(LENGTH_ORDER.length - 4, 4);
  for (const symbol of LENGTH_ORDER) put(symbol < 16 ? 4 : 0, 3);
  for (let at = 0; at <= lengths.length + distanceCode; at++)
    put(reversed(at < lengths.length ? lengths[at] : Number(at === lengths.length + distanceCode), 4), 4);
  bits.putLiterals(bytes, 0, distance, codes);
  for (let match = 0; match < matches; match++) {
    put(codes[285] >> 4, lengths[285]);
    put(((distance - 1) & ((1 << extraBits) - 1)) << 1, 1 + extraBits);
  }
  bits.putLiterals(bytes, resume, bytes.length, codes);
  put(codes[END_OF_BLOCK] >> 4, lengths[END_OF_BLOCK]);
  put(0, 7);
  return bits.isCodeMissing ? encode(bytes, distance, matches, 1) : out.slice(0, bits.size);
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
  if (bytes.length < SMALLEST || bytes.subarray(0, SMALLEST).includes(0)) return undefined;
  const period = bytes.indexOf(10) + 1;
  if (period < 1 || period > 256) return undefined;
  const view = viewOf(bytes);
  let same = period;
  while (same + 4 <= bytes.length && view.getInt32(same) === view.getInt32(same - period)) same += 4;
  while (same < bytes.length && bytes[same] === bytes[same - period]) same++;
  if (same === bytes.length) return encode(bytes, period, Math.floor((bytes.length - period) / LONGEST_MATCH), 1);
  const deflated = repetition(bytes) < 0.1 ? encode(bytes, 0, 0, 23) : undefined;
  return deflated && deflated.length < 0.5 * bytes.length ? deflated : undefined;
}

/** The same file, deflated if that is quick. */
export function quicklyDeflated(file: ModelFile): ModelFile {
  const data = file.crc < 0 && !isPatch(file) ? quickDeflate(file.data) : undefined;
  return data ? { ...file, data, deflated: true, crc: crc32(file.data) } : file;
}
