/** Rows of the root layout in its three frames. */
import { roundTo } from '../util/numbers';
import { ecefToGeodetic, type Geodetic, geodeticToEcef, localFrame, vectorAt } from './earth/geodesy';
import { type Kind, KINDS } from './kinds';

export type RowConverter = (row: readonly number[]) => number[];

export function rowConverter(from: Kind, to: Kind, fromSite: Geodetic, toSite: Geodetic = fromSite): RowConverter {
  const source = localFrame(fromSite);
  const target = localFrame(toSite);
  const toEcef: RowConverter = (row) => {
    if (from === KINDS.wgs84) return [...geodeticToEcef(vectorAt(row)), 0, 0, 0];
    return from === KINDS.ecef ? [...row] : [...source.toEcef(vectorAt(row)), ...source.turnToEcef(vectorAt(row, 3))];
  };
  return (row) => {
    const ecef = toEcef(row);
    if (to === KINDS.wgs84) return [...ecefToGeodetic(vectorAt(ecef))];
    return to === KINDS.ecef ? ecef : [...target.toEnu(vectorAt(ecef)), ...target.turnToEnu(vectorAt(ecef, 3))];
  };
}

/** ENU is written to a micrometre and the others more finely, so that a round trip returns the digits it began with. */
export function roundedInFrame(row: readonly number[], frame: Kind): number[] {
  return row.map((value, column) =>
    roundTo(value, frame === KINDS.layout ? 6 : frame === KINDS.wgs84 && column < 2 ? 12 : 7),
  );
}
