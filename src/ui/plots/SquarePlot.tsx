import { type JSX, useMemo, useState } from 'react';
import type { Theme } from '../../scene/colours';
import type { Axis, Figure } from '../../scene/figure';
import { type MarkStyle, paintMarks } from '../../scene/marks';
import { clamp, range } from '../../util/numbers';
import { paintImage, type PlotImage, sideOf } from './image';
import { Plot, type PlotProps, type Spot } from './Plot';
import type { CsvRow } from './saving';

/** A square image, with lines and symbols over it. */

export interface Mark {
  /** For the legend. A mark with no spots is there only to explain a colour of the image. */
  readonly label?: string;
  readonly style: MarkStyle;
  readonly spots: readonly Spot[];
  colour(theme: Theme): string;
}

interface Props extends Pick<PlotProps, 'label' | 'caption' | 'title' | 'hint' | 'buttons' | 'onPress' | 'onZoom'> {
  axes: readonly [Axis, Axis];
  image?: PlotImage;
  /** Where the image has no value. */
  ground?: string;
  /** The first pixel's value is that at the axes' start, as in an FFT, and not at the pixel's middle. */
  isFromEdge?: boolean;
  marks?: readonly Mark[];
  rows?(): CsvRow[];
  /** What is under the pointer, in words. */
  describe?(spot: Spot, value: number): string | undefined;
}

function valueAt(image: PlotImage, spot: Spot): number {
  const side = sideOf(image);
  const [column, row] = spot.map((at) => clamp(Math.floor(((at + 1) / 2) * side), 0, side - 1));
  return image.values[row * side + column];
}

function imageRows(image: PlotImage, axes: readonly Axis[], isFromEdge = false): CsvRow[] {
  const side = sideOf(image);
  const along = ({ from, to }: Axis, index: number): number =>
    from + ((to - from) * (index + (isFromEdge ? 0 : 0.5))) / side;
  return [
    [axes[0].title, axes[1].title, image.scale.label],
    ...range(side * side)
      .filter((at) => !Number.isNaN(image.values[at]))
      .map((at) => [along(axes[0], at % side), along(axes[1], Math.floor(at / side)), image.values[at]]),
  ];
}

export function SquarePlot({ axes, image, ground, isFromEdge, marks = [], describe, ...rest }: Props): JSX.Element {
  const [pointer, setPointer] = useState<Spot>();
  const pixels = useMemo(() => image && paintImage(image), [image]);
  const figure: Figure = {
    isSquare: true,
    scale: image?.scale,
    axes: () => axes,
    legend: (theme) =>
      marks.flatMap(({ label, style, colour }) => (label ? { label, style, colour: colour(theme) } : [])),
    paint(pen, { width, theme }) {
      if (ground) Object.assign(pen, { fillStyle: ground }).fillRect(0, 0, width, width);
      if (pixels) pen.drawImage(pixels, 0, 0, width, width);
      for (const { style, spots, colour } of marks)
        paintMarks(
          pen,
          style,
          colour(theme),
          spots.map(([x, y]) => [((x + 1) * width) / 2, ((1 - y) * width) / 2]),
        );
    },
  };
  return (
    <Plot
      rows={image && (() => imageRows(image, axes, isFromEdge))}
      {...rest}
      figure={figure}
      readout={pointer && describe?.(pointer, image ? valueAt(image, pointer) : NaN)}
      onHover={setPointer}
    />
  );
}
