import { type Command, Option } from 'commander';
import { readDirections } from '../formats/directions';
import { writeSkyFits } from '../formats/sky-image';
import { directionOf } from '../model/earth/geodesy';
import { type Level, levelAt, rootLevel } from '../model/level';
import { originOf } from '../model/sources';
import { apertureOf, fieldTowards, type Observation, OPAQUE_NOTE, powerAt, SPLINES_NOTE } from '../physics/aperture';
import { allSky, beamImage, finish } from '../physics/beam-image';
import type { Quantity } from '../physics/element';
import { gratingOffsets, onsetFrequency } from '../physics/grating';
import { apertureOrMean, figuresOf } from '../physics/mean-beam';
import { trueStations, uvwAt } from '../physics/uv';
import { refuse } from '../util/errors';
import { evenlySpaced } from '../util/numbers';
import { formatFigure } from '../util/words';
import { DEFAULT_CHANNELS, numberArgument, tupleArgument, withBand, withTrack } from './arguments';
import { about, loadModel, readTableFile } from './disk';
import { modelCommand, type ModelOptions, stopsAt, unclearIn } from './model-commands';
import { print, printJson, printRows, warn } from './output';
import { writeOutput } from './writing';

/** beam and uv. */

const UNCLEAR = "The model's meaning is unclear, so nothing was worked out.";

export function directionsIn(path: string, angles: readonly string[]): number[][] {
  const bytes = readTableFile(path);
  return about(path, () => readDirections(bytes, angles));
}

interface BeamFlags extends ModelOptions {
  station: number;
  frequency: number;
  pointing: number[];
  at?: string;
  output?: string;
  quantity: Quantity;
  size: number;
  time: number;
  toFrequency?: number;
  channels?: number;
  mean?: boolean;
}

function printBand(
  station: Level,
  observation: Observation,
  { frequency: first, toFrequency, channels = DEFAULT_CHANNELS, json }: BeamFlags,
): void {
  const band = (toFrequency ? evenlySpaced(first, toFrequency, channels) : [first]).map((hertz) => {
    const {
      sideLobeDirection: _direction,
      sideLobeDb = NaN,
      ...figures
    } = finish(figuresOf(station, { ...observation, hertz }));
    return { hertz, sideLobeDb, ...figures };
  });
  const highest = Math.max(first, toFrequency ?? 0);
  const onset = station.parent
    ? onsetFrequency(finish(gratingOffsets(station, highest)), observation.pointing)
    : Infinity;
  const gratingOnsetHertz = onset <= highest ? onset : null;
  if (json) return printJson({ band, gratingOnsetHertz });
  printRows(
    'hertz width_radial_deg width_across_deg side_lobe_db pointing_offset_deg gain_db gain_against_ideal_db',
    band.map((point) => [
      point.hertz,
      ...point.halfPowerWidths,
      point.sideLobeDb,
      point.pointingOffset,
      point.powerDb,
      point.gainDb,
    ]),
  );
  if (gratingOnsetHertz) print(`# Grating lobes set in at ${formatFigure(gratingOnsetHertz / 1e6)} MHz.`);
}

async function beam(path: string, flags: BeamFlags): Promise<void> {
  if (flags.at && flags.output) refuse('Give either --at FILE for values, or -o FILE.fits for an image.');
  if ((flags.at || flags.output) && (flags.toFrequency || flags.channels))
    refuse('A band gives figures, so it goes with neither --at nor -o.');
  if (flags.channels && !flags.toFrequency) refuse('--channels needs --to-frequency.');
  if (flags.mean && (flags.at || flags.quantity !== 'array-factor'))
    refuse('--mean gives the figures or the image of the array factor only.');
  const opened = await loadModel(path, flags.root);
  if (stopsAt(unclearIn(opened.model), opened.prefix, flags, UNCLEAR)) return;
  const station =
    levelAt(opened.model, flags.mean ? [] : [flags.station]) ??
    refuse(`There is no station ${flags.station}: the model has ${rootLevel(opened.model).rows}, counted from 0.`);
  const observing = (quantity: Quantity): Parameters<typeof apertureOf>[1] => ({
    hertz: flags.frequency,
    pointing: flags.pointing,
    time: flags.time,
    quantity,
  });
  const [plain, x, y] = (['array-factor', 'x', 'y'] as const).map((quantity) =>
    apertureOrMean(station, observing(quantity)),
  );
  if (x.hasOpaquePatterns) warn(`note: ${OPAQUE_NOTE}`);
  const shown = flags.at ? [x, y] : [apertureOrMean(station, observing(flags.quantity))];
  if (shown.some(({ usesFittedPatterns }) => usesFittedPatterns)) warn(`note: ${SPLINES_NOTE}`);
  if (!flags.at && !flags.output) return printBand(station, observing(flags.quantity), flags);
  if (flags.output) {
    const { power } = finish(beamImage(shown[0], allSky(flags.size)));
    await writeOutput(
      flags.output,
      writeSkyFits(power, flags.size, observing(flags.quantity), originOf(opened.model)[1]),
      path,
    );
    return flags.json ? printJson({ output: flags.output }) : print(`Wrote ${flags.output}.`);
  }
  const pointings = directionsIn(flags.at!, ['azimuth', 'elevation']);
  const directions = pointings.map(([azimuth, elevation]) => directionOf(azimuth, elevation));
  const arrayFactor = directions.map((direction) => fieldTowards(plain, direction).slice(0, 2));
  const power = {
    x: directions.map((direction) => powerAt(x, direction)),
    y: directions.map((direction) => powerAt(y, direction)),
  };
  if (flags.json) printJson({ arrayFactor, power });
  else
    printRows(
      'azimuth elevation array_factor_re array_factor_im power_x power_y',
      pointings.map((pointing, at) => [...pointing, ...arrayFactor[at], power.x[at], power.y[at]]),
    );
}

async function uv(
  path: string,
  { declination, hourAngles, root, json }: ModelOptions & { declination: number; hourAngles: number[] },
): Promise<void> {
  const opened = await loadModel(path, root);
  if (stopsAt(unclearIn(opened.model), opened.prefix, { json }, UNCLEAR)) return;
  const stations = trueStations(opened.model);
  const uvw = hourAngles.map((hourAngle) =>
    stations.map(uvwAt({ latitude: originOf(opened.model)[1], declination }, hourAngle)),
  );
  if (json) printJson({ uvw });
  else
    printRows(
      'hour_angle station u v w',
      uvw.flatMap((rows, time) => rows.map((row, station) => [hourAngles[time], station, ...row])),
    );
}

export function addPhysicsCommands(program: Command): void {
  withBand(
    modelCommand(
      program,
      'beam',
      "give a station's beam figures across a band, its values in some directions, or an all-sky image",
    ),
  )
    .option(
      '--station <n>',
      'the station, counted from 0',
      numberArgument({ label: 'The station', whole: true, min: 0 }),
      0,
    )
    .option('--mean', "the mean of all the stations' voltage array factors, in place of one station")
    .option(
      '--pointing <az,el>',
      'where to steer, in degrees',
      tupleArgument([{ label: 'Azimuth' }, { label: 'Elevation', min: -90, max: 90 }]),
      [0, 90],
    )
    .option('--at <file>', 'a list of azimuth and elevation, in degrees')
    .option('-o, --output <fits>', 'write an all-sky power image')
    .addOption(
      new Option('--quantity <quantity>', 'what the image or the figures are of')
        .choices(['array-factor', 'x', 'y', 'scalar'])
        .default('array-factor'),
    )
    .option(
      '--size <n>',
      "the image's side, in pixels",
      numberArgument({ label: 'The size', whole: true, min: 2, max: 4096 }),
      256,
    )
    .option(
      '--time <n>',
      'the time index of gain tables',
      numberArgument({ label: 'The time', whole: true, min: 0 }),
      0,
    )
    .action(beam);

  withTrack(
    modelCommand(
      program,
      'uv',
      "give each station's (u, v, w) in metres, from its true position, as OSKAR simulates it; the UVW column that OSKAR writes has the measured ones",
    ),
  ).action(uv);
}
