import { geoContains } from 'd3-geo';
import { feature } from 'topojson-client';
import world from 'world-atlas/land-110m.json';
import { RecentCache } from '../../util/cache';
import { clamp } from '../../util/numbers';

const topology = world as unknown as Parameters<typeof feature>[0];

export const LAND = feature(topology, topology.objects.land);

const known = new RecentCache<string, boolean>(20, () => 1);

/** Within about a degree of a coarse coastline, which lacks the smaller islands. */
export const isNearLand = (lon: number, lat: number): boolean =>
  known.get(`${lon} ${lat}`, () =>
    [0, -1, 1].some((east) =>
      [0, -1, 1].some((north) => geoContains(LAND, [lon + east, clamp(lat + north, -89.9, 89.9)])),
    ),
  );
