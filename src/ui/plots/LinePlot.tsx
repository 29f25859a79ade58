import { useId, useState, type JSX, type KeyboardEvent, type ReactNode } from 'react';
import { clamp, extentOf } from '../../util/numbers';
import { formatFigure } from '../../util/words';
import { useSize } from '../hooks';
import { lineGeometry, yTicksOf, type LineSpec } from './line-geometry';
import { linePicture, lineRows } from './saved-plots';
import { SaveMenu } from './SaveMenu';

interface Props extends LineSpec {
  buttons?: ReactNode;
  /** Told the x of the point that was clicked. */
  onPick?(x: number): void;
  onZoom?(factor: number): void;
}

const RIGHT = 14;
const TOP = 26;
const BOTTOM = 32;

export function LinePlot({ buttons, onPick, onZoom, ...spec }: Props): JSX.Element {
  const { label, xTitle, yTitle, series, onset } = spec;
  const [measure, { width, height }] = useSize();
  const clip = useId();
  const [probed, probe] = useState(-1);
  const down = height - TOP - BOTTOM;
  const left = 10 + 7 * Math.max(3, ...yTicksOf(spec, down).yTicks.map((tick) => formatFigure(tick).length));
  const across = width - left - RIGHT;
  const { toX, toY, xTicks, yTicks, pathOf } = lineGeometry(spec, across, down);
  const [first] = series;
  const nearest = first && probed < first.x.length ? probed : -1;
  const onsetAt = onset && Math.max(0, toX(onset.x));
  const pointAt = ({ clientX, currentTarget }: { clientX: number; currentTarget: Element }): number => {
    const pointer = clientX - currentTarget.getBoundingClientRect().left - left;
    const distances = Array.from(first?.x ?? [], (value) => Math.abs(toX(value) - pointer));
    return distances.indexOf(extentOf(distances)[0]);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.target !== event.currentTarget || !first) return;
    if (step) probe(clamp(nearest + step, 0, first.x.length - 1));
    else if (event.key === 'Enter' && nearest >= 0) onPick?.(first.x[nearest]);
  };
  return (
    <figure
      ref={measure}
      className={`line-plot ${onPick ? 'pickable' : ''}`}
      tabIndex={onPick && 0}
      onKeyDown={onPick && onKeyDown}
    >
      {across > 20 && down > 10 && (
        <svg
          width={width}
          height={height}
          role="img"
          aria-label={label}
          onPointerMove={(event) => probe(pointAt(event))}
          onPointerLeave={() => probe(-1)}
          onClick={(event) => first && onPick?.(first.x[pointAt(event)])}
          onWheel={(event) => onZoom?.(event.deltaY < 0 ? 1.25 : 0.8)}
        >
          <g transform={`translate(${left} ${TOP})`}>
            <clipPath id={clip}>
              <rect x={-3} y={-2} width={across + 6} height={down + 2} />
            </clipPath>
            {onsetAt !== undefined && onsetAt <= across && (
              <rect className="onset" x={onsetAt} width={across - onsetAt} height={down} />
            )}
            {xTicks.map((tick) => (
              <g key={tick}>
                <path className="rule" d={`M${toX(tick)} 0v${down}`} />
                <text x={toX(tick)} y={down + 13} textAnchor="middle">
                  {formatFigure(tick, 6)}
                </text>
              </g>
            ))}
            {yTicks.map((tick) => (
              <g key={tick}>
                <path className="rule" d={`M0 ${toY(tick)}h${across}`} />
                <text x={-4} y={toY(tick) + 3.5} textAnchor="end">
                  {formatFigure(tick)}
                </text>
              </g>
            ))}
            <text x={across / 2} y={down + BOTTOM - 4} textAnchor="middle">
              {nearest >= 0 ? `${formatFigure(first.y[nearest])} at ${formatFigure(first.x[nearest])}` : xTitle}
            </text>
            <g clipPath={`url(#${clip})`}>
              {series.map((line, at) => {
                const { d, barWidth } = pathOf(line);
                return (
                  <path
                    key={at}
                    className={`series colour-${line.colour ?? 0} ${line.style ?? 'line'}`}
                    d={d}
                    style={{ strokeWidth: barWidth }}
                  />
                );
              })}
              {nearest >= 0 && <path className="probe" d={`M${toX(first.x[nearest])} 0v${down}`} />}
            </g>
          </g>
        </svg>
      )}
      <figcaption>
        <span className="clip muted" title={yTitle}>
          {yTitle}
        </span>
        <span className="keys">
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
        </span>
        {buttons}
        <SaveMenu label={label} picture={() => linePicture(spec)} rows={() => lineRows(spec)} />
      </figcaption>
    </figure>
  );
}
