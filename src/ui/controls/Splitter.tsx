import { type JSX, useRef } from 'react';
import { clamp } from '../../util/numbers';

interface Props {
  label: string;
  /** The pane that it resizes lies on this side of it. */
  pane: 'left' | 'right' | 'below';
  size: number;
  min: number;
  max: number;
  onResize(size: number): void;
}

export function Splitter({ label, pane, size, min, max, onResize }: Props): JSX.Element {
  const start = useRef({ at: 0, size });
  const isHorizontal = pane === 'below';
  const sign = pane === 'left' ? 1 : -1;
  const resize = (to: number): void => onResize(Math.round(clamp(to, min, max)));
  return (
    <div
      className={`splitter ${pane}`}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={isHorizontal ? 'horizontal' : 'vertical'}
      aria-valuenow={size}
      aria-valuemin={min}
      aria-valuemax={max}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        start.current = { at: isHorizontal ? event.clientY : event.clientX, size };
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          resize(start.current.size + sign * ((isHorizontal ? event.clientY : event.clientX) - start.current.at));
      }}
      onKeyDown={({ key }) => {
        if (key.startsWith('Arrow')) resize(size + sign * (key === 'ArrowRight' || key === 'ArrowDown' ? 20 : -20));
      }}
    />
  );
}
