import { memoByObject } from '../../util/cache';
import { refuse } from '../../util/errors';
import { DEGREE, extentOf, range } from '../../util/numbers';
import type { ModelFile } from '../file';
import { type Feed, FEEDS } from '../kinds';
import { emptyWaves, type Waves } from '../patterns/types';
import { type Dataset, datasetIn, type Hdf5File, readHdf5, requireFloats } from './library';

/** A FEKO file of embedded patterns. Only its names are read until a pattern is needed. */

/** What OSKAR takes for a pattern's name. It then asks for the name as `nameOf` writes it. */
const DATASET = /^[^XY]*[XY]([+-]?\d+)_(\d+\.?\d*(?:[eE][+-]?\d+)?)/;

const nameOf = (feed: Feed, type: number, hertz: number): string =>
  `${feed.toUpperCase()}${type + 1}_${hertz.toFixed(0)}`;

export interface EmbeddedIndex {
  /** Antenna n is element type n − 1. */
  readonly types: readonly number[];
  /** In Hz, rising. Every type has them all, for both feeds. */
  readonly frequencies: readonly number[];
}

const indexes = memoByObject<ModelFile, EmbeddedIndex>();

export function embeddedIndex(file: ModelFile): EmbeddedIndex {
  return indexes(file, null, () => {
    const names = new Set(readHdf5(file, (root) => root.keys()));
    const found = [...names].map((name) => DATASET.exec(name)).filter((match) => !!match);
    const [, antennas] = extentOf(found.map((match) => Number(match[1])));
    if (!(antennas >= 1)) refuse('It has no dataset with a name like X1_150000000.');
    const frequencies = [...new Set(found.map((match) => Number(match[2])))].sort((a, b) => a - b);
    for (let type = 0; type < antennas; type++)
      for (const hertz of frequencies)
        for (const name of FEEDS.map((feed) => nameOf(feed, type, hertz)))
          if (!names.has(name))
            refuse(
              `It has no dataset ${name}. Each file needs X and Y for antennas 1 to ${antennas} at every one of its frequencies, with no leading zeros in the names.`,
            );
    return { types: range(antennas), frequencies };
  });
}

function patternIn(root: Hdf5File, name: string): { dataset: Dataset; order: number } {
  const dataset = datasetIn(root, name) ?? refuse(`${name} is not a dataset.`);
  const [lines, count = 0, ...more] = dataset.shape ?? [];
  const order = Math.sqrt(1 + count / 2) - 1;
  if (lines !== 2 || more.length > 0 || !Number.isInteger(order) || order < 1)
    refuse(`${name} does not have the shape 2 × 2L(L + 2).`);
  requireFloats(dataset);
  return { dataset, order };
}

/** The higher of the two feeds' orders. */
export const embeddedOrder = (file: ModelFile, type: number, hertz: number): number =>
  readHdf5(file, (root) => Math.max(...FEEDS.map((feed) => patternIn(root, nameOf(feed, type, hertz)).order)));

const verified = memoByObject<ModelFile, void>();

/** Refuses a file that OSKAR could not load. It reads no coefficients. */
export const verifyEmbedded = (file: ModelFile): void =>
  verified(file, null, () => {
    const { types, frequencies } = embeddedIndex(file);
    for (const type of types) for (const hertz of frequencies) embeddedOrder(file, type, hertz);
  });

/** In FEKO's convention. */
export const readEmbedded = (file: ModelFile, feed: Feed, type: number, hertz: number): Waves =>
  readHdf5(file, (root) => {
    const { dataset, order } = patternIn(root, nameOf(feed, type, hertz));
    const values = dataset.value as Float64Array;
    const count = values.length / 2;
    const waves = emptyWaves(order);
    for (let at = 0; at < count; at++) {
      const target = at % 2 ? waves.tm : waves.te;
      target[at - (at % 2)] = values[at] * Math.cos(values[count + at] * DEGREE);
      target[at - (at % 2) + 1] = values[at] * Math.sin(values[count + at] * DEGREE);
    }
    return waves;
  });
