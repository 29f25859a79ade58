import { clamp, extentOf, niceStep, range, roundTo } from '../../util/numbers';

/** Where the lines and ticks of a plot go, on screen and in a saved picture alike. */

export interface Series {
  label?: string;
  /** For the saved numbers, where the legend has no room for a label. With "" they are left out. */
  name?: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** 0 is the accent; 1 and 2 are the other two line colours. */
  colour?: 0 | 1 | 2;
  style?: 'line' | 'dashed' | 'dots' | 'bars';
}

export interface LineSpec {
  label: string;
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
  /** What it shows, for the title of a saved picture. */
  title?: string;
}

function ticksIn([low, high]: readonly [number, number], count: number): number[] {
  const step = niceStep(((high - low) / Math.max(count, 1.5)) * 1.9);
  const ticks: number[] = [];
  for (let index = Math.ceil(low / step - 1e-9); index * step <= high + step * 1e-9 && ticks.length < 30; index++)
    ticks.push(roundTo(index * step, 12));
  return ticks;
}

function logTicksIn([low, high]: readonly [number, number], count: number): number[] {
  const decades = Math.log10(high / low);
  const every = Math.ceil(decades / Math.max(count, 1));
  return range(Math.ceil(decades) + 2, Math.floor(Math.log10(low)))
    .filter((power) => power % every === 0)
    .flatMap((power) => (3 * decades <= count ? [1, 2, 5] : [1]).map((lead) => Number(`${lead}e${power}`)))
    .filter((tick) => tick >= low && tick <= high);
}

function rangeOf(columns: ArrayLike<number>[], padding: number): [number, number] {
  const [low, high] = extentOf(columns.flatMap((values) => extentOf(values)).filter(Number.isFinite));
  if (high - low > 1e-4 * Math.abs(low)) return [low - (high - low) * padding, high + (high - low) * padding];
  return Number.isFinite(low) ? [low - (Math.abs(low) || 1) / 2, low + (Math.abs(low) || 1) / 2] : [0, 1];
}

export function yTicksOf(
  { series, yRange, ySpan = 0 }: LineSpec,
  height: number,
): { ys: readonly [number, number]; yTicks: number[] } {
  const [low, high] =
    yRange ??
    rangeOf(
      series.map(({ y }) => y),
      0.06,
    );
  const spare = Math.max(0, ySpan - (high - low)) / 2;
  const ys = [low - spare, high + spare] as const;
  return { ys, yTicks: ticksIn(ys, height / 30) };
}

export interface LineGeometry {
  toX(value: number): number;
  toY(value: number): number;
  xTicks: number[];
  yTicks: number[];
  /** An SVG path, and the width of its stroke if it is of bars. */
  pathOf(series: Series): { d: string; barWidth?: number };
}

/** Pixels count from the top left of the plotted area. */
export function lineGeometry(spec: LineSpec, width: number, height: number): LineGeometry {
  const { series, xRange, isLogX } = spec;
  const scaled = (value: number): number => (isLogX ? Math.log10(value) : value);
  const [left, right] =
    xRange?.map(scaled) ??
    rangeOf(
      series.map(({ x }) => Array.from(x, scaled)),
      series.some(({ style }) => style === 'bars') ? 0.02 : 0,
    );
  const { ys, yTicks } = yTicksOf(spec, height);
  const toX = (value: number): number => ((scaled(value) - left) / (right - left)) * width;
  const toY = (value: number): number => clamp((ys[1] - value) / (ys[1] - ys[0]), -0.1, 1.1) * height;
  return {
    toX,
    toY,
    yTicks,
    xTicks: isLogX ? logTicksIn([10 ** left, 10 ** right], width / 40) : ticksIn([left, right], width / 55),
    pathOf: ({ x, y, style }) => ({
      barWidth: style === 'bars' ? Math.max(1, width / x.length - 1.5) : undefined,
      d: Array.from(x, (value, at) => {
        if (Number.isNaN(y[at])) return '';
        const point = `${toX(value).toFixed(1)} ${toY(y[at]).toFixed(1)}`;
        if (style === 'dots' || style === 'bars') return `M${point}${style === 'dots' ? 'h0.01' : `V${height}`}`;
        return `${at === 0 || Number.isNaN(y[at - 1]) ? 'M' : 'L'}${point}`;
      }).join(''),
    }),
  };
}
