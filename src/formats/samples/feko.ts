import { splitLines } from '../../model/text/encoding';
import { refuse } from '../../util/errors';
import { range } from '../../util/numbers';
import { listed } from '../../util/words';
import { findTable } from '../table/find-table';
import { readSampleColumns } from './columns';
import { holds, noteOnAxes, type SampleFormat } from './format';

/** FEKO's .ffe: a block for each frequency, with comments that end in its header. */

const FRAME = { Origin: [0, 0, 0], 'U-Vector': [1, 0, 0], 'V-Vector': [0, 1, 0] };

export const FEKO: SampleFormat = {
  recognises: (start) =>
    /^##File Type: *Far field/im.test(start) || (/^#Frequency:/m.test(start) && /^#\s*"Theta"/m.test(start)),
  patterns(text, corrections) {
    const lines = splitLines(text);
    const starts = range(lines.length).filter((index) => lines[index].startsWith('#Frequency:'));
    if (starts.length === 0) refuse('It is a FEKO file without a line "#Frequency:".');
    return starts.map((start, block) => {
      const own = lines.slice(start, starts[block + 1]);
      const headerAt = own.findIndex((line) => /^#\s*"/.test(line));
      const moved = Object.entries(FRAME)
        .filter(([key, usual]) =>
          own
            .slice(0, headerAt)
            .some((line) => line.startsWith(`#${key}:`) && !holds(line.slice(key.length + 2), ...usual)),
        )
        .map(([key]) => key);
      return {
        hertz: Number(own[0].slice('#Frequency:'.length)),
        notes: moved.length > 0 ? [noteOnAxes(listed(moved))] : [],
        read() {
          if (!/^#\s*"Theta'?"\s+"Phi'?"/.test(own[headerAt] ?? ''))
            refuse(
              `Line ${start + headerAt + 1}: its columns do not start with θ and φ. Export the fields in spherical coordinates.`,
            );
          const rows = own.slice(headerAt).map((line, at) => (at > 0 && /^(#|\*\*)/.test(line) ? '' : line));
          return readSampleColumns(
            findTable(rows.join('\n'), { ...corrections, firstLine: start + headerAt + 1 }),
            corrections,
          );
        },
      };
    });
  },
};
