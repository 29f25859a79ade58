import { FEEDS, KINDS, placeBelow, type Feed, type Place } from '../../model/kinds';
import { childFolder, pairingOf, type Level } from '../../model/level';
import { cell } from '../../model/rows';
import { tableIn } from '../../model/sources';
import { radiusOfRows, summarise } from '../../analysis/summary';
import type { Folder } from '../../model/tree';
import { gaussian, PLAIN_TAPERS, taylor, type Taper } from '../../physics/tapers';
import { memoByObject } from '../../util/cache';
import { refuse } from '../../util/errors';
import { range, roundTo, tidy } from '../../util/numbers';
import { choiceParam, flagParam, numberParam, type Values } from '../../util/keys';
import { updateRows, writeEachFeed } from '../../edits/values';
import { drawnOnce, POSITIVE, seedParam, type Tool } from '../../edits/tools/tool';

let lastTaylor: { key: string; taper: Taper } | undefined;

export function taperOf({ shape, edgeDb, sideLobeDb, nBar }: Values): Taper {
  if (shape !== 'taylor') return shape === 'gaussian' ? gaussian(Number(edgeDb)) : PLAIN_TAPERS[String(shape)];
  const key = `${sideLobeDb} ${nBar}`;
  if (lastTaylor?.key !== key) lastTaylor = { key, taper: taylor(Number(sideLobeDb), Number(nBar)) };
  return lastTaylor.taper;
}

/** The aperture ends half a spacing beyond the outermost row, so that the taper does not switch that row off. */
function apertureRadius({ folder, place }: Level, values: Values, feed: Feed = 'x'): number {
  const { rows, rowRadius } = radiusOfRows(folder, place, feed);
  return values.fitsRadius ? rowRadius * (1 + Math.sqrt(Math.PI / rows) / 2) || 1 : Number(values.radius);
}

/** The taper's weight for every row. Rows beyond the aperture get none. */
export function taperWeights(level: Level, values: Values, feed: Feed = 'x'): Float64Array {
  const profile = taperOf(values);
  const radius = apertureRadius(level, values, feed);
  const layout = tableIn(level.folder, level.place, KINDS.layout, feed);
  return new Float64Array(level.rows).map((_, row) => {
    const east = cell(layout, row, 0);
    const north = cell(layout, row, 1);
    const fraction = Math.sqrt(east * east + north * north) / radius;
    return fraction > 1 ? 0 : tidy(profile(fraction));
  });
}

const common = { group: 'Weights and errors', usesFeed: true } as const;

const taper: Tool = {
  ...common,
  id: 'taper',
  title: 'Taper',
  keywords: 'apodisation apodization weights window taylor gaussian hann hamming cosine side lobes',
  about: 'Sets the apodisation by distance from the centre.',
  params: () => [
    choiceParam('shape', 'Taper', [
      ['taylor', 'Taylor'],
      ['gaussian', 'Gaussian'],
      ['cosine', 'Cosine'],
      ['hann', 'Hann'],
      ['hamming', 'Hamming'],
      ['uniform', 'Uniform'],
    ]),
    numberParam('sideLobeDb', 'Side lobes', -28, 'dB', { min: -80, max: -18, when: ['shape', 'taylor'] }),
    numberParam('nBar', 'n̄ (n-bar)', 4, '', {
      whole: true,
      min: 2,
      max: 20,
      hint: 'The first n̄ − 1 side lobes are held at the level',
      when: ['shape', 'taylor'],
    }),
    numberParam('edgeDb', 'At the edge', -10, 'dB', { min: -100, max: 0, when: ['shape', 'gaussian'] }),
    flagParam('fitsRadius', 'Fit the radius to each layout', true),
    numberParam('radius', 'Radius', 20, 'm', { ...POSITIVE, when: ['fitsRadius', false] }),
    flagParam('multiplies', 'Multiply the present weights', false),
  ],
  shows: () => 'weight',
  profile: (level, values) => ({
    radius: apertureRadius(level, values),
    taper: taperOf(values),
    weights: taperWeights(level, values),
  }),
  run: ({ level, rows, feed, values }) =>
    writeEachFeed(
      level,
      KINDS.apodisation,
      feed,
      (side) => taperWeights(level, values, side),
      (folder, side, weights) =>
        updateRows(folder, level.place, KINDS.apodisation, side, rows, (weight, row) => {
          weight[0] = values.multiplies ? roundTo(weight[0] * weights[row], 9) : weights[row];
          weight[1] = values.multiplies ? roundTo(weight[1] * weights[row], 9) : 0;
        }),
    ),
};

const ERRORS = [
  ['gain', 'Gain'],
  ['phase', 'Phase'],
  ['feed_angle', 'Feed angle'],
  ['east_error', 'Position'],
  ['cable', 'Cable length'],
] as const;

const errors: Tool = {
  ...common,
  id: 'errors',
  prefersElements: true,
  title: 'Random errors',
  array: 'also',
  keywords: 'systematic gain phase position feed angle cable distribution',
  about:
    'Draws a systematic error for each row, on top of its present value. Position errors move the true position and not the measured one.',
  params: (place) => [
    choiceParam('quantity', 'Error in', place === 'root' ? ERRORS.slice(3) : ERRORS),
    choiceParam(
      'distribution',
      'Distribution',
      [
        ['gaussian', 'Gaussian'],
        ['uniform', 'Uniform'],
      ],
      { hint: 'A uniform distribution reaches √3 σ either way' },
    ),
    numberParam('gainSigma', 'σ', 0.05, '×', { min: 0, when: ['quantity', 'gain'] }),
    numberParam('angleSigma', 'σ', 5, '°', { min: 0, when: ['quantity', 'phase', 'feed_angle'] }),
    numberParam('lengthSigma', 'σ', 0.02, 'm', { min: 0, when: ['quantity', 'east_error', 'cable'] }),
    numberParam('upSigma', 'Vertical σ', 0, 'm', { min: 0, when: ['quantity', 'east_error'] }),
    seedParam(),
  ],
  varies: () => 'optional',
  shows: ({ quantity }) => String(quantity),
  stream: ({ quantity }) => quantity,
  run({ level, rows, feed, values, numbers, random }) {
    if (values.quantity === 'feed_angle' && level.pairing.mode !== 'none')
      refuse('These rows are tiles, and only elements have feeds. Apply it to the elements of the tiles.');
    const unit = (): number =>
      values.distribution === 'uniform' ? Math.sqrt(3) * (2 * random.uniform() - 1) : random.gaussian();
    const { gainSigma, angleSigma, lengthSigma, upSigma } = numbers;
    const [kind, first, sigmas] = {
      gain: [KINDS.gain, 0, [gainSigma]] as const,
      phase: [KINDS.gain, 1, [angleSigma]] as const,
      feed_angle: [KINDS.feedAngle, 0, [angleSigma]] as const,
      east_error: [KINDS.layout, 3, [lengthSigma, lengthSigma, upSigma]] as const,
      cable: [level.place === 'root' ? KINDS.stationCable : KINDS.cable, 0, [lengthSigma]] as const,
    }[values.quantity as (typeof ERRORS)[number][0]];
    return updateRows(
      level.folder,
      level.place,
      kind,
      feed,
      rows,
      drawnOnce(
        rows,
        sigmas.length,
        (at) => sigmas[at] * unit(),
        (row, at, draw) => {
          // A gain error is a factor, so that an element which is off stays off.
          row[first + at] = tidy(values.quantity === 'gain' ? row[first] * (1 + draw) : row[first + at] + draw);
        },
      ),
    );
  },
};

const deviations: Tool = {
  ...common,
  id: 'deviations',
  prefersElements: true,
  title: 'Time-variable errors',
  keywords: 'gain phase standard deviation',
  about:
    'Sets the deviations from which OSKAR draws new gain and phase errors at each time step. Rows that are switched off stay off.',
  params: () => [
    numberParam('gain', 'Gain σ', 0.01, '', { min: 0 }),
    numberParam('phase', 'Phase σ', 1, '°', { min: 0 }),
  ],
  shows: () => 'gain_std',
  run: ({ level, rows, feed, numbers }) =>
    updateRows(
      level.folder,
      level.place,
      KINDS.gain,
      feed,
      rows,
      (values) => void values.splice(2, 2, values[0] === 0 ? 0 : numbers.gain, numbers.phase),
    ),
};

const offCounts = memoByObject<Folder, number>();

/** The elements with a feed of zero gain, in themselves or in a tile above them. */
function elementsOff(folder: Folder, place: Place): number {
  return offCounts(folder, place, () => {
    const gains = place === 'root' ? [] : FEEDS.map((feed) => tableIn(folder, place, KINDS.gain, feed));
    const pairing = pairingOf(folder, place);
    if (pairing.mode === 'none' && gains.every(({ rows }) => rows === 0)) return 0;
    return range(summarise(folder, place).rows).reduce((count, row) => {
      const child = childFolder(pairing, place, row);
      if (gains.some((table) => cell(table, row, 0) === 0))
        return count + (child ? summarise(child, 'tile').elements : 1);
      return count + (child ? elementsOff(child, placeBelow(place)) : 0);
    }, 0);
  });
}

const switchOff: Tool = {
  counts: { state: 'switched off', in: (model) => elementsOff(model, 'root') },
  ...common,
  id: 'switch-off',
  prefersElements: true,
  title: 'Switch off elements',
  keywords: 'kill dead failed antennas fraction flag',
  about:
    'Gives a random share of the rows zero gain. A share that is not a whole number of rows is rounded up or down at random.',
  params: () => [numberParam('percent', 'Share', 2, '%', { min: 0, max: 100 }), seedParam()],
  varies: () => 'optional',
  shows: () => 'gain',
  run({ level, rows, feed, numbers, random }) {
    const count = Math.floor(roundTo((rows.length * numbers.percent) / 100, 9) + random.uniform());
    return updateRows(
      level.folder,
      level.place,
      KINDS.gain,
      feed,
      random.sample(rows, count),
      (values) => void (values[0] = values[2] = 0),
    );
  },
};

export const WEIGHT_TOOLS = [taper, errors, deviations, switchOff];
