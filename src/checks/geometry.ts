import { overlappingStations } from '../analysis/overlaps';
import { summarise } from '../analysis/summary';
import { KINDS } from '../model/kinds';
import { pairingOf, rowNoun } from '../model/level';
import { cell, columnOf, lineOf } from '../model/rows';
import { layoutSource, positionsIn, type Source, tableIn, tableOfSource } from '../model/sources';
import { stationName } from '../model/station-names';
import type { Table } from '../model/text/types';
import type { Folder } from '../model/tree';
import { memoByObject } from '../util/cache';
import { extentOf, medianOf, range } from '../util/numbers';
import { counted, formatCount, formatLength } from '../util/words';
import { usedSources } from './file-names';
import type { Check, FindingOf, Subject } from './problem';
import { hasSiteFault, isMisplaced } from './site';
import { thinned } from './thinned';

/** Layouts that OSKAR accepts, and that nobody would build. */

const CODES = {
  'stray-station': 'warning',
  'layout-on-edge': 'warning',
  'out-of-scale': 'warning',
  'off-centre': 'warning',
  'overlapping-stations': 'warning',
  'single-elements': 'note',
} as const;
type Finding = FindingOf<typeof CODES>;

interface Scatter {
  readonly mean: readonly [number, number, number];
  /** The rms distance from the mean, on the ground. */
  readonly spread: number;
  /** It is flat, and tilted by more than about 20°. */
  readonly isOnEdge: boolean;
}

/** One pass, since every station has it. Sums are taken about the first row, to keep their precision. */
function scatterOf({ rows, width, values }: Pick<Table, 'rows' | 'width' | 'values'>): Scatter {
  let [x, y, z, xx, yy, zz, xy, xz, yz] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  const [x0, y0, z0] = [values[0], values[1], width > 2 ? values[2] : 0];
  for (let at = 0; at < rows * width; at += width) {
    const east = values[at] - x0;
    const north = values[at + 1] - y0;
    const up = width > 2 ? values[at + 2] - z0 : 0;
    x += east;
    y += north;
    z += up;
    xx += east * east;
    yy += north * north;
    zz += up * up;
    xy += east * north;
    xz += east * up;
    yz += north * up;
  }
  [x, y, z] = [x / rows, y / rows, z / rows];
  [xx, yy, zz] = [xx / rows - x * x, yy / rows - y * y, zz / rows - z * z];
  [xy, xz, yz] = [xy / rows - x * y, xz / rows - x * z, yz / rows - y * z];
  const area = xx * yy + xx * zz + yy * zz - xy * xy - xz * xz - yz * yz;
  const volume = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  const isFlat = volume <= 0.02 * Math.max(area, 1e-9 * (xx + yy + zz) ** 2) ** 1.5;
  return {
    mean: [x0 + x, y0 + y, z0 + z],
    spread: Math.sqrt(Math.max(0, xx + yy)),
    isOnEdge: rows >= 4 && zz > 0.06 * (xx + yy) && isFlat,
  };
}

const onEdge = (path: string): Finding => ({
  code: 'layout-on-edge',
  path,
  message:
    'The layout is steeply tilted, as if it stood on its edge. OSKAR reads its columns as east, north and up. They may be offsets along the Earth-centred axes, or in another order.',
});

/** Metres between neighbours. Real elements and tiles are from centimetres to a few metres apart. */
const SPACINGS = { least: 0.005, most: 100 };

function checkLayout({ folder, place }: Subject, source: Source): Finding[] {
  const table = tableOfSource(source);
  if (table.rows < 2) return [];
  const path = source.name;
  const { mean, spread, isOnEdge } = scatterOf(table);
  if (isOnEdge) return [onEdge(path)];
  const noun = (): string => rowNoun({ place, pairing: pairingOf(folder, place) });
  // That of an evenly filled disc with this spread.
  const spacing = spread * Math.sqrt((2 * Math.PI) / table.rows);
  if (spacing > SPACINGS.most || (spacing > 0 && spacing < SPACINGS.least))
    return [
      {
        code: 'out-of-scale',
        path,
        group: String(spacing > 1),
        message: `The ${noun()}s are about ${formatLength(spacing, 2)} apart. OSKAR reads metres, and these may be ${spacing > 1 ? 'millimetres or centimetres' : 'kilometres or degrees'}. If so, correct them with the Scale tool.`,
      },
    ];
  const offset = Math.hypot(...mean);
  if (!(spread > 0 && offset > Math.max(10, 7 * spread))) return [];
  return [
    {
      code: 'off-centre',
      path,
      message: `The ${noun()}s lie about ${formatLength(offset, 3)} from the centre of their ${place}. OSKAR counts their positions from that centre, and not from the array's or from sea level. Move them back, and move the ${place} itself if that is where they stand.`,
    },
  ];
}

const checkDesign = (subject: Subject): Finding[] =>
  subject.place === 'root'
    ? []
    : usedSources(subject.folder, subject.place)
        .filter(({ role }) => role.kind === KINDS.layout)
        .flatMap((source) => checkLayout(subject, source));

/** How many times farther out than the rest a station must be, and at least how many metres. */
const STRAY = { factor: 30, metres: 1000 };

function checkStrays(model: Folder, path: string): Finding[] {
  const table = tableIn(model, 'root', KINDS.layout);
  if (table.rows < 4) return [];
  const middle = [0, 1, 2].map((axis) => medianOf(columnOf(tableIn(thinned(model), 'root', KINDS.layout), axis)));
  const distanceOf = (row: number): number =>
    Math.hypot(cell(table, row, 0) - middle[0], cell(table, row, 1) - middle[1], cell(table, row, 2) - middle[2]) || 0;
  const sorted = new Float32Array(table.rows).map((_, row) => distanceOf(row));
  const row = sorted.indexOf(extentOf(sorted)[1]);
  sorted.sort().reverse();
  const count = range(Math.ceil(table.rows / 10), 1).find(
    (at) => sorted[at] > 0 && sorted[at - 1] > Math.max(STRAY.metres, STRAY.factor * sorted[at]),
  );
  if (!count) return [];
  return [
    {
      code: 'stray-station',
      path,
      row,
      line: lineOf(tableOfSource(layoutSource(model, 'root')!), row),
      message: `${stationName(model, row)} is ${formatLength(sorted[0], 3)} from the middle of the array${count > 1 ? `, one of ${count} that are far out` : ''}. The rest are within ${formatLength(sorted[count], 3)}. OSKAR would simulate it there. Look for a lost sign or decimal point.`,
    },
  ];
}

function checkTilt(model: Folder, path: string): Finding[] {
  const { rows, width, values } = tableIn(model, 'root', KINDS.layout);
  if (!scatterOf({ rows, width, values }).isOnEdge) return [];
  // A continent-wide array is tilted by the curve of the Earth, so altitudes decide.
  const altitudes = positionsIn(model, 'root', KINDS.wgs84);
  const levelled = Float64Array.from(
    positionsIn(model, 'root').flatMap(([east, north], row) => [east, north, altitudes[row][2]]),
  );
  return scatterOf({ rows, width: 3, values: levelled }).isOnEdge ? [onEdge(path)] : [];
}

function checkOverlaps(model: Folder, path: string): Finding[] {
  const { pairs, isComplete } = overlappingStations(model);
  if (pairs.length === 0) return [];
  const [[row, other]] = pairs;
  return [
    {
      code: 'overlapping-stations',
      path,
      row,
      line: lineOf(tableOfSource(layoutSource(model, 'root')!), row),
      message: `${isComplete ? '' : 'At least '}${formatCount(pairs.length)} of ${counted(summarise(model, 'root').rows, 'station')} overlap another, such as ${stationName(model, row)} and ${stationName(model, other)}. OSKAR would simulate them as if neither were in the other's way. Check the size of the stations, and the unit of both layouts.`,
    },
  ];
}

const remembered = memoByObject<Folder, Finding[]>(2);

const checkArray = ({ folder: model }: Subject): Finding[] =>
  remembered(model, null, () => {
    const path = layoutSource(model, 'root')?.name;
    if (!path) return [];
    const { rows, elements } = summarise(model, 'root');
    const single: Finding = {
      code: 'single-elements',
      path: '',
      message:
        "Every station is one element. OSKAR simulates each as a single dipole, or as the model's element pattern, unless its settings choose a dish's Gaussian beam. For an aperture array, give the stations a layout.",
    };
    const strays = checkStrays(model, path);
    return [
      ...(strays.length > 0 || isMisplaced(model) ? strays : checkTilt(thinned(model), path)),
      ...(hasSiteFault(model, 'wgs84-as-enu') ? [] : checkOverlaps(model, path)),
      ...(rows > 0 && elements === rows ? [single] : []),
    ];
  });

export const ARRAY_GEOMETRY: Check<typeof CODES> = { scope: 'model', codes: CODES, find: checkArray };
export const DESIGN_GEOMETRY: Check<typeof CODES> = { scope: 'folder', codes: CODES, find: checkDesign };
