import { DAY, daysFor, formatTime, parseDate, transitAfter } from '../model/earth/sidereal';
import { fileOf, type ModelFile } from '../model/file';
import { gainShapeOf } from '../model/hdf5/gain-table';
import { GAIN_TABLE } from '../model/hdf5/library';
import { childFolder, DISH, rootLevel, subFolders } from '../model/level';
import { frequenciesOf, rmsOf } from '../model/noise';
import { leavesOf } from '../model/patterns/pattern-files';
import { rowCount, siteOf } from '../model/sources';
import { summarise } from '../analysis/summary';
import { find, folderOf, type Folder } from '../model/tree';
import { quietly, refuse } from '../util/errors';
import { clamp, DEGREE, extentOf, range, roundTo } from '../util/numbers';
import { clipped, formatAngle } from '../util/words';
import { iniFile, parseSettings, plainName, type Sections } from './ini-file';
import type { Sky } from './sky-file';

/** A folder from which OSKAR's two simulators can be run as it is: the model, their settings and a sky. */

export interface RunRequest {
  /** The first and last channel. */
  readonly hertz: readonly [number, number];
  readonly channels: number;
  readonly declination: number;
  readonly hourAngles: readonly [number, number];
  readonly times: number;
  /** The track is cut to when the source is above this. */
  readonly lowestElevation: number;
  /** Gives each station a Gaussian beam, as for a dish of this many metres. */
  readonly dishDiameter?: number;
  /** Whether OSKAR scales each station's beam to 1 at the phase centre, as it does by default. */
  readonly normalises?: boolean;
  /** The station beam's width at the first channel, in degrees, if it has one. */
  readonly beamWidth?: number;
  readonly rightAscension?: number;
  /** YYYY-MM-DD: the hour angles count from the source's transit on this UTC date. */
  readonly date?: string;
  /** In place of the test source. */
  readonly sky?: Sky;
  readonly measurementSet?: boolean;
  /** Further keys of OSKAR's, each as `section/key=value`. */
  readonly settings?: readonly string[];
  /** For one of many runs. It seeds OSKAR's own random numbers, and the user's sky lies in the folder above. */
  readonly seed?: number;
}

export const RUN_LINES = ['oskar_sim_interferometer interferometer.ini', 'oskar_sim_beam_pattern beam.ini'];

export const RIGHT_ASCENSION = 60;
/** 2025-01-01. Without a date any day would do, and a fixed one makes runs repeatable. */
const FIRST_DAY = 60676;

/** The transit from which hour angles count, as an MJD. */
function transitOf({ date, rightAscension = RIGHT_ASCENSION }: RunRequest, middle: number, longitude: number): number {
  const day = date === undefined ? FIRST_DAY - daysFor(middle) : parseDate(date);
  return day > 0
    ? transitAfter(day, rightAscension, longitude)
    : refuse(`"${clipped(date!)}" is not a date. Write it as YYYY-MM-DD, such as 2026-03-21.`);
}

/** The longest part of the track for which the source is up, and the hour angle at which it is highest there. */
function hoursUp(
  { declination, hourAngles, lowestElevation }: RunRequest,
  latitude: number,
): [first: number, last: number, highest: number] {
  const [lat, dec, low] = [latitude, declination, lowestElevation].map((degrees) => degrees * DEGREE);
  const cosine = (Math.sin(low) - Math.sin(lat) * Math.sin(dec)) / (Math.cos(lat) * Math.cos(dec));
  if (cosine >= 1)
    refuse(
      `At declination ${declination}° the source is never above ${lowestElevation}° at this site. Choose one nearer ${Math.round(latitude)}°.`,
    );
  const half = cosine <= -1 ? Infinity : Math.acos(cosine) / DEGREE / 15;
  const [first, last] = hourAngles.toSorted((a, b) => a - b);
  const nearest = 24 * Math.round((first + last) / 48);
  const [best] = [nearest, nearest - 24, nearest + 24]
    .map((transit) => [Math.max(first, transit - half), Math.min(last, transit + half), transit])
    .filter(([from, to]) => from <= to)
    .sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  if (!best)
    refuse(
      `The source is below ${lowestElevation}° in those hours. It is up from ${roundTo(-half, 2)} h to ${roundTo(half, 2)} h.`,
    );
  return [best[0], best[1], clamp(best[2], best[0], best[1])];
}

const script = (lines: readonly string[]): ModelFile =>
  fileOf(
    `#!/bin/sh\n# With a GPU, set use_gpus=true in the settings files.\nset -e\ncd "$(dirname "$0")"\n${lines.join('\n')}\n`,
    0o100755,
  );

export const seedFolderName = (seed: number): string => `seed-${seed}`;

/** The run.sh above the folders of many seeds. */
export const scriptForSeeds = (seeds: readonly number[]): ModelFile =>
  script(seeds.map((seed) => `sh ${seedFolderName(seed)}/run.sh`));

export const SEEDS_NOTE = "Each run's seed also seeds OSKAR's own noise and time-variable errors.";

export const hasOnlyDishes = (model: Folder): boolean => summarise(model, 'root').elements === rowCount(model, 'root');

export const NORMALISING_NOTE =
  "OSKAR will scale each station's beam to 1 at the phase centre. That hides a station's overall gain, and a station with no response there gives NaN.";

/** OSKAR gives the voltage beam the sine of its setting as a width in direction cosines. The power beam is √2 times narrower. */
function gaussianWidthFor(halfPowerWidth: number): number {
  const widest = (2 * Math.asin(1 / Math.sqrt(8))) / DEGREE;
  if (halfPowerWidth > widest)
    refuse(
      `At the first channel, such a dish has a beam ${formatAngle(halfPowerWidth)} wide, and OSKAR's Gaussian beam can be no wider than ${formatAngle(widest)}. Choose a larger dish or a higher frequency.`,
    );
  return roundTo(Math.asin(Math.sqrt(8) * Math.sin((halfPowerWidth * DEGREE) / 2)) / DEGREE, 5);
}

export interface RunFolder {
  folder: Folder;
  modelName: string;
  notes: string[];
}

export function runFolder(model: Folder, name: string, request: RunRequest): RunFolder {
  const { hertz, channels, declination, hourAngles, dishDiameter, normalises = true, sky, seed } = request;
  const { rightAscension = RIGHT_ASCENSION } = request;
  const [longitude, latitude] =
    siteOf(model) ?? refuse('The model has no site, so no time can be chosen. Enter one first.');
  const [first, last, highest] = hoursUp(request, latitude);
  const modelName = `${plainName(name.replace(/\.tm$/, '')) || 'telescope'}.tm`;
  const transit = transitOf(request, (first + last) / 2, longitude);
  // OSKAR's seeds start at 1.
  const oskarSeed = seed === 0 ? 2 ** 31 - 1 : seed;
  const { pairing, rows } = rootLevel(model);
  const noisy = range(rows).filter((row) => rmsOf(model, childFolder(pairing, 'root', row) ?? DISH).length > 0).length;
  const hasNoise = noisy === rows && frequenciesOf(model).length > 0;
  const hasSplines = leavesOf(model).some(({ patterns }) => patterns.some(({ format }) => format === 'fit'));
  // The half-power width of a dish with a usual taper.
  const dishWidth = dishDiameter && roundTo((1.2 * 299_792_458) / hertz[0] / dishDiameter / DEGREE, 5);
  const common = (app: string, from: number, to: number, times: number): Sections => {
    const seconds = Math.max(1, daysFor(to - from) * DAY);
    return {
      General: { app },
      simulator: { use_gpus: false },
      telescope: {
        input_directory: modelName,
        ...(!normalises && { normalise_beams_at_phase_centre: false }),
        ...(oskarSeed && { 'aperture_array/array_pattern/element/seed_time_variable_errors': oskarSeed }),
        ...(dishWidth && {
          station_type: 'Gaussian beam',
          'gaussian_beam/fwhm_deg': gaussianWidthFor(dishWidth),
          'gaussian_beam/ref_freq_hz': hertz[0],
        }),
      },
      observation: {
        phase_centre_ra_deg: rightAscension,
        phase_centre_dec_deg: declination,
        start_frequency_hz: hertz[0],
        num_channels: channels,
        // With a step of 0, OSKAR's FITS images would have an axis that WCS readers refuse.
        frequency_inc_hz: (channels > 1 && roundTo((hertz[1] - hertz[0]) / (channels - 1), 6)) || 1e6,
        start_time_utc: roundTo(transit + daysFor((from + to) / 2) - seconds / 2 / DAY, 8),
        length: roundTo(seconds, 3),
        num_time_steps: from < to ? times : 1,
      },
    };
  };
  const tableTimes = extentOf(
    [model, ...subFolders(model).map(({ item }) => item)].flatMap(({ files }) => {
      const table = find(files, GAIN_TABLE);
      return (table && quietly(() => gainShapeOf(table).times)) || [];
    }),
  )[0];
  const passed = parseSettings(request.settings ?? []);
  const notes = [
    request.date &&
      `The run starts at ${formatTime(transit + daysFor(first))} UTC, and the source transits at ${formatTime(transit)}.`,
    sky?.note,
    tableTimes > 1 &&
      tableTimes < request.times &&
      first < last &&
      `A gain table has ${tableTimes} time steps and the run has ${request.times}, so OSKAR will keep that table's last gains for the rest.`,
    last - first < Math.abs(hourAngles[1] - hourAngles[0]) &&
      `The track is cut to ${roundTo(first, 2)} h to ${roundTo(last, 2)} h, when the source is above ${request.lowestElevation}°.`,
    hasNoise &&
      "Noise is on, with the model's RMS values as they are. OSKAR does not scale them to this run's channels or time steps.",
    !hasNoise && noisy > 0 && 'Noise is off, since some stations or the frequencies are missing from it.',
    dishWidth &&
      `Each station has a Gaussian beam, ${formatAngle(dishWidth)} wide at half power in the first channel, in place of its elements.`,
    !dishWidth &&
      hasSplines &&
      'The model has spline fits, which OSKAR 2.11 and later ignore. Where no spherical waves apply, they use a dipole.',
    passed.length > 0 &&
      'Further keys are passed on as they were typed. OSKAR warns of one that it does not know, and goes on without it.',
    !dishWidth && normalises && NORMALISING_NOTE,
  ].filter((note) => typeof note === 'string');
  const files = {
    'interferometer.ini': iniFile(passed, notes, {
      ...common('oskar_sim_interferometer', first, last, request.times),
      sky: sky ? { [sky.key]: `${seed === undefined ? '' : '../'}${sky.name}` } : { 'oskar_sky_model/file': 'sky.osm' },
      interferometer: {
        oskar_vis_filename: 'simulation.vis',
        ...(request.measurementSet && { ms_filename: 'simulation.ms' }),
        ...(oskarSeed && { 'noise/seed': oskarSeed }),
        ...(hasNoise && { 'noise/enable': true, 'noise/freq': 'Telescope model', 'noise/rms': 'Telescope model' }),
      },
    }),
    'beam.ini': iniFile(passed, notes, {
      ...common('oskar_sim_beam_pattern', highest, highest, 1),
      beam_pattern: {
        root_path: 'beam',
        station_ids: 0,
        'beam_image/size': 256,
        'beam_image/fov_deg': Math.min(180, Number((12 * (dishWidth ?? request.beamWidth ?? 180)).toPrecision(2))),
        'station_outputs/fits_image/auto_power': true,
      },
    }),
    // With only three columns, OSKAR 2.13 crashes now and then. Earlier versions take the header for a comment.
    ...(!sky && {
      'sky.osm': fileOf(
        `# (RaD, DecD, I, Q, U, V, ReferenceFrequency, SpectralIndex) = format\n${rightAscension} ${declination} 1 0 0 0 ${hertz[0]} 0\n`,
      ),
    }),
    'run.sh': script(RUN_LINES),
  };
  return {
    folder: folderOf(
      Object.entries(files).map(([file, item]) => ({ name: file, item })),
      [{ name: modelName, item: model }],
    ),
    modelName,
    notes: [...new Set(notes)],
  };
}
