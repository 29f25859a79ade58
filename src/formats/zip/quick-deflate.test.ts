import fc from 'fast-check';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { SEEDED } from '../../testing/models';
import { inflateExactly } from '../../util/inflate';
import { range } from '../../util/numbers';
import { Random } from '../../util/random';
import { quickDeflate } from './quick-deflate';

const bytesIn = (lines) => new TextEncoder().encode(lines.join(''));

test('what it deflates, both inflaters give back', () => {
  let deflatedCount = 0;
  fc.assert(
    fc.property(fc.noBias(fc.nat()), fc.boolean(), (seed, isRepeated) => {
      const random = new Random(seed);
      const columns = 1 + random.below(12);
      const line = () =>
        `${range(columns)
          .map(() => random.gaussian().toFixed(isRepeated ? random.below(15) : 6))
          .join(' ')}\n`;
      const first = line();
      const bytes = bytesIn([
        isRepeated ? '' : '# é rare letters\n',
        ...range(2100 + random.below(3000)).map(() => (isRepeated ? first : line())),
      ]);
      const deflated = quickDeflate(bytes);
      if (!deflated) return;
      deflatedCount++;
      expect([
        Buffer.compare(inflateRawSync(deflated), bytes),
        Buffer.compare(inflateExactly(deflated, bytes.length), bytes),
      ]).toEqual([0, 0]);
    }),
    { ...SEEDED, numRuns: 150 },
  );
  expect(deflatedCount).toBeGreaterThan(120);
});

test('varied numbers end up about as small as zlib makes them, and a grid is left to it', () => {
  const random = new Random(1);
  const bytes = bytesIn(
    range(3000).map(() => `${(20 * random.gaussian()).toFixed(6)},${(20 * random.gaussian()).toFixed(6)}\n`),
  );
  expect(quickDeflate(bytes).length / deflateRawSync(bytes).length).toBeLessThan(1.05);
  expect(
    quickDeflate(bytesIn(range(3000).map((at) => `${(at % 50).toFixed(6)} ${(at >> 6).toFixed(6)}\n`))),
  ).toBeUndefined();
});
