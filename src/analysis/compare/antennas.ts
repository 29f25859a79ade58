import { memoByObject } from '../../util/cache';
import { range, sameNumbers } from '../../util/numbers';
import { sameContent, type ModelFile } from '../../model/file';
import { gainTableOf, usesYGains, type GainTable } from '../../model/hdf5/gain-table';
import { GAIN_TABLE } from '../../model/hdf5/library';
import type { Feed } from '../../model/kinds';
import type { Level } from '../../model/level';
import type { PatternFile } from '../../model/patterns/pattern-files';
import { coefficientsOf } from '../../model/patterns/wave-file';
import { everyWaveSet, filesInUse, isText } from '../../model/patterns/wave-sets';
import { cell } from '../../model/rows';
import { find } from '../../model/tree';

/** Whether pattern files and gain tables mean the same. */

const roleKey = ({ format, feed, type, megahertz, convention, part }: PatternFile): string =>
  [format, feed, type, megahertz, convention, part].join();

const verdicts = memoByObject<ModelFile, boolean>();

function samePatternFile(a: PatternFile, b: PatternFile): boolean {
  const numbersIn = (file: ModelFile): number[] => {
    const { table, rows } = coefficientsOf(file);
    return rows.flatMap((row, order) => range(2 * order + 3).map((column) => cell(table, row, column)));
  };
  return verdicts(
    a.file,
    b.file,
    () => sameContent(a.file, b.file) || (a.format === 'wave' && sameNumbers(numbersIn(a.file), numbersIn(b.file))),
  );
}

/** Names that differ can mean the same, and the order of loading that they set decides which files count. */
function byRole(files: readonly PatternFile[]): [string, PatternFile][] {
  const others = files
    .filter((file) => !isText(file))
    .map((file): [string, PatternFile] => [file.format === 'fit' ? roleKey(file) : file.name, file]);
  const sets = everyWaveSet(files.filter(isText));
  const texts = sets.flatMap((set) => {
    // Of two frequencies that are equally near, the one loaded first wins.
    const place = sets.filter(({ type }) => type === set.type).indexOf(set);
    return filesInUse(set).map((file): [string, PatternFile] => [`${roleKey(file)} ${set.isPerFeed} ${place}`, file]);
  });
  return [...others, ...texts];
}

export function samePatterns(a: readonly PatternFile[], b: readonly PatternFile[]): boolean {
  const [ours, theirs] = [a, b].map((files) => new Map(byRole(files)));
  return (
    ours.size === theirs.size &&
    [...ours].every(([key, file]) => theirs.has(key) && samePatternFile(file, theirs.get(key)!))
  );
}

/** Gives the largest difference between a row of one folder's gain table and a row of another's: NaN if their shapes differ. */
export function gainTableGap(a: Level, b: Level): (row: number, other: number, feed: Feed) => number {
  const [ours, theirs] = [a, b].map(({ folder }) => find(folder.files, GAIN_TABLE));
  if (!ours && !theirs) return () => 0;
  const isCopy =
    ours && theirs && sameContent(ours, theirs) && usesYGains(a.folder, a.place) === usesYGains(b.folder, b.place);
  const valuesOf = (table: GainTable, { folder, place }: Level, feed: Feed): GainTable['x'] =>
    (feed === 'y' && usesYGains(folder, place) && table.y) || table.x;
  const gapFromOne = (table: GainTable | undefined, level: Level, row: number, feed: Feed): number => {
    if (!table || row >= table.rows) return table ? NaN : 0;
    const values = valuesOf(table, level, feed);
    let largest = 0;
    for (let at = 2 * row; at < values.length; at += 2 * table.rows)
      largest = Math.max(largest, Math.hypot(values[at] - 1, values[at + 1]));
    return largest;
  };
  let tables: (GainTable | undefined)[] | undefined;
  return (row, other, feed) => {
    if (isCopy && row === other) return 0;
    const [first, second] = (tables ??= [ours, theirs].map((file) => file && gainTableOf(file)));
    if (!first || !second || first.times !== second.times || !sameNumbers(first.hertz, second.hertz)) {
      // Gains of 1 are as good as no table, whatever its times and channels.
      const gaps = [gapFromOne(first, a, row, feed), gapFromOne(second, b, other, feed)];
      return gaps.includes(0) ? gaps[0] + gaps[1] : NaN;
    }
    if (row >= first.rows || other >= second.rows) return NaN;
    const left = valuesOf(first, a, feed);
    const right = valuesOf(second, b, feed);
    let largest = 0;
    for (let i = 2 * row, j = 2 * other; i < left.length; i += 2 * first.rows, j += 2 * second.rows)
      largest = Math.max(largest, Math.hypot(left[i] - right[j], left[i + 1] - right[j + 1]));
    return largest;
  };
}

/** Single precision holds a gain to about this. */
export const GAIN_TOLERANCE = 2e-7;
