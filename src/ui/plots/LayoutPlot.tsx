import type { JSX } from 'react';
import type { Vector } from '../../model/earth/geodesy';
import { extentOf } from '../../util/numbers';
import { formatLength } from '../../util/words';

const MOST_DOTS = 6000;

/** A thumbnail of some positions. */
export function LayoutPlot({
  points,
  crossed = [],
  caption,
}: {
  points: readonly Vector[];
  crossed?: readonly Vector[];
  caption: string;
}): JSX.Element {
  const [[west, east], [south, north]] = [0, 1].map((axis) => extentOf(points.map((point) => point[axis])));
  const span = Math.max(east - west, north - south);
  const stride = Math.ceil(points.length / MOST_DOTS);
  const place = (value: number, middle: number): string => (((value - middle) / (span || 1)) * 92).toFixed(2);
  const moveTo = ([x, y]: Vector): string => `M${place(x, (west + east) / 2)} ${place(-y, -(south + north) / 2)}`;
  const dots = points.filter((_, at) => at % stride === 0).map((point) => `${moveTo(point)}h0`);
  const arm = points.length > 300 ? 1 : 2;
  const crosses = crossed
    .slice(0, MOST_DOTS)
    .map((point) => `${moveTo(point)}m${-arm} ${-arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`);
  return (
    <figure className="layout-plot">
      <svg viewBox="-50 -50 100 100" role="img" aria-label={`Layout: ${caption}`}>
        <path
          className="dots"
          style={{ strokeWidth: points.length > 1000 ? 0.9 : 2 }}
          d={dots.join('')}
        />
        <path className="crossed" d={crosses.join('')} />
      </svg>
      <figcaption className="muted">
        {caption}
        {span > 0 && ` · ${formatLength(span, 3)} across`}
      </figcaption>
    </figure>
  );
}
