import { KINDS } from '../model/kinds';
import { childFolder, DISH, pairingOf } from '../model/level';
import { rowOf } from '../model/rows';
import { tableIn } from '../model/sources';
import type { Folder } from '../model/tree';
import { groupBy } from '../util/group';
import { extentOf, range, TURN } from '../util/numbers';
import { type Corner, outlineOf, stripOf } from './outline';
import { summarise } from './summary';

/** Which stations stand on each other's ground. */

/** These bound the work for a very large array. */
const MOST_TRIES = 5e6;
const MOST_ROWS = 200_000;

const circle = (radius: number): Corner[] =>
  range(24).map((at) => [radius * Math.cos((at * TURN) / 24), radius * Math.sin((at * TURN) / 24)]);

/** Whether one of `a`'s sides has all of `b` outside it, when `b` is moved by an offset. Both run anticlockwise. */
const isClearOf = (a: readonly Corner[], b: readonly Corner[], east: number, north: number): boolean =>
  a.some(([x, y], at) => {
    const [toX, toY] = a[(at + 1) % a.length];
    return b.every((corner) => (toX - x) * (corner[1] + north - y) - (toY - y) * (corner[0] + east - x) <= 0);
  });

/** Each station that overlaps another, with one such other. Two at the very same place are a fault of another kind. */
export function overlappingStations(model: Folder): { pairs: [row: number, other: number][]; isComplete: boolean } {
  const pairing = pairingOf(model, 'root');
  if (pairing.mode === 'none') return { pairs: [], isComplete: true };
  const table = tableIn(model, 'root', KINDS.layout);
  const points = range(Math.min(table.rows, MOST_ROWS)).map((row) => rowOf(table, row).slice(0, 3));
  const designs = points.map((_, row) => childFolder(pairing, 'root', row) ?? DISH);
  const radii = designs.map((design) => summarise(design, 'station').radius);
  const rows = range(points.length).filter((row) => radii[row] > 0 && points[row].every(Number.isFinite));
  const side = 2 * extentOf(rows.map((row) => radii[row]))[1];
  const cellOf = (row: number, east = 0, north = 0): number =>
    (Math.floor(points[row][0] / side) + east) * 2 ** 26 + Math.floor(points[row][1] / side) + north;
  const cells = groupBy(rows, (row) => cellOf(row));
  function overlap(row: number, other: number): boolean {
    const east = points[other][0] - points[row][0];
    const north = points[other][1] - points[row][1];
    const distance = Math.hypot(east, north, points[other][2] - points[row][2]);
    if (distance === 0 || distance >= radii[row] + radii[other]) return false;
    const outlines = [row, other].map((each) => outlineOf(designs[each], 'station') ?? stripOf(designs[each]));
    if (!outlines.some(Boolean)) return true;
    const [a, b] = [outlines[0] ?? circle(radii[row]), outlines[1] ?? circle(radii[other])];
    return !isClearOf(a, b, east, north) && !isClearOf(b, a, -east, -north);
  }
  let tries = 0;
  function partnerOf(row: number): number | undefined {
    for (const east of [0, -1, 1])
      for (const north of [0, -1, 1])
        for (const other of cells.get(cellOf(row, east, north)) ?? []) {
          if (++tries > MOST_TRIES) return undefined;
          if (overlap(row, other)) return other;
        }
    return undefined;
  }
  const pairs = rows.flatMap((row): [number, number][] => {
    const other = partnerOf(row);
    return other === undefined ? [] : [[row, other]];
  });
  return { pairs, isComplete: tries <= MOST_TRIES && table.rows <= MOST_ROWS };
}
