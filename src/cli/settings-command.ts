import type { Command } from 'commander';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { checkModel } from '../checks/check';
import { runOf } from '../edits/run';
import {
  hasOnlyDishes,
  NORMALISING_NOTE,
  RIGHT_ASCENSION,
  RUN_LINES,
  type RunRequest,
  scriptForSeeds,
  seedFolderName,
  SEEDS_NOTE,
} from '../formats/oskar-settings';
import { type Sky, SKY_START, skyOf } from '../formats/sky-file';
import { fileOf, type ModelFile } from '../model/file';
import { type Entry, type Folder, sameFolders } from '../model/tree';
import { LATEST_VERSION } from '../model/versions';
import { refuse } from '../util/errors';
import { extentOf } from '../util/numbers';
import { counted } from '../util/words';
import { DEFAULT_CHANNELS, numberArgument, withBand, withTrack } from './arguments';
import { about, isModelFolder, loadModel, nameOfModel, readFolder, readInput, refuseOverwriting } from './disk';
import { modelCommand, type ModelOptions, stopsAt } from './model-commands';
import { print, printJson, problemLine, showProgress, warn } from './output';
import { neededChanges, type OutputFlags, replaceFiles, requireFolderTarget, writeFolder, writeTree } from './writing';

interface Flags extends ModelOptions, OutputFlags, Pick<RunRequest, 'rightAscension' | 'date' | 'measurementSet'> {
  sky?: string;
  setting?: string[];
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

/** The seeds of a folder that `apply --seeds` wrote. */
function seedsIn(path: string): number[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory() || isModelFolder(path)) return [];
  const names = about(path, () => readdirSync(path));
  return names
    .flatMap((name) => /^seed-(0|[1-9]\d*)\.tm$/.exec(name)?.slice(1).map(Number) ?? [])
    .sort((a, b) => a - b);
}

/** OSKAR runs in another folder, so a file that is named from here needs its whole path. */
function withWholePaths(setting: string): string {
  const [, key, value] = /^([^=]*file\s*)=\s*(.+)$/.exec(setting) ?? [];
  if (!key) return setting;
  const paths = value.split(',').map((path) => path.trim());
  for (const path of paths.filter((each) => !existsSync(each)))
    warn(`note: ${key.trim()} names ${path}, which is not here. OSKAR will look for it from the run's folder.`);
  return `${key}=${paths.map((path) => (existsSync(path) ? resolve(path) : path)).join()}`;
}

function requestOf(flags: Flags, sky: Sky | undefined): RunRequest {
  const { frequency: first, toFrequency, channels = toFrequency ? DEFAULT_CHANNELS : 1 } = flags;
  if (toFrequency === undefined ? channels > 1 : toFrequency <= first)
    refuse('A band needs --to-frequency, above --frequency.');
  return {
    ...flags,
    hertz: [first, toFrequency ?? first],
    channels,
    hourAngles: extentOf(flags.hourAngles),
    lowestElevation: 5,
    normalises: flags.normalise,
    sky,
    settings: flags.setting?.map(withWholePaths),
  };
}

/** Returns a note for each file that was there already. */
async function writeFiles(
  folder: string,
  files: readonly Entry<ModelFile>[],
  input: string,
  first?: () => Promise<void>,
): Promise<string[]> {
  const changes = neededChanges(
    files.map(({ name, item }) => ({ path: join(folder, name), file: item })),
    input,
  );
  await first?.();
  return (await replaceFiles(changes, input)).map(
    ({ path, keptAs }) => `${path} was there already, with other contents. It is kept as ${keptAs}.`,
  );
}

/** Undefined if the model has errors, which are then reported. `more` are further files for the run's folder. */
async function writeRun(
  path: string,
  flags: Flags,
  request: RunRequest,
  more: readonly Entry<ModelFile>[],
  warns: boolean,
): Promise<{ modelName: string; notes: string[] } | undefined> {
  const { output } = flags;
  const opened = await loadModel(path, flags.root);
  const { model } = opened;
  const problems = checkModel(model, LATEST_VERSION);
  const errors = problems.filter(({ severity }) => severity === 'error');
  const outcome = request.seed === undefined ? 'the model, so nothing was' : `${path}, so no run from that seed on was`;
  if (stopsAt(errors, opened.prefix, flags, `OSKAR would refuse or misread ${outcome} written.`)) return undefined;
  for (const problem of problems)
    if (warns && problem.severity === 'warning') warn(problemLine(problem, opened.prefix));
  const { folder, modelName, notes: said } = runOf(model, nameOfModel(opened, path), request);
  const notes = said.map((note) => (note === NORMALISING_NOTE ? `${note} --no-normalise switches that off.` : note));
  if (hasOnlyDishes(model) && !flags.dishDiameter)
    notes.push('Each station is one dipole to OSKAR. For dishes, --dish-diameter gives a Gaussian beam.');
  const kept = await writeFiles(output, [...folder.files, ...more], path, () =>
    writeModelFolder(join(output, modelName), model, path, flags.force),
  );
  return { modelName, notes: [...notes, ...kept] };
}

async function settings(path: string, flags: Flags): Promise<void> {
  const { output } = flags;
  const bytes = flags.sky === undefined ? undefined : readInput(flags.sky);
  const sky = bytes && about(flags.sky!, () => skyOf(basename(flags.sky!), bytes.subarray(0, SKY_START)));
  const skyFiles = sky ? [{ name: sky.name, item: fileOf(bytes) }] : [];
  const request = requestOf(flags, sky);
  const seeds = flags.root === undefined ? seedsIn(path) : [];
  const notes = new Set<string>();
  let model: string | undefined;
  for (const seed of seeds.length > 0 ? seeds : [undefined]) {
    const name = seed === undefined ? '' : seedFolderName(seed);
    if (name) showProgress(`${seeds.indexOf(seed!)} of ${counted(seeds.length, 'seed')}`);
    const run = await writeRun(
      name ? join(path, `${name}.tm`) : path,
      { ...flags, output: join(output, name) },
      { ...request, seed },
      name ? [] : skyFiles,
      seed === seeds[0],
    ).finally(() => name && showProgress());
    if (!run) return;
    model ??= run.modelName;
    for (const note of run.notes) notes.add(note);
  }
  if (seeds.length > 0)
    for (const note of [
      SEEDS_NOTE,
      ...(await writeFiles(
        output,
        [...skyFiles, { name: 'run.sh', item: scriptForSeeds(seeds) }],
        join(path, `${seedFolderName(seeds[0])}.tm`),
      )),
    ])
      notes.add(note);
  const commands = seeds.length > 0 ? ['sh run.sh'] : RUN_LINES;
  const runs = seeds.length > 0 ? seeds.map(seedFolderName) : undefined;
  if (flags.json) return printJson({ output, model, runs, commands, notes: [...notes] });
  print(
    ...Array.from(notes, (note) => `note: ${note}`),
    `Wrote ${output}${runs ? `, with ${counted(runs.length, 'run')}` : ''}. In that folder, run:`,
    ...commands.map((line) => `  ${line}`),
  );
}

export function addSettingsCommand(program: Command): void {
  withBand(
    withTrack(
      modelCommand(
        program,
        'settings',
        "write the model with settings for OSKAR's two simulators; for a folder of seed-N.tm models, one run for each",
      ),
    ),
  )
    .option(
      '--right-ascension <deg>',
      `the phase centre's right ascension; ${RIGHT_ASCENSION} by default`,
      numberArgument({ label: 'The right ascension', min: -360, max: 360 }),
    )
    .option('--date <yyyy-mm-dd>', 'the UTC date of the transit from which the hour angles count')
    .option('--sky <file>', 'a sky model or a FITS image, in place of a 1 Jy source at the phase centre')
    .option('--measurement-set', 'have OSKAR write a Measurement Set too')
    .option(
      '--setting <section/key=value>',
      'any other key of OSKAR, such as telescope/pol_mode=Scalar; may be repeated',
      (text, before: string[] = []) => [...before, text],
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
