import { geodeticToEcef } from '../../model/earth/geodesy';
import { rowConverter } from '../../model/frames';
import { KINDS } from '../../model/kinds';
import { childLevel, DISH, hasClearValues, hasMatchingFolders, type Level, rootLevel } from '../../model/level';
import { frequenciesOf, rmsOf } from '../../model/noise';
import { parsePatternName } from '../../model/patterns/pattern-files';
import { cell, rowOf } from '../../model/rows';
import { frameOf, originOf, siteOf, sourceOf, tableIn } from '../../model/sources';
import { type Folder, sameFolders } from '../../model/tree';
import { range, sameNumbers, tidy } from '../../util/numbers';
import type { Progress } from '../../util/progress';
import { GAIN_TOLERANCE, gainTableGap } from './antennas';
import { designDifferences } from './designs';
import { distanceBetween, pairStations, placesOnEarth, SAME_PLACE } from './pair-stations';
import { differsIf, type FieldDifference, tallyRows } from './tally';

/** Compares two models by meaning: frames, names, order, sharing and spelling make no difference. */

export interface Comparison {
  readonly same: boolean;
  /** What differs for the array as a whole. */
  readonly array: ('errors' | 'site' | 'noise' | 'patterns')[];
  /** Rows of `b` that `a` lacks, and of `a` that `b` lacks. */
  readonly added: number[];
  readonly removed: number[];
  readonly moved: { a: number; b: number; metres: number }[];
  readonly changed: { a: number; b: number; fields: string[]; details: FieldDifference[]; summary?: string }[];
}

export function hasClearStations(model: Folder): boolean {
  const root = rootLevel(model);
  return hasMatchingFolders(root) && [frameOf(model), KINDS.stationCable].every((kind) => hasClearValues(root, kind));
}

function sameSite(a: Folder, b: Folder): boolean {
  const [ours, theirs] = [a, b].map(siteOf);
  return ours && theirs ? distanceBetween(geodeticToEcef(ours), geodeticToEcef(theirs)) <= SAME_PLACE : ours === theirs;
}

/** Position errors, cable errors and the array's gain table. */
function rowComparer(a: Level, b: Level): (row: number, other: number) => FieldDifference[] {
  const toOurs = rowConverter(KINDS.layout, KINDS.layout, originOf(b.folder), originOf(a.folder));
  const [ours, theirs] = [a, b].map(({ folder }) => ({
    layout: tableIn(folder, 'root', KINDS.layout),
    x: tableIn(folder, 'root', KINDS.stationCable, 'x'),
    y: tableIn(folder, 'root', KINDS.stationCable, 'y'),
  }));
  const gainGap = gainTableGap(a, b);
  return (row, other) => {
    const errors = toOurs(rowOf(theirs.layout, other));
    return [
      ...[3, 4, 5].flatMap((column) =>
        tallyRows(KINDS.layout.columns[column].id, 1, 1e-5, () => cell(ours.layout, row, column) - errors[column]),
      ),
      ...tallyRows('cable', 1, 1e-9, (_, feed) => cell(ours[feed], row, 0) - cell(theirs[feed], other, 0)),
      ...tallyRows('gain_table', 1, GAIN_TOLERANCE, (_, feed) => gainGap(row, other, feed)),
    ].map((each) => ({ ...each, at: [] }));
  };
}

const holdsPatterns = ({ files, folders }: Folder): boolean =>
  files.some(({ name }) => parsePatternName(name)) || folders.some(({ item }) => holdsPatterns(item));

interface Extras {
  progress?: Progress;
  /** Gives each changed station a `summary`, while its numbers are at hand. */
  summarise?(ours: Level | undefined, theirs: Level | undefined, details: readonly FieldDifference[]): string;
}

/** With `share` as [i, n], only every nth station from i is looked into, for `joinShares` to put together. */
export function compareModels(
  a: Folder,
  b: Folder,
  [share, shares]: readonly number[] = [0, 1],
  { progress, summarise }: Extras = {},
): Comparison {
  if (sameFolders(a, b)) return { same: true, array: [], added: [], removed: [], moved: [], changed: [] };
  const partners = pairStations(a, b);
  const [ours, theirs] = [a, b].map(rootLevel);
  const [here, there] = [a, b].map(placesOnEarth);
  const array = new Set<Comparison['array'][number]>(hasClearStations(a) && hasClearStations(b) ? [] : ['errors']);
  if (!sameSite(a, b)) array.add('site');
  if (!sameNumbers(frequenciesOf(a), frequenciesOf(b))) array.add('noise');
  const compareRows = rowComparer(ours, theirs);

  const moved: Comparison['moved'] = [];
  const changed: Comparison['changed'] = [];
  for (const [row, other] of partners.entries()) {
    if (other < 0) continue;
    const metres = distanceBetween(here[row], there[other]);
    if (!(metres <= SAME_PLACE)) moved.push({ a: row, b: other, metres: tidy(metres) });
    if (row % shares !== share) continue;
    progress?.(row / partners.length);
    const left = childLevel(ours, row);
    const right = childLevel(theirs, other);
    const folders = [left?.folder ?? DISH, right?.folder ?? DISH];
    const noise = differsIf(!sameNumbers(rmsOf(a, folders[0]), rmsOf(b, folders[1])), 'rms');
    const details = [...compareRows(row, other), ...designDifferences(left, right), ...noise].filter(({ field }) => {
      // What both stations only inherit is said once, for the array.
      const isInherited =
        (field === 'patterns' && !folders.some(holdsPatterns)) ||
        (field === 'rms' && !folders.some((folder) => sourceOf(folder, 'station', KINDS.rms)));
      if (isInherited) array.add(field === 'rms' ? 'noise' : 'patterns');
      return !isInherited;
    });
    if (details.length > 0)
      changed.push({
        a: row,
        b: other,
        fields: [...new Set(details.map(({ field }) => field))],
        details,
        ...(summarise && { summary: summarise(left, right, details) }),
      });
  }
  const paired = new Set(partners);
  const added = range(theirs.rows).filter((row) => !paired.has(row));
  const removed = range(ours.rows).filter((row) => partners[row] < 0);
  return {
    same: array.size + added.length + removed.length + moved.length + changed.length === 0,
    array: [...array],
    added,
    removed,
    moved,
    changed,
  };
}

export const joinShares = (parts: readonly Comparison[]): Comparison => ({
  ...parts[0],
  same: parts.every(({ same }) => same),
  array: [...new Set(parts.flatMap(({ array }) => array))],
  changed: parts.flatMap(({ changed }) => changed).sort((first, second) => first.a - second.a),
});
