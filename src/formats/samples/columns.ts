import { refuse } from '../../util/errors';
import { extentOf, medianOf, sampleOf, TURN } from '../../util/numbers';
import { capitalised } from '../../util/words';
import { numbersIn } from '../table/cells';
import type { Table } from '../table/find-table';
import { hasTerm, isFiller, type Quantity } from '../table/headings';
import { lineSaying } from '../table/remarks';
import { amountIn } from '../table/numbers';
import type { Corrections } from '../table/question';
import { type ColumnReading, columnOf, doubt, guess, leaveOut, shownName } from '../table/column';
import { readColumns, type Reading } from '../table/reading';

/** Which columns of a table hold a pattern's directions and values. */

/** Each way of giving a field, with the prefixes of its components' ids. */
export const BASES = { 'theta-phi': ['theta_', 'phi_'], 'Ludwig-3': ['h_', 'v_'], scalar: [''] } as const;
export type Basis = keyof typeof BASES;

const COMPONENTS = [
  ['', '', 'total?'],
  ['theta_', 'Eθ ', 'theta'],
  ['phi_', 'Eφ ', 'phi'],
  ['h_', 'H ', 'horizontal'],
  ['v_', 'V ', 'vertical'],
];

const QUANTITIES: readonly Quantity[] = [
  { id: 'theta', label: 'θ', unit: '°', alsoSpelt: 'theta turn? | zenith turn? theta?' },
  { id: 'phi', label: 'φ', unit: '°', alsoSpelt: 'phi turn? azimuth?' },
  { id: 'elevation', label: 'Elevation', unit: '°' },
  { id: 'azimuth', label: 'Azimuth, east of north', unit: '°' },
  { id: 'frequency', label: 'Frequency', unit: 'Hz', needsUnit: true },
  ...COMPONENTS.flatMap(([prefix, name, term]) =>
    [
      {
        id: 'amplitude',
        label: 'amplitude',
        unit: '',
        isAmplitude: true,
        alsoSpelt: `${term} amplitude field? | ${term} field`,
      },
      {
        id: 'power',
        label: 'power',
        unit: '',
        isAmplitude: true,
        alsoSpelt: `${term} power gain? amplitude? | ${term} gain amplitude?`,
      },
      { id: 'phase', label: 'phase', unit: '°', alsoSpelt: `${term} phase field?${prefix ? '' : ' | turn'}` },
      { id: 're', label: 'real part', unit: '', isComplexPart: true, alsoSpelt: `${term} re field?` },
      { id: 'im', label: 'imaginary part', unit: '', isComplexPart: true, alsoSpelt: `${term} im field?` },
    ].map(({ id, label, ...rest }) => ({
      ...rest,
      id: prefix + id,
      label: name ? name + label : capitalised(label),
    })),
  ),
];

const quantityOf = (id: string): Quantity | undefined => QUANTITIES.find((quantity) => quantity.id === id);

/** The columns that give one component: its real and imaginary parts, else its amplitude or power and any phase. */
export function componentColumns(columns: readonly ColumnReading[], prefix: string): (ColumnReading | undefined)[] {
  const [re, im, amplitude, power, phase] = ['re', 'im', 'amplitude', 'power', 'phase'].map((id) =>
    columnOf(columns, prefix + id),
  );
  const isCorrected = [amplitude, power].some((column) => column?.source === 'user');
  return (re && im && !isCorrected) || !(amplitude ?? power) ? [re, im] : [amplitude ?? power, phase];
}

export const basisOf = (columns: readonly ColumnReading[]): Basis | undefined =>
  (Object.keys(BASES) as Basis[]).find((basis) =>
    BASES[basis].some((prefix) => componentColumns(columns, prefix).some(Boolean)),
  );

/** The columns of OSKAR's own two formats, which need no header. */
function guessUnheaded(columns: readonly ColumnReading[], { remarks }: Table): void {
  const numeric = columns.filter(({ hasNumbers }) => hasNumbers);
  const [first, second] = remarks.some(({ text }) => /horiz|ludwig/i.test(text))
    ? BASES['Ludwig-3']
    : BASES['theta-phi'];
  const ids =
    numeric.length === 8
      ? ['theta', 'phi', '', `${first}amplitude`, `${first}phase`, `${second}amplitude`, `${second}phase`, '']
      : ['theta', 'phi', 'amplitude', 'phase'];
  const isUnheaded = ({ heading, source }: ColumnReading): boolean =>
    source !== 'user' && heading.words.every((word) => isFiller(word) || hasTerm({ words: [word] }, 'pattern'));
  if (![3, 4, 8].includes(numeric.length)) {
    if (numeric.length < 3) refuse('No line holds θ, φ and an amplitude, so it is not a pattern file.');
    return;
  }
  if (numeric.every((column, at) => isUnheaded(column) || column.source === 'user' || column.quantity?.id === ids[at]))
    for (const [at, column] of numeric.entries())
      if (isUnheaded(column) && !columnOf(columns, ids[at])) guess(column, quantityOf(ids[at]));
}

function complete(columns: readonly ColumnReading[], table: Table): void {
  guessUnheaded(columns, table);
  // "Ph" is φ, unless φ has a column before it.
  const [phi, another] = columns.filter(({ quantity }) => quantity?.id === 'phi');
  if (another?.heading.words.join() === 'ph') guess(another, quantityOf('phase'));
  const order =
    phi?.source === 'guess' &&
    table.remarks.find(({ text }) => /^(?!.*theta.*phi).*phi.*theta|\breal\b.*imag/i.test(text.slice(0, 400)));
  if (order) doubt(phi, `${lineSaying(order)}, and no header says which column is which.`, 'quantity', 'phi');
  // A bare "Phase" belongs to the amplitude before it.
  for (const column of columns.filter(({ heading }) => heading.words.length === 1 && hasTerm(heading, 'phase'))) {
    const prefix = /^(.+_)(amplitude|power)$/.exec(columns[column.index - 1]?.quantity?.id ?? '')?.[1];
    if (prefix) guess(column, quantityOf(`${prefix}phase`));
  }
  const basis = basisOf(columns);
  const first = (...ids: string[]): ColumnReading | undefined => ids.map((id) => columnOf(columns, id)).find(Boolean);
  const needed = [
    first('theta', 'elevation'),
    first('phi', 'azimuth'),
    ...(basis ? BASES[basis].flatMap((prefix) => componentColumns(columns, prefix)) : [undefined]),
  ];
  const usedIds = [...needed, first('frequency')].map((column) => column?.quantity!.id);
  const isWhole = needed.every(Boolean) && basis !== 'scalar';
  for (const column of columns.filter(({ source }) => source !== 'user')) {
    const { quantity, heading, hasNumbers } = column;
    if (quantity && !usedIds.includes(quantity.id)) leaveOut(column);
    else if (quantity?.id === 'azimuth')
      doubt(
        column,
        `${shownName(column)} could count from north towards east, as azimuth does, or from east towards north, as phi does.`,
      );
    else if (!quantity && hasNumbers && !isWhole && (column.source !== 'guess' || heading.words.length > 0))
      doubt(
        column,
        heading.words.some((word) => /^(left|right|[lr]hcp|co|copol|cross|cx|xpol)$/.test(word))
          ? `${shownName(column)} is not in the theta-phi or Ludwig-3 basis (Horiz and Verti). Export it again in one of those.`
          : heading.words.length > 0
            ? `The heading ${shownName(column)} is not understood.`
            : `The rows have ${numbersIn(table.shape)} numbers and no header. A CST export has 8, and a scalar pattern 3 or 4.`,
      );
  }
}

/** Numbers that do not look like the unit which they would be taken in. */
function doubtUnits({ columns, table }: Reading): void {
  const valuesOf = ({ index }: ColumnReading): number[] =>
    sampleOf(table.rows, 4999).map(({ cells }) => amountIn(cells[index] ?? '', table.marks)?.value ?? 0);
  const largest = (column: ColumnReading): number => extentOf(valuesOf(column).map(Math.abs))[1];
  const unstated = columns.filter(({ quantity, unit, doubt: any }) => quantity && !unit && !any);
  for (const column of unstated) {
    const { id, isAmplitude } = column.quantity!;
    const name = shownName(column);
    const isSmall = /^(phi|azimuth)$/.test(id)
      ? largest(column) > 1.5 && largest(column) <= TURN + 1e-3
      : id.endsWith('phase') && Math.abs(largest(column) - 3.1) < 0.0417;
    if (isSmall)
      doubt(column, `The numbers in ${name} are small enough to be radians, and nothing gives their unit.`, 'unit');
    else if (
      isAmplitude &&
      (medianOf(valuesOf(column)) < 0 || (id.endsWith('power') && extentOf(valuesOf(column))[0] < 0))
    )
      doubt(column, `${name} has numbers below zero, as decibels do, and nothing gives their unit.`, 'unit');
    else if (id === 'power' && column.source === 'heading' && !hasTerm(column.heading, 'power'))
      doubt(column, `${name} could be a power or an amplitude, in decibels or not.`);
  }
}

export function readSampleColumns(table: Table, corrections: Corrections): Reading {
  const use = { quantities: QUANTITIES, harmless: 'pattern', picksColumns: true };
  const reading = readColumns(table, { ...use, complete: (columns) => complete(columns, table) }, corrections);
  doubtUnits(reading);
  const [first, ...others] = reading.columns.filter(({ unit }) => unit?.name.endsWith('V/m'));
  const other = others.find(({ unit }) => unit !== first.unit);
  if (other) refuse(`${shownName(first)} and ${shownName(other)} are in different units. Export them in one.`);
  return reading;
}
