import { type Geodetic, localFrame } from '../../model/earth/geodesy';
import { DAY } from '../../model/earth/sidereal';
import { quotedNames } from '../../model/station-names';
import { byteString } from '../../model/text/encoding';
import { refuse } from '../../util/errors';
import { groupBy } from '../../util/group';
import { range, sameNumbers } from '../../util/numbers';
import { OTHER_FITS } from '../foreign';
import { type Header, numberIn, readFits } from './fits-table';
import type { Observation, Observed } from './observation';
import { trackOf } from './observed';

/** An MWA metafits: a row for each feed of each tile. */

const CENTRE: Geodetic = [116.670815236, -26.703319406, 377.827];
const DIPOLES = 16;
const DEAD_DELAY = 32;

/** Row by row from the north-west, 1.1 m apart. */
const GRID = Float64Array.from(range(DIPOLES).flatMap((at) => [1.1 * ((at % 4) - 1.5), 1.1 * (1.5 - (at >> 2)), 0]));

/** Far more than any real one has. */
export const LARGEST_METAFITS = 2 ** 27;

/** Its first header has no data. Which table follows is seen only later. */
export const mayBeMetafits = (start: Uint8Array): boolean =>
  /^SIMPLE {2}=.{151}NAXIS {3}= +0[ /]/s.test(byteString(start.subarray(0, 240)));

function observedIn(header: Header): Observed {
  const [megahertz, azimuth, elevation, day, seconds, ra, dec] = 'FREQCENT AZIMUTH ALTITUDE MJD EXPOSURE RA DEC'
    .split(' ')
    .map((keyword) => numberIn(header, keyword));
  return {
    ...trackOf([ra, dec], [day * DAY, day * DAY + seconds], CENTRE),
    ...(megahertz >= 1 && megahertz < 1e4 && { hertz: Math.round(megahertz * 1e6) }),
    ...(Math.abs(azimuth) <= 360 && elevation > 0 && elevation <= 90 && { pointing: [azimuth, elevation] }),
  };
}

export function readMetafits(bytes: Uint8Array): Observation {
  if (!mayBeMetafits(bytes)) refuse('It does not start as an MWA metafits does.');
  const { header, table } = readFits(bytes);
  if (!table?.has('Pol') || !table.has('Antenna'))
    refuse(header.get('TELESCOP') === 'MWA' ? 'It has no table of tiles, as an MWA metafits has.' : OTHER_FITS);
  if (table.rows === 0) refuse('Its table of tiles has no rows.');
  const column = (name: string, unit?: string): number[] => table.numbers(name, 1, unit).flat();
  const [east, north, height] = ['East', 'North', 'Height'].map((name) => column(name, 'm'));
  const [antennas, feeds, delays] = [column('Antenna'), table.texts('Pol'), table.numbers('Delays', DIPOLES)];
  const names = table.has('TileName') ? table.texts('TileName') : column('Tile').map((number) => `Tile${number}`);
  const flags = table.has('Flag') ? column('Flag') : [];
  const amplitudes = table.has('DipAmps') ? table.numbers('DipAmps', DIPOLES) : undefined;
  const placeOf = (row: number): [number, number, number] => [east[row], north[row], height[row] - CENTRE[2]];
  const gainsOf = (row: number): Float64Array =>
    Float64Array.from(delays[row], (delay, at) => {
      if (!(delay >= 0 && delay <= DEAD_DELAY)) refuse(`Row ${row + 1} has the delay ${delay}, outside 0 to 32.`);
      const gain = delay === DEAD_DELAY ? 0 : (amplitudes?.[row][at] ?? 1);
      return gain >= 0 && gain < 1e3 ? gain : refuse(`Row ${row + 1} has the dipole amplitude ${gain}.`);
    });
  const tiles = [...groupBy(range(table.rows), (row) => antennas[row])]
    .sort(([a], [b]) => a - b)
    .map(([, rows]) => {
      const [x, y] = ['X', 'Y'].map((feed) => rows.find((row) => feeds[row].toUpperCase() === feed)!);
      const tile = `Row ${rows[0] + 1}: The tile ${quotedNames([names[rows[0]]])}`;
      if (rows.length !== 2 || x === undefined || y === undefined) refuse(`${tile} needs one row for X and one for Y.`);
      if (!(Math.hypot(east[x], north[x]) < 1e5 && Math.abs(placeOf(x)[2]) < 300))
        refuse(`${tile} is at ${east[x]}, ${north[x]} and the altitude ${height[x]} m, which is not at the MWA.`);
      if (names[x] !== names[y] || !sameNumbers(placeOf(x), placeOf(y)))
        refuse(`${tile} has another name or place for Y than for X.`);
      return [x, y];
    });
  const { toEcef } = localFrame(CENTRE);
  return {
    telescope: 'MWA',
    nouns: ['tile', 'dipole'],
    site: CENTRE,
    stations: tiles.map(([x, y]) => ({
      name: names[x],
      position: toEcef(placeOf(x)),
      fields: [{ offsets: GRID, gains: [gainsOf(x), gainsOf(y)], angles: [0, 0] }],
    })),
    flagged: tiles.filter((rows) => rows.some((row) => flags[row])).map(([x]) => names[x]),
    absent: [],
    observed: observedIn(header),
    notes: [
      `Each tile is a level 4 × 4 grid at 1.1 m, with X east-west${amplitudes ? ', and the amplitudes of DipAmps as gains' : ''}.`,
      "The beamformer's delays are not kept, since OSKAR steers each tile itself.",
    ],
  };
}
