import { type JSX, type MouseEvent, type ReactNode, useEffect, useRef, useSyncExternalStore } from 'react';
import { DARK, darkScheme, LIGHT } from '../../scene/colours';
import { type Figure, type Frame, frameOf, paintFigure, type Sheet } from '../../scene/figure';
import { IconButton } from '../controls/Icon';
import { useSize } from '../hooks';
import { type FigureToSave, offerToSave } from './saving';

/** A figure on screen. It takes the room that it is given, and can be saved as it is. */

/** A place in the plotted area, from −1 to 1 rightwards and upwards. */
export type Spot = readonly [x: number, y: number];

export interface Drag {
  move(spot: Spot): void;
  end?(isKept: boolean): void;
}

export interface PlotProps extends Omit<FigureToSave, 'title'> {
  /** Its heading on screen, and the fuller one that a saved figure starts with. */
  caption?: string;
  title?: string;
  hint?: string;
  /** Shown under the plot, for what the pointer is over. */
  readout?: string;
  /** What is on screen and is not saved. */
  shown?: Figure;
  buttons?: ReactNode;
  onHover?(spot: Spot | undefined, frame: Frame): void;
  onPress?(spot: Spot, frame: Frame): Drag | undefined;
  onZoom?(factor: number, spot: Spot): void;
}

function watchScheme(onChange: () => void): () => void {
  darkScheme.addEventListener('change', onChange);
  return () => darkScheme.removeEventListener('change', onChange);
}

const isInside = (spot: Spot): boolean => spot.every((at) => Math.abs(at) <= 1.02);

export function Plot(props: PlotProps): JSX.Element {
  const {
    label,
    figure,
    shown = figure,
    rows,
    caption,
    title = label,
    hint,
    readout,
    buttons,
    onHover,
    onPress,
    onZoom,
  } = props;
  const [measure, size] = useSize();
  const [measureButtons, corner] = useSize();
  const canvas = useRef<HTMLCanvasElement>(null);
  const drag = useRef<Drag>(undefined);
  const theme = useSyncExternalStore(watchScheme, () => darkScheme.matches) ? DARK : LIGHT;
  const sheet: Sheet = { ...size, theme, title: caption, corner: corner.width };
  useEffect(() => {
    if (sheet.width < 80 || sheet.height < 70) return;
    const [width, height] = [sheet.width, sheet.height].map((side) => Math.round(side * devicePixelRatio));
    const context = Object.assign(canvas.current!, { width, height }).getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    const frame = paintFigure(context, shown, sheet, readout);
    canvas.current!.dataset.area = [frame.left, frame.top, frame.width, frame.height].join(' ');
  });
  const placeOf = ({ currentTarget, clientX, clientY }: MouseEvent): [Spot, Frame] => {
    const frame = frameOf(figure, sheet);
    const { left, top } = currentTarget.getBoundingClientRect();
    return [
      [(2 * (clientX - left - frame.left)) / frame.width - 1, 1 - (2 * (clientY - top - frame.top)) / frame.height],
      frame,
    ];
  };
  const endDrag = (isKept: boolean): void => {
    drag.current?.end?.(isKept);
    drag.current = undefined;
  };
  const axes = figure.axes(size)?.map((axis) => axis.title) ?? [];
  const keys = [figure.scale?.label ?? [], figure.legend(theme, size).map((key) => key.label)].flat();
  return (
    <figure ref={measure} className="plot">
      <canvas
        ref={canvas}
        className={onPress && 'pressable'}
        role="img"
        aria-label={label}
        aria-description={[caption, axes.toReversed().join(' against '), ...keys].filter(Boolean).join('; ')}
        title={hint}
        onPointerDown={(event) => {
          const [spot, frame] = placeOf(event);
          if (event.button !== 0 || !isInside(spot)) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.current = onPress?.(spot, frame);
        }}
        onPointerMove={(event) => {
          const [spot, frame] = placeOf(event);
          onHover?.(isInside(spot) ? spot : undefined, frame);
          drag.current?.move(spot);
        }}
        onPointerUp={() => endDrag(true)}
        onPointerCancel={() => endDrag(false)}
        onPointerLeave={(event) => onHover?.(undefined, placeOf(event)[1])}
        onWheel={(event) => onZoom?.(event.deltaY < 0 ? 1.25 : 0.8, placeOf(event)[0])}
      />
      <div ref={measureButtons} className="plot-buttons">
        {buttons}
        <IconButton
          icon="save"
          label={`Save: ${label}`}
          title="Save as SVG, PNG or CSV"
          onClick={() => offerToSave({ label, title, figure, rows })}
        />
      </div>
    </figure>
  );
}
