import type { Geodetic } from '../model/earth/geodesy';
import { isNearLand } from '../model/earth/land';
import { KINDS } from '../model/kinds';
import { lineOf } from '../model/rows';
import {
  frameOf,
  layoutSource,
  originOf,
  positionsIn,
  rowCount,
  siteOf,
  sourceOf,
  tableOfSource,
} from '../model/sources';
import type { Folder } from '../model/tree';
import { extentOf } from '../util/numbers';
import { formatLength } from '../util/words';
import type { Check, FindingOf, Subject } from './problem';
import { hasSiteFault, isMisplaced } from './site';
import { thinned } from './thinned';

/** Whether the array is somewhere that an array could be. */

const CODES = {
  'off-the-ground': 'warning',
  'site-at-sea': 'note',
  'wide-and-flat': 'note',
  'single-station': 'note',
} as const;
type Finding = FindingOf<typeof CODES>;

/** Metres. A flat layout is noted when its far stations hang higher than the first, and any layout beyond the second. */
const NOTICEABLE_HEIGHT = 100;
const IMPOSSIBLE_HEIGHT = 10e3;

function checkSea(model: Folder, [lon, lat]: Geodetic): Finding[] {
  if (isNearLand(lon, lat)) return [];
  const changes = [
    ['longitude', -lon, lat],
    ['latitude', lon, -lat],
    ['longitude and latitude', -lon, -lat],
  ] as const;
  const onLand = changes
    .filter(([name, east, north]) => isNearLand(east, north) && (lon !== 0 || name === 'latitude'))
    .map(([name, east, north]) => `its ${name} (${east}, ${north})`);
  const hint = onLand.length > 0 ? ` It is on land with the other sign for ${onLand.join(', or for ')}.` : '';
  const source = sourceOf(model, 'root', KINDS.position)!;
  return [
    {
      code: 'site-at-sea',
      path: source.name,
      line: lineOf(tableOfSource(source), 0),
      message: `The site is in open sea, or on a small island.${hint}`,
    },
  ];
}

function checkHeights(model: Folder, path: string): Finding[] {
  const points = positionsIn(model, 'root').filter((point) => point.every(Number.isFinite));
  const heights = positionsIn(model, 'root', KINDS.wgs84)
    .map(([, , altitude]) => altitude - originOf(model)[2])
    .filter(Number.isFinite);
  const [lowest, highest] = extentOf(heights);
  const farthest = Math.max(highest, -lowest);
  if (
    frameOf(model) === KINDS.layout &&
    points.every(([, , up]) => up === 0) &&
    highest > NOTICEABLE_HEIGHT &&
    highest < IMPOSSIBLE_HEIGHT
  )
    return [
      {
        code: 'wide-and-flat',
        path,
        message: `The layout has no heights, so OSKAR keeps it on the site's tangent plane, and the farthest station is ${formatLength(highest, 2)} above the curve of the Earth. Give heights, or use layout_wgs84.txt.`,
      },
    ];
  if (!(farthest >= IMPOSSIBLE_HEIGHT)) return [];
  return [
    {
      code: 'off-the-ground',
      path,
      message: `Stations lie up to ${formatLength(farthest, 3)} ${highest > -lowest ? 'above' : 'below'} the ground. OSKAR would simulate them there. Check the layout's frame and heights.`,
    },
  ];
}

function checkGround({ folder: model }: Subject): Finding[] {
  const layout = layoutSource(model, 'root');
  const site = siteOf(model);
  if (!layout) return [];
  const lone: Finding = {
    code: 'single-station',
    path: layout.name,
    message: 'There is one station, and so no baseline. OSKAR can simulate its beam, but no visibilities.',
  };
  return [
    ...(site && !hasSiteFault(model, 'swapped-site') ? checkSea(model, site) : []),
    ...(site && !isMisplaced(model) ? checkHeights(thinned(model), layout.name) : []),
    ...(rowCount(model, 'root') === 1 ? [lone] : []),
  ];
}

export const GROUND: Check<typeof CODES> = { scope: 'model', codes: CODES, find: checkGround };
