import type { Vector } from '../../model/earth/geodesy';
import { GAIN_TABLE } from '../../model/hdf5/library';
import { FRAMES, KINDS, type Place } from '../../model/kinds';
import { levelWith, rowNoun, type Level } from '../../model/level';
import { LIMITS } from '../../model/limits';
import { layoutSource, positionsIn, sourcesIn, tableOfSource } from '../../model/sources';
import { withFile, type Folder } from '../../model/tree';
import {
  centredRows,
  grid,
  gridInCircle,
  rings,
  scatter,
  spiral,
  sunflower,
  wye,
  type Point,
} from '../../physics/layouts';
import { refuse } from '../../util/errors';
import { range, tidy } from '../../util/numbers';
import { choiceParam, flagParam, initialValues, numberParam, type Param, type Values } from '../../util/keys';
import { Random } from '../../util/random';
import { formatCount } from '../../util/words';
import { addRows, placeRows, rearrangeRows } from '../../edits/rows';
import { POSITIVE, seedParam, type Tool } from '../../edits/tools/tool';

const COUNT = { whole: true, min: 1, max: LIMITS.generatedRows };

/** Starting values that suit an array, a station and a tile. */
const TYPICAL = {
  root: { shape: 'random', count: 224, diameter: 1000, spacing: 40, side: 8, inner: 700, outer: 35000 },
  station: { shape: 'random', count: 256, diameter: 38, spacing: 1.5, side: 16, inner: 3, outer: 18 },
  tile: { shape: 'square', count: 16, diameter: 5, spacing: 1.1, side: 4, inner: 0.6, outer: 2 },
};

export function layoutParams(place: Place): Param[] {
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
  return [
    choiceParam('shape', 'Shape', shapes, { initial: typical.shape }),
    numberParam('count', 'Count', typical.count, '', { ...COUNT, when: ['shape', 'random', 'sunflower'] }),
    numberParam('diameter', 'Diameter', typical.diameter, 'm', { ...POSITIVE, when: ['shape', 'random', 'sunflower'] }),
    numberParam('clearance', 'Min. spacing', typical.spacing, 'm', { min: 0, when: ['shape', 'random'] }),
    choiceParam(
      'density',
      'Density',
      [
        ['uniform', 'Uniform'],
        ['gaussian', 'Gaussian'],
      ],
      { when: ['shape', 'random'] },
    ),
    numberParam('sigma', 'Gaussian σ', typical.diameter / 3.2, 'm', { ...POSITIVE, when: ['density', 'gaussian'] }),
    seedParam(['shape', 'random']),
    numberParam('spacing', 'Spacing', typical.spacing, 'm', {
      ...POSITIVE,
      when: ['shape', 'square', 'hexagonal', 'rows'],
    }),
    {
      type: 'text',
      id: 'lengths',
      label: 'Lengths',
      initial: '2 4 6 6 4 2',
      hint: 'How many are in each row, from the south',
      when: ['shape', 'rows'],
    },
    flagParam('skipsCentre', 'None at the centre', false, { when: ['shape', 'rows'] }),
    flagParam('isRound', 'Circular edge', false, { when: ['shape', 'square', 'hexagonal'] }),
    numberParam('edge', 'Diameter', typical.diameter, 'm', { ...POSITIVE, when: ['isRound', true] }),
    flagParam('isEven', 'Even count', false, {
      hint: 'Puts the centre between points of the grid',
      when: ['isRound', true],
    }),
    numberParam('gridColumns', 'Columns', typical.side, '', { ...COUNT, when: ['isRound', false] }),
    numberParam('gridRows', 'Rows', typical.side, '', { ...COUNT, when: ['isRound', false] }),
    numberParam('rings', 'Rings', 4, '', { ...COUNT, when: ['shape', 'rings'] }),
    numberParam('perRing', 'In each ring', 12, '', { ...COUNT, when: ['shape', 'rings'] }),
    numberParam('arms', 'Arms', 3, '', { ...COUNT, when: ['shape', 'spiral'] }),
    numberParam('perArm', 'In each arm', place === 'root' ? 96 : 9, '', { ...COUNT, when: ['shape', 'spiral', 'wye'] }),
    numberParam('inner', 'Inner radius', typical.inner, 'm', { ...POSITIVE, when: ['shape', 'rings', 'spiral'] }),
    numberParam('outer', 'Outer radius', typical.outer, 'm', {
      ...POSITIVE,
      when: ['shape', 'rings', 'spiral', 'wye'],
    }),
    numberParam('winding', 'Winding', 300, '°', {
      hint: 'How far an arm turns from its inner end to its outer, anticlockwise',
      when: ['shape', 'spiral'],
    }),
    numberParam('exponent', 'Power law', 1, '', {
      min: 0.1,
      max: 5,
      hint: '1 spaces an arm evenly; the VLA uses 1.716',
      when: ['shape', 'wye'],
    }),
    flagParam('hasCentre', 'One more at the centre', false, { when: ['shape', 'rings', 'spiral', 'wye'] }),
  ];
}

/** Each shape's count, known before any point is made, and its points. */
function recipeOf(values: Values, random: Random, avoid: readonly Point[]): [count: number, make: () => Point[]] {
  const n = values as Record<string, number>;
  const isHexagonal = values.shape === 'hexagonal';
  switch (values.shape) {
    case 'square':
    case 'hexagonal':
      return values.isRound
        ? [0.78 * (n.edge / n.spacing) ** 2, () => gridInCircle(n.edge, n.spacing, isHexagonal, !!values.isEven)]
        : [n.gridColumns * n.gridRows, () => grid(n.gridColumns, n.gridRows, n.spacing, isHexagonal)];
    case 'rows': {
      const lengths = String(values.lengths)
        .trim()
        .split(/[\s,]+/)
        .map(Number);
      if (!lengths.every((length) => Number.isInteger(length) && length > 0))
        refuse('Give the lengths as whole numbers, such as 2 4 4 2.');
      return [
        lengths.reduce((sum, length) => sum + length),
        () =>
          centredRows(lengths, n.spacing).filter(([east, north]) => !values.skipsCentre || east !== 0 || north !== 0),
      ];
    }
    case 'rings':
      return [n.rings * n.perRing, () => rings(n.rings, n.perRing, n.inner, n.outer)];
    case 'sunflower':
      return [n.count, () => sunflower(n.count, n.diameter)];
    case 'spiral':
      return [n.arms * n.perArm, () => spiral(n.arms, n.perArm, n.inner, n.outer, n.winding)];
    case 'wye':
      return [3 * n.perArm, () => wye(n.perArm, n.outer, n.exponent)];
    default:
      return [
        n.count,
        () =>
          scatter(
            {
              count: n.count,
              diameter: n.diameter,
              spacing: n.clearance,
              sigma: values.density === 'gaussian' ? n.sigma : undefined,
              avoid,
            },
            random,
          ),
      ];
  }
}

export function generateLayout(values: Values, random: Random, avoid: readonly Point[] = []): Vector[] {
  const [count, make] = recipeOf(values, random, avoid);
  if (count > LIMITS.generatedRows)
    refuse(`That would make more than ${formatCount(LIMITS.generatedRows)} rows, which is the limit for one layout.`);
  const points = make();
  if (values.shape === 'random' && points.length < count) {
    refuse(
      `Only ${formatCount(points.length)} of ${formatCount(count)} fit at random, ${values.clearance} m apart. Lower the count or the spacing, or widen the layout.`,
    );
  }
  if (points.length === 0) refuse('That would make no rows.');
  const centre: Point[] = values.hasCentre && ['rings', 'spiral', 'wye'].includes(String(values.shape)) ? [[0, 0]] : [];
  return [...centre, ...points].map(([east, north]) => [tidy(east), tidy(north), 0]);
}

/** Values that belonged to the old rows go with them. The designs, and a feed angle for all, stay. */
function replaceRows(level: Level, positions: readonly Vector[]): Folder {
  const layout =
    layoutSource(level.folder, level.place) ?? refuse('There is no layout file. Add one in the Problems panel first.');
  const stale = sourcesIn(level.folder, level.place).filter((source) => {
    const { kind } = source.role;
    return (
      kind.perRow &&
      source.name !== layout.name &&
      kind !== KINDS.typeMap &&
      !(kind.broadcast && tableOfSource(source).rows === 1) &&
      !(level.place === 'root' && FRAMES.includes(kind))
    );
  });
  const bare = levelWith(
    level,
    stale.reduce(
      (folder, { name }) => withFile(folder, name, undefined),
      withFile(level.folder, GAIN_TABLE, undefined),
    ),
  );
  return placeRows(
    rearrangeRows(
      bare,
      range(positions.length).map((row) => ({ like: row % level.rows })),
    ),
    level,
    0,
    positions,
  );
}

export const generate: Tool = {
  id: 'generate',
  title: 'Generate a layout',
  group: 'Layout',
  array: 'first',
  isWhole: true,
  rearranges: true,
  refitsView: true,
  about:
    'Replacing also drops the old rows’ gains, gain table, weights and angles. Adding keeps them, so a core plus arms is two steps.',
  keywords: 'grid square hexagonal rings sunflower spiral arms y random core',
  params: (place) => [
    choiceParam('mode', 'Present rows', [
      ['replace', 'Replace them'],
      ['add', 'Add to them'],
    ]),
    ...layoutParams(place),
  ],
  varies: ({ shape }) => (shape === 'random' ? 'optional' : undefined),
  run({ level, values, random }) {
    if (values.mode === 'replace') return replaceRows(level, generateLayout(values, random));
    if (level.rows === 0) refuse(`There are no ${rowNoun(level)}s to add to.`);
    return addRows(
      level,
      generateLayout(
        values,
        random,
        positionsIn(level.folder, level.place).map(([east, north]) => [east, north]),
      ),
    );
  },
};

export const layoutFrom = (place: Place, values: Values): Vector[] =>
  generateLayout({ ...initialValues(layoutParams(place)), ...values }, new Random(Number(values.seed ?? 1)));
