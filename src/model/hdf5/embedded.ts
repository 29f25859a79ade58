import { memoByObject } from '../../util/cache';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { DEGREE } from '../../util/numbers';
import type { ModelFile } from '../file';
import type { Feed } from '../kinds';
import { emptyWaves, type Waves } from '../patterns/types';
import { datasetIn, readHdf5 } from './library';

/** A FEKO file of embedded patterns. Only its names are read until a pattern is needed. */

const DATASET = /^([XY])(\d+)_(\d+)$/;
const indexes = memoByObject<ModelFile, Map<number, number[]>>();

/** The frequencies, in Hz, of each element type. Antenna n is type n − 1. */
export function embeddedIndex(file: ModelFile): Map<number, number[]> {
  return indexes(file, null, () => {
    const found = readHdf5(file, (root) => root.keys()).flatMap((name) => {
      const match = DATASET.exec(name);
      return match ? [{ type: Number(match[2]) - 1, hertz: Number(match[3]) }] : [];
    });
    if (found.length === 0) refuse('It has no dataset with a name like X1_150000000.');
    return new Map(
      Array.from(
        groupBy(found, ({ type }) => type),
        ([type, own]) => [type, [...new Set(own.map(({ hertz }) => hertz))].sort((a, b) => a - b)],
      ),
    );
  });
}

/** In FEKO's convention. Undefined where the feed has no dataset. */
export function readEmbedded(file: ModelFile, feed: Feed, type: number, hertz: number): Waves | undefined {
  const name = `${feed.toUpperCase()}${type + 1}_${hertz}`;
  return readHdf5(file, (root) => {
    const dataset = datasetIn(root, name);
    if (!dataset) return undefined;
    const [lines, count = 0] = dataset.shape ?? [];
    const order = Math.sqrt(1 + count / 2) - 1;
    if (lines !== 2 || !Number.isInteger(order) || order < 1) refuse(`${name} does not have the shape 2 × 2L(L + 2).`);
    const values = dataset.value as Float64Array;
    const waves = emptyWaves(order);
    for (let at = 0; at < count; at++) {
      const target = at % 2 ? waves.tm : waves.te;
      target[at - (at % 2)] = values[at] * Math.cos(values[count + at] * DEGREE);
      target[at - (at % 2) + 1] = values[at] * Math.sin(values[count + at] * DEGREE);
    }
    return waves;
  });
}
