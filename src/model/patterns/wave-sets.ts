import { memoByObject, RecentCache } from '../../util/cache';
import { aboutFile, refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { embeddedIndex, embeddedOrder, readEmbedded } from '../hdf5/embedded';
import { type Feed, FEEDS } from '../kinds';
import { cell } from '../rows';
import { compareNames } from '../tree';
import { type Convention, CONVENTIONS, type PatternFile, WAVE_PARTS } from './pattern-files';
import { emptyWaves, modeIndex, type Waves } from './types';
import { coefficientsOf } from './wave-file';

/** Which spherical waves serve an element, by OSKAR's order of loading, and their coefficients in one convention. */

/** OSKAR keeps one set of waves for each element type and frequency, whatever files they come from. */
export interface Slot {
  readonly type: number;
  readonly hertz: number;
}

export interface WaveSet extends Slot {
  /** Every file that OSKAR loads into the slot, in order. */
  readonly loaded: readonly PatternFile[];
  /** The one that OSKAR evaluates. */
  readonly convention: Convention;
  /** For each feed, the file that gives each of `WAVE_PARTS`. A part without one is zero. */
  readonly sources: Record<Feed, readonly (PatternFile | undefined)[]>;
  /** OSKAR evaluates Y at the X feed's φ, as it should where Y has coefficients of its own. */
  readonly isPerFeed: boolean;
}

const slotKey = ({ type, hertz }: Slot): string => `${type} ${hertz.toPrecision(15)}`;

export const isSameSlot = (a: Slot, b: Slot): boolean => slotKey(a) === slotKey(b);

export const slotOf = ({ type = 0, megahertz = 0 }: Pick<PatternFile, 'type' | 'megahertz'>): Slot => ({
  type,
  hertz: megahertz * 1e6,
});

export const isText = ({ format, part }: Pick<PatternFile, 'format' | 'part'>): boolean => format === 'wave' && !!part;

/** Text files load by convention and then by name, and HDF5 files after them. */
const stageOf = ({ format, convention }: PatternFile): number =>
  format === 'hdf5' ? CONVENTIONS.length : CONVENTIONS.indexOf(convention!);

function setOf(slot: Slot, loaded: readonly PatternFile[]): WaveSet {
  const convention = CONVENTIONS.find((each) => loaded.some((file) => file.convention === each))!;
  // Each file overwrites its own part of its own convention's coefficients. An HDF5 file has all the parts.
  const sourcesOf = (feed: Feed): (PatternFile | undefined)[] =>
    WAVE_PARTS.map((part) =>
      loaded.findLast(
        (file) => file.convention === convention && (file.part ?? part) === part && [feed, 'xy'].includes(file.feed),
      ),
    );
  const last = loaded.at(-1)!;
  return {
    ...slot,
    loaded,
    convention,
    sources: { x: sourcesOf('x'), y: sourcesOf('y') },
    isPerFeed: last.format === 'hdf5' || last.feed !== 'xy',
  };
}

const setsByFiles = memoByObject<readonly PatternFile[], Map<number, WaveSet[]>>();

/** Each element type's sets, in the order in which OSKAR first meets their frequencies. */
export const waveSetsIn = (files: readonly PatternFile[]): ReadonlyMap<number, readonly WaveSet[]> =>
  setsByFiles(files, null, () => {
    const loads = files
      .filter((file) => isText(file) || file.format === 'hdf5')
      .sort((a, b) => stageOf(a) - stageOf(b) || compareNames(a.name, b.name))
      .flatMap((file) => {
        if (isText(file)) return [{ file, slot: slotOf(file) }];
        const { types, frequencies } = aboutFile(file.path, () => embeddedIndex(file.file));
        return types.flatMap((type) => frequencies.map((hertz) => ({ file, slot: { type, hertz } })));
      });
    const sets = Array.from(groupBy(loads, ({ slot }) => slotKey(slot)).values(), (own) =>
      setOf(
        own[0].slot,
        own.map(({ file }) => file),
      ),
    );
    return groupBy(sets, ({ type }) => type);
  });

const typesByFiles = memoByObject<readonly PatternFile[], Set<number>>();

/** The element types that have a pattern of any form. */
export const typesIn = (files: readonly PatternFile[]): ReadonlySet<number> =>
  typesByFiles(files, null, () => new Set([...waveSetsIn(files).keys(), ...files.flatMap(({ type }) => type ?? [])]));

export const everyWaveSet = (files: readonly PatternFile[]): WaveSet[] => [...waveSetsIn(files).values()].flat();

/** The set that an element gets: that at the nearest frequency, and of two that are equally near, the one loaded first. */
export const waveSetAt = (files: readonly PatternFile[], { type, hertz }: Slot): WaveSet | undefined =>
  waveSetsIn(files)
    .get(type)
    ?.reduce((best, set) => (Math.abs(best.hertz - hertz) <= Math.abs(set.hertz - hertz) ? best : set));

/** The files whose coefficients OSKAR evaluates. */
export const filesInUse = ({ sources }: WaveSet): PatternFile[] => [
  ...new Set(FEEDS.flatMap((feed) => sources[feed]).filter((file) => !!file)),
];

export const orderOfFile = ({ file, format, path }: PatternFile, { type, hertz }: Slot): number =>
  format === 'hdf5' ? aboutFile(path, () => embeddedOrder(file, type, hertz)) : coefficientsOf(file).rows.length;

/**
 * The files that must reach one order. Text files that differ stop OSKAR. An HDF5 file sets the order without that test,
 * which harms only plain coefficients, since it replaces the others.
 */
export function filesOfOneOrder({ loaded, convention }: WaveSet): PatternFile[] {
  const last = loaded.at(-1)!;
  return loaded.filter((file) => isText(file) || (convention === 'plain' && file === last));
}

function readText(set: WaveSet, feed: Feed): Waves {
  const waves = emptyWaves(Math.max(1, ...filesOfOneOrder(set).map((file) => orderOfFile(file, set))));
  for (const [at, source] of set.sources[feed].entries()) {
    if (!source) continue;
    const { table, rows } = coefficientsOf(source.file);
    for (const [index, row] of rows.entries())
      for (let column = 0; column <= 2 * index + 2; column++) {
        const value = cell(table, row, column);
        if (!Number.isFinite(value))
          refuse(`${source.path} has an unclear value. Repair it in the Problems panel first.`);
        (at < 2 ? waves.te : waves.tm)[2 * modeIndex(index + 1, column - index - 1) + (at % 2)] = value;
      }
  }
  return waves;
}

function requireOneOrder(set: WaveSet): void {
  const files = filesOfOneOrder(set);
  const highest = Math.max(1, ...files.map((file) => orderOfFile(file, set)));
  const short = files.find(
    (file) => orderOfFile(file, set) < highest || (isText(file) && coefficientsOf(file.file).shortRow >= 0),
  );
  if (short) refuse(`${short.path} does not reach the order of its set. Repair that in the Problems panel first.`);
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

const recent = new RecentCache<string, Waves>(3e7, ({ te }) => 2 * te.byteLength);

/** A feed without coefficients gets zeros, as in OSKAR. */
export function wavesOf(set: WaveSet, feed: Feed): Waves {
  const [first] = set.sources[feed];
  const isEmbedded = first?.format === 'hdf5';
  const ids = [...set.sources[feed], ...set.loaded].map((source) => source?.file.id).join();
  return recent.get(`${ids} ${slotKey(set)} ${set.convention} ${isEmbedded && feed}`, () => {
    requireOneOrder(set);
    const given = isEmbedded
      ? aboutFile(first.path, () => readEmbedded(first.file, feed, set.type, set.hertz))
      : readText(set, feed);
    return inPlainConvention(given, set.convention);
  });
}
