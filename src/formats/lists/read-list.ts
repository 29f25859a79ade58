import { refuse } from '../../util/errors';
import { numbersIn } from '../table/cells';
import { findTable } from '../table/find-table';
import type { Part } from '../table/limit';
import type { Corrections } from '../table/question';
import type { ColumnReading } from '../table/column';
import type { Reading } from '../table/reading';
import { partsOf } from '../table/source';
import { CASA } from './casa';
import { readListColumns } from './columns';
import { GEOJSON } from './geojson';
import { type ListFacts, type ListFormat, type ListFrame, settingIn } from './list';
import { LOFAR } from './lofar';

/** Other tools' antenna lists. */

const PLAIN: ListFormat = {
  recognises: () => true,
  read: (text, corrections) => ({ table: findTable(text, corrections) }),
};

/** The first that recognises a text reads it. */
const FORMATS = [GEOJSON, LOFAR, CASA, PLAIN];

const formatOf = (text: string): ListFormat => FORMATS.find((format) => format.recognises(text))!;

export const listParts = (bytes: Uint8Array): Part[] =>
  partsOf(bytes).flatMap((part) => formatOf(part.text).parts?.(part.text) ?? part);

export interface AntennaList extends ListFacts {
  readonly frame: ListFrame;
  readonly reading: Reading;
  /** The columns of the three coordinates, in OSKAR's order. */
  readonly axes: readonly (ColumnReading | undefined)[];
  readonly observatory?: string;
  /** What was guessed or left out. */
  readonly notes: readonly string[];
}

export function readList(text: string, given: Corrections & Pick<ListFacts, 'frame' | 'places'> = {}): AntennaList {
  const { table, ...facts } = formatOf(text).read(text, given);
  if (numbersIn(table.shape) < 2) refuse('Its rows do not have two numbers, so it is not a list of antenna positions.');
  const { notes, ...chosen } = readListColumns(table, facts, given);
  return {
    ...facts,
    ...chosen,
    observatory: settingIn(text, 'observatory'),
    notes: [...chosen.reading.notes, ...notes],
  };
}
