import { expect, test } from 'vitest';
import { memoByObject } from './cache';

test('a limited memo forgets its oldest results, though their keys live on', () => {
  const memo = memoByObject(2);
  const keys = [{}, {}, {}];
  let computed = 0;
  const ask = (key) => memo(key, null, () => ++computed);
  expect(keys.map(ask)).toEqual([1, 2, 3]);
  expect([keys[2], keys[1], keys[0]].map(ask)).toEqual([3, 2, 4]);
});
