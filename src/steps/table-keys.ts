import * as v from 'valibot';
import { requireSmallTable } from '../formats/table/limit';
import { choosePart, partsOf } from '../formats/table/source';
import { bytesOf, type ModelFile } from '../model/file';
import type { Folder } from '../model/tree';
import { aboutFile } from '../util/errors';
import { choiceKey, dataKey, flagKey, type Key, optional, optionalText } from '../util/keys';
import { suppliedFile } from './supplied';

/** The keys by which any step or command corrects the reading of its table. */
export const TABLE_KEYS = {
  sheet: optionalText('text', "A workbook's sheet, where several hold numbers"),
  lines: optionalText('text', 'The lines that hold the rows, such as 3-20,25'),
  commas: optional(choiceKey('What the comma in 1,250 means', ['decimal', 'thousands'])),
  columns: optional(
    dataKey(
      'For a heading, or for "column 3", what it holds: a quantity with any unit, such as "east (km)", or "" to leave it out',
      v.record(v.string(), v.string()),
    ),
  ),
};

export const SKIPS_UNMATCHED = flagKey('Leave out names that no station has');

/** The same, for a step that reads a table only while a switch has some value. */
export const tableKeysWhen = (when: Key['when']): typeof TABLE_KEYS =>
  Object.fromEntries(Object.entries(TABLE_KEYS).map(([name, key]) => [name, { ...key, when }])) as typeof TABLE_KEYS;

/** The size is tested before a zipped file is unpacked. */
export function tableBytes(file: ModelFile): Uint8Array {
  requireSmallTable(file.size);
  return bytesOf(file);
}

/** Runs work on the table that a step holds, or else names in `file`. */
export function withTableText<Result>(
  { file, sheet }: { file?: string; sheet?: string },
  text: string,
  supplied: Folder,
  work: (text: string) => Result,
): Result {
  if (file === undefined) return work(choosePart([{ name: '', text }], sheet).text);
  const item = suppliedFile(supplied, file);
  return aboutFile(file, () => work(choosePart(partsOf(tableBytes(item)), sheet).text));
}
