import { rowName } from '../model/level';
import { groupBy } from '../util/group';
import { DEGREE, extentOf, range } from '../util/numbers';
import { clipped, counted } from '../util/words';
import type { PictureInput } from './build-picture';
import type { ScreenPoint } from './camera';
import { cssColour } from './colours';
import { DrawList, type Disc, type Group } from './draw-list';
import { FONT, type Pen } from './pen';
import { isWithin } from './picking';

/** Labels the marks that have room, so that a crowded core stays clean and gains labels as it grows. */

const CELL = 12;
const MOST_LABELS = 240;
/** Stations this close on screen, in pixels, cannot be told apart. */
const TOUCHING = 9;

interface Mark {
  x: number;
  y: number;
  /** From its middle to its top. */
  reach: number;
  group: Group;
  row: number;
  isSelected: boolean;
  disc?: Disc;
  /** The stations that it stands for, if there are several. */
  members?: readonly number[];
  /** From the top one of them to the bottom one. */
  depth?: number;
}

function marksIn(list: DrawList, squash: number): Mark[] {
  const marks: Mark[] = list.discs.map((disc) => ({
    ...disc,
    disc,
    reach: disc.corners ? Math.max(...disc.corners.map(([, y]) => y - disc.y)) : disc.radius * squash,
  }));
  for (let at = 0; at < list.points && marks.length < 6000; at++) {
    const group = list.groups[list.groupIndexes[at]];
    if (group.level.place !== 'root' && group.spacing < 48) continue;
    marks.push({
      x: list.positions[3 * at],
      y: list.positions[3 * at + 1],
      reach: list.sizes[at] / 2,
      group,
      row: list.rows[at],
      isSelected: list.colours[4 * at + 3] > 0,
    });
  }
  return marks;
}

/** Dots in touching cells become one mark, the largest first. */
function clustered(dots: readonly Mark[]): Mark[] {
  const keyOf = ({ x, y }: Mark): number => Math.round(x / TOUCHING) * 4096 + Math.round(y / TOUCHING);
  const cells = groupBy(dots, keyOf);
  const clusters: Mark[] = [];
  for (const [key, first] of cells) {
    const members = [...first];
    cells.delete(key);
    for (const queue = [key]; queue.length > 0;) {
      const here = queue.pop()!;
      for (const near of [1, -1, 4095, 4096, 4097, -4095, -4096, -4097].map((step) => here + step)) {
        if (!cells.has(near)) continue;
        members.push(...cells.get(near)!);
        cells.delete(near);
        queue.push(near);
      }
    }
    const top = members.reduce((highest, mark) => (mark.y > highest.y ? mark : highest));
    clusters.push(
      members.length > 1
        ? {
            ...top,
            isSelected: members.every((mark) => mark.isSelected),
            members: members.map(({ row }) => row).sort((a, b) => a - b),
            depth: top.y - extentOf(members.map(({ y }) => y))[0],
          }
        : top,
    );
  }
  return clusters.sort((a, b) => (b.members?.length ?? 1) - (a.members?.length ?? 1));
}

/** A cluster goes by what its stations' names share, such as "S8 (6)", or else by its first station. Mere numbers are not worth the room. */
export function clusterName(names: readonly string[]): string {
  if (names.length > 20) return counted(names.length, 'station');
  if (names.length > 2 && /^station ?\d+$/.test(names[0])) return '';
  const stems = new Set(names.map((name) => /^(.*\d.*)[-_.][^-_.]+$/.exec(name)?.[1]));
  const [stem] = stems;
  return stems.size === 1 && stem
    ? `${clipped(stem, 20)} (${names.length})`
    : `${clipped(names[0], 20)} and ${names.length - 1} more`;
}

function textOf({ group: { level }, row, members }: Mark): string {
  if (members) return clusterName(members.map((member) => rowName(level, member)));
  return level.place !== 'root' && level.pairing.mode === 'none' ? String(row) : clipped(rowName(level, row), 28);
}

/** Labels keep `leftEdge` pixels clear, and the handles. */
export function paintLabels(
  context: Pen,
  list: DrawList,
  { theme, width, height, camera }: PictureInput,
  leftEdge: number,
  handles: readonly ScreenPoint[] = [],
): void {
  const marks = marksIn(list, Math.cos(camera.tilt * DEGREE));
  const columns = Math.ceil(width / CELL);
  // 1 under a small mark, and 2 under a label.
  const taken = new Uint8Array(columns * Math.ceil(height / CELL));
  const cellAt = (x: number, y: number): number =>
    Math.floor((height / 2 - y) / CELL) * columns + Math.floor((x + width / 2) / CELL);
  for (const { x, y, reach } of marks) if (reach < 14 && Math.abs(x) < width / 2) taken[cellAt(x, y)] = 1;
  for (const [x, y] of handles)
    for (const dx of [-7, 0, 7]) for (const dy of [-7, 0, 7]) taken[cellAt(x + dx, y + dy)] = 2;
  const isStationDot = ({ group, disc }: Mark): boolean => !group.level.parent && !disc;
  const selected = marks.filter((mark) => mark.isSelected);
  const ordered = [
    ...(selected.length <= 12 ? selected.filter((mark) => selected.length === 1 || !isStationDot(mark)) : []),
    ...clustered(marks.filter(isStationDot)).filter((mark) => selected.length !== 1 || mark !== selected[0]),
    ...marks.filter(
      (mark) =>
        !isStationDot(mark) &&
        (!mark.isSelected || selected.length > 12) &&
        (!mark.group.level.parent || mark.group.spacing >= 48),
    ),
  ];
  Object.assign(context, { font: `11px ${FONT}`, textAlign: 'center', textBaseline: 'middle' });
  let painted = 0;
  for (const mark of ordered) {
    const { x, y, reach, disc, isSelected } = mark;
    if (Math.abs(x) > width / 2 - 30) continue;
    const text = textOf(mark);
    if (!text) continue;
    const half = text.length * 3.1 + 2;
    const isOnNeighbour = (at: number): boolean =>
      list.discs.some(
        (other) =>
          other !== disc &&
          other.group === mark.group &&
          other.radius >= 14 &&
          [-half, 0, half].some((dx) => isWithin(other, [x + dx, at])),
      );
    // A tile's name goes inside it, as does a station's that would lie on its neighbour.
    const isInside = !!disc && (!!mark.group.level.parent || isOnNeighbour(y + reach + 9));
    const isFirstChoice = isSelected && painted === 0;
    if (
      x - half < leftEdge - width / 2 ||
      x + half > width / 2 ||
      (isInside && half > 0.8 * disc.radius && !isFirstChoice)
    )
      continue;
    const cellsAt = (at: number): number[] =>
      range(Math.ceil((2 * half) / CELL) + 1).flatMap((step) =>
        [-4, 5].map((dy) => cellAt(x + Math.min(step * CELL - half, half), at + dy)),
      );
    const isOwnRow = (index: number): boolean =>
      index === cellAt(x, y) || (!!mark.members && Math.floor(index / columns) === Math.floor(cellAt(x, y) / columns));
    const places = (
      isInside ? [y] : disc ? [y + reach + 9] : [y + reach + 9, y - (mark.depth ?? 0) - reach - 14]
    ).filter((at) => Math.abs(at) <= height / 2 - 20);
    const top =
      places.find(
        (at) => !cellsAt(at).some((index) => taken[index] === 2 || (taken[index] === 1 && !isOwnRow(index))),
      ) ?? places.find((at) => isFirstChoice && !cellsAt(at).some((index) => taken[index] === 2));
    if (top === undefined) continue;
    for (const index of cellsAt(top)) taken[index] = 2;
    context.fillStyle = cssColour(theme.background, 0.75);
    // Among dots, a ground would hide stations.
    if (!isStationDot(mark)) context.fillRect(x - half, -top - 6, 2 * half, 12);
    context.fillStyle = cssColour(isSelected ? theme.accent : theme.text);
    context.fillText(text, x, -top);
    if (++painted >= (mark.group.level.parent ? MOST_LABELS : MOST_LABELS / 4)) break;
  }
}
