/** pattern, fit, beam and uv. */
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { FIT_FEEDS, type FitFeed, fitFiles } from '../edits/patterns';
import { numberTable, readSamples } from '../formats/pattern-samples';
import { writeSkyFits } from '../formats/sky-image';
import { directionOf } from '../model/earth/geodesy';
import { levelAt, rootLevel } from '../model/level';
import { readFit } from '../model/patterns/spline-file';
import { rowOf } from '../model/rows';
import { originOf } from '../model/sources';
import { apertureOf, fieldTowards, OPAQUE_NOTE, powerAt } from '../physics/aperture';
import { allSky, beamImage, finish } from '../physics/beam-image';
import type { Quantity } from '../physics/element';
import { findOvershoot } from '../physics/pattern-maps';
import { evaluateFit } from '../physics/spline';
import { DEFAULT_FIT, fitPattern } from '../physics/spline-fit';
import { trueStations, uvwAt } from '../physics/uv';
import { refuse } from '../util/errors';
import { DEGREE, range } from '../util/numbers';
import { formatFigure } from '../util/words';
import { numberArgument, tupleArgument } from './arguments';
import { about, loadModel, readInput, writeOutput } from './disk';
import { modelCommand, type ModelOptions, reportUnclear } from './model-commands';
import { print, printJson, printRows, warn } from './output';

const frequency = numberArgument({ label: 'The frequency, in Hz,', min: 1e6 });

function readDirections(path: string): number[][] {
  const bytes = readInput(path);
  const table = about(path, () => numberTable(bytes, 2, 2));
  return table.rows > 0
    ? range(table.rows).map((row) => rowOf(table, row))
    : refuse(`${path}: It lists no directions.`);
}

function pattern(path: string, { at, json }: { at: string; json?: boolean }): void {
  const bytes = readInput(path);
  const fit = about(path, () => readFit(bytes));
  const directions = readDirections(at);
  const values = directions.map(([theta, phi]) => [...evaluateFit(fit, theta * DEGREE, phi * DEGREE)]);
  if (json)
    printJson(
      fit.isScalar
        ? { scalar: values }
        : { h: values.map((row) => row.slice(0, 2)), v: values.map((row) => row.slice(2)) },
    );
  else
    printRows(
      `theta phi ${fit.isScalar ? 're im' : 'h_re h_im v_re v_im'}`,
      directions.map((direction, row) => [...direction, ...values[row]]),
    );
}

interface FitFlags {
  feed: FitFeed;
  frequency: number;
  type: number;
  output: string;
  targetError: number;
  belowHorizon?: boolean;
  skipPoles?: boolean;
  json?: boolean;
}

function fit(path: string, flags: FitFlags): void {
  const bytes = readInput(path);
  const { notes, result, entries } = about(path, () => {
    const file = readSamples(bytes);
    const fitted = fitPattern(file.samples, {
      targetError: flags.targetError,
      skipsBelowHorizon: !flags.belowHorizon,
      skipsPoles: !!flags.skipPoles,
    });
    return {
      notes: [...file.notes],
      result: fitted,
      entries: fitFiles(fitted.fit, flags.feed, flags.type, flags.frequency),
    };
  });
  const { rmsError, largestError, isOnTarget } = result;
  const overshoot = findOvershoot(result.fit, result.used).length;
  if (!isOnTarget) notes.push('The target error was not reached: the samples are too noisy or too sparse for it.');
  if (overshoot > 0) notes.push(`The fit overshoots between samples in ${overshoot} places. Inspect it in the editor.`);
  const files = entries.map(({ name }) => join(flags.output, name));
  for (const [at, { item }] of entries.entries()) writeOutput(files[at], item.data, path);
  if (flags.json) printJson({ files, rmsError, largestError, notes });
  else
    print(
      ...notes.map((note) => `note: ${note}`),
      `Error: ${formatFigure(rmsError, 2)} of the peak rms, ${formatFigure(largestError, 2)} at most.`,
      ...files.map((file) => `Wrote ${file}.`),
    );
}

interface BeamFlags extends ModelOptions {
  station: number;
  frequency: number;
  pointing: number[];
  at?: string;
  output?: string;
  quantity: Quantity;
  size: number;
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
  program
    .command('pattern')
    .description('evaluate a fitted element pattern')
    .argument('<file>', 'an element_pattern_fit_*.bin')
    .requiredOption('--at <file>', 'a list of theta and phi, in degrees')
    .option('--json', 'print JSON')
    .action(pattern);

  program
    .command('fit')
    .description("fit a pattern's samples, and write them under OSKAR's names")
    .argument('<samples>', 'a CST export or a scalar pattern')
    .addOption(
      new Option('--feed <feed>', 'the feed that the samples describe').choices(FIT_FEEDS).makeOptionMandatory(),
    )
    .requiredOption('--frequency <hz>', "the samples' frequency", frequency)
    .option('--type <n>', 'the element type', numberArgument({ label: 'The type', whole: true, min: 0, max: 1e6 }), 0)
    .option(
      '--target-error <fraction>',
      'the rms error to reach, relative to the peak',
      numberArgument({ label: 'The target', min: 1e-7, max: 1 }),
      DEFAULT_FIT.targetError,
    )
    .option('--below-horizon', 'also fit the samples below the horizon')
    .option('--skip-poles', 'leave out the samples at the poles')
    .requiredOption('-o, --output <folder>', 'where to write')
    .option('--json', 'print JSON')
    .action(fit);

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
