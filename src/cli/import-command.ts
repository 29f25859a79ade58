import { basename, extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { importList, MissingFact } from '../edits/import-list';
import { guessReading, LIST_FRAMES, type ListFrame, type Reading } from '../formats/lists/guess';
import { parseList } from '../formats/lists/parse';
import { writeZip } from '../formats/zip/write-zip';
import { aloneAs, wholeTree } from '../model/archive';
import { DATUMS } from '../model/earth/utm';
import { KINDS } from '../model/kinds';
import { originOf } from '../model/sources';
import { refuse } from '../util/errors';
import { counted } from '../util/words';
import { tupleArgument } from './arguments';
import { about, readInput, writeOutput } from './disk';
import { print, printJson } from './output';

interface Options {
  output: string;
  json?: boolean;
  site?: number[];
  frame?: ListFrame;
  columns?: number[];
  zone?: Pick<Reading, 'zone' | 'south'>;
  datum?: string;
}

const FLAGS = {
  site: '--site=LON,LAT,ALT',
  zone: '--zone, such as --zone 19S',
  datum: '--datum, such as --datum WGS84',
};

function parseZone(text: string): Options['zone'] {
  const [, zone, hemisphere] = /^(\d\d?)([NS])$/i.exec(text) ?? [];
  if (!zone) throw new InvalidArgumentError('Give a number and a hemisphere, such as 19S.');
  return { zone: Number(zone), south: hemisphere.toUpperCase() === 'S' };
}

function corrected(guess: Reading, { site, frame, columns, zone, datum }: Options): Reading {
  return {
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

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('make a model from an antenna list: CASA .cfg, pyuvsim, CSV or GeoJSON')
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
    .option('--json', 'print JSON')
    .action(async (path: string, options: Options) => {
      const bytes = readInput(path);
      const { model, notes, stations } = about(path, () => {
        const list = parseList(bytes);
        const guess = guessReading(list);
        try {
          const made = importList(list, corrected(guess.reading, options));
          return {
            model: made.model,
            stations: list.rows.length,
            notes: [...(options.columns ? [] : guess.notes), ...made.notes],
          };
        } catch (error) {
          if (error instanceof MissingFact) refuse(`${error.message} Give it with ${FLAGS[error.fact]}.`);
          throw error;
        }
      });
      const stem = basename(options.output, extname(options.output)).replace(/\.tm$/, '');
      writeOutput(options.output, await writeZip(wholeTree(model, aloneAs(`${stem}.tm`))), path);
      if (options.json) printJson({ output: options.output, stations, position: originOf(model), notes });
      else
        print(...notes.map((note) => `note: ${note}`), `Wrote ${options.output} with ${counted(stations, 'station')}.`);
    });
}
