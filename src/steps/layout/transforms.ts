import { anglesByStation, readAngleList } from '../../edits/angle-list';
import { editTiles } from '../../edits/children';
import { separateRows } from '../../edits/designs';
import { drawnOnce, moveRows, updateRows } from '../../edits/values';
import { columnOf } from '../../formats/table/column';
import { summaryOf } from '../../formats/table/reading';
import { centroidOf, type Vector } from '../../model/earth/geodesy';
import { KINDS } from '../../model/kinds';
import { type Level, levelWith } from '../../model/level';
import { positionsIn } from '../../model/sources';
import type { Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { choiceKey, flagKey, numberKey, optionalText, POSITIVE, seedKey, textKey } from '../../util/keys';
import { addDecimals, DEGREE, range, roundTo, tidy } from '../../util/numbers';
import { defineStep, type Layout } from '../define';
import { SKIPS_UNMATCHED, tableKeysWhen, withTableText } from '../table-keys';
import { TARGET_KEYS } from '../target';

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

function middleOf({ level, rows }: Layout): Vector {
  const positions = positionsIn(level.folder, level.place);
  return centroidOf(rows.map((row) => positions[row]));
}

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

const PIVOT = choiceKey('About', [
  ['origin', 'The origin'],
  ['middle', 'Their mean position'],
]);
const TURNS_FEEDS = flagKey('Turn the feeds too', true);
const MENU = { group: 'layout', prefers: 'array' } as const;

const pivotOf = (pivot: 'origin' | 'middle', layout: Layout): Vector =>
  pivot === 'middle' ? middleOf(layout) : ORIGIN;

const translate = defineStep({
  id: 'translate',
  about: 'Moves rows by a fixed offset.',
  menu: {
    ...MENU,
    title: 'Translate',
    summary: 'Move by a fixed offset',
    verb: 'Move',
    verbInside: 'Move the insides of',
    keywords: 'move shift offset',
  },
  target: 'rows',
  keys: { east: numberKey('East', 0, 'm'), north: numberKey('North', 0, 'm'), up: numberKey('Up', 0, 'm') },
  describe: (_, target) => `Move ${target}`,
  edit: ({ east, north, up }, { level, rows }) => moveRows(level.folder, level.place, rows, [east, north, up]),
});

const rotate = defineStep({
  id: 'rotate',
  about: 'Turns rows anticlockwise, seen from above. Tiles turn with their station.',
  menu: {
    ...MENU,
    title: 'Rotate',
    summary: 'Turn about a centre, all by one angle',
    verb: 'Rotate',
    verbInside: 'Rotate the insides of',
    keywords: 'turn',
  },
  target: 'rows',
  keys: (place) => ({
    angle: numberKey('Angle', 30, '°'),
    pivot: PIVOT,
    ...(place !== 'root' && { turnsFeeds: TURNS_FEEDS }),
  }),
  edit: ({ angle, pivot, turnsFeeds = false }, layout) =>
    rotateLevel(layout.level, layout.rows, angle, pivotOf(pivot, layout), turnsFeeds),
});

export const TURN_STEP = defineStep({
  id: 'turn-stations',
  about: 'Turns each station about its own centre, by an angle of its own. Each gets its own folder.',
  menu: {
    group: 'stations',
    title: 'Turn each station',
    summary: 'By random angles, or angles from a list',
    verb: 'Turn',
    keywords: 'rotate rotation own angle ska-low',
    shows: ({ turnsFeeds }) => (turnsFeeds ? 'feed_angle' : undefined),
  },
  target: 'wholeStations',
  keys: {
    source: choiceKey('Angles', [
      ['random', 'Random'],
      ['list', 'From a list'],
    ]),
    from: numberKey('From', 0, '°', { when: ['source', 'random'] }),
    to: numberKey('To', 360, '°', { when: ['source', 'random'] }),
    seed: seedKey({ when: ['source', 'random'] }),
    list: textKey('lines', 'Names and angles, or just an angle for each station, in order', '', {
      hint: 'S8-1, 251.3',
      when: ['source', 'list'],
    }),
    file: optionalText('file', 'A file that holds the list', { insteadOf: 'list', when: ['source', 'list'] }),
    ...tableKeysWhen(['source', 'list']),
    skipsUnmatched: { ...SKIPS_UNMATCHED, when: ['source', 'list'] },
    sense: choiceKey(
      'Direction',
      [
        ['anticlockwise', 'Anticlockwise'],
        ['clockwise', 'Clockwise'],
      ],
      { hint: 'A list that says clockwise is taken so in any case' },
    ),
    turnsFeeds: TURNS_FEEDS,
    varied: TARGET_KEYS.rows.varied,
  },
  isRandom: ({ source }) => source === 'random',
  isVaried: ({ source }) => source === 'list',
  describe: ({ source, stations, where }, target) =>
    source === 'list'
      ? `Turn the listed stations${stations || where ? ` among ${target}` : ''}`
      : `Turn ${target} at random`,
  readTable: (step, model) =>
    step.source === 'list' && step.list.trim() ? readAngleList(model, step.list, step) : undefined,
  run(step, { model, supplied, eachLayout, stations, note, noteReading }) {
    const { source, from, to, sense, turnsFeeds, varied } = step;
    if (source === 'list' && varied === false)
      refuse('The list gives each station its angle, so "varied" cannot be false.');
    let isNegated = sense === 'clockwise';
    const readAngles = (text: string): Map<number, number> => {
      const reading = readAngleList(model, text, step);
      const angles = anglesByStation(model, stations(), reading, step.skipsUnmatched, note);
      const { isReversed, source: saidBy } = columnOf(reading.columns, 'turn')!;
      if (isNegated && isReversed === false && saidBy !== 'user')
        refuse('The list says that its angles are anticlockwise, so their direction cannot be clockwise.');
      if (isReversed && !isNegated) note('The angles are taken as clockwise, as the list says.');
      isNegated &&= !isReversed;
      reading.notes.forEach(note);
      noteReading(summaryOf(reading));
      return angles;
    };
    const angles = source === 'list' ? withTableText(step, step.list, supplied, readAngles) : undefined;
    const turn = ({ level, rows, random }: Layout): Folder => {
      const angle = angles?.get(level.address[0]) ?? roundTo(from + (to - from) * random.uniform(), 3);
      return rotateLevel(level, rows, isNegated ? -angle : angle, ORIGIN, turnsFeeds);
    };
    return eachLayout(turn, { stations: angles && [...angles.keys()] });
  },
});

const scale = defineStep({
  id: 'scale',
  about: 'Multiplies east and north. Heights and position errors stay.',
  menu: {
    ...MENU,
    title: 'Scale',
    summary: 'Stretch or shrink the positions',
    verb: 'Scale',
    verbInside: 'Scale the insides of',
    keywords: 'stretch resize',
  },
  target: 'rows',
  keys: {
    factor: numberKey('Factor', 1.1, '×', POSITIVE),
    isUneven: flagKey('Another factor for north'),
    northFactor: numberKey('North factor', 1, '×', { ...POSITIVE, when: ['isUneven', true] }),
    pivot: PIVOT,
  },
  edit: ({ factor, isUneven, northFactor, pivot }, layout) =>
    mapPlane(layout.level, layout.rows, [factor, 0, 0, isUneven ? northFactor : factor], pivotOf(pivot, layout), false),
});

const MIRRORS = { east: [-1, 0, 0, 1], north: [1, 0, 0, -1], swap: [0, 1, 1, 0] } as const;

const mirror = defineStep({
  id: 'mirror',
  about: 'Reflects positions and their errors. Feed angles stay.',
  menu: {
    ...MENU,
    title: 'Mirror or swap axes',
    summary: 'Flip east or north',
    verb: 'Mirror',
    verbInside: 'Mirror the insides of',
    keywords: 'flip reflect east north',
  },
  target: 'rows',
  keys: {
    axis: choiceKey('Exchange', [
      ['east', 'East and west'],
      ['north', 'North and south'],
      ['swap', 'East and north'],
    ]),
    pivot: PIVOT,
  },
  edit: ({ axis, pivot }, layout) => mapPlane(layout.level, layout.rows, MIRRORS[axis], pivotOf(pivot, layout)),
});

const recentre = defineStep({
  id: 'recentre',
  about: 'Moves rows so that their mean position is the origin.',
  menu: {
    ...MENU,
    title: 'Recentre',
    summary: 'Put the mean position at the origin',
    verb: 'Recentre',
    verbInside: 'Recentre the insides of',
    keywords: 'centre center origin',
  },
  target: 'rows',
  keys: { movesUp: flagKey('Heights too') },
  edit({ movesUp }, layout) {
    const [east, north, up] = middleOf(layout).map((value) => -tidy(value));
    return moveRows(layout.level.folder, layout.level.place, layout.rows, [east, north, movesUp ? up : 0]);
  },
});

const jitter = defineStep({
  id: 'jitter',
  about:
    'Moves rows at random, with a Gaussian spread. The beamformer knows the new positions; for ones that it does not, use Random errors.',
  menu: {
    ...MENU,
    title: 'Jitter',
    summary: 'Move by small random amounts',
    verb: 'Jitter',
    verbInside: 'Jitter the insides of',
    keywords: 'perturb random',
  },
  target: 'rows',
  keys: (place) => ({
    sigma: numberKey('Horizontal σ', place === 'root' ? 10 : 0.1, 'm', { min: 0 }),
    upSigma: numberKey('Vertical σ', 0, 'm', { min: 0 }),
    seed: seedKey(),
  }),
  isRandom: () => true,
  edit: ({ sigma, upSigma }, { level, rows, random }) =>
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
});

const flatten = defineStep({
  id: 'flatten',
  about: 'Gives rows one height.',
  menu: {
    ...MENU,
    title: 'Flatten heights',
    summary: 'Give all one height',
    verb: 'Level',
    verbInside: 'Level the insides of',
    keywords: 'level up z',
    shows: () => 'up',
  },
  target: 'rows',
  keys: { height: numberKey('Up', 0, 'm') },
  edit: ({ height }, { level, rows }) =>
    updateRows(level.folder, level.place, KINDS.layout, 'both', rows, (values) => void (values[2] = height)),
});

export const TRANSFORM_STEPS = [translate, rotate, TURN_STEP, scale, mirror, recentre, jitter, flatten];
