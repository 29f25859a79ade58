import { isRandomFormula } from '../../edits/formulas';
import { GAIN_NAMES, gainsOfFormulas } from '../../edits/gain-formulas';
import { emptyGains, gainsOfRows, readGainRows } from '../../edits/gain-rows';
import { toHertz } from '../../edits/noise';
import { withYSetApart } from '../../edits/values';
import { summaryOf } from '../../formats/table/reading';
import { type GainTable, writeGainTable } from '../../model/hdf5/gain-table';
import { GAIN_TABLE } from '../../model/hdf5/library';
import { childLevel, rootLevel } from '../../model/level';
import { requireFewBytes } from '../../model/limits';
import { withFile } from '../../model/tree';
import { refuse } from '../../util/errors';
import { choiceKey, type Filled, flagKey, numberKey, optionalText, POSITIVE, seedKey, textKey } from '../../util/keys';
import { DEGREE, TURN } from '../../util/numbers';
import { Random } from '../../util/random';
import { defineStep } from '../define';
import { tableKeysWhen, withTableText } from '../table-keys';
import { TARGET_KEYS } from '../target';

/** Makes a gain table, from seeded errors, formulas or a table of values. */

const BYTES_OF_A_GAIN = 16;

const when = ['source', 'random'] as const;
const COMPUTED = { when: ['source', 'random', 'formula'], implies: 'random' } as const;
const FORMULA = { when: ['source', 'formula'], names: GAIN_NAMES } as const;

const KEYS = {
  source: choiceKey('Gains', [
    ['random', 'Drift and ripple'],
    ['formula', 'From formulas'],
    ['table', 'From a table'],
  ]),
  amplitude: textKey('formula', 'Amplitude', '1', FORMULA),
  phase: textKey('formula', 'Phase, in degrees', '0', FORMULA),
  times: numberKey('Time steps', 24, '', { whole: true, min: 1, ...COMPUTED }),
  channels: numberKey('Channels', 31, '', { whole: true, min: 1, max: 100_000, ...COMPUTED }),
  first: numberKey('From', 50, 'MHz', { ...POSITIVE, ...COMPUTED }),
  last: numberKey('To', 350, 'MHz', { ...POSITIVE, ...COMPUTED }),
  amplitudeDrift: numberKey('Amplitude σ', 0.02, '×', { min: 0, when }),
  phaseDrift: numberKey('Phase σ', 2, '°', { min: 0, when }),
  driftSteps: numberKey('Drift time', 10, '', {
    ...POSITIVE,
    hint: 'The time steps over which the drift forgets its past',
    when,
  }),
  ripple: numberKey('Ripple', 0.01, '×', { min: 0, when }),
  period: numberKey('Its period', 70, 'MHz', { ...POSITIVE, when }),
  hasY: flagKey('Other random numbers for Y', false, COMPUTED),
  seed: seedKey(COMPUTED),

  table: textKey('lines', 'A line for each time, frequency and row', '', {
    hint: 'time,MHz,row,amplitude,phase\n0,100,0,1.02,3.5',
    when: ['source', 'table'],
  }),
  file: optionalText('file', 'A file that holds the table', { insteadOf: 'table', when: ['source', 'table'] }),
  ...tableKeysWhen(['source', 'table']),
  varied: TARGET_KEYS.rows.varied,
};

type Values = Filled<typeof KEYS>;

const EXAMPLES = {
  "A cable's delay": { source: 'formula', amplitude: '1', phase: '-360 * f * 2e-9 * row_gauss' },
  'A ripple': {
    source: 'formula',
    amplitude: '1 + 0.02 * cos(2 * pi * (f / 70e6 + row_random))',
    phase: 'deg(0.02 * sin(2 * pi * (f / 70e6 + row_random)))',
  },
  'A bandpass': { source: 'formula', amplitude: '1 / sqrt(1 + ((f - 200e6) / 120e6)^8)', phase: '0' },
} as const;

const isRandom = ({ source, amplitude, phase }: Values): boolean =>
  source === 'random' || (source === 'formula' && isRandomFormula(`${amplitude} ${phase}`));

const channelsOf = ({ channels, first, last }: Values): Float64Array =>
  new Float64Array(channels).map((_, at) => toHertz(first + ((last - first) * at) / Math.max(1, channels - 1)));

/** Each time's amplitudes and phases plus each channel's, as complex numbers. */
function fillWithSums(gains: Float64Array, byTime: Float64Array, byChannel: Float64Array, width: number): Float64Array {
  for (let time = 0, to = 0; time < byTime.length; time += width)
    for (let channel = 0; channel < byChannel.length; channel += width)
      for (let at = 0; at < width; at += 2) {
        const amplitude = byTime[time + at] + byChannel[channel + at];
        const phase = byTime[time + at + 1] + byChannel[channel + at + 1];
        gains[to++] = amplitude * Math.cos(phase);
        gains[to++] = amplitude * Math.sin(phase);
      }
  return gains;
}

function drawGains(values: Values, rows: number, random: Random): GainTable {
  const { times, amplitudeDrift, ripple } = values;
  const hertz = channelsOf(values);
  const period = toHertz(values.period);
  const kept = Math.exp(-1 / values.driftSteps);
  const draw = (): Float64Array => {
    const gains = emptyGains(times, hertz, rows);
    // Amplitudes and phases in turn, for each time or channel and each row.
    const [drifts, ripples] = [times, hertz.length].map((count) => new Float64Array(2 * count * rows));
    for (let row = 0; row < rows; row++) {
      const start = TURN * random.uniform();
      for (let channel = 0, at = 2 * row; channel < hertz.length; channel++, at += 2 * rows) {
        // A reflection in a cable ripples the amplitude and the phase, a quarter of a period apart.
        const turn = start + (TURN * hertz[channel]) / period;
        ripples[at] = ripple * Math.cos(turn);
        ripples[at + 1] = ripple * Math.sin(turn);
      }
      let [size, angle] = [random.gaussian(), random.gaussian()];
      for (let at = 2 * row; at < drifts.length; at += 2 * rows) {
        drifts[at] = 1 + amplitudeDrift * size;
        drifts[at + 1] = values.phaseDrift * DEGREE * angle;
        size = kept * size + Math.sqrt(1 - kept * kept) * random.gaussian();
        angle = kept * angle + Math.sqrt(1 - kept * kept) * random.gaussian();
      }
    }
    return fillWithSums(gains, drifts, ripples, 2 * rows);
  };
  return { hertz, times, rows, x: draw(), y: values.hasY ? draw() : undefined };
}

export const GAIN_TABLE_STEP = defineStep({
  id: 'gain-table',
  about:
    "Writes gain_model.h5, in place of any that is there. The array's table affects visibilities, and a station's its beam.",
  menu: {
    title: 'Make a gain table',
    summary: 'Gains against time and frequency',
    verb: 'Make gains for',
    group: 'antennas',
    keywords: 'hdf5 h5 gain_model drift ripple bandpass time formula delay',
    prefers: 'array',
  },
  target: 'layouts',
  keys: KEYS,
  isRandom,
  examples: EXAMPLES,
  readTable: (step) => (step.source === 'table' && step.table.trim() ? readGainRows(step.table, step) : undefined),
  run(step, { model, supplied, stations, eachLayout, note, noteReading }) {
    if (step.source === 'formula' && step.hasY && !isRandom(step))
      refuse('Nothing in the formulas is random, so "hasY" would have no effect. To set Y apart, use feed in them.');
    if (step.source !== 'table' && step.channels > 1 && step.first === step.last)
      note('Its first and last frequency are the same, so OSKAR will use only one of its channels.');
    if (isRandom(step) && step.inside === 'station' && step.varied !== false) {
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
      const table =
        listed?.(level.rows) ??
        (step.source === 'formula'
          ? gainsOfFormulas(step, channelsOf(step), level, random)
          : drawGains(step, level.rows, random));
      const folder = withFile(level.folder, GAIN_TABLE, writeGainTable(table));
      return table.y ? withYSetApart(folder, level.place) : folder;
    });
  },
});
