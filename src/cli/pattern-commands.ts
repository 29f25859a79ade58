import type { Command } from 'commander';
import { basename, dirname } from 'node:path';
import { inheritPatterns, parsePatternName } from '../model/patterns/pattern-files';
import { readFit } from '../model/patterns/spline-file';
import type { Waves } from '../model/patterns/types';
import { isText, slotOf, waveSetAt, wavesOf } from '../model/patterns/wave-sets';
import { findOvershoot } from '../physics/pattern-maps';
import { evaluateFit } from '../physics/spline';
import { evaluateWaves } from '../physics/waves';
import { FIT_KEYS, fitToFiles } from '../steps/patterns/patterns';
import { checkKeys } from '../util/check-keys';
import { refuse } from '../util/errors';
import { type Given, optional } from '../util/keys';
import { DEGREE } from '../util/numbers';
import { formatFigure } from '../util/words';
import { optionFor } from './arguments';
import { about, readInput, readTableFile } from './disk';
import { patternFilesIn, writeFit } from './fit-output';
import { print, printJson, printRows } from './output';
import { directionsIn } from './physics-commands';
import { aboutTable, readingLines, type TableFlags, withTableFlags } from './tables';

/** pattern and fit. */

/** The waves that OSKAR would load for the feed, type and frequency that a file is named for, from the files beside it. */
function readWavesBeside(path: string): Waves {
  const named = parsePatternName(basename(path))!;
  if (!named.part) refuse(`${path}: Its name needs one of _te and _tm, and _re or _im.`);
  const files = inheritPatterns([], patternFilesIn(dirname(path)), dirname(path)).filter(
    ({ convention, feed }) => convention === named.convention && (named.feed !== 'xy' || feed === 'xy'),
  );
  return wavesOf(waveSetAt(files.filter(isText), slotOf(named))!, named.feed === 'y' ? 'y' : 'x');
}

function pattern(path: string, { at, json }: { at: string; json?: boolean }): void {
  const isWaves = parsePatternName(basename(path))?.format === 'wave';
  const bytes = readInput(path);
  const read = isWaves ? readWavesBeside(path) : about(path, () => readFit(bytes));
  const directions = directionsIn(at, ['theta', 'phi']);
  const values = directions.map(([theta, phi]) => [
    ...('order' in read
      ? evaluateWaves(read, theta * DEGREE, phi * DEGREE)
      : evaluateFit(read, theta * DEGREE, phi * DEGREE)),
  ]);
  const names = isWaves ? ['theta', 'phi'] : read.isScalar ? ['scalar'] : ['h', 'v'];
  if (json)
    return printJson(
      Object.fromEntries(names.map((name, part) => [name, values.map((row) => row.slice(2 * part, 2 * part + 2))])),
    );
  const headings = read.isScalar
    ? 're im'
    : names
        .map((name) => (isWaves ? `e_${name}` : name))
        .map((name) => `${name}_re ${name}_im`)
        .join(' ');
  printRows(
    `theta phi ${headings}`,
    directions.map((direction, row) => [...direction, ...values[row]]),
  );
}

interface FitFlags extends Partial<Given<typeof FIT_KEYS>>, TableFlags {
  frequency: number;
  belowHorizon?: boolean;
  skipPoles?: boolean;
  output: string;
  json?: boolean;
}

async function fit(
  path: string,
  { frequency: hertz, belowHorizon, skipPoles, column, output, json, ...given }: FitFlags,
): Promise<void> {
  const bytes = readTableFile(path);
  const request = checkKeys(FIT_KEYS, {
    form: given.ySamples ? 'waves' : 'splines',
    ...given,
    hertz,
    columns: column,
    skipsBelowHorizon: !belowHorizon,
    skipsPoles: skipPoles,
  });
  const { form, feed } = request;
  const { files: made, ...result } = aboutTable(path, () => fitToFiles(bytes, request));
  const placed = await writeFit(output, made, path);
  const { rmsError, largestError, scale, reading } = result;
  const overshoot = findOvershoot(result.fit, result.used).length;
  const notes = [
    ...result.notes,
    ...placed.notes,
    overshoot > 0 && `The fit overshoots between samples in ${overshoot} places. Inspect it in the editor.`,
    result.isGain && `The amplitudes were taken as ${scale}. Choose the other reading with --amplitudes.`,
    !given.form &&
      form === 'splines' &&
      feed !== 'scalar' &&
      'OSKAR 2.11 and later ignore these splines. For those versions, add --form waves.',
  ].filter((note) => typeof note === 'string');
  const { files, replaced } = placed;
  const order = 'order' in result.fit ? result.fit.order : undefined;
  if (json) return printJson({ files, replaced, rmsError, largestError, notes, order, reading });
  print(
    ...readingLines(reading),
    ...notes.map((note) => `note: ${note}`),
    `Error: ${formatFigure(rmsError, 2)} of the peak rms, ${formatFigure(largestError, 2)} at most${order ? `, at order ${order}` : ''}.`,
    ...replaced.map(({ path: old, keptAs }) => `Replaced ${old}, which is kept as ${basename(keptAs)}.`),
    ...files.map((file) => `Wrote ${file}.`),
  );
}

export function addPatternCommands(program: Command): void {
  program
    .command('pattern')
    .description('evaluate a fitted element pattern')
    .argument('<file>', 'an element_pattern_fit_*.bin, or one file of a spherical-wave set')
    .requiredOption('--at <file>', 'a list of theta and phi, in degrees')
    .option('--json', 'print JSON')
    .action(pattern);

  withTableFlags(program.command('fit'))
    .description("fit a pattern's samples, and write them under OSKAR's names")
    .argument('<samples>', 'a CST export or .ffs, a FEKO .ffe, or a table of directions and values')
    .addOption(optionFor('--feed <feed>', FIT_KEYS.feed))
    .addOption(optionFor('--frequency <hz>', FIT_KEYS.hertz))
    .addOption(optionFor('--type <n>', FIT_KEYS.type))
    .addOption(optionFor('--target-error <fraction>', FIT_KEYS.targetError))
    .addOption(optionFor('--form <form>', { ...optional(FIT_KEYS.form), label: 'Splines, unless this says otherwise' }))
    .addOption(optionFor('--amplitudes <reading>', FIT_KEYS.amplitudes))
    .addOption(optionFor('--y-samples <how>', FIT_KEYS.ySamples))
    .option('--below-horizon', 'also fit the samples below the horizon')
    .option('--skip-poles', 'leave out the samples at the poles')
    .requiredOption('-o, --output <folder>', 'where to write')
    .option('--json', 'print JSON')
    .action(fit);
}
