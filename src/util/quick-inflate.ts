/**
 * A table-driven inflater for undamaged data. Reading a station is largely inflating, and this takes about two thirds of the
 * library's time. It gives up at any fault, which the library then names.
 */

const TABLE_BITS = 11;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** Each symbol's first value, above four bits that count its extra bits. */
function spansOf(count: number, first: number, perStep: number): Int32Array {
  let value = first;
  return new Int32Array(count).map((_, symbol) => {
    const extra = Math.max(0, Math.floor(symbol / perStep) - 1);
    value += 1 << extra;
    return ((value - (1 << extra)) << 4) | extra;
  });
}

const LENGTHS = spansOf(29, 3, 4).fill(258 << 4, 28);
const DISTANCES = spansOf(30, 1, 2);

class Code {
  /** By the next bits: the symbol, above four bits of its length. It is 0 for a longer code. */
  readonly table = new Int32Array(1 << TABLE_BITS);
  private readonly counts = new Int32Array(16);
  private readonly starts = new Int32Array(16);
  private readonly symbols = new Int32Array(288);

  build(lengths: Uint8Array): void {
    const { table, counts, starts, symbols } = this;
    counts.fill(0);
    for (let symbol = 0; symbol < lengths.length; symbol++) counts[lengths[symbol]]++;
    for (let length = 1, start = 0; length < 16; start += counts[length++]) starts[length] = start;
    for (let symbol = 0; symbol < lengths.length; symbol++)
      if (lengths[symbol] > 0) symbols[starts[lengths[symbol]]++] = symbol;
    table[0] = 0;
    for (let length = 1, at = 0, code = 0; length <= TABLE_BITS; length++, code <<= 1) {
      table.copyWithin(1 << (length - 1), 0, 1 << (length - 1));
      for (let left = counts[length]; left > 0; left--, code++) {
        let reversed = 0;
        for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
        table[reversed] = (symbols[at++] << 4) | length;
      }
    }
  }

  /** For a code that the table does not hold. With none, the symbol is one that no stream may use. */
  search(bits: number): number {
    for (let length = 1, code = 0, first = 0, at = 0; length < 16; length++) {
      code |= (bits >> (length - 1)) & 1;
      const count = this.counts[length];
      if (code - first < count) return (this.symbols[at + code - first] << 4) | length;
      at += count;
      first = (first + count) << 1;
      code <<= 1;
    }
    return (287 << 4) | 1;
  }
}

const literals = new Code();
const distances = new Code();
const codeLengths = new Uint8Array(320);
const MASK = (1 << TABLE_BITS) - 1;

/** Where the reading and the writing have got to, in bits and in bytes. */
const place = { read: 0, written: 0 };

function take(view: DataView, count: number): number {
  const bits = view.getInt32(place.read >>> 3, true) >>> (place.read & 7);
  place.read += count;
  return bits & ((1 << count) - 1);
}

function readCodes(view: DataView): boolean {
  const literalCount = take(view, 5) + 257;
  const total = literalCount + take(view, 5) + 1;
  codeLengths.fill(0);
  for (const symbol of LENGTH_ORDER.slice(0, take(view, 4) + 4)) codeLengths[symbol] = take(view, 3);
  literals.build(codeLengths.subarray(0, 19));
  for (let at = 0; at < total;) {
    const entry = literals.table[take(view, TABLE_BITS)];
    place.read += (entry & 15) - TABLE_BITS;
    const symbol = entry >> 4;
    if (entry === 0) return false;
    const count =
      symbol < 16 ? 1 : symbol === 16 ? 3 + take(view, 2) : symbol === 17 ? 3 + take(view, 3) : 11 + take(view, 7);
    const length = symbol < 16 ? symbol : symbol === 16 ? codeLengths[at - 1] : 0;
    for (const end = at + count; at < end; at++) codeLengths[at] = length;
  }
  literals.build(codeLengths.subarray(0, literalCount));
  distances.build(codeLengths.subarray(literalCount, total));
  return true;
}

function buildFixedCodes(): void {
  literals.build(codeLengths.fill(8).fill(9, 144, 256).fill(7, 256, 280).subarray(0, 288));
  distances.build(codeLengths.fill(5).subarray(0, 30));
}

/** `out` has eight spare bytes after `size`, so that matches can be copied in whole words. */
function readBlock(view: DataView, out: Uint8Array, words: DataView, size: number): boolean {
  const literalTable = literals.table;
  const distanceTable = distances.table;
  let { read, written } = place;
  while (written <= size) {
    let bits = view.getInt32(read >>> 3, true) >> (read & 7);
    let entry = literalTable[bits & MASK] || literals.search(bits);
    read += entry & 15;
    if (entry < 256 << 4) {
      out[written++] = entry >> 4;
      continue;
    }
    if (entry < 257 << 4) {
      place.read = read;
      place.written = written;
      return true;
    }
    if (entry >= 286 << 4) return false;
    let span = LENGTHS[(entry >> 4) - 257];
    const end = written + (span >> 4) + ((bits >> (entry & 15)) & ((1 << (span & 15)) - 1));
    read += span & 15;
    bits = view.getInt32(read >>> 3, true) >> (read & 7);
    entry = distanceTable[bits & MASK] || distances.search(bits);
    read += entry & 15;
    if (entry >= 30 << 4) return false;
    span = DISTANCES[entry >> 4];
    const distance = (span >> 4) + ((view.getInt32(read >>> 3, true) >> (read & 7)) & ((1 << (span & 15)) - 1));
    read += span & 15;
    if (distance > written || end > size) return false;
    if (distance < 4) for (; written < end; written++) out[written] = out[written - distance];
    else
      for (; written < end; written += 8) {
        words.setInt32(written, words.getInt32(written - distance, true), true);
        words.setInt32(written + 4, words.getInt32(written + 4 - distance, true), true);
      }
    written = end;
  }
  return false;
}

/** Places in bits must fit in 31. */
const LARGEST = 2 ** 27;

export function quickInflate(data: Uint8Array, size: number): Uint8Array | undefined {
  if (data.length > LARGEST) return undefined;
  // Words are read a little past the end.
  const hasRoom = data.byteOffset + data.length + 4 <= data.buffer.byteLength;
  const padded = hasRoom ? data : new Uint8Array(data.length + 4);
  if (!hasRoom) padded.set(data);
  const view = new DataView(padded.buffer, padded.byteOffset, data.length + 4);
  const out = new Uint8Array(size + 8);
  const words = new DataView(out.buffer);
  place.read = place.written = 0;
  try {
    for (let isLast = 0, blocks = 0; !isLast; blocks++) {
      // Each block costs a table, so a stream of tiny ones is left to the library.
      if (blocks > 4 + size / 256) return undefined;
      isLast = take(view, 1);
      const type = take(view, 2);
      if (type === 1) buildFixedCodes();
      // Stored blocks are rare in text, and quick for the library.
      else if (type !== 2 || !readCodes(view)) return undefined;
      if (!readBlock(view, out, words, size)) return undefined;
    }
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  return place.written === size && place.read <= 8 * data.length ? out.subarray(0, size) : undefined;
}
