import { type FitRequest, fitSampleFile, type FittedSamples } from '../edits/fit-samples';
import { gainIndex, gainsAt, type GainShape, gainShapeOf, gainTableOf, nearestChannel } from '../model/hdf5/gain-table';
import { GAIN_TABLE, holdsHdf5 } from '../model/hdf5/library';
import { type Feed, type Place, placeBelow } from '../model/kinds';
import { subFolders } from '../model/level';
import { type Convention, fitAt, inheritPatterns, type PatternFeed } from '../model/patterns/pattern-files';
import type { ElementPattern, PatternFit } from '../model/patterns/types';
import { typesIn, waveSetAt, waveSetsIn, wavesOf } from '../model/patterns/wave-sets';
import { find, type Folder } from '../model/tree';
import { patternMaps, type PatternMaps } from '../physics/pattern-maps';
import { refuse } from '../util/errors';
import { DEGREE, range } from '../util/numbers';
import type { Progress } from '../util/progress';

/** Element patterns and gain tables, for their panels. */

export interface Inspection extends Partial<Omit<FittedSamples, 'fit'>> {
  fit: ElementPattern;
  maps: PatternMaps;
}

export function fitSamples(
  { bytes, request }: { bytes: Uint8Array; request: FitRequest },
  progress: Progress,
): Inspection {
  const result = fitSampleFile(bytes, request, progress);
  return { ...result, maps: patternMaps(result.fit, result.used) };
}

export const inspectFit = ({ fit }: { fit: PatternFit }): Inspection => ({ fit, maps: patternMaps(fit) });

export interface WavesInspection extends Inspection {
  hertz: number;
  frequencies: number[];
  convention: Convention;
  /** The names of the files that give the feed's coefficients. */
  inUse: string[];
}

/** The set that serves a type at a frequency, among the files of one folder. */
export function inspectWaves({
  files,
  type,
  hertz,
  feed,
}: {
  files: Folder;
  type: number;
  hertz: number;
  feed: Feed;
}): WavesInspection {
  const patterns = inheritPatterns([], files, '');
  const set = waveSetAt(patterns, { type, hertz }) ?? refuse(`There are no waves for element type ${type}.`);
  const fit = wavesOf(set, feed);
  return {
    fit,
    maps: patternMaps(fit),
    hertz: set.hertz,
    convention: set.convention,
    frequencies: waveSetsIn(patterns)
      .get(type)!
      .map((each) => each.hertz)
      .sort((a, b) => a - b),
    inUse: [...new Set(set.sources[feed].flatMap((source) => source?.name ?? []))],
  };
}

/** For each feed, the names of the files that serve some element type at a frequency. */
export function patternsInUse({ files, hertz }: { files: Folder; hertz: number }): Record<PatternFeed, string[]> {
  const patterns = inheritPatterns([], files, '');
  const namesFor = (feed: PatternFeed): string[] => {
    const sources = [...typesIn(patterns)].flatMap(
      (type) =>
        (feed !== 'scalar' && waveSetAt(patterns, { type, hertz })?.sources[feed]) ||
        fitAt(patterns, feed, type, hertz),
    );
    return [...new Set(sources.flatMap((source) => source?.name ?? []))];
  };
  return { x: namesFor('x'), y: namesFor('y'), scalar: namesFor('scalar') };
}

export interface GainCurves extends GainShape {
  /** For each row asked for: amplitudes and phases in degrees, against time and against channel. */
  curves: { row: number; byTime: number[][]; byChannel: number[][] }[];
}

export function gainCurves({
  folder,
  rows,
  feed,
  time,
  hertz,
}: {
  folder: Folder;
  rows: readonly number[];
  feed: Feed;
  time: number;
  hertz: number;
}): GainCurves {
  const file = find(folder.files, GAIN_TABLE)!;
  const table = gainTableOf(file);
  const values = table[feed] ?? table.x;
  const channel = nearestChannel(table, hertz);
  const polar = (places: number[]): number[][] => [
    places.map((at) => Math.hypot(values[at], values[at + 1])),
    places.map((at) => Math.atan2(values[at + 1], values[at]) / DEGREE),
  ];
  const curves = rows
    .filter((row) => row < table.rows)
    .map((row) => ({
      row,
      byTime: polar(range(table.times).map((at) => gainIndex(table, at, channel, row))),
      byChannel: polar(
        range(table.hertz.length).map((at) => gainIndex(table, Math.min(time, table.times - 1), at, row)),
      ),
    }));
  return { ...gainShapeOf(file), curves };
}

/** Each row's amplitude or phase, by the id of every gain table that fits its layout. */
export function gainColours({
  model,
  isPhase,
  feed,
  time,
  hertz,
}: {
  model: Folder;
  isPhase: boolean;
  feed: Feed;
  time: number;
  hertz: number;
}): { byFile: Map<number, Float64Array> } {
  const byFile = new Map<number, Float64Array>();
  function visit(folder: Folder, place: Place): void {
    const file = find(folder.files, GAIN_TABLE);
    if (file && !byFile.has(file.id)) {
      const gains = gainsAt(folder, place, feed, hertz, time)!;
      byFile.set(
        file.id,
        new Float64Array(gains.length / 2).map((_, row) =>
          isPhase
            ? Math.atan2(gains[2 * row + 1], gains[2 * row]) / DEGREE
            : Math.hypot(gains[2 * row], gains[2 * row + 1]),
        ),
      );
    }
    for (const { item } of subFolders(folder)) if (holdsHdf5(item)) visit(item, placeBelow(place));
  }
  visit(model, 'root');
  return { byFile };
}
