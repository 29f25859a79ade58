import { cssColour, type Theme } from '../../scene/colours';
import type { Figure } from '../../scene/figure';
import { type LegendKey, paintMarks, type Pixel } from '../../scene/marks';
import { clamp, extentOf } from '../../util/numbers';
import { clipped } from '../../util/words';
import type { CsvRow } from './saving';

export interface Series {
  /** For the legend. */
  label?: string;
  /** For the saved numbers, in place of the label. With "" they are left out. */
  name?: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** 0 is the accent; 1 and 2 are the other two line colours. */
  colour?: 0 | 1 | 2;
  style?: 'line' | 'dashed' | 'dots' | 'bars';
}

export interface LineSpec {
  xTitle: string;
  yTitle: string;
  series: readonly Series[];
  xRange?: readonly [number, number];
  yRange?: readonly [number, number];
  /** The least span of the y axis, so that a change too small to matter looks flat. */
  ySpan?: number;
  isLogX?: boolean;
  /** Shades the plot from this x on. */
  onset?: { x: number; label: string };
}

export const seriesColour = (theme: Theme, colour = 0): string =>
  cssColour([theme.accent, theme.feedX, theme.point][colour]);

function rangeOf(columns: ArrayLike<number>[], padding: number): [number, number] {
  const [low, high] = extentOf(columns.flatMap((values) => extentOf(values)).filter(Number.isFinite));
  if (high - low > 1e-4 * Math.abs(low)) return [low - (high - low) * padding, high + (high - low) * padding];
  return Number.isFinite(low) ? [low - (Math.abs(low) || 1) / 2, low + (Math.abs(low) || 1) / 2] : [0, 1];
}

export function lineFigure({ xTitle, yTitle, series, xRange, yRange, ySpan = 0, isLogX, onset }: LineSpec): Figure {
  const [from, to] =
    xRange ??
    rangeOf(
      series.map(({ x }) => (isLogX ? Array.from(x, Math.log10) : x)),
      0.02,
    ).map((end) => (isLogX ? 10 ** end : end));
  const [low, high] =
    yRange ??
    rangeOf(
      series.map(({ y }) => y),
      0.06,
    );
  const spare = Math.max(0, ySpan - (high - low)) / 2;
  const shade = (theme: Theme): string => cssColour(theme.changed, 0.18);
  const isShaded = !!onset && onset.x < to;
  return {
    hasGrid: true,
    axes: () => [
      { title: xTitle, from, to, isLog: isLogX },
      { title: yTitle, from: low - spare, to: high + spare },
    ],
    legend: (theme) => [
      ...series.flatMap(({ label, style = 'line', colour }): LegendKey[] =>
        label ? [{ label: clipped(label, 24), style, colour: seriesColour(theme, colour) }] : [],
      ),
      ...(isShaded ? [{ label: onset.label, style: 'bars', colour: shade(theme) } as const] : []),
    ],
    paint(pen, { width, height, theme, toX, toY }) {
      pen.fillStyle = shade(theme);
      if (isShaded) pen.fillRect(Math.max(0, toX(onset.x)), 0, width, height);
      for (const { x, y, style = 'line', colour } of series) {
        const points = Array.from(x, (value, at): Pixel => [
          toX(value),
          clamp(toY(y[at]), -0.1 * height, 1.1 * height),
        ]);
        const bar = Math.max(1, width / x.length - 1.5);
        pen.fillStyle = seriesColour(theme, colour);
        if (style !== 'bars') paintMarks(pen, style, seriesColour(theme, colour), points);
        else
          for (const [middle, top] of points) if (top < height) pen.fillRect(middle - bar / 2, top, bar, height - top);
      }
    },
  };
}

export const lineRows = ({ series, xTitle, yTitle }: LineSpec): CsvRow[] => [
  ['Series', xTitle, yTitle],
  ...series.flatMap(({ label, name, x, y }, index) =>
    name === '' ? [] : Array.from(x, (value, at) => [name ?? label ?? String(index + 1), value, y[at]]),
  ),
];
