import { drawnOnce, updateRows } from '../../edits/values';
import { requireField } from '../../model/fields';
import { hasFeeds, KINDS, type Place } from '../../model/kinds';
import { refuse } from '../../util/errors';
import { choiceKey, numberKey, seedKey } from '../../util/keys';
import { roundTo, tidy } from '../../util/numbers';
import { defineStep } from '../define';
import { feedInWords } from '../target';

const ERRORS = [
  ['gain', 'Gain'],
  ['phase', 'Phase'],
  ['feed_angle', 'Feed angle'],
  ['east_error', 'Position'],
  ['cable', 'Cable length'],
] as const;

const MENU = { group: 'weights', prefers: 'elements' } as const;

const errors = defineStep({
  id: 'errors',
  about:
    'Draws a systematic error for each row, on top of its present value. Position errors move the true position and not the measured one.',
  menu: {
    ...MENU,
    title: 'Random errors',
    summary: 'In gain, phase, angle, position or cable',
    verb: 'Add errors to',
    keywords: 'systematic gain phase position feed angle cable distribution',
    shows: ({ quantity }) => quantity,
  },
  target: 'rows',
  keys: (place: Place) => ({
    quantity: choiceKey('Error in', place === 'root' ? ERRORS.slice(3) : ERRORS),
    distribution: choiceKey(
      'Distribution',
      [
        ['gaussian', 'Gaussian'],
        ['uniform', 'Uniform'],
      ],
      { hint: 'A uniform distribution reaches √3 σ either way' },
    ),
    gainSigma: numberKey('σ', 0.05, '×', { min: 0, when: ['quantity', 'gain'] }),
    angleSigma: numberKey('σ', 5, '°', { min: 0, when: ['quantity', 'phase', 'feed_angle'], implies: 'phase' }),
    lengthSigma: numberKey('σ', 0.02, 'm', { min: 0, when: ['quantity', 'east_error', 'cable'] }),
    upSigma: numberKey('Vertical σ', 0, 'm', { min: 0, when: ['quantity', 'east_error'] }),
    seed: seedKey(),
  }),
  isPerFeed: ({ quantity }, place) => hasFeeds(requireField(place, quantity).kind, place),
  mayIgnoreFeed: (_, place) => place === 'root',
  isRandom: () => true,
  stream: ({ quantity }) => quantity,
  describe: (step, target) =>
    `Random ${ERRORS.find(([id]) => id === step.quantity)![1].toLowerCase()} errors${feedInWords(step)}: ${target}`,
  edit({ quantity, distribution, gainSigma, angleSigma, lengthSigma, upSigma }, { level, rows, feed, random }) {
    if (quantity === 'feed_angle' && level.pairing.mode !== 'none')
      refuse('These rows are tiles, and only elements have feeds. Apply it to the elements of the tiles.');
    const unit = (): number =>
      distribution === 'uniform' ? Math.sqrt(3) * (2 * random.uniform() - 1) : random.gaussian();
    const { kind, column: first = 0 } = requireField(level.place, quantity);
    const sigmas = {
      gain: [gainSigma],
      phase: [angleSigma],
      feed_angle: [angleSigma],
      east_error: [lengthSigma, lengthSigma, upSigma],
      cable: [lengthSigma],
    }[quantity];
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
          row[first + at] = tidy(quantity === 'gain' ? row[first] * (1 + draw) : row[first + at] + draw);
        },
      ),
    );
  },
});

const deviations = defineStep({
  id: 'deviations',
  about:
    'Sets the deviations from which OSKAR draws new gain and phase errors at each time step. Rows that are switched off stay off.',
  menu: {
    ...MENU,
    title: 'Time-variable errors',
    summary: 'Errors that OSKAR draws at each time',
    verb: 'Set errors of',
    keywords: 'gain phase standard deviation',
    shows: () => 'gain_std',
  },
  target: 'rows',
  isInsideOnly: true,
  keys: { gain: numberKey('Gain σ', 0.01, '', { min: 0 }), phase: numberKey('Phase σ', 1, '°', { min: 0 }) },
  isPerFeed: () => true,
  edit: ({ gain, phase }, { level, rows, feed }) =>
    updateRows(
      level.folder,
      level.place,
      KINDS.gain,
      feed,
      rows,
      (values) => void values.splice(2, 2, values[0] === 0 ? 0 : gain, phase),
    ),
});

const switchOff = defineStep({
  id: 'switch-off',
  about:
    'Gives a random share of the rows zero gain. A share that is not a whole number of rows is rounded up or down at random.',
  menu: {
    ...MENU,
    title: 'Switch off elements',
    summary: 'Make a random share of them dead',
    verb: 'Switch off some of',
    verbInside: 'Switch off elements in',
    keywords: 'kill dead failed antennas fraction flag',
  },
  target: 'rows',
  isInsideOnly: true,
  keys: { percent: numberKey('Share', 2, '%', { min: 0, max: 100 }), seed: seedKey() },
  isPerFeed: () => true,
  isRandom: () => true,
  describe: (step, target) => `Switch off ${step.percent}%${feedInWords(step)}, drawn from ${target}`,
  edit({ percent }, { level, rows, feed, random }) {
    const count = Math.floor(roundTo((rows.length * percent) / 100, 9) + random.uniform());
    return updateRows(
      level.folder,
      level.place,
      KINDS.gain,
      feed,
      random.sample(rows, count),
      (values) => void (values[0] = values[2] = 0),
    );
  },
});

export const ERROR_STEPS = [errors, deviations, switchOff];
