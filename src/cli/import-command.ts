import { InvalidArgumentError, Option, type Command } from 'commander';
import { importList, MissingFact } from '../edits/import-list';
import { guessReading, LIST_FRAMES, type ListFrame, type Reading } from '../formats/lists/columns';
import { parseList } from '../formats/lists/read-list';
import { listParts } from '../formats/lists/lofar';
import { writeZip } from '../formats/zip/write-zip';
import { wholeTree } from '../model/archive';
import { DATUMS } from '../model/earth/utm';
import { KINDS } from '../model/kinds';
import { originOf } from '../model/sources';
import { messageOf, refuse } from '../util/errors';
import { counted } from '../util/words';
import { tupleArgument } from './arguments';
import { about, containerFor, readInput, writeOutput } from './disk';
import { print, printJson } from './output';

interface Options {
  output: string;
  json?: boolean;
  site?: number[];
  frame?: ListFrame;
  columns?: number[];
  zone?: Pick<Reading, 'zone' | 'south'>;
  datum?: string;
  commas?: Reading['commas'];
  part?: string;
}

const FLAGS = {
  site: 'Give it with --site=LON,LAT,ALT',
  zone: 'Give them with --zone, as a number and N or S',
  datum: "Ask the list's author, and give it with --datum",
  commas: 'Say which with --commas decimal or --commas thousands',
  reading: 'Say how to read it with --columns X,Y,Z (counted from 1), and with --frame if that is wrong too',
};

function parseZone(text: string): Options['zone'] {
  const [, zone, hemisphere] = /^(\d\d?)([NS])$/i.exec(text) ?? [];
  if (!zone) throw new InvalidArgumentError('Give a number and a hemisphere, such as 19S.');
  return { zone: Number(zone), south: hemisphere.toUpperCase() === 'S' };
}

function corrected(guess: Reading, { site, frame, columns, zone, datum, commas }: Options): Reading {
  if (datum && guess.datum && Object.hasOwn(DATUMS, guess.datum) && datum !== guess.datum)
    refuse(`The file gives its datum as ${guess.datum}, not ${datum}. Leave out --datum, or correct the file.`);
  return {
    commas,
    isConfirmed: !!(frame || columns),
    ...guess,
    ...zone,
    frame: frame ?? guess.frame,
    datum: datum ?? guess.datum,
    site: site && [site[0], site[1], site[2] ?? 0],
    columns: columns
      ? [
          columns[0] - 1,
          columns[1] - 1,
          (columns[2] ?? 0) - 1,
          columns[3] === undefined ? guess.columns[3] : columns[3] - 1,
        ]
      : guess.columns,
  };
}

export async function readPart(path: string, name?: string): Promise<string> {
  const parts = await listParts(readInput(path)).catch((error: unknown) => refuse(`${path}: ${messageOf(error)}`));
  const chosen = parts.filter((part) => name === undefined || part.name === name);
  return chosen.length === 1
    ? chosen[0].text
    : refuse(`${path}: Choose with --part: ${parts.map((part) => part.name).join(', ')}.`);
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('make a model from an antenna list: CASA .cfg, pyuvsim, LOFAR, CSV, .xlsx or GeoJSON')
    .argument('<file>', 'the list')
    .requiredOption('-o, --output <zip>', 'the zip to write')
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
    .addOption(new Option('--commas <meaning>', 'what the comma in 1,250 means').choices(['decimal', 'thousands']))
    .option('--part <name>', "a workbook's sheet or a LOFAR antenna field, where there are several")
    .option('--json', 'print JSON')
    .action(async (path: string, options: Options) => {
      const bytes = new TextEncoder().encode(await readPart(path, options.part));
      const { model, notes, stations } = about(path, () => {
        const list = parseList(bytes);
        const guess = guessReading(
          list,
          options.columns?.slice(0, 3).map((column) => column - 1),
        );
        try {
          const made = importList(list, corrected(guess.reading, options));
          return {
            model: made.model,
            stations: list.rows.length,
            notes: [...(options.columns ? [] : guess.notes), ...made.notes],
          };
        } catch (error) {
          if (error instanceof MissingFact) refuse(`${error.message} ${FLAGS[error.fact]}.`);
          throw error;
        }
      });

      writeOutput(options.output, await writeZip(wholeTree(model, containerFor(options.output))), path);
      if (options.json) printJson({ output: options.output, stations, position: originOf(model), notes });
      else
        print(...notes.map((note) => `note: ${note}`), `Wrote ${options.output} with ${counted(stations, 'station')}.`);
    });
}
