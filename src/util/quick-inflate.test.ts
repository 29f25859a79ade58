import fc from 'fast-check';
import { constants, deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { SEEDED } from '../testing/models';
import { inflateExactly } from './inflate';
import { range } from './numbers';
import { quickInflate } from './quick-inflate';
import { Random } from './random';

const sampleOf = (seed) => {
  const random = new Random(seed);
  const lines = range(1 + random.below(seed % 3 ? 3000 : 5)).map(
    () =>
      [`${random.gaussian().toFixed(5)} 0\n`, 'a'.repeat(random.below(600)), String.fromCharCode(random.below(3000))][
        random.below(12) >> 3 ? 1 + random.below(2) : 0
      ],
  );
  const bytes = new TextEncoder().encode(`1 2 3\n1 2 3\n${lines.join('')}`);
  const strategy = [constants.Z_DEFAULT_STRATEGY, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY, constants.Z_RLE][
    random.below(4)
  ];
  return {
    random,
    bytes,
    deflated: Uint8Array.from(
      deflateRawSync(bytes, { level: 1 + random.below(9), memLevel: 3 + random.below(7), strategy }),
    ),
  };
};

test('it gives back what zlib deflated', () => {
  let inflated = 0;
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const { bytes, deflated } = sampleOf(seed);
      const quick = quickInflate(deflated, bytes.length);
      if (quick) inflated++;
      expect(Buffer.compare(quick ?? inflateExactly(deflated, bytes.length), bytes)).toBe(0);
    }),
    { ...SEEDED, numRuns: 300 },
  );
  expect(inflated).toBeGreaterThan(280);
});

test('it gives up at a wrong size or a cut, and ends on any damage', () => {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const { random, bytes, deflated } = sampleOf(seed);
      for (const size of [bytes.length - 1, bytes.length + 1]) expect(quickInflate(deflated, size)).toBeUndefined();
      expect(quickInflate(deflated.slice(0, -2), bytes.length)).toBeUndefined();
      deflated[random.below(Math.min(60, deflated.length))] ^= 1 + random.below(255);
      expect(quickInflate(deflated, bytes.length)?.length ?? bytes.length).toBe(bytes.length);
    }),
    { ...SEEDED, numRuns: 300 },
  );
});
