import { geoEquirectangular, geoPath } from 'd3-geo';
import { type JSX, useMemo } from 'react';
import { feature } from 'topojson-client';
import world from 'world-atlas/land-110m.json';
import type { Geodetic } from '../../model/earth/geodesy';
import { wrapDegrees } from '../../util/numbers';

const topology = world as unknown as Parameters<typeof feature>[0];
// One unit is one degree.
const OUTLINE = geoPath(
  geoEquirectangular()
    .scale(180 / Math.PI)
    .translate([0, 0])
    .precision(0),
).digits(1)(feature(topology, topology.objects.land))!;

const probe = document.createElement('canvas').getContext('2d')!;
const LAND = new Path2D(OUTLINE);
probe.lineWidth = 1.5;

const isNearLand = (x: number, y: number): boolean =>
  probe.isPointInPath(LAND, x, y) || probe.isPointInStroke(LAND, x, y);

export default function WorldMap({ site }: { site?: Geodetic }): JSX.Element {
  const [x, y] = site ? [wrapDegrees(site[0]), -site[1]] : [0, 0];
  const isOnLand = useMemo(() => isNearLand(x, y), [x, y]);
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
      {site && !isOnLand && (
        <p className="warning-text">The site is in the ocean, or on an island too small for this map.</p>
      )}
    </>
  );
}
