import type { Command } from 'commander';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkModel } from '../checks/check';
import { hasOnlyDishes, RUN_LINES, runFolder } from '../formats/oskar-settings';
import { bytesOf } from '../model/file';
import { type Folder, listTree, sameFolders } from '../model/tree';
import { LATEST_VERSION } from '../model/versions';
import { stationBeamWidth } from '../physics/overview';
import { refuse } from '../util/errors';
import { extentOf } from '../util/numbers';
import { DEFAULT_CHANNELS, numberArgument, withBand, withTrack } from './arguments';
import { about, loadModel, nameOfModel, readFolder, refuseOverwriting, writeOutput } from './disk';
import { modelCommand, type ModelOptions } from './model-commands';
import { print, printJson, problemLine, warn } from './output';

interface Flags extends ModelOptions {
  frequency: number;
  toFrequency?: number;
  channels?: number;
  declination: number;
  hourAngles: number[];
  times: number;
  dishDiameter?: number;
  output: string;
}

/** OSKAR would read stale files too, so a folder that is there must already be this model. */
function writeModelFolder(path: string, model: Folder): void {
  if (existsSync(path)) {
    if (!sameFolders(about(path, () => readFolder(path, false)).folders[0].item, model))
      refuse(`${path}: It holds another model. Remove it, or choose another folder.`);
    return;
  }
  const draft = `${path}.${process.pid}.part`;
  about(path, () => {
    try {
      mkdirSync(draft, { recursive: true });
      for (const { path: inner, file } of listTree(model))
        if (file) writeFileSync(join(draft, inner), bytesOf(file), { flag: 'wx' });
        else mkdirSync(join(draft, inner));
      renameSync(draft, path);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  });
}

async function settings(path: string, flags: Flags): Promise<void> {
  const { frequency: first, toFrequency, channels = toFrequency ? DEFAULT_CHANNELS : 1, output } = flags;
  if (toFrequency === undefined ? channels > 1 : toFrequency <= first)
    refuse('A band needs --to-frequency, above --frequency.');
  const opened = await loadModel(path, flags.root);
  const { model } = opened;
  const errors = checkModel(model, LATEST_VERSION).filter(({ severity }) => severity === 'error');
  for (const problem of errors) warn(problemLine(problem, opened.prefix));
  if (errors.length > 0) {
    process.exitCode = 1;
    return warn('OSKAR would refuse or misread the model, so nothing was written.');
  }
  const { folder, modelName, notes } = runFolder(model, nameOfModel(opened, path), {
    ...flags,
    hertz: [first, toFrequency ?? first],
    channels,
    hourAngles: extentOf(flags.hourAngles),
    lowestElevation: 5,
    beamWidth: stationBeamWidth(model, first),
  });
  if (hasOnlyDishes(model) && !flags.dishDiameter)
    notes.push('Each station is one dipole to OSKAR. For dishes, --dish-diameter gives a Gaussian beam.');
  refuseOverwriting(join(output, modelName), path);
  writeModelFolder(join(output, modelName), model);
  for (const { name, item } of folder.files) writeOutput(join(output, name), item.data, path);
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
    .requiredOption('-o, --output <folder>', 'where to write')
    .action(settings);
}
