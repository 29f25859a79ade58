import { DEGREE } from '../../util/numbers';

export type Vector = readonly [number, number, number];
/** Longitude and latitude in degrees, and altitude in metres. */
export type Geodetic = Vector;

export interface Ellipsoid {
  readonly radius: number;
  readonly flattening: number;
}

export const WGS84: Ellipsoid = { radius: 6378137, flattening: 1 / 298.257223563 };

export function geodeticToEcef([lon, lat, alt]: Geodetic, { radius, flattening }: Ellipsoid = WGS84): Vector {
  const e2 = flattening * (2 - flattening);
  const sin = Math.sin(lat * DEGREE);
  const normal = radius / Math.sqrt(1 - e2 * sin * sin);
  const out = (normal + alt) * Math.cos(lat * DEGREE);
  return [out * Math.cos(lon * DEGREE), out * Math.sin(lon * DEGREE), (normal * (1 - e2) + alt) * sin];
}

export function ecefToGeodetic([x, y, z]: Vector): Geodetic {
  const { radius, flattening } = WGS84;
  const e2 = flattening * (2 - flattening);
  const out = Math.hypot(x, y);
  let lat = Math.atan2(z, out * (1 - e2));
  for (let step = 0; step < 8; step++) {
    const sin = Math.sin(lat);
    lat = Math.atan2(z + (e2 * radius * sin) / Math.sqrt(1 - e2 * sin * sin), out);
  }
  const sin = Math.sin(lat);
  return [
    Math.atan2(y, x) / DEGREE,
    lat / DEGREE,
    out * Math.cos(lat) + z * sin - radius * Math.sqrt(1 - e2 * sin * sin),
  ];
}

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const vectorAt = (values: ArrayLike<number>, at = 0): Vector => [values[at], values[at + 1], values[at + 2]];

export function centroidOf(points: readonly Vector[]): Vector {
  const [x, y, z] = points.reduce(add, [0, 0, 0]);
  return [x / points.length, y / points.length, z / points.length];
}

/** The tangent plane at a site. `turn…` rotates an offset without moving its origin. */
export interface LocalFrame {
  toEnu(ecef: Vector): Vector;
  toEcef(enu: Vector): Vector;
  turnToEnu(offset: Vector): Vector;
  turnToEcef(offset: Vector): Vector;
}

export function localFrame(site: Geodetic): LocalFrame {
  const sinLon = Math.sin(site[0] * DEGREE);
  const cosLon = Math.cos(site[0] * DEGREE);
  const sinLat = Math.sin(site[1] * DEGREE);
  const cosLat = Math.cos(site[1] * DEGREE);
  const east: Vector = [-sinLon, cosLon, 0];
  const north: Vector = [-sinLat * cosLon, -sinLat * sinLon, cosLat];
  const up: Vector = [cosLat * cosLon, cosLat * sinLon, sinLat];
  const origin = geodeticToEcef(site);
  const turnToEnu = (offset: Vector): Vector => [dot(east, offset), dot(north, offset), dot(up, offset)];
  const turnToEcef = ([e, n, u]: Vector): Vector =>
    vectorAt([0, 1, 2].map((axis) => e * east[axis] + n * north[axis] + u * up[axis]));
  return {
    turnToEnu,
    turnToEcef,
    toEnu: (ecef) => turnToEnu(subtract(ecef, origin)),
    toEcef: (enu) => add(origin, turnToEcef(enu)),
  };
}

/** The place amid some Earth-centred points, at their mean altitude. */
export function siteAmid(points: readonly Vector[]): Geodetic {
  const [lon, lat] = ecefToGeodetic(centroidOf(points));
  return [lon, lat, centroidOf(points.map(ecefToGeodetic))[2]];
}

/** Azimuth is east of north; both are in degrees. */
export function directionOf(azimuth: number, elevation: number): Vector {
  const flat = Math.cos(elevation * DEGREE);
  return [flat * Math.sin(azimuth * DEGREE), flat * Math.cos(azimuth * DEGREE), Math.sin(elevation * DEGREE)];
}

export function azimuthElevation([east, north, up]: Vector): [number, number] {
  return [(Math.atan2(east, north) / DEGREE + 360) % 360, Math.atan2(up, Math.hypot(east, north)) / DEGREE];
}

/** The angle between two unit vectors, in degrees. */
export const separation = (a: Vector, b: Vector): number =>
  (2 * Math.asin(Math.min(1, Math.hypot(...subtract(a, b)) / 2))) / DEGREE;
