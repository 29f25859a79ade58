import { type ColumnReading, columnOf } from '../formats/table/column';
import { findTable } from '../formats/table/find-table';
import { NAME, type Quantity } from '../formats/table/headings';
import { type Corrections, Question } from '../formats/table/question';
import { readColumns, type Reading } from '../formats/table/reading';
import { numbersOf, requireReadable } from '../formats/table/values';
import { refuse } from '../util/errors';
import { groupBy } from '../util/group';
import { extentOf, range } from '../util/numbers';
import { formatFigure } from '../util/words';
import { interpolate, rmsFromSefd, toHertz } from './noise';

/** Reads a table of frequency against RMS, SEFD or A/T. */

const ABOVE_ZERO = { min: Number.MIN_VALUE };

const MEASURES = [
  { id: 'rms', label: 'RMS', unit: 'Jy', min: 0 },
  { id: 'sefd', label: 'SEFD', unit: 'Jy', min: 0 },
  { id: 'a_over_t', label: 'A/T', unit: 'm²/K', ...ABOVE_ZERO },
] as const satisfies readonly Quantity[];

export type NoiseMeasure = (typeof MEASURES)[number]['id'];

const QUANTITIES: readonly Quantity[] = [
  NAME,
  { id: 'frequency', label: 'Frequency', unit: 'MHz', needsUnit: true, ...ABOVE_ZERO },
  ...MEASURES,
];

/** Twice Boltzmann's constant, in Jy m²/K. */
const TWO_K = 2761.298;

/** How each becomes the RMS of rms.txt. Every value is for one station and one polarisation. */
export const NOISE_FORMULAS: Readonly<Record<NoiseMeasure, string>> = {
  rms: 'RMS as it is listed',
  sefd: 'RMS = SEFD / (η √(2 Δν τ))',
  a_over_t: 'RMS = SEFD / (η √(2 Δν τ)), with SEFD = 2k / (A/T) and 2k = 2761.3 Jy m²/K',
};

export const readNoiseTable = (text: string, corrections: Corrections): Reading =>
  readColumns(findTable(text, corrections), { quantities: QUANTITIES }, corrections);

const measureColumns = ({ columns }: Reading): ColumnReading[] =>
  MEASURES.flatMap(({ id }) => columnOf(columns, id) ?? []);

export const measureOf = (reading: Reading): NoiseMeasure | undefined =>
  measureColumns(reading)[0]?.quantity!.id as NoiseMeasure | undefined;

export interface Radiometer {
  /** Of one channel, in kHz. */
  readonly bandwidth?: number;
  readonly seconds?: number;
  readonly efficiency?: number;
}

function conversionFor(
  measure: NoiseMeasure,
  { bandwidth, seconds, efficiency }: Radiometer,
): (value: number) => number {
  if (measure === 'rms')
    return (bandwidth ?? seconds ?? efficiency) === undefined
      ? (value) => value
      : refuse('The table gives the RMS itself, so "bandwidth", "seconds" and "efficiency" would have no effect.');
  if (bandwidth === undefined || seconds === undefined)
    refuse('To get an RMS from it, the step needs "bandwidth" in kHz and "seconds".');
  return (value) => rmsFromSefd(measure === 'sefd' ? value : TWO_K / value, bandwidth * 1e3, seconds, efficiency ?? 1);
}

/** The RMS of one name in the table, or of all of it where it has no names. */
export interface NoiseCurve {
  readonly name?: string;
  readonly line: number;
  readonly hertz: readonly number[];
  /** Refuses a frequency outside the table's range. */
  rmsAt(hertz: number): number;
}

export function noiseCurves(reading: Reading, radiometer: Radiometer): NoiseCurve[] {
  requireReadable(reading);
  const { table, columns } = reading;
  const [frequency, names] = ['frequency', NAME.id].map((id) => columnOf(columns, id));
  const [column, another] = measureColumns(reading);
  if (!frequency || !column) refuse('The table needs a column of frequencies, and one headed RMS, SEFD or A/T.');
  if (another)
    throw new Question('Two columns give the noise, and only one can be used.', 'columns', 'Leave one out, as in', [
      { [another.key]: '' },
    ]);
  const toRms = conversionFor(measureOf(reading)!, radiometer);
  const [megahertz, given] = [frequency, column].map((each) => numbersOf(reading, each, { decimals: 12 }));
  const byName = groupBy(range(table.rows.length), (row) =>
    names ? table.rows[row].cells[names.index] || refuse(`Line ${table.rows[row].line} has no name.`) : undefined,
  );
  return Array.from(byName, ([name, rows]): NoiseCurve => {
    const hertz = rows.map((row) => toHertz(megahertz[row]));
    const listed = new Map<number, number>();
    for (const [at, row] of rows.entries())
      if (listed.size === listed.set(hertz[at], toRms(given[row])).size)
        refuse(`Line ${table.rows[row].line} repeats a frequency.`);
    const [lowest, highest] = extentOf(hertz);
    const inMegahertz = (value: number): string => formatFigure(value / 1e6, 6);
    const rmsAt = (wanted: number): number =>
      listed.get(wanted) ??
      (wanted > lowest && wanted < highest
        ? interpolate(hertz, [...listed.values()], wanted)
        : refuse(
            `Noise is needed at ${inMegahertz(wanted)} MHz, and the table${name ? ` gives "${name}"` : ' has'} only ${inMegahertz(lowest)} to ${inMegahertz(highest)} MHz. All stations share one list of frequencies, so extend the table, or remove that frequency from the other stations.`,
          ));
    return { name, line: table.rows[rows[0]].line, hertz, rmsAt };
  });
}
