import { geoEquirectangular, geoPath } from 'd3-geo';
import type { JSX } from 'react';
import type { Geodetic } from '../../model/earth/geodesy';
import { isNearLand, LAND } from '../../model/earth/land';
import { wrapDegrees } from '../../util/numbers';

// One unit is one degree.
const OUTLINE = geoPath(
  geoEquirectangular()
    .scale(180 / Math.PI)
    .translate([0, 0])
    .precision(0),
).digits(1)(LAND)!;

export default function WorldMap({ site }: { site?: Geodetic }): JSX.Element {
  const [x, y] = site ? [wrapDegrees(site[0]), -site[1]] : [0, 0];

  return (
    <>
      <svg
        className="world"
        viewBox="-180 -90 360 180"
        role="img"
        aria-label={site ? `World map with the site at longitude ${site[0]}°, latitude ${site[1]}°` : 'World map'}
      >
        <path className="land" d={OUTLINE} />
        {site && (
          <>
            <path className="crosshair" d={`M-180 ${y}H180M${x} -90V90`} />
            <circle cx={x} cy={y} r={4} />
          </>
        )}
      </svg>
      {site && !isNearLand(site[0], site[1]) && (
        <p className="warning-text">The site is in the ocean, or on an island too small for this map.</p>
      )}
    </>
  );
}
