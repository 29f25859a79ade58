import { create } from 'zustand';
import { add, type Vector } from '../model/earth/geodesy';
import { KINDS, placeBelow } from '../model/kinds';
import { childFolder, type Level } from '../model/level';
import { cell } from '../model/rows';
import { tableIn } from '../model/sources';
import { summarise } from '../analysis/summary';
import {
  getModel,
  getSelection,
  nearestLevel,
  shownModelOf,
  unlessDamaged,
  useSession,
  type Selection,
} from '../store/session';
import { range } from '../util/numbers';
import { reachOf, spacingOf } from './build-picture';
import { fitted, project, type Camera, type ScreenPoint, type Size } from './camera';
import { DrawList } from './draw-list';
import type { Hit } from './picking';

/** The camera and the gesture in progress, which belong to neither the model nor the preferences. */

export type PointerTool = 'move' | 'box' | 'lasso' | 'add' | 'ruler';

/** A station that differs from another model's: where it is in each. */
export interface Ghost {
  readonly here?: Vector;
  readonly there?: Vector;
  readonly isChanged?: boolean;
}

export interface ViewState {
  ghosts: readonly Ghost[];
  camera: Camera;
  size: Size;
  pointerTool: PointerTool;
  outline: readonly ScreenPoint[] | null;
  ruler: readonly [Vector, Vector] | null;
  /** What a handle that is being dragged has come to. */
  handleText: string | null;
  /** Rows to join with a line, two by two. */
  pairs: ArrayLike<number>;
}

export const useView = create<ViewState>(() => ({
  camera: { centre: [0, 0, 0], scale: 1, azimuth: 0, tilt: 0, exaggeration: 1 },
  size: { width: 800, height: 400 },
  pointerTool: 'move',
  outline: null,
  ruler: null,
  handleText: null,
  pairs: [],
  ghosts: [],
}));

/** Kept apart, since a change to these needs no new picture. */
export const useReadout = create<{
  cursor: Vector | null;
  hover: Hit | null;
  hasDipoles: boolean;
  hasWhiskers: boolean;
  hasDead: boolean;
}>(() => ({
  cursor: null,
  hover: null,
  hasDipoles: false,
  hasWhiskers: false,
  hasDead: false,
}));

// What was under the pointer may have been moved or deleted.
useSession.subscribe(
  (session, before) => shownModelOf(session) !== shownModelOf(before) && useReadout.setState({ hover: null }),
);

export const drawn = new DrawList();

export const moveCamera = (change: (camera: Camera) => Camera): void =>
  useView.setState(({ camera }) => ({ camera: change(camera) }));

/** A row's position on the array's plane. */
export function positionOf(level: Level, row: number): Vector {
  const layout = tableIn(level.folder, level.place, KINDS.layout);
  return add(centreOf(level), [cell(layout, row, 0), cell(layout, row, 1), cell(layout, row, 2) || 0]);
}

export const centreOf = ({ parent, address }: Level): Vector =>
  parent ? positionOf(parent, address.at(-1)!) : [0, 0, 0];

let lastFit: { points: readonly Vector[]; margin: number; camera: Camera } | undefined;

function fitInView(points: readonly Vector[], margin: number): void {
  const { camera, size } = useView.getState();
  lastFit = { points, margin, camera: fitted(camera, size, points, margin) };
  useView.setState({ camera: lastFit.camera });
}

/** What was fitted in the view stays so, unless the user has moved the camera since. */
export function resizeView(size: Size): void {
  useView.setState({ size });
  if (lastFit?.camera === useView.getState().camera) fitInView(lastFit.points, lastFit.margin);
}

/** Zooms to the selected rows, or with none the whole level. */
export const zoomTo = (selection: Selection = getSelection()): void => unlessDamaged(() => fitRows(selection));

function fitRows({ address, rows }: Selection): void {
  const level = nearestLevel(shownModelOf(useSession.getState()), address);
  const shown = rows.length > 0 ? rows : range(level.rows);
  const child =
    level.place === 'root' && shown.length > 50 ? undefined : childFolder(level.pairing, level.place, shown[0]);
  const margin = child
    ? reachOf(summarise(child, placeBelow(level.place)))
    : level.place === 'root'
      ? 10
      : spacingOf(summarise(level.folder, level.place)) * (rows.length > 0 ? 3 : 1);
  const layout = tableIn(level.folder, level.place, KINDS.layout);
  const centre = centreOf(level);
  const points = shown.map((row) =>
    add(centre, [cell(layout, row, 0), cell(layout, row, 1), cell(layout, row, 2) || 0]),
  );
  fitInView(points, margin);
}

/** Brings the selection into view, moving the camera only if it must. */
export function reveal(): void {
  const { address, rows } = getSelection();
  const { camera, size } = useView.getState();
  const level = nearestLevel(getModel(), address);
  if (rows.length === 0 || (level.parent && spacingOf(summarise(level.folder, level.place)) * camera.scale < 3))
    return zoomTo({ address, rows: [] });
  const position = positionOf(level, rows[0]);
  const [x, y] = project(camera, position);
  if (Math.abs(x) > size.width / 2 - 20 || Math.abs(y) > size.height / 2 - 20)
    moveCamera(() => ({ ...camera, centre: position }));
}

export function set3d(is3d: boolean): void {
  // The camera turns about the height of what is nearest its centre.
  const marks = [
    ...drawn.discs,
    ...range(Math.min(drawn.points, 2000)).map((at) => ({
      x: drawn.positions[3 * at],
      y: drawn.positions[3 * at + 1],
      group: drawn.groups[drawn.groupIndexes[at]],
      row: drawn.rows[at],
    })),
  ];
  const [nearest] = marks.sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
  moveCamera((camera) => ({
    ...camera,
    azimuth: is3d ? -25 : 0,
    tilt: is3d ? 58 : 0,
    centre:
      is3d && nearest
        ? [camera.centre[0], camera.centre[1], positionOf(nearest.group.level, nearest.row)[2]]
        : camera.centre,
  }));
}
