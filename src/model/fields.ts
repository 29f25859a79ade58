import { type Bounds, objectionTo } from '../util/bounds';
import { refuse } from '../util/errors';
import { DEGREE, parseTyped, roundTo } from '../util/numbers';
import { ALL_KINDS, type Column, type Feed, FRAMES, type Kind, KINDS, type Place } from './kinds';
import { cell } from './rows';
import { tableIn } from './sources';
import type { Table } from './text/types';
import type { Folder } from './tree';

/** The quantities that can be shown and edited for a row: the files' columns, and a few derived from them. */

export interface Field extends Column {
  readonly kind: Kind;
  /** Its column in the file, unless it is derived. */
  readonly column?: number;
  read(table: Table, row: number): number;
  write(values: number[], value: number): void;
}

export function columnFields(kind: Kind): Field[] {
  return kind.columns.map((spec, column) => ({
    ...spec,
    kind,
    column,
    read: (table, row) => cell(table, row, column),
    write: (values, value) => void (values[column] = value),
  }));
}

function writePolar(values: number[], amplitude: number, radians: number): void {
  values[0] = radians === 0 ? amplitude : roundTo(amplitude * Math.cos(radians), 12);
  values[1] = roundTo(amplitude * Math.sin(radians), 12);
}

const POLAR: Field[] = [
  {
    id: 'weight',
    label: 'Weight',
    unit: '',
    initial: 1,
    min: 0,
    kind: KINDS.apodisation,
    read: (table, row) =>
      table.width < 2
        ? Math.abs(cell(table, row, 0))
        : roundTo(Math.hypot(cell(table, row, 0), cell(table, row, 1)), 10),
    write: (values, amplitude) => writePolar(values, amplitude, Math.atan2(values[1], values[0])),
  },
  {
    id: 'weight_phase',
    label: 'Weight phase',
    unit: '°',
    initial: 0,
    cyclic: true,
    kind: KINDS.apodisation,
    read: (table, row) => roundTo(Math.atan2(cell(table, row, 1), cell(table, row, 0)) / DEGREE, 8),
    write: (values, phase) => writePolar(values, Math.hypot(values[0], values[1]), phase * DEGREE),
  },
];

function fieldsIn(place: Place): Field[] {
  return ALL_KINDS.filter((kind) => kind.perRow && kind !== KINDS.typeMap && kind.places.includes(place)).flatMap(
    (kind) => (kind === KINDS.apodisation ? [...columnFields(kind), ...POLAR] : columnFields(kind)),
  );
}

export const FIELDS: Record<Place, readonly Field[]> = {
  root: fieldsIn('root'),
  station: fieldsIn('station'),
  tile: fieldsIn('tile'),
};

export const fieldAt = (place: Place, id: string): Field | undefined => FIELDS[place].find((field) => field.id === id);

export function fieldValues(folder: Folder, place: Place, field: Field, rows: number, feed: Feed = 'x'): Float64Array {
  const table = tableIn(folder, place, field.kind, feed);
  const values = new Float64Array(rows);
  for (let row = 0; row < rows; row++) values[row] = field.read(table, row);
  return values;
}

/** A value as shown and copied. One converted from another frame is rounded; one from a file is whole. */
export function formatValue(value: number, field: Column & { kind?: Kind }, frame?: Kind): string {
  if (Number.isNaN(value)) return '?';
  if (field.letters) return field.letters[value];
  const isConverted = frame && field.kind && FRAMES.includes(field.kind) && field.kind !== frame;
  return String(isConverted ? roundTo(value, field.unit === '°' ? 9 : 4) : value);
}

/** The value of typed text, or the reason that it is refused. */
export function parseValue(text: string, spec: Bounds): number | string {
  const value = spec.letters ? spec.letters.split('').indexOf(text.trim().toUpperCase()) : parseTyped(text);
  return objectionTo(value, spec) ?? value;
}

export const requireField = (place: Place, id: string): Field =>
  fieldAt(place, id) ??
  refuse(`There is no column "${id}" here. Use ${FIELDS[place].map((field) => field.id).join(', ')}.`);
