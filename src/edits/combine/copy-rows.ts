import { gainTableGap } from '../../analysis/compare/antennas';
import { roundedInFrame, rowConverter } from '../../model/frames';
import { gainTableOf, usesYGains, writeGainTable } from '../../model/hdf5/gain-table';
import { GAIN_TABLE } from '../../model/hdf5/library';
import { ALL_KINDS, type Feed, FEEDS, fileNameOf, type Kind, KINDS } from '../../model/kinds';
import { hasClearValues, hasTiles, type Level, levelWith, rootLevel, rowNoun } from '../../model/level';
import { requireFewGains } from '../../model/limits';
import { rowOf } from '../../model/rows';
import { frameOf, siteOf, tableIn } from '../../model/sources';
import type { Table } from '../../model/text/types';
import { find, type Folder, withFile } from '../../model/tree';
import { refuse } from '../../util/errors';
import { range, sameNumbers } from '../../util/numbers';
import { designsOf } from '../designs';
import { rearrangeRows } from '../rows';
import { type FeedChoice, updateRows, withYSetApart } from '../values';
import { withDesigns } from './assign-designs';

/** Copies the values of rows from one layout to another. */

/** For each row to write, the row to read. */
export type RowSources = ReadonlyMap<number, number>;

/** A value that is missing or unclear must not be copied as a default. */
const clearTable = (level: Level, kind: Kind, feed: Feed): Table =>
  hasClearValues(level, kind)
    ? tableIn(level.folder, level.place, kind, feed)
    : refuse(`The other model's ${fileNameOf(kind)} has errors. Repair them first.`);

export function copyColumns(level: Level, from: Level, kind: Kind, sources: RowSources): Folder {
  const [x, y] = FEEDS.map((feed) => clearTable(from, kind, feed));
  const write = (folder: Folder, feed: FeedChoice, table: Table): Folder =>
    updateRows(
      folder,
      level.place,
      kind,
      feed,
      [...sources.keys()],
      (values, row) => void Object.assign(values, rowOf(table, sources.get(row)!)),
    );
  return [...sources.values()].every((row) => sameNumbers(rowOf(x, row), rowOf(y, row)))
    ? write(level.folder, 'both', x)
    : write(write(level.folder, 'x', x), 'y', y);
}

/** Puts stations where the other model has them on Earth. `columns` picks the position, its errors or both. */
export function copyPlaces(model: Folder, other: Folder, sources: RowSources, columns: readonly number[]): Folder {
  const [ours, theirs] = [model, other].map(
    (each) =>
      siteOf(each) ??
      refuse(`${each === model ? 'This' : 'The other'} model has no site, so its stations have no place on Earth.`),
  );
  const frame = frameOf(model);
  const table = clearTable(rootLevel(other), frameOf(other), 'x');
  const isAsWritten = frame === table.kind && (frame !== KINDS.layout || sameNumbers(ours, theirs));
  const convert = rowConverter(table.kind, frame, theirs, ours);
  return updateRows(model, 'root', frame, 'both', [...sources.keys()], (values, row) => {
    const given = rowOf(table, sources.get(row)!);
    if (frame === KINDS.wgs84 && columns.includes(3) && given.slice(3).some(Boolean))
      refuse(
        'The stations have position errors, and a WGS84 layout has no columns for them. Convert it to ENU or ECEF first.',
      );
    const converted = isAsWritten ? given : roundedInFrame(convert(given), frame);
    for (const column of columns) if (column < values.length) values[column] = converted[column];
  });
}

/** Where only one of the two has a gain table, the other counts as having gains of 1. */
export function copyGains(level: Level, from: Level, sources: RowSources): Folder {
  const gap = gainTableGap(level, from);
  if ([...sources].every(([row, other]) => FEEDS.every((feed) => gap(row, other, feed) === 0))) return level.folder;
  const [ours, theirs] = [level, from].map(({ folder, place, rows }) => {
    const file = find(folder.files, GAIN_TABLE);
    const table = file && gainTableOf(file);
    if (table && table.rows !== rows) refuse(`A ${GAIN_TABLE} does not match its layout. Repair that first.`);
    return table && { ...table, y: usesYGains(folder, place) ? table.y : undefined };
  });
  const { hertz, times } = (ours ?? theirs)!;
  if (theirs && (theirs.times !== times || !sameNumbers(theirs.hertz, hertz)))
    refuse('The two gain tables have different times or channels, so one cannot hold both. Remove one of them first.');
  requireFewGains(times * hertz.length * level.rows);
  const merged = (feed: Feed): Float64Array => {
    const gains = new Float64Array(2 * times * hertz.length * level.rows);
    for (let slice = 0, to = 0; to < gains.length; slice++)
      for (let row = 0; row < level.rows; row++) {
        const table = sources.has(row) ? theirs : ours;
        const values = table && (table[feed] ?? table.x);
        const at = 2 * (slice * (table?.rows ?? 0) + (sources.get(row) ?? row));
        gains[to++] = values ? values[at] : 1;
        gains[to++] = values ? values[at + 1] : 0;
      }
    return gains;
  };
  const y = ours?.y || theirs?.y ? merged('y') : undefined;
  const folder = withFile(
    level.folder,
    GAIN_TABLE,
    writeGainTable({ hertz, times, rows: level.rows, x: merged('x'), y }, find(level.folder.files, GAIN_TABLE)),
  );
  return y ? withYSetApart(folder, level.place) : folder;
}

/** Appends every element or tile of another layout, with all of its values. */
export function appendRows(level: Level, from: Level): Folder {
  if (hasTiles(level) !== hasTiles(from))
    refuse(`These are ${rowNoun(from)}s, and the rows here are ${rowNoun(level)}s.`);
  const sources = new Map(range(from.rows).map((row) => [level.rows + row, row]));
  const grown = rearrangeRows(level, [...range(level.rows), ...range(from.rows).map(() => ({ like: level.rows - 1 }))]);
  const filled = ALL_KINDS.filter((kind) => kind.perRow && kind.places.includes(level.place)).reduce(
    (folder, kind) => copyColumns(levelWith(level, folder), from, kind, sources),
    grown,
  );
  const folder = copyGains(levelWith(level, filled), from, sources);
  return hasTiles(level) ? withDesigns(levelWith(level, folder), [...sources.keys()], designsOf(from)) : folder;
}
