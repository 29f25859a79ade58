import { RecentCache } from '../../util/cache';
import { aboutFile, refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { embeddedIndex, readEmbedded } from '../hdf5/embedded';
import type { Feed } from '../kinds';
import { cell } from '../rows';
import { type Convention, CONVENTIONS, type PatternFile, WAVE_PARTS } from './pattern-files';
import { emptyWaves, modeIndex, type Waves } from './types';
import { coefficientsOf } from './wave-file';

/** Which spherical waves serve an element, and their coefficients in one convention. */

/** The waves of one type at one frequency, for both feeds. */
export interface WaveSet {
  readonly type: number;
  readonly hertz: number;
  readonly convention: Convention;
  /** Its text files, or the one file of embedded patterns. */
  readonly files: readonly PatternFile[];
  /** X and Y have their own coefficients, which OSKAR evaluates at the X feed's φ. */
  readonly isPerFeed: boolean;
}

const waveFiles = (files: readonly PatternFile[]): PatternFile[] =>
  files.filter(({ format, part }) => format === 'wave' && part);

/** Those of every convention, the overridden ones too. */
export const textSets = (files: readonly PatternFile[]): WaveSet[] =>
  Array.from(
    groupBy(waveFiles(files), ({ type, megahertz, convention }) => `${type} ${megahertz} ${convention}`).values(),
    (own) => ({
      type: own[0].type!,
      hertz: own[0].megahertz! * 1e6,
      convention: own[0].convention!,
      files: own,
      isPerFeed: own.some(({ feed }) => feed !== 'xy'),
    }),
  );

/** A type's sets, by rising frequency. */
export function waveSetsOf(files: readonly PatternFile[], type: number): WaveSet[] {
  const embedded = files
    .filter(({ format }) => format === 'hdf5')
    .flatMap((file) =>
      (aboutFile(file.path, () => embeddedIndex(file.file)).get(type) ?? []).map((hertz): WaveSet => ({
        type,
        hertz,
        convention: 'FEKO',
        files: [file],
        isPerFeed: true,
      })),
    );
  return [...embedded, ...textSets(files.filter((file) => file.type === type))]
    .sort((a, b) => a.hertz - b.hertz || CONVENTIONS.indexOf(a.convention) - CONVENTIONS.indexOf(b.convention))
    .filter(({ hertz }, at, all) => hertz !== all[at - 1]?.hertz);
}

/** The lower of two that are equally near. */
export const nearestSet = (sets: readonly WaveSet[], hertz: number): WaveSet | undefined =>
  sets.reduce<WaveSet | undefined>(
    (best, set) => (best && Math.abs(best.hertz - hertz) <= Math.abs(set.hertz - hertz) ? best : set),
    undefined,
  );

function readText({ files }: WaveSet, feed: Feed): Waves {
  const parts = WAVE_PARTS.map((part) => {
    const named = (wanted: string): PatternFile | undefined =>
      files.findLast((file) => file.part === part && file.feed === wanted);
    const source = named(feed) ?? named('xy');
    return source && { path: source.path, ...coefficientsOf(source.file) };
  });
  const waves = emptyWaves(Math.max(1, ...parts.map((part) => part?.rows.length ?? 0)));
  for (const [at, part] of parts.entries()) {
    if (!part) continue;
    if (part.rows.length !== waves.order || part.shortRow >= 0)
      refuse(`${part.path} does not reach the order of its set. Repair that in the Problems panel first.`);
    for (const [index, row] of part.rows.entries())
      for (let column = 0; column <= 2 * index + 2; column++) {
        const value = cell(part.table, row, column);
        if (!Number.isFinite(value))
          refuse(`${part.path} has an unclear value. Repair it in the Problems panel first.`);
        (at < 2 ? waves.te : waves.tm)[2 * modeIndex(index + 1, column - index - 1) + (at % 2)] = value;
      }
  }
  return waves;
}

const ROOT_IMPEDANCE = Math.sqrt(376.730313668);

function inPlainConvention(given: Waves, convention: Convention): Waves {
  if (convention === 'plain') return given;
  const isFeko = convention === 'FEKO';
  const plain = emptyWaves(given.order);
  for (let l = 1; l <= given.order; l++)
    for (let m = -l; m <= l; m++)
      for (const mode of ['te', 'tm'] as const) {
        // Every factor is a power of i.
        const turns =
          (isFeko ? l : -l) + ((isFeko ? m > 0 : m < 0) ? 2 * m : 0) + (mode === 'tm' ? 0 : isFeko ? -1 : 1);
        const cos = ROOT_IMPEDANCE * [1, 0, -1, 0][turns & 3];
        const sin = ROOT_IMPEDANCE * [0, 1, 0, -1][turns & 3];
        const re = given[mode][2 * modeIndex(l, m)];
        const im = given[mode][2 * modeIndex(l, m) + 1];
        // Galileo's field is conjugated, which is the conjugate coefficient at −m.
        const to = 2 * modeIndex(l, isFeko ? m : -m);
        plain[mode][to] = re * cos - im * sin;
        plain[mode][to + 1] = (re * sin + im * cos) * (isFeko ? 1 : -1);
      }
  return plain;
}

const loaded = new RecentCache<string, Waves>(3e7, ({ te }) => 2 * te.byteLength);

/** A feed without coefficients gets zeros, as in OSKAR. */
export function wavesOf(set: WaveSet, feed: Feed): Waves {
  const [first] = set.files;
  return loaded.get(
    `${set.files.map(({ name, file }) => name + file.id).join()} ${set.type} ${set.hertz} ${set.isPerFeed && feed}`,
    () => {
      const given =
        first.format === 'hdf5'
          ? aboutFile(first.path, () => readEmbedded(first.file, feed, set.type, set.hertz))
          : readText(set, feed);
      return inPlainConvention(given ?? emptyWaves(1), set.convention);
    },
  );
}
