import { splitLines } from '../../model/text/encoding';
import { refuse } from '../../util/errors';
import { range } from '../../util/numbers';
import { counted, listed } from '../../util/words';
import { findTable } from '../table/find-table';
import { readSampleColumns } from './columns';
import { holds, noteOnAxes, type SampleFormat } from './format';

/** CST's far-field source, .ffs: titled sections, then a table for each frequency. */

const FRAME = { Position: [0, 0, 0], zAxis: [0, 0, 1], xAxis: [1, 0, 0] };

export const CST_SOURCE: SampleFormat = {
  recognises: (start) => /^\/\/ *(CST Farfield Source|>> *Total #phi)/im.test(start),
  patterns(text, corrections) {
    const lines = splitLines(text);
    const titles = range(lines.length).filter((index) => lines[index].startsWith('//'));
    const linesUnder = (at: number): string[] => lines.slice(titles[at], titles[at + 1]);
    const section = (title: RegExp): string => {
      const at = titles.findIndex((index) => title.test(lines[index]));
      return at < 0 ? '' : linesUnder(at).slice(1).join(' ');
    };
    const moved = Object.entries(FRAME)
      .filter(([key, usual]) => !holds(section(new RegExp(`^// *${key}`, 'i')), ...usual))
      .map(([key]) => key);
    // Each frequency follows its radiated, accepted and stimulated powers.
    const frequencies = section(/Power.*Frequency/i)
      .trim()
      .split(/\s+/)
      .filter((_, at) => at % 4 === 3);
    const tables = range(titles.length).filter((at) => /theta.*Re\(/i.test(lines[titles[at]]));
    if (tables.length !== frequencies.length || tables.length === 0)
      refuse(
        `It lists ${counted(frequencies.length, 'frequency', 'frequencies')} and holds ${counted(tables.length, 'pattern')}. Export it again.`,
      );
    return tables.map((at, block) => ({
      hertz: Number(frequencies[block]),
      notes: moved.length > 0 ? [noteOnAxes(listed(moved))] : [],
      read: () =>
        readSampleColumns(
          findTable(linesUnder(at).join('\n'), { ...corrections, firstLine: titles[at] + 1 }),
          corrections,
        ),
    }));
  },
};
