import { readCells } from '../../formats/cells';
import { gainIndex, type GainTable, usesYGains, writeGainTable } from '../../model/hdf5/gain-table';
import { GAIN_TABLE } from '../../model/hdf5/library';
import { type Feed, fileNameOf, KINDS, type Place } from '../../model/kinds';
import { LIMITS } from '../../model/limits';
import { rowCount, sourceOf } from '../../model/sources';
import { writeTable } from '../../model/text/table-text';
import { type Folder, withFile } from '../../model/tree';
import { refuse } from '../../util/errors';
import { DEGREE, extentOf, parseTyped, range, TURN } from '../../util/numbers';
import { choiceParam, flagParam, numberParam } from '../../util/keys';
import { counted, formatCount, listed } from '../../util/words';
import { toHertz } from '../../edits/noise';
import { POSITIVE, seedParam, type Tool, type ToolContext } from '../../edits/tools/tool';

/** Makes a gain table, from seeded errors or from a table of values. */

function emptyGains(times: number, hertz: Float64Array, rows: number): Float64Array {
  if (times * hertz.length * rows > LIMITS.gainValues)
    refuse(`That would make more than ${formatCount(LIMITS.gainValues)} gains, which is the limit for one table.`);
  return new Float64Array(2 * times * hertz.length * rows).fill(NaN);
}

function drawGains({ level: { rows }, values, numbers, random }: ToolContext): GainTable {
  const { times, channels, first, last } = numbers;
  const hertz = new Float64Array(channels).map((_, at) =>
    toHertz(first + ((last - first) * at) / Math.max(1, channels - 1)),
  );
  const kept = Math.exp(-1 / numbers.driftSteps);
  const draw = (): Float64Array => {
    const gains = emptyGains(times, hertz, rows);
    for (let row = 0; row < rows; row++) {
      const start = TURN * random.uniform();
      let drift = [random.gaussian(), random.gaussian()];
      for (let time = 0; time < times; time++) {
        for (const [channel, frequency] of hertz.entries()) {
          // A reflection in a cable ripples the amplitude and the phase, a quarter of a period apart.
          const turn = start + (TURN * frequency) / toHertz(numbers.period);
          const amplitude = 1 + numbers.amplitudeDrift * drift[0] + numbers.ripple * Math.cos(turn);
          const phase = numbers.phaseDrift * DEGREE * drift[1] + numbers.ripple * Math.sin(turn);
          const at = gainIndex({ hertz, rows }, time, channel, row);
          gains[at] = amplitude * Math.cos(phase);
          gains[at + 1] = amplitude * Math.sin(phase);
        }
        drift = drift.map((value) => kept * value + Math.sqrt(1 - kept * kept) * random.gaussian());
      }
    }
    return gains;
  };
  return { hertz, times, rows, x: draw(), y: values.hasY ? draw() : undefined };
}

const HEADINGS = ['time', 'mhz', 'row', 'amplitude', 'phase'];

function readGains(text: string, rows: number): GainTable {
  const [header, ...lines] = readCells(text);
  const names = header?.cells.map((name) => name.toLowerCase()) ?? [];
  if (lines.length === 0 || !HEADINGS.every((name) => names.includes(name)))
    refuse(`The table needs a header with ${listed(HEADINGS)}, and may have feed.`);
  const entries = lines.map(({ line, cells }) => {
    const numbers = HEADINGS.map((name) => parseTyped(cells[names.indexOf(name)] ?? ''));
    const [time, megahertz, row, amplitude, phase] = numbers;
    const feed = (cells[names.indexOf('feed')] ?? 'x').toLowerCase();
    if (cells.length !== names.length || numbers.some(Number.isNaN) || !/^[xy]$/.test(feed))
      refuse(`Line ${line} does not have a value for each heading.`);
    if (![time, row].every((index) => Number.isInteger(index) && index >= 0) || row >= rows)
      refuse(`Line ${line}: times and rows count from 0, and there are ${counted(rows, 'row')}.`);
    return { line, time, hertz: toHertz(megahertz), row, amplitude, phase: phase * DEGREE, feed };
  });
  const hertz = Float64Array.from(new Set(entries.map((entry) => entry.hertz))).sort();
  const times = extentOf(entries.map(({ time }) => time))[1] + 1;
  const gainsOf = (feed: Feed): Float64Array => {
    const gains = emptyGains(times, hertz, rows);
    for (const entry of entries.filter((each) => each.feed === feed)) {
      const at = gainIndex({ hertz, rows }, entry.time, hertz.indexOf(entry.hertz), entry.row);
      if (!Number.isNaN(gains[at])) refuse(`Line ${entry.line} repeats a time, frequency and row.`);
      gains.set([entry.amplitude * Math.cos(entry.phase), entry.amplitude * Math.sin(entry.phase)], at);
    }
    return gains.some(Number.isNaN)
      ? refuse(
          `The table must give every one of the ${rows} rows at every time and frequency, for the ${feed.toUpperCase()} feed.`,
        )
      : gains;
  };
  return {
    hertz,
    times,
    rows,
    x: gainsOf('x'),
    y: entries.some(({ feed }) => feed === 'y') ? gainsOf('y') : undefined,
  };
}

const when = ['source', 'random'] as const;

export const gainTable: Tool = {
  id: 'gain-table',
  title: 'Make a gain table',
  group: 'Weights and errors',
  array: 'first',
  isWhole: true,
  keywords: 'hdf5 h5 gain_model drift ripple bandpass time',
  about:
    "Writes gain_model.h5, in place of any that is there. The array's table affects visibilities, and a station's its beam.",
  params: () => [
    choiceParam('source', 'Gains', [
      ['random', 'Drift and ripple'],
      ['table', 'From a table'],
    ]),
    numberParam('times', 'Times', 24, '', { whole: true, min: 1, when }),
    numberParam('channels', 'Channels', 31, '', { whole: true, min: 1, max: 100_000, when }),
    numberParam('first', 'From', 50, 'MHz', { ...POSITIVE, when }),
    numberParam('last', 'To', 350, 'MHz', { ...POSITIVE, when }),
    numberParam('amplitudeDrift', 'Amplitude σ', 0.02, '×', { min: 0, when }),
    numberParam('phaseDrift', 'Phase σ', 2, '°', { min: 0, when }),
    numberParam('driftSteps', 'Drift time', 10, '', {
      ...POSITIVE,
      hint: 'The time steps over which the drift forgets its past',
      when,
    }),
    numberParam('ripple', 'Ripple', 0.01, '×', { min: 0, when }),
    numberParam('period', 'Its period', 70, 'MHz', { ...POSITIVE, when }),
    flagParam('hasY', 'Other gains for Y', false, { when }),
    seedParam(when),
    {
      type: 'lines',
      id: 'table',
      label: 'A line for each time, frequency and row',
      initial: '',
      hint: 'time,MHz,row,amplitude,phase\n0,100,0,1.02,3.5',
      when: ['source', 'table'],
    },
  ],
  varies: ({ source }) => (source === 'random' ? 'optional' : undefined),
  fromFile: (table) => ({ source: 'table', table }),
  run(context) {
    const { level, values } = context;
    const table = values.source === 'table' ? readGains(String(values.table), level.rows) : drawGains(context);
    const folder = withFile(level.folder, GAIN_TABLE, writeGainTable(table));
    return table.y ? withYSetApart(folder, level.place) : folder;
  },
};

/** Gives Y a copy of X's gain file, without which OSKAR would ignore the table's Y gains. */
export function withYSetApart(folder: Folder, place: Place): Folder {
  if (usesYGains(folder, place)) return folder;
  const copy =
    sourceOf(folder, place, KINDS.gain)?.file ??
    writeTable(
      KINDS.gain,
      range(rowCount(folder, place)).map(() => [1]),
    );
  return withFile(folder, fileNameOf(KINDS.gain, 'y'), copy);
}
