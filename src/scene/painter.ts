import { DEGREE, roundTo } from '../util/numbers';
import { formatLength } from '../util/words';
import type { PictureInput } from './build-picture';
import { groundAt, project } from './camera';
import { cssColour } from './colours';
import type { Disc, DrawList } from './draw-list';
import { circle, FONT, type Pen, strokeLine } from './pen';

/** Paints on a 2D canvas: the labels over WebGL, and the whole list for figures or where WebGL is missing. */

export const fillOpacity = ({ isOpen, radius }: Disc, isColoured: boolean): number =>
  isOpen ? 0 : isColoured ? 0.85 : radius < 12 ? 0.55 : 0.16;

/** The context's origin is the middle of the view. */
export function paintList(
  context: Pen,
  list: DrawList,
  { theme, camera, colouring, width, height }: PictureInput,
): void {
  context.fillStyle = cssColour(theme.background);
  context.fillRect(-width / 2, -height / 2, width, height);
  const rgbAt = (bytes: Uint8Array, at: number): string => `rgb(${bytes[at]} ${bytes[at + 1]} ${bytes[at + 2]})`;
  for (let at = 0; at < list.segments; at++) {
    const [x1, y1, , x2, y2] = list.segmentEnds.subarray(6 * at, 6 * at + 6);
    strokeLine(context, x1, -y1, x2, -y2, rgbAt(list.segmentColours, 8 * at));
  }
  for (const disc of [...list.discs, ...list.halos]) {
    if (disc.corners) {
      context.beginPath();
      for (const [x, y] of disc.corners) context.lineTo(x, -y);
      context.closePath();
    } else circle(context, disc.x, -disc.y, disc.radius, Math.cos(camera.tilt * DEGREE));
    context.fillStyle = cssColour(disc.colour, fillOpacity(disc, !!colouring));
    context.strokeStyle = disc.isSelected ? cssColour(theme.accent) : cssColour(disc.colour, 0.6);
    context.lineWidth = disc.isSelected ? 2.4 : 1;
    context.fill();
    context.stroke();
  }
  for (let at = 0; at < list.points; at++) {
    const x = list.positions[3 * at];
    const y = -list.positions[3 * at + 1];
    const radius = list.sizes[at] / 2;
    const colour = rgbAt(list.colours, 4 * at);
    const isDipole = list.arms[4 * at] !== 0 || list.arms[4 * at + 1] !== 0;
    for (const arm of isDipole ? [1, 0] : []) {
      const dx = list.arms[4 * at + 2 * arm] * radius;
      const dy = -list.arms[4 * at + 2 * arm + 1] * radius;
      strokeLine(
        context,
        x - dx,
        y - dy,
        x + dx,
        y + dy,
        colouring ? colour : cssColour(arm ? theme.feedY : theme.feedX),
        Math.max(1.1, radius * 0.13) * (arm ? 1 : 2),
      );
    }
    if (!isDipole || colouring) {
      circle(context, x, y, isDipole ? 0.42 * radius : radius);
      context.fillStyle = colour;
      context.fill();
    }
    if (list.colours[4 * at + 3] === 255) {
      circle(context, x, y, radius + 2.5);
      context.strokeStyle = cssColour(theme.accent);
      context.lineWidth = 1.6;
      context.stroke();
    }
  }
}

export function paintOverMarks(context: Pen, { whiskers, pairLines, dead }: DrawList, { theme }: PictureInput): void {
  const stroke = (ends: readonly number[], strokeStyle: string, lineWidth: number): void => {
    Object.assign(context, { strokeStyle, lineWidth, lineCap: 'round' });
    context.beginPath();
    for (let at = 0; at < ends.length; at += 4) {
      context.moveTo(ends[at], -ends[at + 1]);
      context.lineTo(ends[at + 2], -ends[at + 3]);
    }
    context.stroke();
  };
  stroke(pairLines, cssColour(theme.accent, 0.7), 5);
  stroke(whiskers, cssColour(theme.whisker), 1);
  stroke(dead, cssColour(theme.background), 4);
  stroke(dead, cssColour(theme.dead), 1.6);
  context.lineCap = 'butt';
}

interface Tick {
  /** Pixels from the middle of the view, to the right or up. */
  at: number;
  metres: number;
}

/** The grid lines of the top view that cross an axis: 0 for east, 1 for north. */
function gridTicks({ camera, width, height }: PictureInput, step: number, axis: 0 | 1): Tick[] {
  const [low, high] = [-1, 1].map((side) => groundAt(camera, [(side * width) / 2, (side * height) / 2])[axis]);
  const ticks: Tick[] = [];
  for (let index = Math.ceil(low / step); index * step <= high && ticks.length < 100; index++) {
    ticks.push({ metres: roundTo(index * step, 6), at: project(camera, [index * step, index * step, 0])[axis] });
  }
  return ticks;
}

export function paintGridLabels(context: CanvasRenderingContext2D, input: PictureInput, step: number): void {
  if (input.camera.tilt > 0) return;
  const label = (metres: number, x: number, y: number): void => {
    const text = step >= 1000 ? formatLength(metres, 8) : `${metres} m`;
    const { width } = context.measureText(text);
    context.fillStyle = cssColour(input.theme.background, 0.85);
    context.fillRect((context.textAlign === 'left' ? x : x - width) - 2, y - 1, width + 4, 12);
    context.fillStyle = cssColour(input.theme.text);
    context.fillText(text, x, y);
  };
  Object.assign(context, { font: `10px ${FONT}`, textAlign: 'left', textBaseline: 'top' });
  for (const { at, metres } of gridTicks(input, step, 0)) {
    if (at > 50 - input.width / 2 && at < input.width / 2 - 110) label(metres, at + 3, 3 - input.height / 2);
  }
  context.textAlign = 'right';
  for (const { at, metres } of gridTicks(input, step, 1)) {
    if (at < input.height / 2 - 56 && at > 76 - input.height / 2) label(metres, input.width / 2 - 4, 3 - at);
  }
}
