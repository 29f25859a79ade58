import type { Vector } from '../model/earth/geodesy';
import type { Field } from '../model/fields';
import { bytesOf, fileOf, type ModelFile } from '../model/file';
import { roundedInFrame, rowConverter } from '../model/frames';
import { usesYGains } from '../model/hdf5/gain-table';
import { GAIN_TABLE } from '../model/hdf5/library';
import { type Feed, FEEDS, fileNameOf, FRAMES, hasFeeds, type Kind, KINDS, type Place } from '../model/kinds';
import { type Address, type Level, requireLevel } from '../model/level';
import { plainTable, rowOf } from '../model/rows';
import {
  frameOf,
  layoutsInheritingHeights,
  originOf,
  rowCount,
  sourceOf,
  sourcesIn,
  tableOfSource,
  withInheritedHeights,
} from '../model/sources';
import { tableOf } from '../model/table';
import { allValues, updateValues, writeValues } from '../model/text/plain-writer';
import { TableText, updateTable, writeTable } from '../model/text/table-text';
import { find, type Folder, updateFolder, withFile } from '../model/tree';
import { objectionTo } from '../util/bounds';
import { refuse } from '../util/errors';
import { addDecimals, extentOf, range } from '../util/numbers';
import { counted } from '../util/words';

/** Changes the values of rows, in whichever files hold them. */

export type FeedChoice = Feed | 'both';
/** Alters the values of one row in place. */
export type RowUpdate = (values: number[], row: number) => void;

export const initialRow = (kind: Kind): number[] => kind.columns.map(({ initial }) => initial);

/** Edits the folder that serves an address, for everything that shares it. */
export function updateLevel(model: Folder, address: Address, update: (level: Level) => Folder): Folder {
  const level = requireLevel(model, address);
  const folder = update(level);
  return folder === level.folder ? model : updateFolder(model, level.path, () => folder);
}

function checked(kind: Kind, update: RowUpdate): RowUpdate {
  const before = new Float64Array(kind.columns.length);
  const isFree = kind.columns.map(({ min, max, whole }) => min === undefined && max === undefined && !whole);
  return (values, row) => {
    for (let column = 0; column < before.length; column++) before[column] = values[column];
    update(values, row);
    for (let column = 0; column < before.length; column++) {
      if ((isFree[column] && Number.isFinite(values[column])) || Object.is(values[column], before[column])) continue;
      const objection = objectionTo(values[column], kind.columns[column]);
      if (objection) refuse(`Row ${row}: ${objection}.`);
    }
  };
}

/** Gives a file one row for each of the layout's: a single feed angle is repeated, and missing rows get defaults. */
export function resizedTo(file: ModelFile, kind: Kind, count: number): ModelFile {
  const { rows } = tableOf(file, kind);
  const filler = kind.broadcast && rows === 1 ? 0 : initialRow(kind);
  return new TableText(file, kind).arrange(range(count).map((row) => (row < rows ? row : filler))).toFile();
}

function updatedFile(
  file: ModelFile | undefined,
  kind: Kind,
  count: number,
  rows: readonly number[],
  update: RowUpdate,
  ignoresRow = false,
): ModelFile | undefined {
  const table = file && tableOf(file, kind);
  if (file && table!.rows >= count) return updateTable(file, kind, rows, update);

  if (file && !(kind.broadcast && table!.rows === 1)) {
    // Padding a short file would hide its error.
    if (rows.every((row) => row < table!.rows)) return updateTable(file, kind, rows, update);
    refuse(
      `${fileNameOf(kind)} has ${counted(table!.rows, 'row')} where the layout has ${count}. Repair that in the Problems panel first.`,
    );
  }
  const stride = kind.columns.length;
  if (ignoresRow && rows.length === count && count > 0) {
    if (file) return updateTable(file, kind, [0], update);
    const first = Float64Array.from(initialRow(kind));
    return updateValues(first, kind, [0], update)[0] ? writeValues(kind, first, count) : undefined;
  }
  const all = allValues(table ?? plainTable(kind, 0, 0, new Float64Array(0)), count);
  if (!updateValues(all, kind, rows, update).some(Boolean)) return file;
  if (!file) return writeValues(kind, all);
  const staysOneRow = all.every((value, at) => value === all[at % stride]);
  const kept = all.slice();
  const copy: RowUpdate = (target, row) => void Object.assign(target, kept.subarray(row * stride, (row + 1) * stride));
  return updateTable(staysOneRow ? file : resizedTo(file, kind, count), kind, staysOneRow ? [0] : rows, copy);
}

/** The names to write for a feed, in a folder where the other feed has been given its own file if it needs one. */
function prepareFeed(
  folder: Folder,
  place: Place,
  kind: Kind,
  choice: FeedChoice,
): { folder: Folder; names: string[] } {
  const [x, y] = FEEDS.map((feed) => sourceOf(folder, place, kind, feed));
  const plain = fileNameOf(kind);
  if (choice === 'both' || !hasFeeds(kind, place))
    return { folder, names: [...new Set([x?.name ?? plain, y?.name ?? plain])] };
  const own = choice === 'x' ? x : y;
  if (own && x?.name !== y?.name) return { folder, names: [own.name] };
  const copy = own && fileOf(bytesOf(own.file));
  if (choice === 'y' || kind.feeds === 'apart') {
    const name = fileNameOf(kind, choice);
    return { folder: copy ? withFile(folder, name, copy) : folder, names: [name] };
  }
  // Y follows X in these kinds, so it needs a file that keeps its values.
  const kept =
    y?.name === x?.name
      ? (copy ??
        writeTable(
          kind,
          range(rowCount(folder, place)).map(() => initialRow(kind)),
        ))
      : undefined;
  return { folder: kept ? withFile(folder, fileNameOf(kind, 'y'), kept) : folder, names: [x?.name ?? plain] };
}

/** Lets an update that is written for one frame act on a root layout that is kept in another. */
function throughFrame(model: Folder, frame: Kind, update: RowUpdate): RowUpdate {
  const native = frameOf(model);
  const site = originOf(model);
  const there = rowConverter(native, frame, site);
  const back = rowConverter(frame, native, site);
  return (values, row) => {
    const before = there(values);
    const after = [...before];
    checked(frame, update)(after, row);
    const [isMoved, hasNewErrors] = [0, 3].map((from) =>
      after.slice(from, from + 3).some((value, axis) => value !== before[from + axis]),
    );
    if (hasNewErrors && native === KINDS.wgs84)
      refuse('A WGS84 layout has no columns for position errors. Convert it to ENU or ECEF first.');
    const converted = roundedInFrame(back([...after, ...(frame === KINDS.wgs84 ? [0, 0, 0] : [])]), native);
    // Longitudes from 0 to 360 stay in that range.
    if (native === KINDS.wgs84 && values[0] > 180 && converted[0] < 0) converted[0] = addDecimals(converted[0], 360);
    for (let column = 0; column < values.length; column++) {
      const isNoise =
        Math.abs(converted[column] - values[column]) < (native === KINDS.wgs84 && column < 2 ? 1e-11 : 1e-6);
      if ((column < 3 ? isMoved : hasNewErrors) && !isNoise) values[column] = converted[column];
    }
  };
}

/** Writes into each per-feed layout the heights that OSKAR would take for it from another. */
export function withHeightsWritten(folder: Folder, place: Place): Folder {
  return layoutsInheritingHeights(folder, place).reduce((current, source) => {
    const table = withInheritedHeights(folder, place, source);
    const text = new TableText(source.file, KINDS.layout).update(
      range(table.rows),
      (values, row) => void Object.assign(values, rowOf(table, row)),
    );
    return withFile(current, source.name, text.toFile());
  }, folder);
}

/** With `ignoresRow`, rows that start alike are known to end alike. */
export function updateRows(
  folder: Folder,
  place: Place,
  kind: Kind,
  feed: FeedChoice,
  rows: readonly number[],
  update: RowUpdate,
  ignoresRow = false,
): Folder {
  if (place === 'root' && FRAMES.includes(kind) && kind !== frameOf(folder)) {
    return updateRows(folder, place, frameOf(folder), feed, rows, throughFrame(folder, kind, update));
  }
  const count = rowCount(folder, place);
  const prepared = prepareFeed(kind === KINDS.layout ? withHeightsWritten(folder, place) : folder, place, kind, feed);
  const result = prepared.names.reduce(
    (current, name) =>
      withFile(
        current,
        name,
        updatedFile(find(current.files, name), kind, count, rows, checked(kind, update), ignoresRow),
      ),
    prepared.folder,
  );
  if (result === prepared.folder) return folder;
  const [flat] = kind === KINDS.layout ? layoutsInheritingHeights(result, place) : [];
  return flat
    ? refuse(
        `OSKAR stores no height of 0, so it would give ${flat.name} the other layout's heights. Give both feeds a height, or a tiny one in place of 0.`,
      )
    : result;
}

export interface Assignment {
  readonly field: Field;
  readonly value: (row: number) => number;
}

/** Sets fields together, so that a pasted block of coordinates is converted as whole positions. */
export function setFields(
  folder: Folder,
  place: Place,
  feed: FeedChoice,
  rows: readonly number[],
  assignments: readonly Assignment[],
): Folder {
  return [...new Set(assignments.map(({ field }) => field.kind))].reduce((current, kind) => {
    const own = assignments.filter(({ field }) => field.kind === kind);
    return updateRows(current, place, kind, feed, rows, (values, row) => {
      for (const { field, value } of own) {
        const next = value(row);
        const objection = objectionTo(next, field);
        if (objection) refuse(`Row ${row}: ${objection}, and would be ${next}.`);
        field.write(values, next);
      }
    });
  }, folder);
}

export function moveRows(folder: Folder, place: Place, rows: readonly number[], offset: Vector): Folder {
  return updateRows(folder, place, KINDS.layout, 'both', rows, (values) => {
    for (let axis = 0; axis < 3; axis++) values[axis] = addDecimals(values[axis], offset[axis]);
  });
}

/** Removes every file of an optional kind, so that its defaults apply. */
export function removeKind(folder: Folder, place: Place, kind: Kind): Folder {
  return sourcesIn(folder, place)
    .filter(({ role }) => role.kind === kind)
    .reduce((current, { name }) => withFile(current, name, undefined), folder);
}

/** Works out each feed's values from that feed's own, and keeps the two in one file while they agree. */
export function writeEachFeed(
  { folder, place }: Level,
  kind: Kind,
  choice: FeedChoice,
  valuesFor: (feed: Feed) => ArrayLike<number>,
  write: (folder: Folder, feed: FeedChoice, values: ArrayLike<number>) => Folder,
): Folder {
  const first = valuesFor(choice === 'y' ? 'y' : 'x');
  const haveOwnFiles = sourcesIn(folder, place).some(({ role }) => role.feed);
  if (choice !== 'both' || !haveOwnFiles) return write(folder, choice, first);
  const second = valuesFor('y');
  if (range(first.length).every((at) => Object.is(first[at] + 0, second[at] + 0))) return write(folder, 'both', first);
  if (!hasFeeds(kind, place))
    refuse(`The X and Y feeds give different results, and they share one ${kind.label.toLowerCase()}. Choose a feed.`);
  return write(write(folder, 'x', first), 'y', second);
}

/** Edits that write files afresh would hide a wrong count or an unclear value. */
export function requireClearFiles({ folder, place, path, rows }: Level): void {
  if (find(folder.files, GAIN_TABLE))
    refuse(
      `${[...path, GAIN_TABLE].join('/')} is tied to these rows, and cannot follow them into or out of tiles. Remove it first.`,
    );
  for (const source of sourcesIn(folder, place)) {
    const table = tableOfSource(source);
    const isMiscounted = table.kind.perRow && table.rows !== rows && !(table.kind.broadcast && table.rows === 1);
    if (isMiscounted || table.flaws.length > 0)
      refuse(
        `${[...path, source.name].join('/')} has ${isMiscounted ? `${counted(table.rows, 'row')} where the layout has ${rows}` : 'an unclear value'}. Repair that in the Problems panel first.`,
      );
  }
}

/** Draws `count` numbers once for each row, so that the X and Y feeds' files get the same ones. `apply` is given those that are not 0. */
export function drawnOnce(
  rows: readonly number[],
  count: number,
  draw: (index: number) => number,
  apply: (values: number[], index: number, drawn: number) => void,
): RowUpdate {
  const draws = new Float64Array(count * (extentOf(rows)[1] + 1));
  for (const row of rows) for (let index = 0; index < count; index++) draws[count * row + index] = draw(index);
  return (values, row) => {
    for (let index = 0; index < count; index++)
      if (draws[count * row + index] !== 0) apply(values, index, draws[count * row + index]);
  };
}

/** Gives Y a copy of X's gain file, without which OSKAR would ignore the table's Y gains. */
export function withYSetApart(folder: Folder, place: Place): Folder {
  if (usesYGains(folder, place)) return folder;
  const copy =
    sourceOf(folder, place, KINDS.gain)?.file ??
    writeTable(
      KINDS.gain,
      range(rowCount(folder, place)).map(() => [1]),
    );
  return withFile(folder, fileNameOf(KINDS.gain, 'y'), copy);
}
