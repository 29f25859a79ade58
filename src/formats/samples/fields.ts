import type { Samples } from '../../model/patterns/types';
import { refuse } from '../../util/errors';
import { DEGREE, wrapPhi } from '../../util/numbers';
import { hasTerm } from '../table/headings';
import { askWhichLines, Question } from '../table/question';
import { type ColumnReading, columnOf } from '../table/column';
import { type Reading } from '../table/reading';
import type { Unit } from '../table/units';
import { numbersOf, requireReadable } from '../table/values';
import { BASES, type Basis, basisOf, componentColumns } from './columns';

/** From a table of samples to complex fields. */

/** Directivity and gain are powers. `field` takes their square root, and `oskar` does not, as OSKAR's own fitter does not. */
export type Amplitudes = 'field' | 'oskar';

export interface Fields {
  readonly samples: Samples;
  readonly basis: Basis;
  /** How its amplitudes were taken, in words. */
  readonly scale: string;
  /** The scale depends on the choice of `Amplitudes`. */
  readonly isGain: boolean;
}

/** The eight columns of CST's export, which is the one polarised format that OSKAR's fitter reads. */
export const isCstExport = ({ columns }: Reading): boolean =>
  columns.length === 8 && [3, 5].every((at) => columns[at].quantity?.id.endsWith('_amplitude'));

function scaleOf(
  reading: Reading,
  column: ColumnReading,
  amplitudes: Amplitudes,
): Pick<Fields, 'scale' | 'isGain'> & { toField?(value: number, unit: Unit): number } {
  const { unit, quantity } = column;
  if (!quantity!.isAmplitude) return { isGain: false, scale: 'complex fields' };
  const isDecibels = !!unit?.name.startsWith('dB');
  // CST names the quantity only in its column of totals.
  const isPower =
    quantity!.id.endsWith('power') || (isCstExport(reading) && hasTerm(reading.columns[2].heading, 'power gain'));
  const isGain = unit?.name === 'dBi' || (isPower && !unit?.toLinear && !unit?.name.endsWith('V/m'));
  const isSquared = isGain && amplitudes === 'oskar';
  if (isDecibels)
    return {
      isGain,
      scale: `decibels, as 10^(x/${isSquared ? "10), which is OSKAR's reading" : '20)'}`,
      toField: (value) => 10 ** (value / (isSquared ? 10 : 20)),
    };
  if ((isGain && !isSquared) || unit?.toLinear)
    return { isGain, scale: 'powers, as their square roots', toField: (value, { size }) => Math.sqrt(value * size) };
  return { isGain, scale: isSquared ? "powers taken for fields, which is OSKAR's reading" : 'linear fields' };
}

/** Two patterns in one table would be fitted as their mean. */
function refuseRepeats(
  { table: { rows } }: Reading,
  down: Float64Array,
  around: Float64Array,
  values: Float64Array,
): void {
  const seen = new Map<number, number>();
  const repeats: number[] = [];
  for (let row = 0; row < rows.length; row++) {
    const key = Math.round(down[row] * 1e4) * 1e8 + Math.round(around[row] * 1e4);
    if (!seen.has(key)) seen.set(key, row);
    else if (values[seen.get(key)!] !== values[row]) repeats.push(row);
  }
  if (repeats.length > rows.length / 10)
    askWhichLines(
      `Line ${rows[repeats[0]].line} gives another value for a direction that is already listed, so the table holds several patterns.`,
      rows[0].line,
      rows[seen.size - 1].line,
    );
}

export function fieldsOf(reading: Reading, amplitudes: Amplitudes): Fields {
  requireReadable(reading);
  const { columns, table } = reading;
  const missing = (id: string): never => {
    throw new Question(`No column is understood as ${id}.`, 'columns', 'If one holds it, say which with', [
      { 'column 1': id },
    ]);
  };
  const exact = { decimals: Infinity };
  const [down, around] = [
    ['theta', 'elevation'],
    ['phi', 'azimuth'],
  ].map(([own, complement]) => {
    const column = columnOf(columns, own) ?? columnOf(columns, complement) ?? missing(own);
    return numbersOf(reading, column, exact).map((angle) => (column.quantity!.id === own ? angle : 90 - angle));
  });
  const basis = basisOf(columns) ?? missing('amplitude');
  const components = BASES[basis].map((prefix) => {
    const [first = missing(`${prefix}amplitude`), second] = componentColumns(columns, prefix);
    const { isAmplitude } = first.quantity!;
    if (!second && (!isAmplitude || basis !== 'scalar')) missing(prefix + (isAmplitude ? 'phase' : 'im'));
    const { toField, ...scale } = scaleOf(reading, first, amplitudes);
    const sizes = numbersOf(reading, first, { ...exact, convert: toField });
    // OSKAR's scalar format may leave out a row's phase.
    const others = second
      ? numbersOf(reading, second, {
          ...exact,
          allows: basis === 'scalar' && isAmplitude && !table.header ? 'missing' : undefined,
        })
      : [];
    const part = (wave: (angle: number) => number): Float64Array =>
      sizes.map((size, row) => size * wave((others[row] || 0) * DEGREE));
    return {
      ...scale,
      re: isAmplitude ? part(Math.cos) : sizes,
      im: isAmplitude ? part(Math.sin) : Float64Array.from(others),
    };
  });
  const [first, second] = components;
  refuseRepeats(reading, down, around, first.re);
  const beyond = down.findIndex((angle) => Math.abs(angle * DEGREE) > Math.PI + 1e-4);
  if (beyond >= 0) refuse(`Line ${table.rows[beyond].line}: θ is beyond 180°.`);

  const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
    around.map((angle) => wave(basis === 'theta-phi' ? angle * DEGREE : 0)),
  );
  const ids = ['re', 'im'] as const;
  const parts = second
    ? [
        ...ids.map((id) => first[id].map((value, row) => value * cos[row] - second[id][row] * sin[row])),
        ...ids.map((id) => first[id].map((value, row) => value * sin[row] + second[id][row] * cos[row])),
      ]
    : [first.re, first.im];
  // A negative θ is the same direction as a positive one half a turn around.
  const theta = down.map((angle) => Math.min(Math.PI, Math.abs(angle * DEGREE)));
  const phi = around.map((angle, row) => wrapPhi(down[row] < 0 ? angle * DEGREE + Math.PI : angle * DEGREE));
  return { samples: { theta, phi, parts }, basis, scale: first.scale, isGain: first.isGain };
}
