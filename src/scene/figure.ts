import { range } from '../util/numbers';
import { formatFigure, formatLength } from '../util/words';
import { buildPicture, type PictureInput } from './build-picture';
import { axesOf } from './camera';
import { categoriesOf, colourOf, cssColour, LIGHT, type ColourScale } from './colours';
import { DrawList, MAX_POINTS } from './draw-list';
import { paintLabels } from './labels';
import { FONT, gridTicks, paintList, paintOverMarks, strokeLine } from './painter';

/** The view as a figure for print: white, with axes, a scale bar and a legend. */

const RESOLUTION = 3;
const INK = '#111';
export const MARGIN = { left: 76, top: 30, bottom: 52 };

type Context = CanvasRenderingContext2D;

export function write(
  context: Context,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign = 'center',
  turn = 0,
): void {
  context.save();
  Object.assign(context, { font: `13px ${FONT}`, fillStyle: INK, textAlign: align, textBaseline: 'middle' });
  context.translate(x, y);
  context.rotate(turn);
  context.fillText(text, 0, 0);
  context.restore();
}

function paintColourBar(context: Context, scale: ColourScale, left: number, height: number): void {
  const { min, max, ramp, letters } = scale;
  write(context, scale.label, left + 84, height / 2, 'center', -Math.PI / 2);
  if (!ramp || min === max) {
    for (const [at, value] of (ramp ? [min] : categoriesOf(scale)).entries()) {
      context.fillStyle = cssColour(colourOf(scale, value));
      context.fillRect(left, at * 20, 14, 14);
      write(context, letters?.[value] ?? formatFigure(value), left + 20, at * 20 + 7, 'left');
    }
    return;
  }
  for (const [at, colour] of ramp.entries()) {
    context.fillStyle = cssColour(colour);
    context.fillRect(left, height * (1 - (at + 1) / 256), 14, height / 256 + (at > 0 ? 0.5 : 0));
  }
  for (const step of range(5))
    write(context, formatFigure(min + ((max - min) * step) / 4, 3), left + 20, height * (1 - step / 4), 'left');
}

export interface Figure {
  width: number;
  height: number;
  title?: string;
  scale?: ColourScale;
  /** Each axis's title, and its ticks in pixels from the left or the top. */
  axes?: readonly { title: string; ticks: readonly (readonly [at: number, text: string])[] }[];
  /** Paints the plot, with the origin at its top left. */
  paint(context: Context): void;
}

export function renderFigure({ width, height, title, scale, axes, paint }: Figure): Promise<Blob> {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: (MARGIN.left + width + (scale ? 116 : 30)) * RESOLUTION,
    height: (MARGIN.top + height + MARGIN.bottom) * RESOLUTION,
  });
  const context = canvas.getContext('2d')!;
  context.fillStyle = '#fff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.setTransform(RESOLUTION, 0, 0, RESOLUTION, MARGIN.left * RESOLUTION, MARGIN.top * RESOLUTION);
  context.save();
  context.rect(0, 0, width, height);
  context.clip();
  paint(context);
  context.restore();
  context.strokeStyle = INK;
  context.strokeRect(0, 0, width, height);
  if (title) write(context, title, width / 2, -15);
  if (axes) {
    for (const [at, text] of axes[0].ticks) {
      strokeLine(context, at, height, at, height + 5, INK);
      write(context, text, at, height + 16);
    }
    for (const [at, text] of axes[1].ticks) {
      strokeLine(context, 0, at, -5, at, INK);
      write(context, text, -8, at, 'right');
    }
    write(context, axes[0].title, width / 2, height + 38);
    write(context, axes[1].title, -64, height / 2, 'center', -Math.PI / 2);
  }
  if (scale) paintColourBar(context, scale, width + 16, height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The image could not be made.')))),
  );
}

export function viewFigure(view: PictureInput, hasLabels: boolean): Promise<Blob> {
  const theme = { ...LIGHT, background: 0xffffff };
  const input: PictureInput = {
    ...view,
    theme,
    selection: { ...view.selection, rows: [] },
    timeLimit: 2000,
    pointLimit: MAX_POINTS * 0.8,
  };
  const { width, height, camera, colouring } = input;
  const list = new DrawList();
  buildPicture(list, input);
  const [unit, metres] = list.gridStep >= 1000 ? ['km', 1000] : ['m', 1];
  const axis = (name: string, index: 0 | 1): NonNullable<Figure['axes']>[number] => ({
    title: `${name} (${unit})`,
    ticks: gridTicks(input, list.gridStep, index).map((tick) => [
      index ? height / 2 - tick.at : width / 2 + tick.at,
      String(tick.metres / metres),
    ]),
  });
  return renderFigure({
    width,
    height,
    scale: colouring?.scale,
    axes: camera.tilt === 0 ? [axis('East', 0), axis('North', 1)] : undefined,
    title: camera.tilt > 0 && camera.exaggeration > 1 ? `Heights ×${camera.exaggeration}` : undefined,
    paint(context) {
      context.translate(width / 2, height / 2);
      paintList(context, list, input);
      paintOverMarks(context, list, input);
      if (hasLabels) paintLabels(context, list, input);
      context.translate(-width / 2, -height / 2);
      const bar = list.gridStep * camera.scale;
      context.fillStyle = 'rgb(255 255 255 / 0.85)';
      context.fillRect(6, height - 36, bar + 16, 30);
      if (list.hasDipoles) context.fillRect(width - 170, height - 28, 164, 22);
      strokeLine(context, 14, height - 12, 14 + bar, height - 12, INK, 2);
      write(context, formatLength(list.gridStep), 14 + bar / 2, height - 24);
      const north = Math.atan2(axesOf(camera).xNorth, axesOf(camera).yNorth);
      write(context, '↑', width - 22, 36, 'center', north);
      write(context, 'N', width - 22 + 15 * Math.sin(north), 36 - 15 * Math.cos(north));
      for (const [at, feed] of list.hasDipoles ? ['X', 'Y'].entries() : []) {
        strokeLine(
          context,
          width - 164 + at * 80,
          height - 17,
          width - 146 + at * 80,
          height - 17,
          colouring ? INK : cssColour(at ? theme.feedY : theme.feedX),
          at ? 1.5 : 3.5,
        );
        write(context, `${feed} feed`, width - 140 + at * 80, height - 17, 'left');
      }
    },
  });
}
