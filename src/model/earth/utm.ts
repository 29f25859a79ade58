import { DEGREE } from '../../util/numbers';
import { add, ecefToGeodetic, type Ellipsoid, type Geodetic, geodeticToEcef, type Vector, WGS84 } from './geodesy';

export interface Datum extends Ellipsoid {
  /** From the datum's centre to WGS84's, in metres: the mean for its region, good to some tens of metres. */
  readonly shift: Vector;
}

const INTERNATIONAL_1924: Ellipsoid = { radius: 6378388, flattening: 1 / 297 };

export const DATUMS: Readonly<Record<string, Datum>> = {
  WGS84: { ...WGS84, shift: [0, 0, 0] },
  NAD83: { radius: 6378137, flattening: 1 / 298.257222101, shift: [0, 0, 0] },
  SAD69: { radius: 6378160, flattening: 1 / 298.25, shift: [-57, 1, -41] },
  PSAD56: { ...INTERNATIONAL_1924, shift: [-288, 175, -376] },
  ED50: { ...INTERNATIONAL_1924, shift: [-87, -98, -121] },
  NAD27: { radius: 6378206.4, flattening: 1 / 294.9786982, shift: [-8, 160, 176] },
};

export interface UtmZone {
  readonly zone: number;
  readonly south: boolean;
  readonly datum: Datum;
}

export const zoneAt = (longitude: number): number => (Math.floor((longitude + 540) / 6) % 60) + 1;

/** Krüger's series to fourth order, good to well under a millimetre within a zone. The height is kept as it is. */
export function utmToGeodetic([easting, northing, height]: Vector, { zone, south, datum }: UtmZone): Geodetic {
  const n = datum.flattening / (2 - datum.flattening);
  const scale = ((0.9996 * datum.radius) / (1 + n)) * (1 + n ** 2 / 4 + n ** 4 / 64);
  const toSphere = [
    n / 2 - (2 * n ** 2) / 3 + (37 * n ** 3) / 96 - n ** 4 / 360,
    n ** 2 / 48 + n ** 3 / 15 - (437 * n ** 4) / 1440,
    (17 * n ** 3) / 480 - (37 * n ** 4) / 840,
    (4397 * n ** 4) / 161280,
  ];
  const toLatitude = [
    2 * n - (2 * n ** 2) / 3 - 2 * n ** 3 + (116 * n ** 4) / 45,
    (7 * n ** 2) / 3 - (8 * n ** 3) / 5 - (227 * n ** 4) / 45,
    (56 * n ** 3) / 15 - (136 * n ** 4) / 35,
    (4279 * n ** 4) / 630,
  ];
  const xi = (northing - (south ? 1e7 : 0)) / scale;
  const eta = (easting - 5e5) / scale;
  const series = (terms: number[], wave: (k: number) => number): number =>
    terms.reduce((sum, term, j) => sum + term * wave(2 * j + 2), 0);
  const along = xi - series(toSphere, (k) => Math.sin(k * xi) * Math.cosh(k * eta));
  const across = eta - series(toSphere, (k) => Math.cos(k * xi) * Math.sinh(k * eta));
  const conformal = Math.asin(Math.sin(along) / Math.cosh(across));
  const lat = (conformal + series(toLatitude, (k) => Math.sin(k * conformal))) / DEGREE;
  const lon = zone * 6 - 183 + Math.atan2(Math.sinh(across), Math.cos(along)) / DEGREE;
  const shifted = ecefToGeodetic(add(geodeticToEcef([lon, lat, height], datum), datum.shift));
  return [shifted[0], shifted[1], height];
}
