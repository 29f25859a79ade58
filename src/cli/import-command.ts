import { InvalidArgumentError, Option, type Command } from 'commander';
import { importList } from '../edits/import-list';
import { LIST_FRAMES, type ListFacts, type ListFrame } from '../formats/lists/list';
import { listParts, readList } from '../formats/lists/read-list';
import { summaryOf } from '../formats/table/reading';
import { choosePart } from '../formats/table/source';
import { DATUMS } from '../model/earth/utm';
import { KINDS } from '../model/kinds';
import { originOf } from '../model/sources';
import { refuse } from '../util/errors';
import { counted } from '../util/words';
import { tupleArgument } from './arguments';
import { containerFor, readTableFile } from './disk';
import { print, printJson } from './output';
import { aboutTable, readingLines, type TableFlags, withTableFlags } from './tables';
import { type OutputFlags, withModelOutput, writeModel } from './writing';

interface Options extends TableFlags, OutputFlags {
  json?: boolean;
  site?: number[];
  frame?: ListFrame;
  columns?: number[];
  zone?: Pick<ListFacts, 'zone' | 'south'>;
  datum?: string;
  part?: string;
}

function parseZone(text: string): Options['zone'] {
  const [, zone, hemisphere] = /^(\d\d?)([NS])$/i.exec(text) ?? [];
  if (!zone) throw new InvalidArgumentError('Give a number and a hemisphere, such as 19S.');
  return { zone: Number(zone), south: hemisphere.toUpperCase() === 'S' };
}

async function importFile(path: string, options: Options): Promise<void> {
  const { site, frame, columns, column, zone, datum, lines, commas } = options;
  const bytes = readTableFile(path);
  const { model, notes, reading } = aboutTable(path, () => {
    const { text } = choosePart(listParts(bytes), options.sheet ?? options.part);
    const list = readList(text, {
      lines,
      commas,
      frame,
      columns: column,
      places: columns?.map((number) => number - 1),
    });
    if (datum && list.datum && Object.hasOwn(DATUMS, list.datum) && datum !== list.datum)
      refuse(`The file gives its datum as ${list.datum}, not ${datum}. Leave out --datum, or correct the file.`);
    const made = importList({
      ...list,
      ...zone,
      datum: datum ?? list.datum,
      site: site && [site[0], site[1], site[2] ?? 0],
      isConfirmed: !!(frame || columns),
    });
    return { ...made, reading: summaryOf(list.reading) };
  });
  const { output } = options;
  await writeModel(options, model, containerFor(output), path);
  if (options.json) return printJson({ output, stations: reading.rows, position: originOf(model), reading, notes });
  print(
    ...readingLines(reading),
    ...notes.map((note) => `note: ${note}`),
    `Wrote ${output} with ${counted(reading.rows, 'station')}.`,
  );
}

export function addImportCommand(program: Command): void {
  withTableFlags(withModelOutput(program.command('import')))
    .description('make a model from an antenna list: CASA .cfg, pyuvsim, LOFAR, CSV, .xlsx, JSON or GeoJSON')
    .argument('<file>', 'the list')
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
    .option('--zone <zone>', 'the UTM zone and hemisphere, such as 19S', parseZone)
    .addOption(new Option('--datum <datum>', 'the UTM datum').choices(Object.keys(DATUMS)))
    .option('--part <name>', 'a LOFAR antenna field, where there are several; the same as --sheet')
    .option('--json', 'print JSON')
    .action(importFile);
}
