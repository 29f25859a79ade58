import { radiusOfRows } from '../../analysis/summary';
import { updateRows, writeEachFeed } from '../../edits/values';
import { type Feed, KINDS } from '../../model/kinds';
import type { Level } from '../../model/level';
import { cell } from '../../model/rows';
import { tableIn } from '../../model/sources';
import { gaussian, PLAIN_TAPERS, type Taper, taylor } from '../../physics/tapers';
import { choiceKey, type Filled, flagKey, numberKey, POSITIVE } from '../../util/keys';
import { roundTo, tidy } from '../../util/numbers';
import { defineStep } from '../define';

const TAPER_KEYS = {
  shape: choiceKey('Taper', [
    ['taylor', 'Taylor'],
    ['gaussian', 'Gaussian'],
    ['cosine', 'Cosine'],
    ['hann', 'Hann'],
    ['hamming', 'Hamming'],
    ['uniform', 'Uniform'],
  ]),
  sideLobeDb: numberKey('Side lobes', -28, 'dB', { min: -80, max: -18, when: ['shape', 'taylor'] }),
  nBar: numberKey('n̄ (n-bar)', 4, '', {
    whole: true,
    min: 2,
    max: 20,
    hint: 'The first n̄ − 1 side lobes are held at the level',
    when: ['shape', 'taylor'],
  }),
  edgeDb: numberKey('At the edge', -10, 'dB', { min: -100, max: 0, when: ['shape', 'gaussian'] }),
  fitsRadius: flagKey('Fit the radius to each layout', true),
  radius: numberKey('Radius', 20, 'm', { ...POSITIVE, when: ['fitsRadius', false] }),
  multiplies: flagKey('Multiply the present weights', false),
};

export type TaperValues = Filled<typeof TAPER_KEYS>;

let lastTaylor: { key: string; taper: Taper } | undefined;

export function taperOf({ shape, edgeDb, sideLobeDb, nBar }: TaperValues): Taper {
  if (shape !== 'taylor') return shape === 'gaussian' ? gaussian(edgeDb) : PLAIN_TAPERS[shape];
  const key = `${sideLobeDb} ${nBar}`;
  if (lastTaylor?.key !== key) lastTaylor = { key, taper: taylor(sideLobeDb, nBar) };
  return lastTaylor.taper;
}

/** The aperture ends half a spacing beyond the outermost row, so that the taper does not switch that row off. */
export function apertureRadius({ folder, place }: Level, values: TaperValues, feed: Feed = 'x'): number {
  const { rows, rowRadius } = radiusOfRows(folder, place, feed);
  return values.fitsRadius ? rowRadius * (1 + Math.sqrt(Math.PI / rows) / 2) || 1 : values.radius;
}

/** The taper's weight for every row. Rows beyond the aperture get none. */
export function taperWeights(level: Level, values: TaperValues, feed: Feed = 'x'): Float64Array {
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

export const TAPER_STEP = defineStep({
  id: 'taper',
  about: 'Sets the apodisation by distance from the centre.',
  menu: {
    title: 'Taper',
    summary: 'Weight down the edge, to lower side lobes',
    verb: 'Taper',
    group: 'weights',
    keywords: 'apodisation apodization weights window taylor gaussian hann hamming cosine side lobes',
    shows: () => 'weight',
  },
  target: 'rows',
  isInsideOnly: true,
  keys: TAPER_KEYS,
  isPerFeed: () => true,
  edit: (values, { level, rows, feed }) =>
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
});
