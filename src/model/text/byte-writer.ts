import { viewOf } from '../../util/inflate';
import { range } from '../../util/numbers';

const ZERO = 48;

/** The three digits of each number below 1,000, as bytes of a word. */
const TRIPLES = Int32Array.from(
  range(1000),
  (n) => 0x303030 + Math.floor(n / 100) + ((Math.floor(n / 10) % 10) << 8) + ((n % 10) << 16),
);

/** Builds text as bytes. One writer is reused, since growing a new one for each file would cost more than the writing. */
export class ByteWriter {
  private bytes = new Uint8Array(1 << 16);
  private view = viewOf(this.bytes);
  length = 0;
  /** A number with a decimal point has been written. */
  hasPoint = false;

  start(): this {
    if (this.bytes.length > 1 << 22) this.view = viewOf((this.bytes = new Uint8Array(1 << 16)));
    this.length = 0;
    this.hasPoint = false;
    return this;
  }

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.bytes);
      this.view = viewOf((this.bytes = larger));
    }
    return this.bytes;
  }

  byte(value: number): void {
    this.reserve(1)[this.length++] = value;
  }

  text(ascii: string): void {
    for (let at = 0; at < ascii.length; at++) this.byte(ascii.charCodeAt(at));
  }

  copy(source: Uint8Array, from: number, to: number): void {
    if (to - from < 2) return to > from ? this.byte(source[from]) : undefined;
    const bytes = this.reserve(to - from);
    if (to - from > 64) bytes.set(source.subarray(from, to), this.length);
    else for (let at = from, into = this.length; at < to; at++) bytes[into++] = source[at];
    this.length += to - from;
  }

  /** Writes what `String(value)` would, and much faster for up to six decimals. */
  number(value: number): void {
    const size = Math.abs(value);
    const millionths = Math.round(size * 1e6);
    if (!(size < 1e9) || millionths / 1e6 !== size) {
      this.hasPoint ||= String(value).includes('.');
      return this.text(String(value));
    }
    const bytes = this.reserve(20);
    let at = this.length;
    if (value < 0) bytes[at++] = 45;
    let whole = size | 0;
    const fraction = (millionths - whole * 1e6) | 0;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) at++;
    let end = at + 1;
    do {
      const rest = (whole / 10) | 0;
      bytes[at--] = ZERO + whole - 10 * rest;
      whole = rest;
    } while (whole > 0);
    if (fraction > 0) {
      this.hasPoint = true;
      bytes[end] = 46;
      const high = (fraction / 1000) | 0;
      const low = fraction - 1000 * high;
      this.view.setInt32(end + 1, TRIPLES[high], true);
      this.view.setInt32(end + 4, TRIPLES[low], true);
      for (end += 7; bytes[end - 1] === ZERO;) end--;
    }
    this.length = end;
  }

  /** Makes what has been written stand that many times. */
  repeat(times: number): void {
    const total = this.length * times;
    const bytes = this.reserve(total - this.length);
    for (; this.length < total; this.length = Math.min(total, 2 * this.length))
      bytes.copyWithin(this.length, 0, Math.min(this.length, total - this.length));
  }

  since(start: number): Uint8Array {
    return this.bytes.subarray(start, this.length);
  }
}

export const writer = new ByteWriter();
