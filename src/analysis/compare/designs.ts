import { bytesOf, sameContent } from '../../model/file';
import { GAIN_TABLE } from '../../model/hdf5/library';
import { ALL_KINDS, type Feed, type Kind } from '../../model/kinds';
import { childLevel, hasClearValues, hasTiles, type Level } from '../../model/level';
import { patternsAt } from '../../model/patterns/pattern-files';
import { permittedBeams } from '../../model/permitted-beams';
import { columnOf } from '../../model/rows';
import { sourcesIn, tableIn } from '../../model/sources';
import { decodeText } from '../../model/text/encoding';
import { find, sameFolders } from '../../model/tree';
import { RecentCache } from '../../util/cache';
import { range, wrapDegrees } from '../../util/numbers';
import { GAIN_TOLERANCE, gainTableGap, samePatterns } from './antennas';
import { differsIf, type FieldDifference, tallied, tallyGaps, tallyRows } from './tally';

/** How two stations differ inside, down to their elements. Files with the same bytes are not read. */

const TOLERANCE = 1e-9;

const sameFiles = (a: Level, b: Level, kind: Kind): boolean => {
  const [ours, theirs] = [a, b].map(({ folder, place }) =>
    sourcesIn(folder, place).filter(({ role }) => role.kind === kind),
  );
  return (
    ours.length === theirs.length &&
    ours.every(({ name, file }, at) => name === theirs[at].name && sameContent(file, theirs[at].file))
  );
};

function columnDifferences(a: Level, b: Level, kind: Kind): FieldDifference[] {
  if (sameFiles(a, b, kind)) return [];
  const [ours, theirs] = [a, b].map(({ folder, place }) => ({
    x: tableIn(folder, place, kind, 'x'),
    y: tableIn(folder, place, kind, 'y'),
  }));
  if (!hasClearValues(a, kind) || !hasClearValues(b, kind)) return differsIf(true, 'unclear');
  const width = Math.max(...[ours, theirs].flatMap(({ x, y }) => [x.width, y.width]));
  const areFeedsAlike = ours.x === ours.y && theirs.x === theirs.y;
  return kind.columns.slice(0, width).flatMap(({ id, cyclic }, column) => {
    const gapsOf = (feed: Feed): Float64Array => {
      const gaps = columnOf(ours[feed], column, a.rows);
      const others = columnOf(theirs[feed], column, a.rows);
      for (let row = 0; row < gaps.length; row++)
        gaps[row] = cyclic ? wrapDegrees(gaps[row] - others[row]) : gaps[row] - others[row];
      return gaps;
    };
    const x = gapsOf('x');
    return tallyGaps(id, TOLERANCE, x, areFeedsAlike ? x : gapsOf('y'));
  });
}

const virtualAngleOf = ({ folder }: Level): number => {
  const file = find(folder.files, 'virtual_antenna_angle.txt');
  return file ? parseFloat(decodeText(bytesOf(file)).text.replace(/#.*/g, '')) : 0;
};

const beamsOf = (level: Level): string =>
  permittedBeams(level)
    .map(([azimuth, elevation]) => `${wrapDegrees(azimuth)} ${elevation}`)
    .sort()
    .join();

/** By the ids of what was compared, so that a shared folder is compared once, and after an edit only what it changed. */
const known = new RecentCache<string, FieldDifference[]>(20_000, () => 1);

export function designDifferences(a: Level | undefined, b: Level | undefined): FieldDifference[] {
  if (!a || !b) return differsIf(!a !== !b, 'design');
  const [ours, theirs] = [a, b].map(patternsAt);
  const key = [
    a.place,
    a.folder.id,
    b.folder.id,
    ours.length,
    ...[...ours, ...theirs].map(({ file }) => file.id),
  ].join();

  const isTiled = hasTiles(a);
  const differences = (): FieldDifference[] => {
    const arePatternsSame = samePatterns(ours, theirs);
    if (arePatternsSame && sameFolders(a.folder, b.folder)) return [];
    const whole = [
      ...differsIf(!isTiled && !hasTiles(b) && !arePatternsSame, 'patterns'),
      ...differsIf(beamsOf(a) !== beamsOf(b), 'permitted_beams'),
      ...differsIf(virtualAngleOf(a) !== virtualAngleOf(b), 'virtual_antenna_angle'),
    ];
    if (isTiled !== hasTiles(b)) return [...differsIf(true, 'tiles'), ...whole];
    if (a.rows !== b.rows) return [{ field: 'rows', count: Math.abs(a.rows - b.rows), at: [] }, ...whole];
    const gainGap = gainTableGap(a, b);
    return tallied([
      ...ALL_KINDS.filter(
        (kind) => kind.perRow && kind.places.includes(a.place) && !(kind.ofElements && isTiled),
      ).flatMap((kind) => columnDifferences(a, b, kind)),
      ...tallyRows(
        'gain_table',
        [a, b].some(({ folder }) => find(folder.files, GAIN_TABLE)) ? a.rows : 0,
        GAIN_TOLERANCE,
        (row, feed) => gainGap(row, row, feed),
      ),
      ...whole,
      ...range(isTiled ? a.rows : 0).flatMap((row) =>
        designDifferences(childLevel(a, row), childLevel(b, row)).map((each) => ({
          ...each,
          at: [row, ...each.at],
        })),
      ),
    ]);
  };
  return known.get(key, differences);
}
