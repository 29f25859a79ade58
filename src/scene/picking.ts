import { add } from '../model/earth/geodesy';
import { KINDS } from '../model/kinds';
import { sameAddress, type Address } from '../model/level';
import { cell } from '../model/rows';
import { tableIn } from '../model/sources';
import type { Selection } from '../store/session';
import { project, type Camera, type ScreenPoint } from './camera';
import type { Disc, DrawList, Group } from './draw-list';

/** Finds what lies under the pointer, or inside an outline, in the last picture. */

export interface Hit {
  readonly group: Group;
  readonly row: number;
}

/** Below this spacing in pixels, a click means the station and not one of its elements. */
const PICKABLE_SPACING = 9;

export function pick(
  list: DrawList,
  [x, y]: ScreenPoint,
  current: Address,
  accept: (hit: Hit) => boolean = () => true,
): Hit | undefined {
  let best: Hit | undefined;
  let nearest = Infinity;
  for (let at = 0; at < list.points; at++) {
    const distance = Math.hypot(list.positions[3 * at] - x, list.positions[3 * at + 1] - y);
    if (distance > Math.max(list.sizes[at] / 2 + 1, 6)) continue;
    const hit = { group: list.groups[list.groupIndexes[at]], row: list.rows[at] };
    const isCurrent = sameAddress(hit.group.level.address, current);
    const score = distance - (isCurrent ? 3 : 0);
    if (score < nearest && (isCurrent || hit.group.spacing >= PICKABLE_SPACING) && accept(hit))
      [best, nearest] = [hit, score];
  }
  if (best) return best;
  for (const disc of list.discs) {
    const distance = Math.hypot(disc.x - x, disc.y - y);
    const score = distance - 1e6 * disc.group.level.address.length;
    if (isWithin(disc, [x, y]) && score < nearest && accept(disc)) [best, nearest] = [disc, score];
  }
  return best;
}

export const isWithin = (disc: Disc, [x, y]: ScreenPoint): boolean =>
  disc.corners ? isInside([x, y], disc.corners) : (disc.x - x) ** 2 + (disc.y - y) ** 2 <= disc.radius ** 2;

function isInside([x, y]: ScreenPoint, outline: readonly ScreenPoint[]): boolean {
  let inside = false;
  for (let at = 0, previous = outline.length - 1; at < outline.length; previous = at++) {
    const [x1, y1] = outline[at];
    const [x2, y2] = outline[previous];
    if (y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1)) inside = !inside;
  }
  return inside;
}

/** The rows inside an outline: of the current level if it has any there, else of the level that has most. */
export function pickWithin(
  list: DrawList,
  camera: Camera,
  outline: readonly ScreenPoint[],
  current: Address,
): Selection | undefined {
  const found = list.groups
    .map((group) => {
      const { level, origin } = group;
      const layout = tableIn(level.folder, level.place, KINDS.layout);
      const opened = new Map(
        list.discs.filter((disc) => disc.group === group && disc.isOpen).map((disc) => [disc.row, disc.radius * 0.7]),
      );
      const rows: number[] = [];
      for (let row = 0; row < layout.rows; row++) {
        const [x, y] = project(camera, add(origin, [cell(layout, row, 0), cell(layout, row, 1), cell(layout, row, 2)]));
        // An open station counts only if the outline goes around it, since otherwise its elements are meant.
        const reach = opened.get(row) ?? 0;
        if (
          isInside([x, y], outline) &&
          (!reach ||
            [
              [reach, 0],
              [-reach, 0],
              [0, reach],
              [0, -reach],
            ].every(([dx, dy]) => isInside([x + dx, y + dy], outline)))
        )
          rows.push(row);
      }
      return { address: level.address, rows };
    })
    .filter(({ rows }) => rows.length > 0);
  return (
    found.find(({ address }) => sameAddress(address, current)) ?? found.sort((a, b) => b.rows.length - a.rows.length)[0]
  );
}
