import { KINDS } from '../model/kinds';
import { cell } from '../model/rows';
import { tableIn } from '../model/sources';
import type { Step } from '../steps/all-steps';
import { nearestLevel, shownModelOf, useSession } from '../store/session';
import { useUi } from '../store/ui';
import { clamp, DEGREE, extentOf, meanOf, roundTo, TURN, wrapDegrees } from '../util/numbers';
import type { PictureInput } from './build-picture';
import { project, type ScreenPoint } from './camera';
import { cssColour } from './colours';
import { FONT } from './pen';
import { centreOf, useView } from './view-state';

/** Handles that turn and scale a selection about its mean position. */

export type Handle = 'turn' | 'scale';

interface Handles extends Record<Handle, ScreenPoint> {
  pivot: ScreenPoint;
  box: readonly [left: number, bottom: number, right: number, top: number];
}

const MARGIN = 12;
const MOST_ROWS = 20_000;

/** They show in the top view, for several rows that are large enough on screen. */
export function handlesNow(): Handles | undefined {
  const session = useSession.getState();
  const { address, rows } = session.selection;
  const { camera, size, pointerTool } = useView.getState();
  if (
    rows.length < 2 ||
    rows.length > MOST_ROWS ||
    camera.tilt > 0 ||
    pointerTool !== 'move' ||
    useUi.getState().tool ||
    session.previewOf
  )
    return undefined;
  const level = nearestLevel(shownModelOf(session), address);
  const layout = tableIn(level.folder, level.place, KINDS.layout);
  const [centreX, centreY] = project(camera, centreOf(level));
  const [xs, ys] = [centreX, centreY].map((origin, axis) =>
    rows.map((row) => origin + cell(layout, row, axis) * camera.scale),
  );
  const [left, right] = extentOf(xs);
  const [bottom, top] = extentOf(ys);
  if (!(Math.max(right - left, top - bottom) > 16)) return undefined;
  const inView = (x: number, y: number): ScreenPoint => [
    clamp(x, 52 - size.width / 2, size.width / 2 - 52),
    clamp(y, 10 - size.height / 2, size.height / 2 - 10),
  ];
  return {
    pivot: [meanOf(xs), meanOf(ys)],
    box: [left - MARGIN, bottom - MARGIN, right + MARGIN, top + MARGIN],
    turn: inView(left - MARGIN, top + MARGIN),
    scale: inView(right + MARGIN, bottom - MARGIN),
  };
}

export function handlePlaces(): ScreenPoint[] {
  const handles = handlesNow();
  return handles ? [handles.turn, handles.scale] : [];
}

export function handleAt([x, y]: ScreenPoint): Handle | undefined {
  const handles = handlesNow();
  return (
    handles &&
    (['turn', 'scale'] as const).find((handle) => Math.hypot(handles[handle][0] - x, handles[handle][1] - y) <= 9)
  );
}

/** The step that a drag from one point to another stands for, and its size in words. */
export function stepOfDrag(
  handle: Handle,
  pivot: ScreenPoint,
  from: ScreenPoint,
  to: ScreenPoint,
  isCoarse: boolean,
): [Step, string] {
  const [before, after] = [from, to].map(([x, y]) => [x - pivot[0], y - pivot[1]]);
  if (handle === 'scale') {
    const factor = Math.max(0.1, roundTo(Math.hypot(...after) / Math.hypot(...before), isCoarse ? 1 : 2));
    return [{ do: 'scale', factor, pivot: 'middle' }, `×${factor}`];
  }
  const turned = wrapDegrees((Math.atan2(after[1], after[0]) - Math.atan2(before[1], before[0])) / DEGREE);
  const angle = isCoarse ? 15 * Math.round(turned / 15) : Math.round(turned);
  return [{ do: 'rotate', angle, pivot: 'middle' }, `${angle}°`];
}

export function paintHandles(context: CanvasRenderingContext2D, { theme }: PictureInput): void {
  const handles = handlesNow();
  if (!handles) return;
  const { box, turn, scale, pivot } = handles;
  const { handleText } = useView.getState();
  const accent = cssColour(theme.accent);
  Object.assign(context, {
    strokeStyle: cssColour(theme.accent, 0.55),
    lineWidth: 1,
    font: `600 12px ${FONT}`,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  context.setLineDash([4, 3]);
  context.strokeRect(box[0], -box[3], box[2] - box[0], box[3] - box[1]);
  context.setLineDash([]);
  Object.assign(context, { strokeStyle: accent, fillStyle: cssColour(theme.background), lineWidth: 1.5 });
  context.beginPath();
  context.arc(turn[0], -turn[1], 7, 0, TURN);
  context.rect(scale[0] - 4.5, -scale[1] - 4.5, 9, 9);
  if (handleText) context.rect(pivot[0] - 26, -pivot[1] - 10, 52, 20);
  context.fill();
  context.stroke();
  context.beginPath();
  context.arc(turn[0], -turn[1], 3, 0.3 * Math.PI, 1.8 * Math.PI);
  context.stroke();
  context.fillStyle = accent;
  if (handleText) context.fillText(handleText, pivot[0], -pivot[1]);
}
