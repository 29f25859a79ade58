import type { Bounds } from '../util/bounds';
import { addDecimals, roundTo } from '../util/numbers';

/** The one table of the text files in a telescope model. Readers, writers, checks and panels all draw on it. */

export type Place = 'root' | 'station' | 'tile';
export type Feed = 'x' | 'y';
export const FEEDS: readonly Feed[] = ['x', 'y'];

export interface Column extends Bounds {
  readonly id: string;
  readonly unit: string;
  readonly initial: number;
  readonly cyclic?: boolean;
}

export interface Kind {
  readonly id: string;
  readonly label: string;
  /** File names without `.txt`. The first that exists wins. */
  readonly stems: readonly string[];
  readonly places: readonly Place[];
  readonly columns: readonly Column[];
  /** OSKAR drops a row with fewer numbers. */
  readonly required: number;
  /** One row for each row of the folder's layout. */
  readonly perRow?: boolean;
  /** `follow`: Y takes X's file unless it has its own. `apart`: `_x` and `_y` each override the plain file. */
  readonly feeds?: 'follow' | 'apart';
  /** A single row may serve every element. */
  readonly broadcast?: boolean;
  /** Only elements have it: OSKAR makes no use of the file where the rows are tiles. */
  readonly ofElements?: boolean;
  /** It is no optional data: the model, or other files, depend on it. */
  readonly isEssential?: boolean;
  /** An element's values with its tile's folded in. Without this, a tile's own have no effect. */
  fold?(tile: readonly number[], element: readonly number[]): number[];
  /** Its key in the JSON of `show`, where that is not its id. */
  readonly jsonKey?: string;
  /** OSKAR stops reading a field at its first non-digit. */
  readonly readAsInteger?: boolean;
  /** The first OSKAR versions that read the file and its `_x` and `_y` forms. */
  readonly since?: string;
  readonly feedsSince?: string;
}

const column = (id: string, label: string, unit = '', more: Partial<Column> = {}): Column => ({
  id,
  label,
  unit,
  initial: 0,
  ...more,
});
const BELOW_ROOT: readonly Place[] = ['station', 'tile'];
const GEODETIC = [
  column('lon', 'Longitude', '°', { min: -360, max: 360 }),
  column('lat', 'Latitude', '°', { min: -90, max: 90 }),
  column('alt', 'Altitude', 'm'),
];
const CABLE = [column('cable', 'Cable error', 'm')];

const summed: Kind['fold'] = (tile, element) => element.map((value, at) => addDecimals(value, tile[at]));
const rounded = (...values: number[]): number[] => values.map((value) => roundTo(value, 12));

const TABLE = {
  position: { label: 'Site', stems: ['position'], places: ['root'], columns: GEODETIC, required: 2, isEssential: true },
  layout: {
    label: 'Position',
    isEssential: true,
    fold: summed,
    stems: ['layout', 'layout_enu'],
    places: ['root', 'station', 'tile'],
    columns: [
      column('east', 'East', 'm'),
      column('north', 'North', 'm'),
      column('up', 'Up', 'm'),
      column('east_error', 'East error', 'm'),
      column('north_error', 'North error', 'm'),
      column('up_error', 'Up error', 'm'),
    ],
    required: 2,
    perRow: true,
    feeds: 'follow',
    feedsSince: '2.7.7',
  },
  ecef: {
    label: 'Position (ECEF)',
    isEssential: true,
    stems: ['layout_ecef'],
    places: ['root'],
    columns: [
      column('ecef_x', 'X', 'm'),
      column('ecef_y', 'Y', 'm'),
      column('ecef_z', 'Z', 'm'),
      column('ecef_x_error', 'X error', 'm'),
      column('ecef_y_error', 'Y error', 'm'),
      column('ecef_z_error', 'Z error', 'm'),
    ],
    required: 3,
    perRow: true,
  },
  wgs84: {
    label: 'Position (WGS84)',
    isEssential: true,
    stems: ['layout_wgs84'],
    places: ['root'],
    columns: GEODETIC,
    required: 2,
    perRow: true,
  },
  typeMap: {
    label: 'Station type map',
    isEssential: true,
    stems: ['station_type_map'],
    places: ['root'],
    columns: [column('design', 'Folder index', '', { whole: true, min: 0 })],
    required: 1,
    perRow: true,
    since: '2.8',
  },
  gain: {
    label: 'Gain and phase',
    stems: ['gain_phase'],
    jsonKey: 'gainPhase',
    fold: ([a, b, c, d], [e, f, g, h]) => rounded(a * e, b + f, Math.hypot(a * g, e * c), Math.hypot(d, h)),
    places: BELOW_ROOT,
    columns: [
      column('gain', 'Gain', '', { initial: 1 }),
      column('phase', 'Phase', '°', { cyclic: true }),
      column('gain_std', 'Gain σ', '', { min: 0 }),
      column('phase_std', 'Phase σ', '°', { min: 0 }),
    ],
    required: 1,
    perRow: true,
    feeds: 'follow',
    feedsSince: '2.7.7',
  },
  apodisation: {
    label: 'Apodisation',
    stems: ['apodisation', 'apodization'],
    fold: ([a, b], [c, d]) => rounded(a * c - b * d, a * d + b * c),
    places: BELOW_ROOT,
    columns: [column('weight_re', 'Weight real', '', { initial: 1 }), column('weight_im', 'Weight imag.')],
    required: 1,
    perRow: true,
    feeds: 'follow',
    feedsSince: '2.7.7',
  },
  feedAngle: {
    label: 'Feed angle',
    stems: ['feed_angle'],
    places: BELOW_ROOT,
    columns: [
      column('feed_angle', 'Feed angle', '°', { cyclic: true }),
      column('feed_beta', 'Feed β', '°', { cyclic: true }),
      column('feed_gamma', 'Feed γ', '°', { cyclic: true }),
    ],
    required: 1,
    perRow: true,
    feeds: 'apart',
    broadcast: true,
    ofElements: true,
  },
  elementType: {
    label: 'Element type',
    stems: ['element_types'],
    jsonKey: 'elementTypes',
    places: BELOW_ROOT,
    columns: [column('type', 'Element type', '', { whole: true, min: 0, max: 2 ** 31 - 1 })],
    required: 1,
    perRow: true,
    readAsInteger: true,
    ofElements: true,
  },
  cable: {
    label: 'Cable length error',
    stems: ['cable_length_error'],
    jsonKey: 'cableLengthError',
    fold: summed,
    places: BELOW_ROOT,
    columns: CABLE,
    required: 1,
    perRow: true,
    feeds: 'follow',
    since: '2.7.5',
    feedsSince: '2.7.7',
  },
  stationCable: {
    label: 'Cable length error',
    stems: ['cable_length_error'],
    places: ['root'],
    columns: CABLE,
    required: 1,
    perRow: true,
    feeds: 'apart',
    since: '2.10.1',
  },
  mount: {
    label: 'Mount type',
    stems: ['mount_types'],
    jsonKey: 'mountTypes',
    places: BELOW_ROOT,
    ofElements: true,
    columns: [column('mount', 'Mount', '', { letters: 'FA', whole: true, min: 0, max: 1 })],
    required: 1,
    perRow: true,
  },
  permittedBeams: {
    label: 'Permitted beams',
    stems: ['permitted_beams'],
    places: BELOW_ROOT,
    columns: [column('azimuth', 'Azimuth', '°'), column('elevation', 'Elevation', '°', { min: -90, max: 90 })],
    required: 2,
  },
  noiseFrequencies: {
    label: 'Noise frequencies',
    isEssential: true,
    stems: ['noise_frequencies'],
    places: ['root'],
    columns: [column('frequency', 'Frequency', 'Hz', { min: 0 })],
    required: 1,
  },
  rms: {
    label: 'Noise RMS',
    stems: ['rms'],
    places: ['root', 'station'],
    columns: [column('rms', 'RMS', 'Jy', { min: 0 })],
    required: 1,
  },
} satisfies Record<string, Omit<Kind, 'id'>>;

export type KindId = keyof typeof TABLE;

export const ALL_KINDS: readonly (Kind & { id: KindId })[] = Object.entries(TABLE).map(([id, kind]) => ({
  id: id as KindId,
  ...kind,
}));
export const KINDS = Object.fromEntries(ALL_KINDS.map((kind) => [kind.id, kind])) as Readonly<Record<KindId, Kind>>;

/** The frames of the root layout, in the order that OSKAR looks for them. */
export const FRAMES: readonly Kind[] = [KINDS.layout, KINDS.ecef, KINDS.wgs84];
export const frameName = (frame: Kind): string => ['ENU', 'ECEF', 'WGS84'][FRAMES.indexOf(frame)];

export const placeAt = (depth: number): Place => (depth === 0 ? 'root' : depth === 1 ? 'station' : 'tile');

export const placeBelow = (place: Place): Place => (place === 'root' ? 'station' : 'tile');

export const hasFeeds = (kind: Kind, place: Place): boolean =>
  !!kind.feeds && !(kind === KINDS.layout && place === 'root');

export const fileNameOf = (kind: Kind, feed?: Feed): string => `${kind.stems[0]}${feed ? `_${feed}` : ''}.txt`;
