import { expect, test } from 'vitest';
import { numberColumn } from './number-column';

const shown = (texts) => texts.map(numberColumn((row) => texts[row], texts.length, 10));

test('numbers line up on the point, with no invented zeros', () =>
  expect(shown(['1', '-20.25', '3.5']).map(({ text, padding }) => [text, padding])).toEqual([
    ['1', '.00'],
    ['-20.25', ''],
    ['3.5', '0'],
  ]));

test('long numbers get one precision, and are marked', () =>
  expect(shown(['-0.4412404422', '3.0172487e-10', '2'])).toMatchObject([
    { text: '-0.44124', isRounded: true },
    { text: '0.00000', isRounded: true },
    { text: '2', isRounded: false },
  ]));

test('a column of tiny numbers keeps its exponents', () =>
  expect(shown(['3.0172487e-10', '0']).map(({ text }) => text)).toEqual(['3.017e-10', '0']));
