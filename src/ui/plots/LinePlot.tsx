import { type JSX, useId, useState } from 'react';
import { clamp, extentOf, niceStep, roundTo } from '../../util/numbers';
import { formatFigure } from '../../util/words';
import { useSize } from '../hooks';

export interface Series {
  label?: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** 0 is the accent; 1 and 2 are the other two line colours. */
  colour?: 0 | 1 | 2;
  style?: 'line' | 'dashed' | 'dots' | 'bars';
}

interface Props {
  label: string;
  xTitle: string;
  yTitle: string;
  series: readonly Series[];
  yRange?: readonly [number, number];
}

const LEFT = 44;
const RIGHT = 16;
const TOP = 26;
const BOTTOM = 32;

function ticksIn([low, high]: readonly [number, number], count: number): number[] {
  const step = niceStep(((high - low) / Math.max(count, 1)) * 1.9);
  const ticks: number[] = [];
  for (let index = Math.ceil(low / step - 1e-9); index * step <= high + step * 1e-9 && ticks.length < 30; index++)
    ticks.push(roundTo(index * step, 12));
  return ticks;
}

function rangeOf(columns: ArrayLike<number>[], padding: number): [number, number] {
  const [low, high] = extentOf(columns.flatMap((values) => extentOf(values)).filter(Number.isFinite));
  if (!(high > low))
    return Number.isFinite(low) ? [low - (Math.abs(low) || 1) / 2, low + (Math.abs(low) || 1) / 2] : [0, 1];
  return [low - (high - low) * padding, high + (high - low) * padding];
}

export function LinePlot({ label, xTitle, yTitle, series, yRange }: Props): JSX.Element {
  const [measure, { width, height }] = useSize();
  const clip = useId();
  const [pointer, setPointer] = useState<number>();
  const xs = rangeOf(
    series.map(({ x }) => x),
    series.some(({ style }) => style === 'bars') ? 0.02 : 0,
  );
  const ys =
    yRange ??
    rangeOf(
      series.map(({ y }) => y),
      0.06,
    );
  const across = width - LEFT - RIGHT;
  const down = height - TOP - BOTTOM;
  const toX = (value: number): number => LEFT + ((value - xs[0]) / (xs[1] - xs[0])) * across;
  const toY = (value: number): number => TOP + clamp((ys[1] - value) / (ys[1] - ys[0]), -0.1, 1.1) * down;

  const pathOf = ({ x, y, style }: Series): string =>
    Array.from(x, (value, at) => {
      if (Number.isNaN(y[at])) return '';
      const point = `${toX(value).toFixed(1)} ${toY(y[at]).toFixed(1)}`;
      if (style === 'dots' || style === 'bars') return `M${point}${style === 'dots' ? 'h0' : `V${TOP + down}`}`;
      return `${at === 0 || Number.isNaN(y[at - 1]) ? 'M' : 'L'}${point}`;
    }).join('');

  const [first] = series;
  const distances =
    first && pointer !== undefined ? Array.from(first.x, (value) => Math.abs(toX(value) - pointer)) : [];
  const nearest = distances.indexOf(extentOf(distances)[0]);
  return (
    <figure
      ref={measure}
      className="line-plot"
      onPointerMove={(event) => setPointer(event.clientX - event.currentTarget.getBoundingClientRect().left)}
      onPointerLeave={() => setPointer(undefined)}
    >
      {across > 20 && down > 10 && (
        <svg width={width} height={height} role="img" aria-label={label}>
          <clipPath id={clip}>
            <rect x={LEFT - 3} y={TOP - 2} width={across + 6} height={down + 2} />
          </clipPath>
          {ticksIn(xs, across / 55).map((tick) => (
            <g key={tick}>
              <path className="rule" d={`M${toX(tick)} ${TOP}v${down}`} />
              <text x={toX(tick)} y={TOP + down + 13} textAnchor="middle">
                {formatFigure(tick, 6)}
              </text>
            </g>
          ))}
          {ticksIn(ys, down / 30).map((tick) => (
            <g key={tick}>
              <path className="rule" d={`M${LEFT} ${toY(tick)}h${across}`} />
              <text x={LEFT - 4} y={toY(tick) + 3.5} textAnchor="end">
                {formatFigure(tick)}
              </text>
            </g>
          ))}
          <text x={LEFT + across / 2} y={height - 4} textAnchor="middle">
            {nearest >= 0 ? `${formatFigure(first.y[nearest])} at ${formatFigure(first.x[nearest])}` : xTitle}
          </text>
          <text x={2} y={16}>
            {yTitle}
          </text>
          <g clipPath={`url(#${clip})`}>
            {series.map((line, at) => (
              <path
                key={at}
                className={`series colour-${line.colour ?? 0} ${line.style ?? 'line'}`}
                d={pathOf(line)}
                style={line.style === 'bars' ? { strokeWidth: Math.max(1, across / line.x.length - 1.5) } : undefined}
              />
            ))}
            {nearest >= 0 && <path className="probe" d={`M${toX(first.x[nearest])} ${TOP}v${down}`} />}
          </g>
        </svg>
      )}
      <figcaption className="keys">
        {series.map(
          (line) =>
            line.label && (
              <span key={line.label}>
                <i
                  className={`${line.style === 'dots' ? 'swatch' : 'stroke'} colour-${line.colour ?? 0} ${line.style ?? ''}`}
                />
                {line.label}
              </span>
            ),
        )}
      </figcaption>
    </figure>
  );
}
