import { type Command, InvalidArgumentError } from 'commander';
import type { TableReading } from '../api-types';
import { type Corrections, Question } from '../formats/table/question';
import { TABLE_KEYS } from '../steps/table-keys';
import { refuse } from '../util/errors';
import { clipped, counted } from '../util/words';
import { optionFor } from './arguments';
import { about } from './disk';

/** How commands show the reading of a table, and take corrections to it. */

export interface TableFlags extends Omit<Corrections, 'columns'> {
  column?: Corrections['columns'];
}

function addCorrection(text: string, before: Corrections['columns'] = {}): Corrections['columns'] {
  const [, heading, meaning] = /^(.+)=([^=]*)$/s.exec(text) ?? [];
  if (!heading)
    throw new InvalidArgumentError(
      "Give a heading or a column's number, then = and what it holds, such as 'E=east (km)'.",
    );
  return { ...before, [heading]: meaning };
}

export const withTableFlags = (command: Command): Command =>
  command
    .option(
      '--column <heading=quantity>',
      "what a column holds, such as 'E=east (km)' or '3=north'; nothing after = leaves it out; may be repeated",
      addCorrection,
    )
    .addOption(optionFor('--sheet <name>', TABLE_KEYS.sheet))
    .addOption(optionFor('--lines <range>', TABLE_KEYS.lines))
    .addOption(optionFor('--commas <meaning>', TABLE_KEYS.commas));

const forShell = (text: string): string => (/^[\w,.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

/** Runs work on a table, and says which option answers any question about it. */
export function aboutTable<Result>(path: string, work: () => Result): Result {
  return about(path, () => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Question)) throw error;
      const answers = error.examples.map((value) =>
        typeof value === 'object'
          ? `--column ${forShell(Object.entries(value)[0].join('='))}`
          : `--${error.key}${error.key === 'site' ? '=' : ' '}${forShell(String(value))}`,
      );
      return refuse(`${error.message} ${error.advice} ${answers.join(' or ')}.`);
    }
  });
}

export function readingLines({ rows, lines: [first, last], columns }: TableReading): string[] {
  const names = columns.map(({ column, heading }) => `column ${column}${heading && `, "${clipped(heading)}"`}:`);
  const width = Math.max(...names.map(({ length }) => length));
  return [
    `Read ${counted(rows, 'row')} from ${first === last ? `line ${first}` : `lines ${first} to ${last}`}:`,
    ...columns.map(({ quantity, unit, isReversed }, at) => {
      const meaning = `${quantity}${unit && ` (${unit})`}${isReversed ? ', with its sign reversed' : ''}`;
      return `  ${names[at].padEnd(width)} ${quantity ? meaning : 'left out'}`;
    }),
  ];
}
