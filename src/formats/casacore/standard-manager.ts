import { concatenate } from '../../model/file';
import type { ColumnDescription } from './description';
import { NUMBER_TYPES, Stream, textOf, TYPE } from './stream';

/** Reads the columns of one StandardStMan. Its file is a header and then equal buckets, of rows, long text or indices. */

/** One row's numbers or flags. The first axis varies fastest, and a scalar has no axes. */
export interface Cell {
  readonly shape: readonly number[];
  readonly values: Float64Array;
}

/** Which buckets hold the rows of one set of columns. */
interface Index {
  readonly lastRows: Float64Array;
  readonly buckets: Float64Array;
}

const HEADER = 512;
const [INDEX_LINK, TEXT_LINK] = [8, 16];
/** Text up to this long stands in its row, in place of the two numbers that would point to it. */
const SHORT_TEXT = 8;

const sizeOf = (shape: readonly number[]): number =>
  shape.reduce((product, length) => (length < 0 ? NaN : product * length), 1);

export class StandardManager {
  private readonly bucketSize: number;
  private readonly bucketCount: number;
  private readonly indices: Index[];
  private readonly offsets: Float64Array;
  private readonly sets: Float64Array;

  constructor(
    private readonly main: Stream,
    details: Stream,
    /** Opens the file of arrays that are not stored in their rows. */
    private readonly openArrays: () => Stream,
  ) {
    [this.offsets, this.sets] = details.object('SSM', () => (details.text(), [details.block(), details.block()]));
    const header = main.object('StandardStMan', (version) => {
      if (version > 2) main.take(1);
      const [size, count, , , , , first] = main.numbers(TYPE.int, 7);
      const offset = version > 1 ? main.int() : 0;
      const [, length, indices] = main.numbers(TYPE.int, 3);
      return { size, count, first, offset, length, indices };
    });
    if (header.size <= TEXT_LINK) main.damaged('its buckets have no room');
    main.seek(HEADER).take(header.size * header.count);
    [this.bucketSize, this.bucketCount] = [header.size, header.count];
    const bytes = this.chained(header.first, Math.max(0, header.offset - INDEX_LINK), header.length, INDEX_LINK);
    const stream = new Stream(main.file, bytes, main.isLittle);
    this.indices = stream.list(header.indices, () => this.readIndex(stream));
  }

  private readIndex(stream: Stream): Index {
    return stream.object('SSMIndex', (version) => {
      const [used, rowsPerBucket] = stream.numbers(TYPE.int, 3);
      stream.skipObject();
      const [lastRows, buckets] = [version > 1 ? TYPE.int64 : TYPE.int, TYPE.int].map((type) =>
        stream.block(type).subarray(0, used),
      );
      const fits = (last: number, at: number): boolean => {
        const rows = last - (lastRows[at - 1] ?? -1);
        return rows >= 0 && rows <= Math.min(rowsPerBucket, 8 * this.bucketSize);
      };
      if (lastRows.length !== used || new Set(buckets).size !== used || !lastRows.every(fits))
        stream.damaged('its index does not fit its rows');
      return { lastRows, buckets };
    });
  }

  /** The main stream, at some bytes that must lie inside a bucket. */
  private inBucket(bucket: number, offset: number, length: number): Stream {
    if (!(bucket >= 0 && bucket < this.bucketCount && offset >= 0 && length >= 0 && offset + length <= this.bucketSize))
      this.main.damaged('it refers to data outside its buckets');
    return this.main.seek(HEADER + bucket * this.bucketSize + offset);
  }

  /** Bytes that may go on in further buckets. Each starts with a link, whose last number is the next bucket, big-endian. */
  private chained(first: number, offset: number, length: number, link: number): Uint8Array {
    const parts: Uint8Array[] = [];
    for (let [bucket, from, left] = [first, link + offset, length]; left !== 0; from = link) {
      if (parts.length >= this.bucketCount) this.main.damaged('its buckets form a loop');
      const count = Math.min(left, this.bucketSize - from);
      parts.push(this.inBucket(bucket, from, count).take(count));
      left -= count;
      bucket = new Stream('', this.inBucket(bucket, link - 4, 4).take(4)).int();
    }
    return concatenate(parts);
  }

  private indexOf(place: number): Index {
    return this.indices[this.sets[place]] ?? this.main.damaged('a column has no index');
  }

  /** `place` is a column's number among this manager's. */
  rowsOf(place: number): number {
    return (this.indexOf(place).lastRows.at(-1) ?? -1) + 1;
  }

  private eachRow<Value>(place: number, bits: number, read: (stream: Stream, firstBit: number) => Value): Value[] {
    const { lastRows, buckets } = this.indexOf(place);
    const values: Value[] = [];
    for (const [at, last] of lastRows.entries())
      for (let bit = 0; values.length <= last; bit += bits) {
        const start = this.offsets[place] + Math.floor(bit / 8);
        values.push(read(this.inBucket(buckets[at], start, Math.ceil(((bit % 8) + bits) / 8)), bit % 8));
      }
    return values;
  }

  /** `spend` is told the size of what each row points to, since many rows could point to one long value. */
  texts({ textLength }: ColumnDescription, place: number, spend: (size: number) => void): string[] {
    if (textLength > 0)
      return this.eachRow(place, 8 * textLength, (row) => textOf(row.take(textLength)).split('\0')[0]);
    return this.eachRow(place, 8 * (SHORT_TEXT + 4), (row) => {
      const [bucket, offset, length] = row.numbers(TYPE.int, 3);
      spend(length);
      return textOf(
        length > SHORT_TEXT
          ? this.chained(bucket, offset, length, TEXT_LINK)
          : row.seek(row.at - SHORT_TEXT - 4).take(length),
      );
    });
  }

  /** An array that was never given a value is undefined. */
  cells(column: ColumnDescription, place: number, spend: (size: number) => void): (Cell | undefined)[] {
    const { type, isArray, isDirect } = column;
    const bits = type === TYPE.bool ? 1 : 8 * (NUMBER_TYPES[type]?.[0] ?? 1);
    const read = (stream: Stream, shape: readonly number[], firstBit = 0): Cell => {
      spend((sizeOf(shape) * bits) / 8);
      return {
        shape,
        values: type === TYPE.bool ? stream.bits(sizeOf(shape), firstBit) : stream.numbers(type, sizeOf(shape)),
      };
    };
    if (!isArray || isDirect)
      return this.eachRow(place, bits * sizeOf(column.shape), (row, firstBit) => read(row, column.shape, firstBit));
    const arrays = this.openArrays();
    const hasCounts = arrays.seek(0).int() > 0;
    return this.eachRow(place, 64, (row) => {
      const offset = row.long();
      if (offset === 0) return undefined;
      arrays.seek(offset + (hasCounts ? 4 : 0));
      return read(arrays, [...arrays.numbers(TYPE.int, Math.min(32, arrays.int()))]);
    });
  }
}
