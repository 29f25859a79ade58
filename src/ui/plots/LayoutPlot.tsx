import type { JSX } from 'react';
import { groupBy } from '../../util/group';
import { extentOf, range, sampleOf } from '../../util/numbers';
import { formatLength } from '../../util/words';

const MOST_DOTS = 6000;

type Points = readonly (readonly number[])[];

interface Props {
  points: Points;
  colours?: readonly string[];
  crossed?: Points;
  /** What the picture must hold, where it is to match another. */
  framed?: Points;
  /** Drawn as a line from the middle, in degrees anticlockwise from east. */
  feedAngle?: number;
}

/** East and north of some points, as a small picture. Without a label it is only decoration. */
export function Thumbnail({
  points,
  colours,
  crossed = [],
  framed = points,
  feedAngle,
  label,
}: Props & { label?: string }): JSX.Element {
  const [[west, east], [south, north]] = [0, 1].map((axis) => extentOf(framed.map((point) => point[axis])));
  const span = Math.max(east - west, north - south) || 1;
  const place = (value: number, middle: number): string => (((value - middle) / span) * 90).toFixed(2);
  const moveTo = ([x, y]: readonly number[]): string =>
    Number.isFinite(x + y) ? `M${place(x, (west + east) / 2)} ${place(-y, -(south + north) / 2)}` : 'M99 99';
  const arm = points.length > 300 ? 1.2 : 2.4;
  const crosses = crossed
    .slice(0, MOST_DOTS)
    .map((point) => `${moveTo(point)}m${-arm} ${-arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`);
  const strokeWidth = points.length > 1000 ? 0.9 : points.length > 300 ? 1.8 : points.length > 40 ? 3 : 5;
  return (
    <svg
      className="thumbnail"
      viewBox="-50 -50 100 100"
      {...(label ? { role: 'img', 'aria-label': label } : { 'aria-hidden': true })}
    >
      {Array.from(
        groupBy(sampleOf(range(points.length), MOST_DOTS), (at) => colours?.[at] ?? ''),
        ([stroke, own]) => (
          <path
            key={stroke}
            className="dots"
            style={{ stroke, strokeWidth }}
            d={own.map((at) => `${moveTo(points[at])}h0`).join('')}
          />
        ),
      )}
      {feedAngle !== undefined && (
        <path className="feed" d="M0 0h46l-4-2.5m4 2.5-4 2.5" transform={`rotate(${-feedAngle})`}>
          <title>The direction of the X feeds</title>
        </path>
      )}
      <path className="crossed" d={crosses.join('')} />
    </svg>
  );
}

export function LayoutPlot({ title, caption, ...picture }: Props & { title?: string; caption: string }): JSX.Element {
  const span = Math.max(
    ...[0, 1].map((axis) => extentOf(picture.points.map((point) => point[axis]))).map(([low, high]) => high - low),
  );
  return (
    <figure className="layout-plot">
      {title && <p className="clip">{title}</p>}
      <Thumbnail {...picture} label={`${title ?? 'Layout'}: ${caption}`} />
      <figcaption className="muted">
        {caption}
        {span > 0 && !title && ` · ${formatLength(span, 3)} across`}
      </figcaption>
    </figure>
  );
}
