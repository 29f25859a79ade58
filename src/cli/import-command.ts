import { type Command, Option } from 'commander';
import { existsSync } from 'node:fs';
import { LIST_FRAMES } from '../formats/lists/list';
import { hasOnlyDishes } from '../formats/oskar-settings';
import { DATUMS } from '../model/earth/utm';
import { KINDS } from '../model/kinds';
import { originOf, rowCount } from '../model/sources';
import { type Folder, folderOf } from '../model/tree';
import type { Step } from '../steps/all-steps';
import { applySteps } from '../steps/apply';
import { importFrom, type ImportValues } from '../steps/layout/import';
import { PRESETS } from '../steps/layout/presets';
import { withSupplied } from '../steps/supplied';
import { refuse } from '../util/errors';
import { tupleArgument } from './arguments';
import { containerFor, readSource } from './disk';
import { print, printJson } from './output';
import { aboutTable, readingLines, type TableFlags, withTableFlags } from './tables';
import { type OutputFlags, requireModelTarget, withModelOutput, writeModel } from './writing';

interface Options extends TableFlags, OutputFlags, Pick<ImportValues, 'frame' | 'zone' | 'datum' | 'root'> {
  json?: boolean;
  site?: number[];
  columns?: number[];
  part?: string;
  station?: string;
}

async function withStations(model: Folder, design: string): Promise<{ model: Folder; notes: string[] }> {
  if (design === 'dish') return { model, notes: [] };
  if (!hasOnlyDishes(model))
    refuse(
      'The observation lists its own elements, which --station would discard. Leave it out, or use a "preset" step afterwards.',
    );
  const preset = PRESETS.find(({ id }) => id === design.toLowerCase())?.id;
  const isPreset = !!preset;
  if (!isPreset && !existsSync(design))
    refuse(
      `--station is "${design}", which is neither a file nor one of dish, ${PRESETS.map(({ id }) => id).join(', ')}.`,
    );
  const step: Step = isPreset ? { do: 'preset', design: preset } : { do: 'take-design', from: design };
  const supplied = isPreset ? undefined : withSupplied(folderOf(), design, await readSource(design));
  const { edited, notes } = applySteps(model, [step], { supplied });
  return { model: edited, notes: notes.map(({ message }) => `${design}: ${message}`) };
}

async function importFile(path: string, options: Options): Promise<void> {
  const { output, site, columns: places, column: columns, sheet = options.part, station } = options;
  const source = await readSource(path);
  requireModelTarget(options, path);
  const values: ImportValues = { ...options, site: site && [site[0], site[1], site[2] ?? 0], places, columns, sheet };
  const imported = aboutTable(path, () => importFrom(source, values, '--root'));
  const { reading, summary, telescope, observed } = imported;
  const { model, notes: more } =
    station === undefined ? { ...imported, notes: [] } : await withStations(imported.model, station);
  const notes = [...imported.notes, ...more];
  await writeModel(options, model, containerFor(output), path);
  const [stations, position] = [rowCount(model, 'root'), originOf(model)];
  if (options.json)
    return printJson({ output, stations, position, reading, notes, ...(!reading && { summary, telescope, observed }) });
  print(
    ...(reading ? readingLines(reading) : []),
    ...notes.map((note) => `note: ${note}`),
    `Wrote ${output} with ${summary}.`,
  );
}

export function addImportCommand(program: Command): void {
  withTableFlags(withModelOutput(program.command('import')))
    .description('make a model from an antenna list, a Measurement Set or an MWA metafits')
    .argument('<file>', 'a list (CASA .cfg, pyuvsim, LOFAR, CSV, .xlsx, JSON or GeoJSON) or an observation')
    .option(
      '--station <design>',
      `what each station is: dish, ${PRESETS.map(({ id }) => id).join(', ')}, a station's folder, or a list of elements`,
    )
    .option('--root <path>', 'which observation to use, where a folder or an archive holds several')
    .option(
      '--site <lon,lat,alt>',
      "the array's centre, in degrees and metres",
      tupleArgument(KINDS.position.columns, 2),
    )
    .addOption(new Option('--frame <frame>', 'the frame, if the guess is wrong').choices(LIST_FRAMES))
    .option(
      '--columns <x,y,z,name>',
      'column numbers from 1, or 0 for none, if the guess is wrong',
      tupleArgument(
        ['X', 'Y', 'Z', 'Name'].map((label) => ({ label, whole: true, min: 0 })),
        2,
      ),
    )
    .option('--zone <zone>', 'the UTM zone and hemisphere, such as 19S')
    .addOption(new Option('--datum <datum>', 'the UTM datum').choices(Object.keys(DATUMS)))
    .option('--part <name>', 'a LOFAR antenna field, where there are several; the same as --sheet')
    .option('--json', 'print JSON')
    .action(importFile);
}
