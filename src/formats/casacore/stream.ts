import { decodeUtf8 } from '../../model/text/encoding';
import { refuse } from '../../util/errors';
import { viewOf } from '../../util/inflate';

/** Reads the values and nested objects that casacore's files are made of. Its note 260 calls this AipsIO. */

const MAGIC = 0xbebebebe;

type NumberReader = (view: DataView, at: number, isLittle: boolean) => number;

/** By casacore's codes for types: the size in bytes, and how one is read. Complex numbers are only ever skipped. */
export const NUMBER_TYPES: Readonly<Record<number, readonly [size: number, read?: NumberReader]>> = {
  0: [1, (view, at) => view.getUint8(at)],
  1: [1, (view, at) => view.getInt8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, at, isLittle) => view.getInt16(at, isLittle)],
  4: [2, (view, at, isLittle) => view.getUint16(at, isLittle)],
  5: [4, (view, at, isLittle) => view.getInt32(at, isLittle)],
  6: [4, (view, at, isLittle) => view.getUint32(at, isLittle)],
  7: [4, (view, at, isLittle) => view.getFloat32(at, isLittle)],
  8: [8, (view, at, isLittle) => view.getFloat64(at, isLittle)],
  9: [8],
  10: [16],
  29: [8, (view, at, isLittle) => Number(view.getBigInt64(at, isLittle))],
};

export const TYPE = {
  bool: 0,
  int: 5,
  unsigned: 6,
  text: 11,
  table: 12,
  textArray: 24,
  record: 25,
  int64: 29,
} as const;

export const textOf = (bytes: Uint8Array): string => decodeUtf8(bytes) ?? new TextDecoder('latin1').decode(bytes);

export class Stream {
  private readonly view: DataView;
  at = 0;

  constructor(
    /** For messages. */
    readonly file: string,
    private readonly bytes: Uint8Array,
    readonly isLittle = false,
  ) {
    this.view = viewOf(bytes);
  }

  damaged(cause: string): never {
    return refuse(`${this.file} is damaged: ${cause}.`);
  }

  /** Moves on, and returns where it was. Every read passes through here, so no count in a file is trusted. */
  private advance(length: number): number {
    if (!(length >= 0 && this.at >= 0 && this.at + length <= this.bytes.length))
      refuse(`${this.file} is cut short or damaged: it refers to data beyond its end.`);
    return (this.at += length) - length;
  }

  seek(at: number): this {
    this.at = at;
    return this;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.advance(length), this.at);
  }

  numbers(type: number, count: number): Float64Array {
    const [size, read] = NUMBER_TYPES[type] ?? [];
    if (!read) return this.damaged(`it has values of type ${type} where real numbers belong`);
    const start = this.advance(size * count);
    const values = new Float64Array(count);
    for (let index = 0; index < count; index++) values[index] = read(this.view, start + index * size, this.isLittle);
    return values;
  }

  /** Flags are packed eight to a byte, from the lowest bit. */
  bits(count: number, first = 0): Float64Array {
    const bytes = this.take(Math.ceil((first + count) / 8));
    return new Float64Array(count).map((_, index) => (bytes[(first + index) >> 3] >> ((first + index) & 7)) & 1);
  }

  int(): number {
    return this.view.getInt32(this.advance(4), this.isLittle);
  }

  /** A count of rows or an offset, which newer versions give 64 bits. */
  long(isWide = true): number {
    return this.numbers(isWide ? TYPE.int64 : TYPE.unsigned, 1)[0];
  }

  text(): string {
    return textOf(this.take(this.int()));
  }

  /** Reads that many things, each of which takes at least a byte. */
  list<Item>(count: number, read: () => Item): Item[] {
    this.at = this.advance(count);
    return Array.from({ length: count }, read);
  }

  /** Reads as much of an object as `read` wants, and passes over the rest. `name` is the start of its class's name. */
  object<Result>(name: string, read: (version: number) => Result): Result {
    if (this.view.getUint32(this.advance(4), this.isLittle) !== MAGIC) this.at -= 4;
    const start = this.at;
    const length = this.int();
    this.seek(start).advance(length);
    if (
      !this.seek(start + 4)
        .text()
        .startsWith(name)
    )
      this.damaged(`its ${name || 'next object'} is missing`);
    const result = read(this.int());
    if (this.at > start + length) this.damaged(`its ${name || 'last object'} is longer than it says`);
    this.at = start + length;
    return result;
  }

  skipObject(): void {
    this.object('', () => undefined);
  }

  block(type: number = TYPE.int): Float64Array {
    return this.object('Block', () => this.numbers(type, this.int()));
  }

  shape(): number[] {
    return this.object('IPosition', (version) => [...this.numbers(version > 1 ? TYPE.int64 : TYPE.int, this.int())]);
  }
}
