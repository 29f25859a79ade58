import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../testing/models';
import { shortened } from '../util/words';
import { bytesOf, editedFile, fileOf } from './file';

test('every state of a file that is edited again and again keeps its bytes', () => {
  const splice = fc.tuple(fc.nat(40_000), fc.nat(20), fc.stringMatching(/^[12 ]{0,20}$/));
  fc.assert(
    fc.property(fc.array(splice, { maxLength: 80, size: 'max' }), (splices) => {
      const texts = ['1 2\n'.repeat(9000)];
      const files = [fileOf(texts[0])];
      for (const [at, removed, added] of splices) {
        texts.push(texts.at(-1).slice(0, at) + added + texts.at(-1).slice(at + removed));
        files.push(editedFile(files.at(-1), new TextEncoder().encode(texts.at(-1))));
      }
      const wrong = files.findLastIndex(
        (file, at) => new TextDecoder().decode(bytesOf(file)) !== texts[at] || file.size !== texts[at].length,
      );
      expect(wrong).toBe(-1);
    }),
    { ...SEEDED, numRuns: 25 },
  );
});

test.each([
  ['3.0172486731316894e-10', '≈3.0172e-10'],
  ['-119.99999999992480', '≈-120'],
  ['-0.178065968026', '≈-0.178066'],
  ['0.00000123456', '1.23456e-6'],
  ['100.5', '100.5'],
])('%s is shown as %s', (text, shown) => expect(shortened(text, 11)).toBe(shown));
