import { summarise } from '../../analysis/summary';
import { type Field, FIELDS } from '../../model/fields';
import { FEEDS, KINDS } from '../../model/kinds';
import {
  childLevel,
  chosenName,
  DISH,
  hasTiles,
  type Level,
  levelWith,
  rootLevel,
  subFolders,
} from '../../model/level';
import { sourcesIn, tableIn } from '../../model/sources';
import { keyOfStation } from '../../model/station-names';
import type { Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { range } from '../../util/numbers';
import { formatCount, withUnit } from '../../util/words';
import { csvText } from '../spreadsheet';

/** Every element as a line of CSV, which `join` reads back. */

/** A spreadsheet has little more than a million lines. */
const MOST_ELEMENTS = 2 ** 20 - 1;

/** Positions, gain and phase, and whatever else some folder gives. */
function fieldsIn(model: Folder): Field[] {
  const widths = new Map([
    [KINDS.layout, 3],
    [KINDS.gain, 2],
  ]);
  function visit(folder: Folder): void {
    for (const { role } of sourcesIn(folder, 'station'))
      for (const feed of FEEDS)
        widths.set(role.kind, Math.max(widths.get(role.kind) ?? 0, tableIn(folder, 'station', role.kind, feed).width));
    for (const { item } of subFolders(folder)) visit(item);
  }
  for (const { item } of subFolders(model)) visit(item);
  return FIELDS.station.filter(({ kind, column = Infinity }) => column < (widths.get(kind) ?? 0));
}

/** For each row, its feed and values: one line where the feeds agree, and else two. */
function linesOf(level: Level, fields: readonly Field[]): string[][] {
  const [x, y] = FEEDS.map((feed) => {
    const tables = fields.map(({ kind }) => tableIn(level.folder, level.place, kind, feed));
    const textOf = (row: number, field: Field, at: number): string | number => {
      const value = field.kind.ofElements && hasTiles(level) ? undefined : field.read(tables[at], row);
      if (Number.isNaN(value))
        refuse(`${level.path.join('/')} has an unclear value in row ${row}. Repair it in the Problems panel first.`);
      return value === undefined ? '' : (field.letters?.[value] ?? value);
    };
    return range(level.rows).map((row) => fields.map((field, at) => textOf(row, field, at)).join());
  });
  return x.map((line, row) => (line === y[row] ? [`,${line}`] : [`x,${line}`, `y,${y[row]}`]));
}

export function elementsCsv(model: Folder): string {
  if (summarise(model, 'root').elements > MOST_ELEMENTS)
    refuse(
      `The model has ${formatCount(summarise(model, 'root').elements)} elements, and a spreadsheet has only ${formatCount(MOST_ELEMENTS)} lines.`,
    );
  const root = rootLevel(model);
  const fields = fieldsIn(model);
  const stations = range(root.rows).map(
    (row) => childLevel(root, row) ?? levelWith({ ...root, address: [row], parent: root }, DISH),
  );
  const isTiled = stations.some(hasTiles);
  const known = new Map<Folder, string[][]>();
  const linesIn = (level: Level, start: (row: number) => string): string =>
    (known.get(level.folder) ?? known.set(level.folder, linesOf(level, fields)).get(level.folder)!)
      .flatMap((lines, row) => lines.map((line) => `${start(row)},${line}\n`))
      .join('');
  const body = stations.flatMap((station, row) => {
    const key = chosenName(root, row) ? keyOfStation(model, row) : row;
    const name = csvText(
      typeof key === 'string' && !/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/u.test(key) ? key : `station ${row}`,
    );
    if (!hasTiles(station)) return linesIn(station, (element) => `${name},${isTiled ? ',' : ''}${element}`);
    const tiles = range(station.rows).map((at) => {
      const tile = childLevel(station, at) ?? refuse('A tile has no folder. Repair that in the Problems panel first.');
      if (hasTiles(tile)) refuse('Its tiles are made of tiles, and the table has a column for only one level of them.');
      return linesIn(tile, (element) => `${name},${at},${element}`);
    });
    return [linesIn(station, (tile) => `${name},${tile},`), ...tiles];
  });
  const headings = fields.map(({ id, unit }) => withUnit(id, unit === '°' ? 'deg' : unit));
  return `\ufeff${['station', ...(isTiled ? ['tile'] : []), 'element', 'feed', ...headings].join()}\n${body.join('')}`;
}
