import type { GainTable } from '../model/hdf5/gain-table';
import { type Feed, FEEDS } from '../model/kinds';
import type { Level } from '../model/level';
import { aboutFile, refuse } from '../util/errors';
import { DEGREE, range, sameNumbers } from '../util/numbers';
import type { Random } from '../util/random';
import { formatFigure } from '../util/words';
import { compileForLevel, readsFeedValues } from './formulas';
import { emptyGains } from './gain-rows';

/** A gain table from a formula for the amplitude and one for the phase. */

export const GAIN_NAMES = {
  t: 'the time index, from 0',
  f: 'the frequency in Hz',
  feed: '0 for X and 1 for Y',
  row_random: 'one random number from 0 to 1 for each row',
  row_gauss: 'one Gaussian number for each row',
};

export interface GainFormulas {
  readonly amplitude: string;
  /** In degrees. */
  readonly phase: string;
  readonly times: number;
  /** Y draws random numbers of its own. */
  readonly hasY: boolean;
}

function gainsFor(formulas: GainFormulas, hertz: Float64Array, level: Level, feed: Feed, random: Random): Float64Array {
  const { rows } = level;
  const gains = emptyGains(formulas.times, hertz, rows);
  const draws = range(rows).map(() => [random.uniform(), random.gaussian()]);
  const now = { time: 0, hertz: 0 };
  const feedIndex = FEEDS.indexOf(feed);
  const names: Record<keyof typeof GAIN_NAMES, (row: number) => number> = {
    t: () => now.time,
    f: () => now.hertz,
    feed: () => feedIndex,
    row_random: (row) => draws[row][0],
    row_gauss: (row) => draws[row][1],
  };
  /** Returns a function that gives one time's values, and works them out again only if they may have changed. */
  function slicesOf<Slice>(key: 'amplitude' | 'phase', finish: (values: Float64Array) => Slice): () => Slice {
    const evaluate = aboutFile(`In "${key}"`, () => compileForLevel(formulas[key], level, feed, random, names));
    const changesInTime = /\b(t|random|gauss)\b/.test(formulas[key]);
    const values = new Float64Array(hertz.length * rows);
    let slice: Slice;
    return () => {
      if (now.time > 0 && !changesInTime) return slice;
      for (const [channel, frequency] of hertz.entries()) {
        now.hertz = frequency;
        for (let row = 0; row < rows; row++)
          if (!Number.isFinite((values[channel * rows + row] = evaluate(row))))
            refuse(
              `The ${key} has no finite value for row ${row} at time ${now.time} and ${formatFigure(frequency / 1e6)} MHz.`,
            );
      }
      return (slice = finish(values));
    };
  }
  const amplitudes = slicesOf('amplitude', (values) => values);
  const [cosines, sines] = range(2).map(() => new Float64Array(hertz.length * rows));
  const turn = slicesOf('phase', (degrees) => {
    for (let at = 0; at < degrees.length; at++) {
      cosines[at] = Math.cos(degrees[at] * DEGREE);
      sines[at] = Math.sin(degrees[at] * DEGREE);
    }
  });
  for (let to = 0; now.time < formulas.times; now.time++) {
    const sizes = amplitudes();
    turn();
    for (let at = 0; at < sizes.length; at++) {
      gains[to++] = sizes[at] * cosines[at];
      gains[to++] = sizes[at] * sines[at];
    }
  }
  return gains;
}

/** Y gets gains of its own only where they differ from X's. */
export function gainsOfFormulas(formulas: GainFormulas, hertz: Float64Array, level: Level, random: Random): GainTable {
  const both = `${formulas.amplitude} ${formulas.phase}`;
  const forY = formulas.hasY ? random : random.copy();
  const x = gainsFor(formulas, hertz, level, 'x', random);
  const mayDiffer = formulas.hasY || /\bfeed\b/.test(both) || readsFeedValues(both, level.place);
  const y = mayDiffer ? gainsFor(formulas, hertz, level, 'y', forY) : x;
  return { hertz, times: formulas.times, rows: level.rows, x, y: y === x || sameNumbers(x, y) ? undefined : y };
}
