import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkModel } from '../checks/check';
import { hasOnlyDishes, NORMALISING_NOTE, RUN_LINES, runFolder } from '../formats/oskar-settings';
import { type Folder, sameFolders } from '../model/tree';
import { LATEST_VERSION } from '../model/versions';
import { stationBeamWidth } from '../physics/overview';
import { refuse } from '../util/errors';
import { extentOf } from '../util/numbers';
import { DEFAULT_CHANNELS, numberArgument, withBand, withTrack } from './arguments';
import { about, loadModel, nameOfModel, readFolder, refuseOverwriting } from './disk';
import { modelCommand, type ModelOptions, stopsAt } from './model-commands';
import { print, printJson, problemLine, warn } from './output';
import { neededChanges, type OutputFlags, replaceFiles, requireFolderTarget, writeFolder, writeTree } from './writing';

interface Flags extends ModelOptions, OutputFlags {
  frequency: number;
  toFrequency?: number;
  channels?: number;
  declination: number;
  hourAngles: number[];
  times: number;
  dishDiameter?: number;
  normalise: boolean;
}

/** OSKAR would read stale files too, so a folder that is there must already be this model. */
async function writeModelFolder(path: string, model: Folder, input: string, force?: boolean): Promise<void> {
  refuseOverwriting(path, input);
  if (existsSync(path) && sameFolders(about(path, () => readFolder(path, false)).folders[0].item, model)) return;
  requireFolderTarget(path, input, force, 'holds another model');
  await writeFolder(path, (draft) => writeTree(draft, model));
}

async function settings(path: string, flags: Flags): Promise<void> {
  const { frequency: first, toFrequency, channels = toFrequency ? DEFAULT_CHANNELS : 1, output } = flags;
  if (toFrequency === undefined ? channels > 1 : toFrequency <= first)
    refuse('A band needs --to-frequency, above --frequency.');
  const opened = await loadModel(path, flags.root);
  const { model } = opened;
  const problems = checkModel(model, LATEST_VERSION);
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (stopsAt(errors, opened.prefix, flags, 'OSKAR would refuse or misread the model, so nothing was written.')) return;
  for (const problem of problems) if (problem.severity === 'warning') warn(problemLine(problem, opened.prefix));
  const { folder, modelName, notes } = runFolder(model, nameOfModel(opened, path), {
    ...flags,
    hertz: [first, toFrequency ?? first],
    channels,
    hourAngles: extentOf(flags.hourAngles),
    lowestElevation: 5,
    normalises: flags.normalise,
    beamWidth: stationBeamWidth(model, first),
  });
  if (notes.at(-1) === NORMALISING_NOTE) notes[notes.length - 1] += ' --no-normalise switches that off.';
  if (hasOnlyDishes(model) && !flags.dishDiameter)
    notes.push('Each station is one dipole to OSKAR. For dishes, --dish-diameter gives a Gaussian beam.');
  const files = neededChanges(
    folder.files.map(({ name, item }) => ({ path: join(output, name), file: item })),
    path,
  );
  await writeModelFolder(join(output, modelName), model, path, flags.force);
  for (const { path: edited, keptAs } of await replaceFiles(files, path))
    notes.push(`${edited} was there already, with other contents. It is kept as ${keptAs}.`);
  if (flags.json) return printJson({ output, model: modelName, commands: RUN_LINES, notes });
  print(
    ...notes.map((note) => `note: ${note}`),
    `Wrote ${output}. In that folder, run:`,
    ...RUN_LINES.map((line) => `  ${line}`),
  );
}

export function addSettingsCommand(program: Command): void {
  withBand(
    withTrack(
      modelCommand(program, 'settings', "write the model with settings for OSKAR's two simulators, and a test source"),
    ),
  )
    .option('--times <n>', 'the number of time steps', numberArgument({ label: 'The number', whole: true, min: 1 }), 24)
    .option(
      '--dish-diameter <m>',
      'give each station the Gaussian beam of a dish',
      numberArgument({ label: 'The diameter', min: 0.1 }),
    )
    .option(
      '--no-normalise',
      "keep each station's overall gain, where OSKAR would scale its beam to 1 at the phase centre",
    )
    .requiredOption('-o, --output <folder>', 'where to write')
    .option('--force', "replace another model of this one's name in that folder")
    .action(settings);
}
