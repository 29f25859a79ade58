import { expect, test } from 'vitest';
import { samplesIn } from '../../testing/tables';
import { DEFAULT_FIT } from '../../physics/fitting';
import { fitPattern } from '../../physics/spline-fit';
import { range } from '../../util/numbers';
import { patternCut } from './pattern-views';

test('a phase of ±180° is one level line in a cut', () => {
  const rows = range(120).map((at) => `${10 * (at % 10)} ${30 * Math.floor(at / 10)} 1 ${at % 3 ? 180 : -180}`);
  const { fit, used } = fitPattern(samplesIn(rows.join('\n')).samples, DEFAULT_FIT);
  const phases = patternCut({ fit, used, maps: { rim: Math.PI / 2 } }, 0, 'phase', 0).flatMap(({ y }) => y);
  expect(new Set(phases.map(Math.round))).toEqual(new Set([180]));
});
