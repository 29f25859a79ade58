/** A seeded generator (sfc32). The same seed and streams give the same numbers on every machine. */
export class Random {
  private a = 0x9e3779b9;
  private b = 0x243f6a88;
  private c = 0xb7e15162;
  private counter = 1;

  /** `streams`, such as a station's number, give independent sequences from one seed. */
  constructor(seed: number, ...streams: number[]) {
    for (const part of [seed, ...streams]) {
      this.a ^= part;
      for (let round = 0; round < 15; round++) this.uniform();
    }
  }

  /** In [0, 1). */
  uniform(): number {
    const sum = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  }

  /** A generator that gives the numbers that this one is about to. */
  copy(): Random {
    return Object.assign(new Random(0), this);
  }

  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  gaussian(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Exactly `count` of the items, each equally likely. */
  sample<Item>(items: readonly Item[], count: number): Item[] {
    const pool = [...items];
    for (let at = 0; at < count; at++) {
      const other = at + this.below(pool.length - at);
      [pool[at], pool[other]] = [pool[other], pool[at]];
    }
    return pool.slice(0, count);
  }
}
