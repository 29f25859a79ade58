import { findTable } from '../formats/table/find-table';
import { wordsOf } from '../formats/table/headings';
import { guess } from '../formats/table/column';
import { readColumns } from '../formats/table/reading';
import { changesValues, type Unit, unitNamed } from '../formats/table/units';
import { bytesOf } from '../model/file';
import { lineOf } from '../model/rows';
import { type Source, tableOfSource } from '../model/sources';
import { decodeText, splitLines } from '../model/text/encoding';
import { quietly } from '../util/errors';
import { listed } from '../util/words';
import { usedSources } from './file-names';
import type { Check, FindingOf } from './problem';

/** OSKAR skips headers and comments, and with them any unit that they give. */

const CODES = {
  'header-unit': 'warning',
} as const;
type Finding = FindingOf<typeof CODES>;

const MOST_BYTES = 8000;

const inWords = (unit: string): string =>
  ({ m: 'metres', '°': 'degrees', Hz: 'hertz', Jy: 'janskys', '': 'a plain number' })[unit] ?? unit;

function checkHeader(source: Source): Finding[] {
  const { name: path, file } = source;
  const table = tableOfSource(source);
  if (table.rows === 0 || lineOf(table, 0) === 1) return [];
  const lines = splitLines(decodeText(bytesOf(file).subarray(0, MOST_BYTES)).text).slice(0, lineOf(table, 0));
  const isUnusual = (word: string): boolean =>
    !!unitNamed(word) && !table.kind.columns.some(({ unit }) => unitNamed(unit) === unitNamed(word));
  const mention = lines.slice(0, -1).findLastIndex((line) => wordsOf(line).some(isUnusual));
  if (mention < 0) return [];
  const quantities = table.kind.columns.map((column) => ({
    ...column,
    isAmplitude: /^(gain|weight_re)$/.test(column.id),
  }));
  const reading = quietly(() =>
    readColumns(findTable(lines.join('\n'), { lines: `${lines.length}` }), {
      quantities,
      complete(columns) {
        for (const column of columns) guess(column, undefined);
        for (const [at, column] of columns.filter(({ hasNumbers }) => hasNumbers).entries())
          guess(column, quantities[at]);
      },
    }),
  );
  const isOther = (given: Unit | undefined, wanted: Unit): boolean =>
    changesValues(given, wanted) || (!!given && given.measures !== wanted.measures);
  const wrong = (reading?.columns ?? []).flatMap(({ quantity, unit, heading }) => {
    const given = unit ?? heading.units[0];
    return quantity && isOther(given, unitNamed(quantity.unit || 'linear')!) ? [{ quantity, given }] : [];
  });
  if (wrong.length === 0) return [];
  const [{ quantity, given }] = wrong;
  const labels = listed(wrong.filter((each) => each.given === given).map((each) => each.quantity.label.toLowerCase()));
  return [
    {
      code: 'header-unit',
      path,
      line: mention + 1,
      message: `The header gives ${labels} in ${given.name}. OSKAR ignores headers, and reads ${inWords(quantity.unit)}. Convert the numbers, or correct the header.`,
    },
  ];
}

export const HEADER_UNITS: Check<typeof CODES> = {
  scope: 'folder',
  codes: CODES,
  find: ({ folder, place }) => usedSources(folder, place).flatMap(checkHeader),
};
