import { circle, type Pen } from './pen';

/** The symbols of figures, drawn alike in a plot and in its legend. */

export type MarkStyle = 'line' | 'thick' | 'dashed' | 'dots' | 'large' | 'bars' | 'ring' | 'cross' | 'dead';

export interface LegendKey {
  readonly label: string;
  readonly style: MarkStyle;
  readonly colour: string;
}

export type Pixel = readonly [x: number, y: number];

export const isLine = (style: MarkStyle): boolean => style === 'line' || style === 'thick' || style === 'dashed';

const ARMS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

/** A line through the points, or a symbol at each. A point that is not a number is left out, and breaks a line. */
export function paintMarks(pen: Pen, style: MarkStyle, colour: string, points: readonly Pixel[]): void {
  pen.save();
  Object.assign(pen, {
    strokeStyle: colour,
    fillStyle: colour,
    lineWidth: style === 'thick' ? 3 : 1.4,
    lineJoin: 'round',
  });
  if (style === 'dashed') pen.setLineDash([4, 3]);
  pen.beginPath();
  let isJoined = false;
  for (const [x, y] of points) {
    const isPoint = Number.isFinite(x + y);
    if (isPoint && isLine(style)) pen[isJoined ? 'lineTo' : 'moveTo'](x, y);
    else if (isPoint) paintSymbol(pen, style, x, y);
    isJoined = isPoint;
  }
  if (isLine(style)) pen.stroke();
  pen.restore();
}

function paintSymbol(pen: Pen, style: MarkStyle, x: number, y: number): void {
  if (style === 'bars') return pen.fillRect(x - 4, y - 4, 8, 8);
  if (style === 'dots' || style === 'large') return (circle(pen, x, y, style === 'dots' ? 2.2 : 4.5), pen.fill());
  if (style === 'ring') return (circle(pen, x, y, 4), pen.stroke());
  pen.beginPath();
  for (const [across, down] of ARMS) {
    const [dx, dy, from, to] = style === 'dead' ? [across + down, down - across, 0, 3.5] : [across, down, 2, 6];
    pen.moveTo(x + from * dx, y + from * dy);
    pen.lineTo(x + to * dx, y + to * dy);
  }
  pen.stroke();
}
