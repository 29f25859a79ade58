import { range, wrapDegrees } from '../../util/numbers';
import { sameFolders } from '../changes';
import { bytesOf, sameContent } from '../file';
import { ALL_KINDS, type Kind } from '../kinds';
import { childLevel, hasTiles, type Level } from '../level';
import { patternsAt } from '../patterns/pattern-files';
import { permittedBeams } from '../permitted-beams';
import { cell } from '../rows';
import { sourcesIn, tableIn } from '../sources';
import { decodeText } from '../text/encoding';
import { find } from '../tree';
import { GAIN_TOLERANCE, gainTableGap, samePatterns } from './antennas';
import { differsIf, tallied, tallyRows, type FieldDifference } from './tally';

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
  return kind.columns.flatMap(({ id, cyclic }, column) =>
    tallyRows(id, a.rows, TOLERANCE, (row, feed) => {
      const gap = cell(ours[feed], row, column) - cell(theirs[feed], row, column);
      return cyclic ? wrapDegrees(gap) : gap;
    }),
  );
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

/** `known` holds the results for pairs of folders, so that a shared one is compared once. */
export function designDifferences(
  a: Level | undefined,
  b: Level | undefined,
  known: Map<string, FieldDifference[]>,
): FieldDifference[] {
  if (!a || !b) return differsIf(!a !== !b, 'design');
  const [ours, theirs] = [a, b].map(patternsAt);
  const key = [a.folder.id, b.folder.id, ...[...ours, ...theirs].map(({ file }) => file.id)].join();
  if (known.has(key)) return known.get(key)!;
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
      ...tallyRows('gain_table', a.rows, GAIN_TOLERANCE, (row, feed) => gainGap(row, row, feed)),
      ...whole,
      ...range(isTiled ? a.rows : 0).flatMap((row) =>
        designDifferences(childLevel(a, row), childLevel(b, row), known).map((each) => ({
          ...each,
          at: [row, ...each.at],
        })),
      ),
    ]);
  };
  return known.set(key, differences()).get(key)!;
}
