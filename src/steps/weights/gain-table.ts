import { emptyGains, gainsOfRows, readGainRows } from '../../edits/gain-rows';
import { toHertz } from '../../edits/noise';
import { withYSetApart } from '../../edits/values';
import { summaryOf } from '../../formats/table/reading';
import { gainIndex, type GainTable, writeGainTable } from '../../model/hdf5/gain-table';
import { GAIN_TABLE } from '../../model/hdf5/library';
import { childLevel, rootLevel } from '../../model/level';
import { requireFewBytes } from '../../model/limits';
import { withFile } from '../../model/tree';
import { choiceKey, type Filled, flagKey, numberKey, optionalText, POSITIVE, seedKey, textKey } from '../../util/keys';
import { DEGREE, TURN } from '../../util/numbers';
import { Random } from '../../util/random';
import { defineStep } from '../define';
import { tableKeysWhen, withTableText } from '../table-keys';
import { TARGET_KEYS } from '../target';

/** Makes a gain table, from seeded errors or from a table of values. */

const BYTES_OF_A_GAIN = 16;

const when = ['source', 'random'] as const;

const KEYS = {
  source: choiceKey('Gains', [
    ['random', 'Drift and ripple'],
    ['table', 'From a table'],
  ]),
  times: numberKey('Times', 24, '', { whole: true, min: 1, when }),
  channels: numberKey('Channels', 31, '', { whole: true, min: 1, max: 100_000, when }),
  first: numberKey('From', 50, 'MHz', { ...POSITIVE, when }),
  last: numberKey('To', 350, 'MHz', { ...POSITIVE, when }),
  amplitudeDrift: numberKey('Amplitude σ', 0.02, '×', { min: 0, when }),
  phaseDrift: numberKey('Phase σ', 2, '°', { min: 0, when }),
  driftSteps: numberKey('Drift time', 10, '', {
    ...POSITIVE,
    hint: 'The time steps over which the drift forgets its past',
    when,
  }),
  ripple: numberKey('Ripple', 0.01, '×', { min: 0, when }),
  period: numberKey('Its period', 70, 'MHz', { ...POSITIVE, when }),
  hasY: flagKey('Other gains for Y', false, { when }),
  seed: seedKey({ when }),

  table: textKey('lines', 'A line for each time, frequency and row', '', {
    hint: 'time,MHz,row,amplitude,phase\n0,100,0,1.02,3.5',
    when: ['source', 'table'],
  }),
  file: optionalText('file', 'A file that holds the table', { insteadOf: 'table', when: ['source', 'table'] }),
  ...tableKeysWhen(['source', 'table']),
  varied: TARGET_KEYS.rows.varied,
};

function drawGains(values: Filled<typeof KEYS>, rows: number, random: Random): GainTable {
  const { times, channels, first, last } = values;
  const hertz = new Float64Array(channels).map((_, at) =>
    toHertz(first + ((last - first) * at) / Math.max(1, channels - 1)),
  );
  const kept = Math.exp(-1 / values.driftSteps);
  const draw = (): Float64Array => {
    const gains = emptyGains(times, hertz, rows);
    for (let row = 0; row < rows; row++) {
      const start = TURN * random.uniform();
      let drift = [random.gaussian(), random.gaussian()];
      for (let time = 0; time < times; time++) {
        for (const [channel, frequency] of hertz.entries()) {
          // A reflection in a cable ripples the amplitude and the phase, a quarter of a period apart.
          const turn = start + (TURN * frequency) / toHertz(values.period);
          const amplitude = 1 + values.amplitudeDrift * drift[0] + values.ripple * Math.cos(turn);
          const phase = values.phaseDrift * DEGREE * drift[1] + values.ripple * Math.sin(turn);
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

export const GAIN_TABLE_STEP = defineStep({
  id: 'gain-table',
  about:
    "Writes gain_model.h5, in place of any that is there. The array's table affects visibilities, and a station's its beam.",
  menu: {
    title: 'Make a gain table',
    group: 'weights',
    keywords: 'hdf5 h5 gain_model drift ripple bandpass time',
    prefers: 'array',
  },
  target: 'layouts',
  keys: KEYS,
  isRandom: ({ source }) => source === 'random',
  readTable: (step) => (step.source === 'table' && step.table.trim() ? readGainRows(step.table, step) : undefined),
  run(step, { model, supplied, stations, eachLayout, note, noteReading }) {
    if (step.source === 'random' && step.inside === 'station' && step.varied !== false) {
      const root = rootLevel(model);
      const rows = stations().reduce((sum, row) => sum + (childLevel(root, row)?.rows ?? 0), 0);
      requireFewBytes(rows * step.times * step.channels * (step.hasY ? 2 : 1) * BYTES_OF_A_GAIN);
    }
    const readGains = (text: string): ((rows: number) => GainTable) => {
      const reading = readGainRows(text, step);
      reading.notes.forEach(note);
      noteReading(summaryOf(reading));
      return gainsOfRows(reading);
    };
    const listed = step.source === 'table' ? withTableText(step, step.table, supplied, readGains) : undefined;
    return eachLayout(({ level, random }) => {
      const table = listed?.(level.rows) ?? drawGains(step, level.rows, random);
      const folder = withFile(level.folder, GAIN_TABLE, writeGainTable(table));
      return table.y ? withYSetApart(folder, level.place) : folder;
    });
  },
});
