import { useEffect, useRef, useState, type JSX, type MouseEvent, type ReactNode } from 'react';
import { clamp } from '../../util/numbers';
import { Legend } from '../view/Legend';
import { paintImage, sideOf, type PlotImage } from './image';
import { imagePicture, imageRows, type ImageAxis } from './saved-plots';
import { SaveMenu } from './SaveMenu';

/** A square image or drawing that takes the room it is given. Positions run from −1 to 1, rightwards and upwards. */

export type Spot = readonly [x: number, y: number];

export interface Drag {
  move(spot: Spot): void;
  end?(isKept: boolean): void;
}

interface Props {
  label: string;
  title: ReactNode;
  image?: PlotImage;
  className?: string;
  /** Words at the top, right, bottom and left edges. */
  edges?: readonly string[];
  /** SVG, in which y runs downwards. */
  children?: ReactNode;
  buttons?: ReactNode;
  /** What is needed to save the image. */
  saved?: { title: string; axes: readonly ImageAxis[]; isFromEdge?: boolean };
  /** Takes the title's place while the pointer is over the plot. */
  describe?(spot: Spot, value: number): string | undefined;
  onPress?(spot: Spot): Drag | undefined;
  onZoom?(factor: number, spot: Spot): void;
}

function spotOf({ currentTarget, clientX, clientY }: MouseEvent): Spot {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return [(2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height];
}

function valueAt(image: PlotImage, spot: Spot): number {
  const side = sideOf(image);
  const [column, row] = spot.map((at) => clamp(Math.floor(((at + 1) / 2) * side), 0, side - 1));
  return image.values[row * side + column];
}

export function SquarePlot(props: Props): JSX.Element {
  const { label, title, image, className = '', edges, children, buttons, saved, describe, onPress, onZoom } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const drag = useRef<Drag>(undefined);
  const [pointer, setPointer] = useState<Spot>();
  useEffect(() => {
    if (image) paintImage(canvas.current!, image);
  }, [image]);
  const endDrag = (isKept: boolean): void => {
    drag.current?.end?.(isKept);
    drag.current = undefined;
  };
  return (
    <figure className={`square-plot ${className}`}>
      <div>
        <figcaption>
          <span className="clip">
            {(pointer && describe?.(pointer, image ? valueAt(image, pointer) : NaN)) ?? title}
          </span>
          {buttons}
          {image && saved && (
            <SaveMenu
              label={label}
              picture={() => imagePicture(image, saved.axes, saved.title)}
              rows={() => imageRows(image, saved.axes, saved.isFromEdge)}
            />
          )}
        </figcaption>
        <div
          className={`plate ${onPress ? 'pressable' : ''}`}
          role="img"
          aria-label={label}
          onPointerDown={(event) => {
            if (event.button !== 0) return;
            event.currentTarget.setPointerCapture(event.pointerId);
            drag.current = onPress?.(spotOf(event));
          }}
          onPointerMove={(event) => {
            setPointer(spotOf(event));
            drag.current?.move(spotOf(event));
          }}
          onPointerUp={() => endDrag(true)}
          onPointerCancel={() => endDrag(false)}
          onPointerLeave={() => setPointer(undefined)}
          onWheel={(event) => onZoom?.(event.deltaY < 0 ? 1.25 : 0.8, spotOf(event))}
        >
          {image && <canvas ref={canvas} />}
          <svg viewBox="-1 -1 2 2">{children}</svg>
          {edges?.map(
            (text, side) =>
              text && (
                <span key={text} className={`edge edge-${side}`}>
                  {text}
                </span>
              ),
          )}
        </div>
        {image && <Legend scale={image.scale} />}
      </div>
    </figure>
  );
}

/** Round dots of a fixed size on screen, as one path. */
export const Dots = ({ spots, className }: { spots: readonly Spot[]; className: string }): JSX.Element => (
  <path className={`dots ${className}`} d={spots.map(([x, y]) => `M${x.toFixed(4)} ${(-y).toFixed(4)}h0`).join('')} />
);
