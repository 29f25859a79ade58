import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../testing/models';
import { compileExpression, ExpressionError } from './expression';

const valueOf = (source) =>
  compileExpression(source, (name, isCall) => (name === 'r' && !isCall ? () => 30 : undefined))(0);

function mistakeIn(source) {
  try {
    return void valueOf(source);
  } catch (error) {
    return error;
  }
}

test.each([
  ['1 + 2 * 3', 7],
  ['-2^2', -4],
  ['2^3^2', 512],
  ['2**-1', 0.5],
  ['10 - 4 - 3', 3],
  ['-7 % 3', 2],
  ['exp(-(r/15)^2)', Math.exp(-4)],
  ['r > 17 and r <= 30', 1],
  ['if(r == 1 || 0, 5, 1.5e1)', 15],
  ['deg(pi)', 180],
])('%s is %d', (source, value) => expect(valueOf(source)).toBeCloseTo(value, 12));

test.each([
  ['1 + foo * 2', 'foo'],
  ['constructor(1)', 'constructor'],
  ['min(1)', 'min'],
  ['r 2', '2'],
  ['r = 2', '='],
  ['(r + 1', ''],
])('the mistake in %s is at "%s"', (source, culprit) => {
  const { start, end } = mistakeIn(source);
  expect(source.slice(start, end)).toBe(culprit);
});

test('fuzz: any text gives a value or a located mistake', () => {
  const pieces = fc.constantFrom(
    ...'r 1 . e ( ) , + - ^ < = ! not and min if pi __proto__ "'.split(' '),
    ' ',
    '('.repeat(900),
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
      const mistake = mistakeIn(parts.join(''));
      expect(!mistake || mistake instanceof ExpressionError).toBe(true);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});
