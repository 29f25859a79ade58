import { cssColour, LIGHT } from '../../scene/colours';
import { renderFigure, write } from '../../scene/figure';
import { evenlySpaced, range, roundTo } from '../../util/numbers';
import { clipped, formatFigure } from '../../util/words';
import { paintImage, sideOf, type PlotImage } from './image';
import { lineGeometry, type LineSpec, type Series } from './line-geometry';

/** Plots as pictures for a paper, and as rows of numbers. */

export type CsvRow = readonly (string | number)[];

const COLOURS = [LIGHT.accent, LIGHT.feedX, LIGHT.text].map((colour) => cssColour(colour));
const WIDTH = 600;
const HEIGHT = 360;

export function linePicture(spec: LineSpec): Promise<Blob> {
  const { toX, toY, xTicks, yTicks, pathOf } = lineGeometry(spec, WIDTH, HEIGHT);
  const { series, onset } = spec;
  return renderFigure({
    width: WIDTH,
    height: HEIGHT,
    title: spec.title ?? spec.label,
    axes: [
      { title: spec.xTitle, ticks: xTicks.map((tick) => [toX(tick), formatFigure(tick, 6)]) },
      { title: spec.yTitle, ticks: yTicks.map((tick) => [toY(tick), formatFigure(tick)]) },
    ],
    paint(context) {
      if (onset) {
        context.fillStyle = '#fdf4dd';
        context.fillRect(Math.max(0, toX(onset.x)), 0, WIDTH, HEIGHT);
        write(context, onset.label, Math.min(WIDTH - 110, Math.max(0, toX(onset.x)) + 6), HEIGHT / 2, 'left');
      }
      const stroke = ({ colour = 0, style }: Series, d: string, barWidth?: number): void => {
        Object.assign(context, {
          strokeStyle: COLOURS[colour],
          lineWidth: barWidth ?? (style === 'dots' ? 5 : 1.5),
          lineCap: style === 'dots' ? 'round' : 'butt',
          lineJoin: 'round',
        });
        context.setLineDash(style === 'dashed' ? [5, 3] : []);
        context.stroke(new Path2D(d));
      };
      for (const line of series) stroke(line, pathOf(line).d, pathOf(line).barWidth);
      for (const [at, line] of series.filter(({ label }) => label).entries()) {
        context.fillStyle = 'rgb(255 255 255 / 0.85)';
        context.fillRect(WIDTH - 170, 7 + 18 * at, 164, 18);
        stroke(line, `M${WIDTH - 164} ${16 + 18 * at}h${line.style === 'dots' ? 0.01 : 20}`);
        write(context, clipped(line.label!, 20), WIDTH - 138, 16 + 18 * at, 'left');
      }
      context.setLineDash([]);
    },
  });
}

export const lineRows = ({ series, xTitle, yTitle }: LineSpec): CsvRow[] => [
  ['Series', xTitle, yTitle],
  ...series.flatMap(({ label, name, x, y }, index) =>
    name === '' ? [] : Array.from(x, (value, at) => [name ?? label ?? String(index + 1), value, y[at]]),
  ),
];

/** An axis of an image, with its values at the left or bottom edge and at the other. */
export type ImageAxis = readonly [title: string, from: number, to: number];

const SIDE = 480;

export function imagePicture(image: PlotImage, axes: readonly ImageAxis[], title: string): Promise<Blob> {
  return renderFigure({
    width: SIDE,
    height: SIDE,
    title,
    scale: image.scale,
    axes: axes.map(([name, from, to], axis) => ({
      title: name,
      ticks: evenlySpaced(from, to, 5).map((value, step) => [
        (SIDE * (axis ? 4 - step : step)) / 4,
        formatFigure(roundTo(value, 12), 3),
      ]),
    })),
    paint: (context) => context.drawImage(paintImage(document.createElement('canvas'), image), 0, 0, SIDE, SIDE),
  });
}

/** With `isFromEdge` the first pixel's value is that of the axis's start, as in an FFT, and not of the pixel's middle. */
export function imageRows(image: PlotImage, axes: readonly ImageAxis[], isFromEdge = false): CsvRow[] {
  const side = sideOf(image);
  const along = ([, from, to]: ImageAxis, index: number): number =>
    from + ((to - from) * (index + (isFromEdge ? 0 : 0.5))) / side;
  return [
    [axes[0][0], axes[1][0], image.scale.label],
    ...range(side * side)
      .filter((at) => !Number.isNaN(image.values[at]))
      .map((at) => [along(axes[0], at % side), along(axes[1], Math.floor(at / side)), image.values[at]]),
  ];
}
