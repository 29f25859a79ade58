import { recastLayout, renameLayout, setSite } from '../edits/site';
import { moveRows } from '../edits/values';
import {
  type Geodetic,
  geodeticToEcef,
  localFrame,
  siteAmid,
  subtract,
  type Vector,
  vectorAt,
  WGS84,
} from '../model/earth/geodesy';
import { DATUMS, utmToGeodetic, zoneAt } from '../model/earth/utm';
import { roundedInFrame } from '../model/frames';
import { fileNameOf, type Kind, KINDS } from '../model/kinds';
import { columnOf, lineOf, rowOf } from '../model/rows';
import { layoutSource, originOf, rowCount, siteOf, sourceOf, tableIn, tableOfSource } from '../model/sources';
import type { Table } from '../model/text/types';
import type { Folder } from '../model/tree';
import { memoByObject } from '../util/cache';
import { refuse } from '../util/errors';
import { choiceKey, type Key, type Keys, numberKey } from '../util/keys';
import { addDecimals, extentOf, meanOf, medianOf, range, roundTo } from '../util/numbers';
import { formatLength } from '../util/words';
import type { Check, FindingOf } from './problem';
import { editText, type Repair, type RepairAction } from './repair';
import { swapColumns } from './text';
import { thinned } from './thinned';

/** The site, and whether the stations are plausibly around it. */

const CODES = {
  'missing-position': 'error',
  'position-rows': 'error',
  'far-from-site': 'warning',
  'swapped-site': 'warning',
  'ecef-as-enu': 'warning',
  'utm-as-enu': 'warning',
  'wgs84-as-enu': 'warning',
  'height-offset': 'warning',
} as const;
type Finding = FindingOf<typeof CODES>;

const finiteColumn = (model: Folder, kind: Kind, column: number): Float64Array =>
  columnOf(tableIn(model, 'root', kind), column).filter(Number.isFinite);

const shiftStations = (model: Folder, offset: number[]): Folder =>
  moveRows(model, 'root', range(rowCount(model, 'root')), vectorAt(offset));

const heightOffset = (model: Folder): number =>
  roundTo(medianOf(finiteColumn(model, KINDS.wgs84, 2)) - originOf(model)[2], 3);

const swapLayoutColumns: RepairAction = (model, _, values, code) =>
  swapColumns(model, layoutSource(model, 'root')!.name, values, code);

const keepFirstRow: RepairAction = editText((text) => text.arrange([0]));

const enterSite: RepairAction = (model, _, { lon, lat, alt }) =>
  setSite(model, [Number(lon), Number(lat), Number(alt)], 'stay');

const siteToStations: RepairAction = (model) => {
  const table = tableIn(model, 'root', KINDS.ecef);
  const points = range(table.rows)
    .map((row) => vectorAt(rowOf(table, row)))
    .filter((point) => point.every(Number.isFinite));
  return setSite(model, vectorAt(siteAmid(points).map((value, column) => roundTo(value, column < 2 ? 7 : 2))), 'stay');
};

const shiftToSite: RepairAction = (model) =>
  shiftStations(
    model,
    [0, 1, 2].map((axis) => -roundTo(meanOf(finiteColumn(model, KINDS.layout, axis)), 3)),
  );

const removeHeightOffset: RepairAction = (model) => shiftStations(model, [0, 0, -heightOffset(model)]);

const siteToStationHeight: RepairAction = (model) => {
  const [lon, lat, alt] = originOf(model);
  return setSite(model, [lon, lat, addDecimals(alt, heightOffset(model))], 'stay');
};

const treatAsEcef: RepairAction = (model) => renameLayout(model, KINDS.ecef);

const treatAsWgs84: RepairAction = (model) => renameLayout(model, KINDS.wgs84);

const treatAsUtm: RepairAction = (model, _, { zone, hemisphere, datum }) => {
  const site = originOf(model);
  const frame = localFrame(site);
  const hasHeights = tableIn(model, 'root', KINDS.layout).width > 2;
  const utm = { zone: Number(zone), south: hemisphere === 'S', datum: DATUMS[String(datum)] };
  return recastLayout(model, KINDS.layout, (row) => {
    const geodetic = utmToGeodetic([row[0], row[1], hasHeights ? row[2] : site[2]], utm);
    if (!geodetic.every(Number.isFinite)) refuse('These coordinates lie outside any UTM zone.');
    return roundedInFrame([...frame.toEnu(geodeticToEcef(geodetic)), ...row.slice(3)], KINDS.layout);
  });
};

const FAR = 100e3;
/** A small array is far from its site much sooner: at this distance, and five times its own size. */
const FAR_FOR_SMALL = 10e3;
const LARGE_HEIGHT = 100;

export const siteKeys = (site: Geodetic, when?: Key['when']): Record<string, Key<number, 'default'>> =>
  Object.fromEntries(
    KINDS.position.columns.map(({ id, label, unit, min, max }, column) => [
      id,
      numberKey(label, site[column], unit, { min, max, when }),
    ]),
  );

const utmKeys = ([lon, lat]: Geodetic): Keys => ({
  zone: numberKey('Zone', zoneAt(lon), '', { min: 1, max: 60, whole: true }),
  hemisphere: choiceKey(
    'Hemisphere',
    [
      ['N', 'North'],
      ['S', 'South'],
    ],
    { initial: lat < 0 ? 'S' : 'N' },
  ),
  datum: choiceKey('Datum', Object.keys(DATUMS)),
});

const pointsOf = (table: Table): Vector[] =>
  range(table.rows)
    .map((row) => vectorAt(rowOf(table, row)))
    .filter((point) => point.every(Number.isFinite));

function checkPosition(model: Folder): Finding[] {
  const source = sourceOf(model, 'root', KINDS.position);
  const table = source && tableOfSource(source);
  const isEarthFixed = layoutSource(model, 'root')?.role.kind !== KINDS.layout;
  const guess: Geodetic =
    isEarthFixed && layoutSource(model, 'root')
      ? vectorAt(originOf(model).map((value) => Number(value.toFixed(6))))
      : [NaN, NaN, 0];
  if (!table?.rows) {
    return [
      {
        code: 'missing-position',
        path: source?.name ?? fileNameOf(KINDS.position),
        repairs: [{ id: 'enter-site', run: enterSite, label: 'Enter the position', inputs: siteKeys(guess) }],
        message: `The model ${source ? 'has no position in this file' : 'has no position.txt'}. OSKAR has needed one since 2.7 and would refuse the model. Enter the longitude and latitude of the array's centre.`,
      },
    ];
  }
  if (table.rows === 1) return [];
  return [
    {
      code: 'position-rows',
      path: source!.name,
      line: lineOf(table, 1),
      repairs: [{ id: 'keep-first-row', run: keepFirstRow, label: 'Keep only the first row' }],
      message: `The file has ${table.rows} rows. OSKAR needs exactly one and would refuse the model. Keep one row: longitude, latitude and altitude.`,
    },
  ];
}

const SITE_TO_STATIONS: Repair = {
  id: 'site-to-stations',
  run: siteToStations,
  label: 'Move the site to the stations',
};
const SHIFT_TO_SITE: Repair = { id: 'shift-to-site', run: shiftToSite, label: 'Recentre the stations on the site' };

function explainDistance(model: Folder, site: Geodetic, points: readonly Vector[], nearest: number): Finding {
  const source = layoutSource(model, 'root')!;
  const path = source.name;
  const away = `${formatLength(nearest, 3)} or more from the site`;
  if (source.role.kind !== KINDS.layout) {
    const swapped = geodeticToEcef([site[1], site[0], site[2]]);
    const nearestToSwapped = extentOf(
      pointsOf(tableIn(model, 'root', KINDS.ecef)).map((point) => Math.hypot(...subtract(point, swapped))),
    )[0];
    if (Math.abs(site[0]) > 90 || nearestToSwapped > nearest / 4) {
      return {
        code: 'far-from-site',
        path,
        repairs: [SITE_TO_STATIONS],
        message: `Every station is ${away}. OSKAR would give them the site's horizon. Check position.txt and the layout's frame.`,
      };
    }
    return {
      code: 'swapped-site',
      path: sourceOf(model, 'root', KINDS.position)!.name,
      line: lineOf(tableIn(model, 'root', KINDS.position), 0),
      message: `Every station is ${away}, but close to it with its longitude and latitude swapped. OSKAR takes longitude first in every file. Swap them.`,
      repairs: [
        { id: 'swap-columns', run: swapColumns, label: "Swap the site's columns" },
        ...(source.role.kind === KINDS.wgs84
          ? [{ id: 'swap-layout-columns', run: swapLayoutColumns, label: "Swap the layout's columns" } as const]
          : []),
      ],
    };
  }
  if (
    points.every((point) => Math.abs(Math.hypot(...point) - 6.37e6) < 25e3) &&
    tableOfSource(source).width >= 3 &&
    points.some((point) => Math.abs(point[2]) > 1e4)
  ) {
    return {
      code: 'ecef-as-enu',
      path,
      repairs: [{ id: 'treat-as-ecef', run: treatAsEcef, label: 'Treat the layout as ECEF' }],
      message: `These look like Earth-centred coordinates. OSKAR would read them as east, north and up, ${away}. Name the file layout_ecef.txt.`,
    };
  }
  const asUtm: Repair = {
    id: 'treat-as-utm',
    run: treatAsUtm,
    label: 'Treat the layout as UTM',
    inputs: utmKeys(site),
  };
  if (points.every(([east, north]) => east > 1e5 && east < 9e5 && north > 0 && north < 1e7)) {
    return {
      code: 'utm-as-enu',
      path,
      repairs: [asUtm, SHIFT_TO_SITE],
      message: `These look like UTM eastings and northings. OSKAR would read them as metres east and north, ${away}. Convert them from their zone.`,
    };
  }
  return {
    code: 'far-from-site',
    path,
    repairs: [SHIFT_TO_SITE, asUtm, { id: 'swap-columns', run: swapColumns, label: 'Swap east and north' }],
    message: `Every station is ${away}. OSKAR would place them there, on the site's tangent plane and off the Earth. Check the layout's frame and origin.`,
  };
}

function checkPlacement(model: Folder): Finding[] {
  const source = layoutSource(model, 'root');
  const points = pointsOf(tableIn(model, 'root', KINDS.layout));
  if (!source || points.length === 0) return [];
  const site = originOf(model);
  const path = source.name;
  const [nearest] = extentOf(points.map((point) => Math.hypot(...point)));
  const span = Math.max(
    ...[0, 1].map((axis) => extentOf(points.map((point) => point[axis]))).map(([low, high]) => high - low),
  );
  // An intercontinental array can have no station near its centre, but then it surrounds the centre and hugs the Earth.
  const isOffEarth = points.every(
    ([east, north, up]) => Math.abs(Math.hypot(east, north, up + WGS84.radius) - WGS84.radius) > 50e3,
  );
  const hasSite = !!siteOf(model);
  const isFar = (nearest > FAR && (nearest > 2 * span || isOffEarth)) || nearest > Math.max(FAR_FOR_SMALL, 5 * span);
  if (isFar && (hasSite || source.role.kind === KINDS.layout)) return [explainDistance(model, site, points, nearest)];
  if (
    hasSite &&
    source.role.kind === KINDS.layout &&
    Math.hypot(site[0], site[1]) > 10 &&
    points.every(([east, north]) => Math.hypot(east - site[0], north - site[1]) < 3)
  ) {
    return [
      {
        code: 'wgs84-as-enu',
        path,
        repairs: [{ id: 'treat-as-wgs84', run: treatAsWgs84, label: 'Treat the layout as WGS84' }],
        message:
          'These look like longitudes and latitudes. OSKAR would read them as metres east and north. Name the file layout_wgs84.txt.',
      },
    ];
  }
  const aboveGround = pointsOf(tableIn(model, 'root', KINDS.wgs84)).map(([, , altitude]) => altitude - site[2]);
  const isOffset = (heights: number[]): boolean =>
    heights.every((height) => height > LARGE_HEIGHT) || heights.every((height) => height < -LARGE_HEIGHT);
  if (!isOffset(aboveGround) || !isOffset(points.map(([, , up]) => up))) return [];
  const offset = medianOf(aboveGround);
  return [
    {
      code: 'height-offset',
      path,
      repairs: [
        ...(hasSite
          ? [
              {
                id: 'site-to-station-height',
                run: siteToStationHeight,
                label: "Move the site's altitude to the stations",
              } as const,
            ]
          : []),
        { id: 'remove-height-offset', run: removeHeightOffset, label: 'Move the stations to the site’s height' },
      ],
      message: `Every station is about ${formatLength(Math.abs(offset), 3)} ${offset > 0 ? 'above' : 'below'} the site. OSKAR would keep that offset. An altitude may be missing from position.txt or the layout, or counted twice.`,
    },
  ];
}

const remembered = memoByObject<Folder, Finding[]>(2);
const checkSite = (model: Folder): Finding[] =>
  remembered(model, null, () => [...checkPosition(model), ...checkPlacement(thinned(model))]);

/** This check has explained where the stations are, so others need not guess. */
export const isMisplaced = (model: Folder): boolean => checkSite(model).length > 0;

export const SITE: Check<typeof CODES> = { scope: 'model', codes: CODES, find: ({ folder }) => checkSite(folder) };

export const hasSiteFault = (model: Folder, wanted: Finding['code']): boolean =>
  checkSite(model).some(({ code }) => code === wanted);
