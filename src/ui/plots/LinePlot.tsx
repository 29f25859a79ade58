import { type JSX, type KeyboardEvent, useState } from 'react';
import { cssColour } from '../../scene/colours';
import type { Figure, Frame } from '../../scene/figure';
import { strokeLine } from '../../scene/pen';
import { clamp, extentOf } from '../../util/numbers';
import { formatFigure } from '../../util/words';
import { lineFigure, lineRows, type LineSpec } from './line-figure';
import { Plot, type PlotProps, type Spot } from './Plot';

interface Props extends LineSpec, Pick<PlotProps, 'label' | 'caption' | 'title' | 'buttons' | 'onZoom'> {
  /** Told the x of the point that was clicked. */
  onPick?(x: number): void;
}

export function LinePlot({ label, caption, title, buttons, onPick, onZoom, ...spec }: Props): JSX.Element {
  const [probed, probe] = useState(-1);
  const [first] = spec.series;
  const nearest = first && probed < first.x.length ? probed : -1;
  const pointAt = ([x]: Spot, { width, toX }: Frame): number => {
    const distances = Array.from(first?.x ?? [], (value) => Math.abs(toX(value) - ((x + 1) * width) / 2));
    return distances.indexOf(extentOf(distances)[0]);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.target !== event.currentTarget || !first) return;
    if (step) probe(clamp(nearest + step, 0, first.x.length - 1));
    else if (event.key === 'Enter' && nearest >= 0) onPick?.(first.x[nearest]);
  };
  const figure = lineFigure(spec);
  const paintProbed: Figure['paint'] = (pen, frame) => {
    const x = frame.toX(first.x[nearest]);
    figure.paint(pen, frame);
    strokeLine(pen, x, 0, x, frame.height, cssColour(frame.theme.text));
  };
  return (
    <div className="line-plot" tabIndex={onPick && 0} onKeyDown={onPick && onKeyDown}>
      <Plot
        {...{ label, caption, title, buttons, onZoom, figure }}
        shown={nearest >= 0 ? { ...figure, paint: paintProbed } : figure}
        readout={nearest >= 0 ? `${formatFigure(first.y[nearest])} at ${formatFigure(first.x[nearest])}` : undefined}
        rows={() => lineRows(spec)}
        onHover={(spot, frame) => probe(spot ? pointAt(spot, frame) : -1)}
        onPress={
          onPick &&
          first &&
          ((spot, frame) => ({
            move: () => undefined,
            end: (isKept) => isKept && onPick(first.x[pointAt(spot, frame)]),
          }))
        }
      />
    </div>
  );
}
