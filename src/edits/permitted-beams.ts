import { azimuthElevation } from '../model/earth/geodesy';
import { fileNameOf, KINDS } from '../model/kinds';
import type { Level } from '../model/level';
import type { Pointing } from '../model/permitted-beams';
import { sourceOf, tableOfSource } from '../model/sources';
import { TableText, writeTable } from '../model/text/table-text';
import { type Folder, withFile } from '../model/tree';
import { gridInCircle } from '../physics/layouts';
import { objectionTo } from '../util/bounds';
import { refuse } from '../util/errors';
import { DEGREE, range, roundTo } from '../util/numbers';
import { removeKind } from './values';

/** Old rows by their number, and new ones by their values. With none, the file goes and any direction is permitted. */
export function arrangeBeams({ folder, place }: Level, order: readonly (number | Pointing)[]): Folder {
  const kind = KINDS.permittedBeams;
  if (order.length === 0) return removeKind(folder, place, kind);
  const source = sourceOf(folder, place, kind);
  const count = source ? tableOfSource(source).rows : 0;
  for (const entry of order) {
    const objection =
      typeof entry === 'number'
        ? entry >= count && `There is no permitted beam ${entry}`
        : objectionTo(entry[1], kind.columns[1]);
    if (objection) refuse(`${objection}.`);
  }
  return withFile(
    folder,
    source?.name ?? fileNameOf(kind),
    source ? new TableText(source.file, kind).arrange(order).toFile() : writeTable(kind, order as Pointing[]),
  );
}

const rounded = (pointing: Pointing): Pointing => pointing.map((angle) => roundTo(angle, 4));

/** Even steps in direction cosines, as delay lines give. `step` is the angle at the zenith. */
export function beamGrid(step: number, lowest: number): Pointing[] {
  return gridInCircle(2 * Math.cos(lowest * DEGREE), Math.sin(step * DEGREE), false).map(([east, north]) =>
    rounded(azimuthElevation([east, north, Math.sqrt(Math.max(0, 1 - east * east - north * north))])),
  );
}

/** The zenith, and rings `step` apart with beams about as far apart along each. */
export function beamRings(step: number, lowest: number): Pointing[] {
  return range(Math.floor((90 - lowest) / step + 1e-9) + 1).flatMap((ring) => {
    const count = Math.max(1, Math.round((360 * Math.sin(ring * step * DEGREE)) / step));
    return range(count).map((at) => rounded([(360 * at) / count, 90 - ring * step]));
  });
}
