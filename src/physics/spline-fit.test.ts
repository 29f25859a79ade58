import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDirections } from '../formats/directions';
import { readFit, writeFit } from '../model/patterns/spline-file';
import { expectNear, fixtures, SEEDED } from '../testing/models';
import { samplesIn } from '../testing/tables';
import { InputError } from '../util/errors';
import { DEGREE, range } from '../util/numbers';
import { Random } from '../util/random';
import { DEFAULT_FIT } from './fitting';
import { findOvershoot } from './pattern-maps';
import { evaluateFit } from './spline';
import { fitPattern } from './spline-fit';

const bytes = (text) => new TextEncoder().encode(text);
const valuesOf = (fit, theta, phi) => [...evaluateFit(fit, theta * DEGREE, phi * DEGREE)];
const rowsOf = ({ scalar, h, v }) => scalar ?? h.map((pair, at) => [...pair, ...v[at]]);

describe.each(fixtures('patterns'))('$name', ({ read, expected }) => {
  const directions = readDirections(read('directions.txt'), ['theta', 'phi']);
  const evaluated = (fit) => directions.map((direction) => valuesOf(fit, ...direction));
  const theirs = read(`element_pattern_fit_${expected.fitted.scalar ? 'scalar' : 'x'}_0_150.bin`);
  const { fit, used } = fitPattern(samplesIn(read('samples.txt')).samples, DEFAULT_FIT);

  test("OSKAR's fit evaluates as in OSKAR", () =>
    expectNear(evaluated(readFit(theirs)), rowsOf(expected.fitted), 1e-9));

  test("a written fit has a quarter of OSKAR's error, and no overshoot", () => {
    const truth = rowsOf(expected.truth).flat();
    const squares = evaluated(readFit(writeFit(fit)))
      .flat()
      .reduce((sum, value, at) => sum + (value - truth[at]) ** 2, 0);
    expect(Math.sqrt(squares / directions.length)).toBeLessThan(expected.oskarRmsError / 4);
    expect(findOvershoot(fit, used)).toEqual([]);
  });

  test('the fit is periodic in φ and has one value at the pole', () => {
    expectNear(valuesOf(fit, 40, 359.9999999), valuesOf(fit, 40, 0), 1e-7);
    for (const phi of [77, 180, 301]) expectNear(valuesOf(fit, 0, phi), valuesOf(fit, 0, 0), 1e-7);
  });

  test('a damaged file is refused clearly, or reads as before', () => {
    fc.assert(
      fc.property(fc.nat(theirs.length - 1), fc.integer({ min: 0, max: 255 }), (at, change) => {
        const damaged = change ? theirs.with(at, theirs[at] ^ change) : theirs.slice(0, at);
        let values;
        try {
          values = evaluated(readFit(damaged));
        } catch (error) {
          if (error instanceof InputError) return;
          throw error;
        }
        expectNear(values, rowsOf(expected.fitted), 1e-9);
      }),
      SEEDED,
    );
  });
});

test('scattered samples are fitted too', () => {
  const random = new Random(3);
  const truth = (theta, phi) => 1 + Math.cos(theta * DEGREE) + 0.3 * Math.sin(theta * DEGREE) * Math.cos(phi * DEGREE);
  const rows = range(1500)
    .map(() => [90 * random.uniform(), 360 * random.uniform()])
    .map((at) => [...at, truth(...at)].join(' '));
  const { fit, isOnTarget } = fitPattern(samplesIn(bytes(rows.join('\n'))).samples, DEFAULT_FIT);
  expect(isOnTarget).toBe(true);
  expectNear(valuesOf(fit, 33, 200), [truth(33, 200), 0], 3e-3);
});

test('a header below the first line is followed, with a note', () => {
  const { basis, samples, notes } = samplesIn(
    bytes(
      'Exported from CST\nTheta Phi Abs(Dir.)[dBi] Abs(Horiz)[dBi] Phase Abs(Verti)[dBi] Phase Ax.Ratio\n10 90 0 10 0 0 0 1\n',
    ),
  );
  expect([basis, samples.parts[0][0], samples.parts[2][0], notes.length]).toEqual(['Ludwig-3', 10, 1, 2]);
});

test.each([
  ['nothing here', /No line holds a number/],
  ['0 0 1 2 3\n', /5 numbers/],
  ['theta phi amp\n0 0 1\n200 0 1\n', /Line 3: θ is beyond/],
])('%j is refused with its cause', (text, reason) => expect(() => samplesIn(bytes(text))).toThrow(reason));
