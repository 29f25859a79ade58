/** beam and uv. */
import { type Command, Option } from 'commander';
import { numberTable } from '../formats/pattern-samples';
import { writeSkyFits } from '../formats/sky-image';
import { directionOf } from '../model/earth/geodesy';
import { levelAt, rootLevel } from '../model/level';
import { rowOf } from '../model/rows';
import { originOf } from '../model/sources';
import { apertureOf, fieldTowards, OPAQUE_NOTE, powerAt } from '../physics/aperture';
import { allSky, beamImage, finish } from '../physics/beam-image';
import type { Quantity } from '../physics/element';
import { trueStations, uvwAt } from '../physics/uv';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { numberArgument, tupleArgument } from './arguments';
import { about, loadModel, readInput, writeOutput } from './disk';
import { modelCommand, type ModelOptions, reportUnclear } from './model-commands';
import { print, printJson, printRows, warn } from './output';

export const frequency = numberArgument({ label: 'The frequency, in Hz,', min: 1e6 });

export function readDirections(path: string): number[][] {
  const bytes = readInput(path);
  const table = about(path, () => numberTable(bytes, 2, 2));
  return table.rows > 0
    ? range(table.rows).map((row) => rowOf(table, row))
    : refuse(`${path}: It lists no directions.`);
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
}

async function beam(path: string, flags: BeamFlags): Promise<void> {
  if (!flags.at === !flags.output) refuse('Give either --at FILE for values, or -o FILE.fits for an image.');
  const opened = await loadModel(path, flags.root);
  if (reportUnclear(opened)) return;
  const station =
    levelAt(opened.model, [flags.station]) ??
    refuse(`There is no station ${flags.station}: the model has ${rootLevel(opened.model).rows}, counted from 0.`);
  const observing = (quantity: Quantity): Parameters<typeof apertureOf>[1] => ({
    hertz: flags.frequency,
    pointing: flags.pointing,
    time: flags.time,
    quantity,
  });
  const [plain, x, y] = (['array-factor', 'x', 'y'] as const).map((quantity) =>
    apertureOf(station, observing(quantity)),
  );
  if (x.hasOpaquePatterns) warn(`note: ${OPAQUE_NOTE}`);
  if (flags.output) {
    const { power } = finish(beamImage(apertureOf(station, observing(flags.quantity)), allSky(flags.size)));
    writeOutput(
      flags.output,
      writeSkyFits(power, flags.size, observing(flags.quantity), originOf(opened.model)[1]),
      path,
    );
    return flags.json ? printJson({ output: flags.output }) : print(`Wrote ${flags.output}.`);
  }
  const pointings = readDirections(flags.at!);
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
  if (reportUnclear(opened)) return;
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
  modelCommand(program, 'beam', "evaluate a station's beam in some directions, or as an all-sky image")
    .option(
      '--station <n>',
      'the station, counted from 0',
      numberArgument({ label: 'The station', whole: true, min: 0 }),
      0,
    )
    .requiredOption('--frequency <hz>', 'the frequency', frequency)
    .option(
      '--pointing <az,el>',
      'where to steer, in degrees',
      tupleArgument([{ label: 'Azimuth' }, { label: 'Elevation', min: -90, max: 90 }]),
      [0, 90],
    )
    .option('--at <file>', 'a list of azimuth and elevation, in degrees')
    .option('-o, --output <fits>', 'write an all-sky power image')
    .addOption(
      new Option('--quantity <quantity>', 'what the image shows')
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

  modelCommand(program, 'uv', "give each station's (u, v, w) in metres")
    .requiredOption(
      '--declination <deg>',
      "the source's declination",
      numberArgument({ label: 'The declination', min: -90, max: 90 }),
    )
    .requiredOption('--hour-angles <h1,h2>', 'hour angles at the site, in hours', (text) =>
      text.split(',').map(numberArgument({ label: 'An hour angle' })),
    )
    .action(uv);
}
