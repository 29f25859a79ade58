import { separateRows } from '../../edits/designs';
import type { ElementValue } from '../../edits/element-table';
import { type Field, FIELDS } from '../../model/fields';
import { type Feed, FEEDS, hasFeeds } from '../../model/kinds';
import { childLevel, hasTiles, type Level, levelName, rootLevel, rowNoun } from '../../model/level';
import { tableIn } from '../../model/sources';
import type { Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import type { Values } from '../../util/keys';
import { counted } from '../../util/words';
import type { RunContext } from '../define';
import { refuseRivals } from './set';

/** Turns the cells of a table of elements into plain `set` steps. A value that is there already makes none, so its design stays shared. */

const whose = (level: Level): string => levelName(level) + (level.parent!.parent ? ` of ${whose(level.parent!)}` : '');

function requireRow(level: Level, row: number, line: number): number {
  const noun = rowNoun(level);
  return row < level.rows
    ? row
    : refuse(
        `Line ${line}: ${whose(level)} has no ${noun} ${row}. It has ${counted(level.rows, noun)}, counted from 0.`,
      );
}

/** The layout that a line is about. */
function levelOf(root: Level, { station, tile, element, line }: ElementValue, inside: string): Level {
  const noFolder = (): never => refuse(`Line ${line}: its row has no folder. Repair that in the Problems panel first.`);
  const level = childLevel(root, station) ?? noFolder();
  if (tile === undefined && inside === 'tile' && hasTiles(level))
    refuse(`Line ${line}: ${whose(level)} is made of tiles, so the table needs a column "tile" too.`);
  if (tile !== undefined && !hasTiles(level)) refuse(`Line ${line}: ${whose(level)} has no tiles.`);
  if (tile === undefined || element === undefined) return level;
  return childLevel(level, requireRow(level, tile, line)) ?? noFolder();
}

/** The rows that change for one feed, with their new values. */
function changesFor(level: Level, field: Field, feed: Feed, cells: readonly ElementValue[]): Map<number, number> {
  const byRow = new Map<number, ElementValue>();
  for (const cell of cells) {
    if (!cell.feeds.includes(feed)) continue;
    const row = requireRow(level, (cell.element ?? cell.tile)!, cell.line);
    const rival = byRow.get(row);
    if (rival && rival.overrules === cell.overrules && rival.value !== cell.value)
      refuse(
        `Line ${cell.line} gives ${rowNoun(level)} ${row} of ${whose(level)} another ${field.label.toLowerCase()} than ${rival.line === cell.line ? 'its other column' : `line ${rival.line}`} does.`,
      );
    if (!rival?.overrules) byRow.set(row, cell);
  }
  const table = tableIn(level.folder, level.place, field.kind, feed);
  const changes = new Map<number, number>();
  for (const [row, { value }] of byRow) if (field.read(table, row) !== value) changes.set(row, value);
  return changes;
}

function stepsIn(level: Level, cells: readonly ElementValue[]): Values[] {
  const byField = groupBy(cells, ({ field }) => field);
  // In the table's own order, a weight's phase could be set while the weight is still 0.
  const fields = FIELDS.station.filter((field) => byField.has(field));
  refuseRivals(fields);
  return fields.flatMap((field) => {
    const own = byField.get(field)!;
    if (field.kind.ofElements && hasTiles(level))
      refuse(
        `Line ${own[0].line} is about a tile, and only elements have a ${field.label.toLowerCase()}. Give both "tile" and "element".`,
      );
    const [x, y] = FEEDS.map((feed) => changesFor(level, field, feed, own));
    const areAlike = x.size === y.size && [...x].every(([row, value]) => y.get(row) === value);
    if (!areAlike && !hasFeeds(field.kind, level.place))
      refuse(
        `Line ${own.find(({ feeds }) => feeds.length === 1)!.line} is for one feed, and both feeds share one ${field.label.toLowerCase()}.`,
      );
    return (areAlike ? [x] : [x, y]).flatMap((changes, at) =>
      changes.size === 0
        ? []
        : {
            do: 'set',
            at: level.address,
            rows: [...changes.keys()],
            ...(!areAlike && { feed: FEEDS[at] }),
            values: { [field.id]: [...changes.values()] },
          },
    );
  });
}

/** The steps, and the model to run them on, in which each of their stations has a folder of its own. */
export function elementSteps(
  values: readonly ElementValue[],
  inside: string,
  { model, note, splitDesigns }: RunContext,
): { steps: Values[]; model: Folder } {
  const root = rootLevel(model);
  const groups = groupBy(
    values,
    ({ station, tile, element }) => `${station} ${tile === undefined ? '' : element === undefined ? 'tiles' : tile}`,
  );
  const byLevel = groupBy(
    [...groups.values()].map((cells) => ({ level: levelOf(root, cells[0], inside), cells })),
    ({ level }) => level.address.join(),
  );
  const steps = [...byLevel.values()].flatMap((parts) => {
    const cells = parts.flatMap((part) => part.cells);
    if (hasTiles(parts[0].level) && cells.some(({ element }) => element !== undefined))
      note('Where a station is made of tiles, "element" counts its tiles. For their elements, add a column "tile".');
    return stepsIn(parts[0].level, cells);
  });
  const stations = [...new Set(steps.map(({ at }) => (at as number[])[0]))].sort((a, b) => a - b);
  const separated = stations.length > 0 ? separateRows(root, stations) : model;
  splitDesigns.note(model, separated);
  const rows = new Set(steps.flatMap(({ at, rows: own }) => (own as number[]).map((row) => `${at} ${row}`)));
  if (rows.size > 0) note(`It changes ${counted(rows.size, 'row')} in ${counted(stations.length, 'station')}.`);
  if (separated.folders.length > model.folders.length)
    note(`They shared a design, so the model now has ${counted(separated.folders.length, 'station folder')}.`);
  return { steps, model: separated };
}
