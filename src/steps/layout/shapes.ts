import type { Vector } from '../../model/earth/geodesy';
import type { Place } from '../../model/kinds';
import { LIMITS, requireFewRows } from '../../model/limits';
import {
  centredRows,
  grid,
  gridInCircle,
  type Point,
  rings,
  scatter,
  spiral,
  sunflower,
  wye,
} from '../../physics/layouts';
import { checkKeys } from '../../util/check-keys';
import { refuse } from '../../util/errors';
import { choiceKey, type Filled, flagKey, type Given, numberKey, POSITIVE, seedKey, textKey } from '../../util/keys';
import { tidy } from '../../util/numbers';
import { Random } from '../../util/random';
import { formatCount } from '../../util/words';

/** The shapes of a generated layout: their keys, and the positions that those give. */

const COUNT = { whole: true, min: 1, max: LIMITS.generatedRows };

/** Starting values that suit an array, a station and a tile. */
const TYPICAL = {
  root: { shape: 'random', count: 224, diameter: 1000, spacing: 40, side: 8, inner: 700, outer: 35000 },
  station: { shape: 'random', count: 256, diameter: 38, spacing: 1.5, side: 16, inner: 3, outer: 18 },
  tile: { shape: 'square', count: 16, diameter: 5, spacing: 1.1, side: 4, inner: 0.6, outer: 2 },
} as const;

export function shapeKeys(place: Place) {
  const typical = TYPICAL[place];
  const shapes = [
    ['random', 'Random'],
    ['square', 'Square grid'],
    ['hexagonal', 'Hexagonal grid'],
    ['rows', 'Listed rows'],
    ['rings', 'Rings'],
    ['sunflower', 'Sunflower'],
    ['spiral', 'Spiral arms'],
    ['wye', 'Y'],
  ] as const;
  return {
    shape: choiceKey('Shape', shapes, { initial: typical.shape }),
    count: numberKey('Count', typical.count, '', { ...COUNT, when: ['shape', 'random', 'sunflower'] }),
    diameter: numberKey('Diameter', typical.diameter, 'm', { ...POSITIVE, when: ['shape', 'random', 'sunflower'] }),
    clearance: numberKey('Min. spacing', typical.spacing, 'm', { min: 0, when: ['shape', 'random'] }),
    density: choiceKey(
      'Density',
      [
        ['uniform', 'Uniform'],
        ['gaussian', 'Gaussian'],
      ],
      { when: ['shape', 'random'] },
    ),
    sigma: numberKey('Gaussian σ', typical.diameter / 3.2, 'm', { ...POSITIVE, when: ['density', 'gaussian'] }),
    seed: seedKey({ when: ['shape', 'random'] }),
    spacing: numberKey('Spacing', typical.spacing, 'm', {
      ...POSITIVE,
      when: ['shape', 'square', 'hexagonal', 'rows'],
    }),
    lengths: textKey('text', 'Lengths', '2 4 6 6 4 2', {
      hint: 'How many are in each row, from the south',
      when: ['shape', 'rows'],
    }),
    skipsCentre: flagKey('None at the centre', false, { when: ['shape', 'rows'] }),
    isRound: flagKey('Circular edge', false, { when: ['shape', 'square', 'hexagonal'] }),
    edge: numberKey('Diameter', typical.diameter, 'm', { ...POSITIVE, when: ['isRound', true] }),
    isEven: flagKey('Even count', false, {
      hint: 'Puts the centre between points of the grid',
      when: ['isRound', true],
    }),
    gridColumns: numberKey('Columns', typical.side, '', { ...COUNT, when: ['isRound', false] }),
    gridRows: numberKey('Rows', typical.side, '', { ...COUNT, when: ['isRound', false] }),
    rings: numberKey('Rings', 4, '', { ...COUNT, when: ['shape', 'rings'] }),
    perRing: numberKey('In each ring', 12, '', { ...COUNT, when: ['shape', 'rings'] }),
    arms: numberKey('Arms', 3, '', { ...COUNT, when: ['shape', 'spiral'] }),
    perArm: numberKey('In each arm', place === 'root' ? 96 : 9, '', { ...COUNT, when: ['shape', 'spiral', 'wye'] }),
    inner: numberKey('Inner radius', typical.inner, 'm', { ...POSITIVE, when: ['shape', 'rings', 'spiral'] }),
    outer: numberKey('Outer radius', typical.outer, 'm', {
      ...POSITIVE,
      when: ['shape', 'rings', 'spiral', 'wye'],
    }),
    winding: numberKey('Winding', 300, '°', {
      hint: 'How far an arm turns from its inner end to its outer, anticlockwise',
      when: ['shape', 'spiral'],
    }),
    exponent: numberKey('Power law', 1, '', {
      min: 0.1,
      max: 5,
      hint: '1 spaces an arm evenly; the VLA uses 1.716',
      when: ['shape', 'wye'],
    }),
    hasCentre: flagKey('One more at the centre', false, { when: ['shape', 'rings', 'spiral', 'wye'] }),
  };
}

type ShapeKeys = ReturnType<typeof shapeKeys>;
export type Shape = Given<ShapeKeys>;

/** Each shape's count, known before any point is made, and its points. */
function planOf(
  values: Filled<ShapeKeys>,
  random: Random,
  avoid: readonly Point[],
): [count: number, make: () => Point[]] {
  const isHexagonal = values.shape === 'hexagonal';
  switch (values.shape) {
    case 'square':
    case 'hexagonal':
      return values.isRound
        ? [
            0.78 * (values.edge / values.spacing) ** 2,
            () => gridInCircle(values.edge, values.spacing, isHexagonal, values.isEven),
          ]
        : [
            values.gridColumns * values.gridRows,
            () => grid(values.gridColumns, values.gridRows, values.spacing, isHexagonal),
          ];
    case 'rows': {
      const lengths = values.lengths
        .trim()
        .split(/[\s,]+/)
        .map(Number);
      if (!lengths.every((length) => Number.isInteger(length) && length > 0))
        refuse('Give the lengths as whole numbers, such as 2 4 4 2.');
      return [
        lengths.reduce((sum, length) => sum + length),
        () =>
          centredRows(lengths, values.spacing).filter(
            ([east, north]) => !values.skipsCentre || east !== 0 || north !== 0,
          ),
      ];
    }
    case 'rings':
      return [values.rings * values.perRing, () => rings(values.rings, values.perRing, values.inner, values.outer)];
    case 'sunflower':
      return [values.count, () => sunflower(values.count, values.diameter)];
    case 'spiral':
      return [
        values.arms * values.perArm,
        () => spiral(values.arms, values.perArm, values.inner, values.outer, values.winding),
      ];
    case 'wye':
      return [3 * values.perArm, () => wye(values.perArm, values.outer, values.exponent)];
    default:
      return [
        values.count,
        () =>
          scatter(
            {
              count: values.count,
              diameter: values.diameter,
              spacing: values.clearance,
              sigma: values.density === 'gaussian' ? values.sigma : undefined,
              avoid,
            },
            random,
          ),
      ];
  }
}

export function generateLayout(values: Filled<ShapeKeys>, random: Random, avoid: readonly Point[] = []): Vector[] {
  const [count, make] = planOf(values, random, avoid);
  requireFewRows(count, LIMITS.generatedRows);
  const points = make();
  if (values.shape === 'random' && points.length < count) {
    refuse(
      `Only ${formatCount(points.length)} of ${formatCount(count)} fit at random, ${values.clearance} m apart. Lower the count or the spacing, or widen the layout.`,
    );
  }
  if (points.length === 0) refuse('That would make no rows.');
  const centre: Point[] = values.hasCentre && ['rings', 'spiral', 'wye'].includes(values.shape) ? [[0, 0]] : [];
  return [...centre, ...points].map(([east, north]) => [tidy(east), tidy(north), 0]);
}

/** `streams` set its random numbers apart from those of another layout with the same seed. */
export function layoutFrom(place: Place, shape: Shape, ...streams: number[]): Vector[] {
  const values = checkKeys(shapeKeys(place), shape);
  return generateLayout(values, new Random(values.seed, ...streams));
}
