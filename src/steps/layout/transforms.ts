import { centroidOf, type Vector } from '../../model/earth/geodesy';
import { KINDS } from '../../model/kinds';
import { type Level, levelWith } from '../../model/level';
import { positionsIn } from '../../model/sources';
import type { Folder } from '../../model/tree';
import { addDecimals, DEGREE, range, roundTo, tidy } from '../../util/numbers';
import { choiceParam, flagParam, numberParam } from '../../util/keys';
import { editTiles } from '../../edits/children';
import { separateRows } from '../../edits/designs';
import { anglesByStation } from '../../edits/named-rows';
import { moveRows, updateRows } from '../../edits/values';
import { drawnOnce, POSITIVE, seedParam, type Tool, type ToolContext } from '../../edits/tools/tool';

type Matrix = readonly [number, number, number, number];
const ORIGIN: Vector = [0, 0, 0];

/** Computed coordinates are tidied, unless the map only swaps or negates them, which loses no digit. */
function mapPlane(
  level: Level,
  rows: readonly number[],
  [a, b, c, d]: Matrix,
  pivot: Vector,
  turnsErrors = true,
): Folder {
  const isExact = [a, b, c, d].every((entry) => Math.abs(entry) === 1 || entry === 0) && pivot === ORIGIN;
  const finish = isExact ? (value: number): number => value + 0 : tidy;
  return updateRows(level.folder, level.place, KINDS.layout, 'both', rows, (values) => {
    const east = values[0] - pivot[0];
    const north = values[1] - pivot[1];
    values[0] = finish(pivot[0] + a * east + b * north);
    values[1] = finish(pivot[1] + c * east + d * north);
    if (turnsErrors && (values[3] !== 0 || values[4] !== 0))
      [values[3], values[4]] = [finish(a * values[3] + b * values[4]), finish(c * values[3] + d * values[4])];
  });
}

function middleOf({ level, rows }: ToolContext): Vector {
  const positions = positionsIn(level.folder, level.place);
  return centroidOf(rows.map((row) => positions[row]));
}

const pivotParam = choiceParam('pivot', 'About', [
  ['origin', 'The origin'],
  ['middle', 'Their mean position'],
]);
const pivotOf = (context: ToolContext): Vector => (context.values.pivot === 'middle' ? middleOf(context) : ORIGIN);
const feedsParam = flagParam('turnsFeeds', 'Turn the feeds too', true);

/** Turns rows anticlockwise. A whole station turns rigidly, its tiles included. */
function rotateLevel(level: Level, rows: readonly number[], angle: number, pivot: Vector, turnsFeeds: boolean): Folder {
  const [cos, sin] = [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)].map((value) => roundTo(value, 15));
  const moved = mapPlane(level, rows, [cos, -sin, sin, cos], pivot);
  if (level.place === 'root') return moved;
  if (level.pairing.mode === 'none') {
    return turnsFeeds
      ? updateRows(
          moved,
          level.place,
          KINDS.feedAngle,
          'both',
          rows,
          (values) => void (values[0] = addDecimals(values[0], angle)),
          true,
        )
      : moved;
  }
  const turnTile = (tile: Level): Folder => rotateLevel(tile, range(tile.rows), angle, ORIGIN, turnsFeeds);
  if (rows.length === level.rows) return editTiles(levelWith(level, moved), turnTile);
  return editTiles(levelWith(level, separateRows(levelWith(level, moved), rows)), (tile) =>
    rows.includes(tile.address.at(-1)!) ? turnTile(tile) : tile.folder,
  );
}

const common = { group: 'Layout', array: 'first' } as const;

const translate: Tool = {
  ...common,
  id: 'translate',
  verb: () => 'Move',
  title: 'Translate',
  keywords: 'move shift offset',
  about: 'Moves rows by a fixed offset.',
  params: () => [
    numberParam('east', 'East', 0, 'm'),
    numberParam('north', 'North', 0, 'm'),
    numberParam('up', 'Up', 0, 'm'),
  ],
  run: ({ level, rows, numbers }) =>
    moveRows(level.folder, level.place, rows, [numbers.east, numbers.north, numbers.up]),
};

const rotate: Tool = {
  ...common,
  id: 'rotate',
  title: 'Rotate',
  keywords: 'turn',
  about: 'Turns rows anticlockwise, seen from above. Tiles turn with their station.',
  params: (place) => [numberParam('angle', 'Angle', 30, '°'), pivotParam, ...(place === 'root' ? [] : [feedsParam])],
  run: (context) =>
    rotateLevel(context.level, context.rows, context.numbers.angle, pivotOf(context), !!context.values.turnsFeeds),
};

const turnStations: Tool = {
  id: 'turn-stations',
  title: 'Turn each station',
  group: 'Layout',
  isWhole: true,
  stationsOnly: true,
  keywords: 'rotate rotation own angle ska-low',
  about: 'Turns every station about its own centre, by an angle of its own. Each gets its own folder.',
  params: () => [
    choiceParam('source', 'Angles', [
      ['random', 'Random'],
      ['list', 'From a list'],
    ]),
    numberParam('from', 'From', 0, '°', { when: ['source', 'random'] }),
    numberParam('to', 'To', 360, '°', { when: ['source', 'random'] }),
    seedParam(['source', 'random']),
    {
      type: 'lines',
      id: 'list',
      label: 'Names and angles in degrees, or an angle for each station in order',
      initial: '',
      hint: 'S8-1, 251.3',
      when: ['source', 'list'],
    },
    choiceParam('sense', 'Direction', [
      ['anticlockwise', 'Anticlockwise'],
      ['clockwise', 'Clockwise'],
    ]),
    feedsParam,
  ],
  varies: () => 'always',
  shows: ({ turnsFeeds }) => (turnsFeeds ? 'feed_angle' : undefined),
  fromFile: (list) => ({ source: 'list', list }),
  listed: (model, stations, { source, list }) =>
    source === 'list' ? anglesByStation(model, stations, String(list)) : undefined,
  run({ level, rows, values, numbers, random, listed: given }) {
    const angle = given ?? roundTo(numbers.from + (numbers.to - numbers.from) * random.uniform(), 3);
    return rotateLevel(level, rows, values.sense === 'clockwise' ? -angle : angle, ORIGIN, !!values.turnsFeeds);
  },
};

const scale: Tool = {
  ...common,
  id: 'scale',
  title: 'Scale',
  keywords: 'stretch resize',
  about: 'Multiplies east and north. Heights and position errors stay.',
  params: () => [
    numberParam('factor', 'Factor', 1.1, '×', POSITIVE),
    flagParam('isUneven', 'Another factor for north', false),
    numberParam('northFactor', 'North factor', 1, '×', { ...POSITIVE, when: ['isUneven', true] }),
    pivotParam,
  ],
  run(context) {
    const { factor, northFactor } = context.numbers;
    return mapPlane(
      context.level,
      context.rows,
      [factor, 0, 0, context.values.isUneven ? northFactor : factor],
      pivotOf(context),
      false,
    );
  },
};

const MIRRORS: Record<string, Matrix> = { east: [-1, 0, 0, 1], north: [1, 0, 0, -1], swap: [0, 1, 1, 0] };

const mirror: Tool = {
  ...common,
  id: 'mirror',
  title: 'Mirror or swap axes',
  keywords: 'flip reflect east north',
  about: 'Reflects positions and their errors. Feed angles stay.',
  params: () => [
    choiceParam('axis', 'Exchange', [
      ['east', 'East and west'],
      ['north', 'North and south'],
      ['swap', 'East and north'],
    ]),
    pivotParam,
  ],
  run: (context) => mapPlane(context.level, context.rows, MIRRORS[String(context.values.axis)], pivotOf(context)),
};

const recentre: Tool = {
  ...common,
  id: 'recentre',
  title: 'Recentre',
  keywords: 'centre center origin',
  about: 'Moves rows so that their mean position is the origin.',
  params: () => [flagParam('movesUp', 'Heights too', false)],
  run(context) {
    const [east, north, up] = middleOf(context).map((value) => -tidy(value));
    return moveRows(context.level.folder, context.level.place, context.rows, [
      east,
      north,
      context.values.movesUp ? up : 0,
    ]);
  },
};

const jitter: Tool = {
  ...common,
  id: 'jitter',
  title: 'Jitter',
  keywords: 'perturb random',
  about:
    'Moves rows at random, with a Gaussian spread. The beamformer knows the new positions; for ones that it does not, use Random errors.',
  params: (place) => [
    numberParam('sigma', 'Horizontal σ', place === 'root' ? 10 : 0.1, 'm', { min: 0 }),
    numberParam('upSigma', 'Vertical σ', 0, 'm', { min: 0 }),
    seedParam(),
  ],
  varies: () => 'optional',
  run: ({ level, rows, numbers: { sigma, upSigma }, random }) =>
    updateRows(
      level.folder,
      level.place,
      KINDS.layout,
      'both',
      rows,
      drawnOnce(
        rows,
        3,
        (axis) => (axis < 2 ? sigma : upSigma) * random.gaussian(),
        (values, axis, draw) => void (values[axis] = tidy(values[axis] + draw)),
      ),
    ),
};

const flatten: Tool = {
  ...common,
  id: 'flatten',
  title: 'Flatten heights',
  keywords: 'level up z',
  about: 'Gives rows one height.',
  params: () => [numberParam('height', 'Up', 0, 'm')],
  shows: () => 'up',
  run: ({ level, rows, numbers }) =>
    updateRows(level.folder, level.place, KINDS.layout, 'both', rows, (values) => void (values[2] = numbers.height)),
};

export const TRANSFORMS = [translate, rotate, turnStations, scale, mirror, recentre, jitter, flatten];
