import { scaleLinear, scaleLog } from 'd3-scale';
import { clamp, range } from '../util/numbers';
import { formatFigure } from '../util/words';
import type { Size } from './camera';
import { categoriesOf, colourOf, type ColourScale, cssColour, type Ramp, type Theme } from './colours';
import { isLine, type LegendKey, paintMarks } from './marks';
import { FONT, type Pen, strokeLine } from './pen';

/** What every plot has around it, on screen and when saved: axes with round ticks, a legend and a colour bar. */

export interface Axis {
  readonly title: string;
  /** The values at the left or bottom edge, and at the other. */
  readonly from: number;
  readonly to: number;
  readonly isLog?: boolean;
}

/** The plotted area. `toX` and `toY` give pixels from its top left. */
export interface Frame extends Size {
  readonly left: number;
  readonly top: number;
  readonly theme: Theme;
  toX(value: number): number;
  toY(value: number): number;
}

export interface Figure {
  readonly isSquare?: boolean;
  readonly hasGrid?: boolean;
  readonly scale?: ColourScale;
  axes(area: Size): readonly [Axis, Axis] | undefined;
  legend(theme: Theme, sheet: Size): readonly LegendKey[];
  paint(pen: Pen, frame: Frame): void;
}

export interface Sheet extends Size {
  readonly theme: Theme;
  readonly title?: string;
  /** The pixels that buttons take at the top right. */
  readonly corner?: number;
}

const TEXT = `11px ${FONT}`;
const LINE = 15;
const KEY = 20;

let ruler: CanvasRenderingContext2D | undefined;

function widthOf(text: string): number {
  ruler ??= Object.assign(document.createElement('canvas').getContext('2d')!, { font: TEXT });
  return ruler.measureText(text).width;
}

export function write(
  pen: Pen,
  theme: Theme,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign = 'center',
  turn = 0,
): void {
  pen.save();
  Object.assign(pen, { font: TEXT, fillStyle: cssColour(theme.text), textAlign: align, textBaseline: 'middle' });
  if (turn) {
    pen.translate(x, y);
    pen.rotate(turn);
  }
  pen.fillText(text, turn ? 0 : x, turn ? 0 : y);
  pen.restore();
}

const tickText = (value: number): string => formatFigure(value, 10).replace(/^-/, '−');

/** Round values along an axis, about `count` of them and at least two. */
export function ticksOf({ from, to, isLog }: Omit<Axis, 'title'>, count: number): number[] {
  if (isLog) {
    const decades = Math.log10(to / from);
    const leads = 3 * decades <= count ? /^[125]/ : /^1/;
    const every = Math.ceil(decades / count);
    const ticks = scaleLog([from, to], [0, 1])
      .ticks()
      .filter((tick) => leads.test(tick.toExponential()) && Math.round(Math.log10(tick)) % every === 0);
    if (ticks.length > 1) return ticks;
  }
  const tries = range(6, Math.max(2, Math.floor(count))).map((each) => scaleLinear([from, to], [0, 1]).ticks(each));
  return tries.find((ticks) => ticks.length > 1) ?? tries[0];
}

const widest = (texts: readonly string[]): number => Math.max(0, ...texts.map(widthOf));
const upwardTicks = (axis: Omit<Axis, 'title'>, height: number): number[] => ticksOf(axis, Math.min(height / 40, 8));

/** As many as there is room to label. */
function acrossTicks(axis: Axis, width: number): number[] {
  const tries = [8, 6, 4, 3, 2].map((count) => ticksOf(axis, count));
  const fits = (ticks: number[]): boolean => ticks.length * (widest(ticks.map(tickText)) + 14) <= width + 14;
  return tries.find(fits) ?? tries.at(-1)!;
}

const hasBar = (scale: ColourScale | undefined): scale is ColourScale & { ramp: Ramp } =>
  !!scale?.ramp && scale.min < scale.max;

/** A scale of categories, or of one value, is part of the legend. */
function keysOf({ legend, scale }: Figure, sheet: Sheet): readonly LegendKey[] {
  const values = !scale || hasBar(scale) ? [] : scale.ramp ? [scale.min] : categoriesOf(scale);
  return [
    ...values.map((value): LegendKey => ({
      label: `${scale!.label}: ${scale!.letters?.[value] ?? formatFigure(value)}`,
      style: 'bars',
      colour: cssColour(colourOf(scale!, value)),
    })),
    ...legend(sheet.theme, sheet),
  ];
}

interface Placed {
  text: string;
  key?: LegendKey;
  x: number;
  line: number;
}

/** The title's words and the legend's keys run along the top, and wrap. */
function heading(figure: Figure, sheet: Sheet): Placed[] {
  const { title, width, corner = 0 } = sheet;
  let [x, line] = [4, 0];
  const room = (): number => width - (line === 0 ? corner : 0);
  const lines = (title?.split(' ') ?? []).reduce<string[]>((done, word) => {
    const longer = `${done.at(-1)} ${word}`;
    const fits = done.length > 0 && 4 + widthOf(longer) <= width - (done.length === 1 ? corner : 0);
    return fits ? done.with(-1, longer) : [...done, word];
  }, []);
  const items: Pick<Placed, 'text' | 'key'>[] = [
    ...lines.map((text) => ({ text })),
    ...keysOf(figure, sheet).map((key) => ({ text: key.label, key })),
  ];
  return items.map((item, at) => {
    const length = widthOf(item.text) + (item.key ? KEY : 0);
    if (at > 0 && (!item.key || (at === lines.length && !corner) || x + length > room())) [x, line] = [4, line + 1];
    x += length + 8;
    return { ...item, x: x - length - 8, line };
  });
}

export function frameOf(figure: Figure, sheet: Sheet): Frame {
  const { scale, isSquare } = figure;
  const lines = (heading(figure, sheet).at(-1)?.line ?? -1) + 1;
  const top = Math.max(sheet.corner ? 24 : 8, lines * LINE + 9);
  const rough = figure.axes({ width: sheet.width - 60, height: sheet.height - top - 32 });
  const down = sheet.height - top - (rough ? 32 : 4);
  const labelled = (axis: Omit<Axis, 'title'>): number =>
    Math.max(...[down, down / 1.5].map((height) => widest(upwardTicks(axis, height).map(tickText))));
  const left = rough ? 22 + labelled(rough[1]) : 4;
  const across = sheet.width - left - (hasBar(scale) ? 34 + labelled({ from: scale.min, to: scale.max }) : 14);
  const [width, height] = (isSquare ? [0, 1].map(() => Math.min(across, down)) : [across, down]).map((side) =>
    Math.max(1, Math.floor(side)),
  );
  const [toX, toY] = [0, 1].map((at) => {
    const { from = 0, to = 1, isLog = false } = figure.axes({ width, height })?.[at] ?? {};
    return (isLog ? scaleLog : scaleLinear)([from, to], at ? [height, 0] : [0, width]);
  });
  return { left: Math.round(left + (across - width) / 2), top, width, height, theme: sheet.theme, toX, toY };
}

function paintColourBar(pen: Pen, scale: ColourScale, { width, height, theme }: Frame): void {
  const strip = Object.assign(document.createElement('canvas'), { width: 1, height: 256 });
  const context = strip.getContext('2d')!;
  for (const [at, colour] of scale.ramp!.entries()) {
    context.fillStyle = cssColour(colour);
    context.fillRect(0, 255 - at, 1, 1);
  }
  pen.drawImage(strip, width + 6, 0, 8, height);
  const ticks = upwardTicks({ from: scale.min, to: scale.max }, height);
  for (const tick of ticks) {
    const y = (height * (scale.max - tick)) / (scale.max - scale.min);
    // Beside its number, a tick would look like a minus sign.
    strokeLine(pen, width + 6, y, width + 14, y, cssColour(theme.background, 0.7));
    write(pen, theme, tickText(tick), width + 17, y, 'left');
  }
  write(pen, theme, scale.label, width + 26 + widest(ticks.map(tickText)), height / 2, 'center', -Math.PI / 2);
}

/** `readout` takes the place of the title under the plot. */
export function paintFigure(pen: Pen, figure: Figure, sheet: Sheet, readout?: string): Frame {
  const frame = frameOf(figure, sheet);
  const { left, top, width, height, theme, toX, toY } = frame;
  const ink = cssColour(theme.text);
  for (const { text, key, x, line } of heading(figure, sheet)) {
    const y = 12 + line * LINE;
    if (key)
      paintMarks(
        pen,
        key.style,
        key.colour,
        isLine(key.style)
          ? [
              [x, y],
              [x + 16, y],
            ]
          : [[x + 10, y]],
      );
    write(pen, theme, text, x + (key ? KEY : 0), y, 'left');
  }
  const axes = figure.axes(frame);
  const [xTicks, yTicks] = axes ? [acrossTicks(axes[0], width), upwardTicks(axes[1], height)] : [[], []];
  pen.save();
  pen.translate(left, top);
  const grid = (colour: string, right: number, up: number): void => {
    for (const tick of xTicks) strokeLine(pen, toX(tick), height, toX(tick), height - up, colour);
    for (const tick of yTicks) strokeLine(pen, 0, toY(tick), right, toY(tick), colour);
  };
  if (figure.hasGrid) grid(cssColour(theme.axis, 0.4), width, height);
  grid(ink, -3, -3);
  pen.save();
  pen.beginPath();
  pen.rect(0, 0, width, height);
  pen.clip();
  figure.paint(pen, frame);
  pen.restore();
  Object.assign(pen, { strokeStyle: ink, lineWidth: 0.8 });
  pen.beginPath();
  pen.rect(0, 0, width, height);
  pen.stroke();
  for (const tick of xTicks) write(pen, theme, tickText(tick), toX(tick), height + 11);
  for (const tick of yTicks) write(pen, theme, tickText(tick), -5, toY(tick), 'right');
  if (axes) {
    const under = readout ?? axes[0].title;
    const half = widthOf(under) / 2;
    write(pen, theme, under, clamp(width / 2, half - left, sheet.width - left - half), height + 25);
    write(pen, theme, axes[1].title, -15 - widest(yTicks.map(tickText)), height / 2, 'center', -Math.PI / 2);
  }
  if (hasBar(figure.scale)) paintColourBar(pen, figure.scale, frame);
  pen.restore();
  return frame;
}
