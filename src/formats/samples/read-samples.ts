import type { TableReading } from '../../api-types';
import { decodeText } from '../../model/text/encoding';
import { quietly } from '../../util/errors';
import { findTable } from '../table/find-table';
import { hasTerm, parseHeading } from '../table/headings';
import type { Corrections } from '../table/question';
import { summaryOf } from '../table/reading';
import { tableText } from '../table/source';
import { CST_SOURCE } from './cst-source';
import { FEKO } from './feko';
import { type Amplitudes, type Fields, fieldsOf, isCstExport } from './fields';
import type { Pattern } from './format';
import { PLAIN } from './plain';

/** Files of an antenna pattern's samples. */

/** The first that recognises a text reads it. */
const FORMATS = [FEKO, CST_SOURCE, PLAIN];
const START = 8000;

export function patternsIn(bytes: Uint8Array, corrections: Corrections = {}): Pattern[] {
  const text = tableText(bytes, corrections.sheet);
  return FORMATS.find((format) => format.recognises(text.slice(0, START)))!.patterns(text, corrections);
}

/** From the start of a text: a format of samples, or a header that names two angles of a direction. */
export function looksLikeSamples(text: string): boolean {
  const start = text.slice(0, START);
  if (FORMATS.find((format) => format.recognises(start)) !== PLAIN) return true;
  const headings = (quietly(() => findTable(start, { lines: '1-' }).header?.headings) ?? []).map(parseHeading);
  const has = (terms: string): boolean => headings.some((heading) => hasTerm(heading, terms));
  return headings.length > 2 && has('theta zenith elevation') && has('phi azimuth') && !has('name station lat north');
}

export const startsLikeSamples = (bytes: Uint8Array): boolean =>
  looksLikeSamples(decodeText(bytes.subarray(0, START)).text);

export interface SampleFile extends Fields {
  readonly reading: TableReading;
  readonly notes: readonly string[];
}

/** Without a choice of `amplitudes`, only CST's export is read as OSKAR's fitter reads it, and only `forSplines`. */
export function readSamples(pattern: Pattern, amplitudes?: Amplitudes, forSplines = true): SampleFile {
  const reading = pattern.read();
  const { header } = reading.table;
  const isAsOskar = amplitudes ? amplitudes === 'oskar' : forSplines && isCstExport(reading);
  const fields = fieldsOf(reading, isAsOskar ? 'oskar' : 'field');
  const firstLine =
    header?.line.line === 1 ? header.line.text : (reading.table.remarks.find(({ line }) => line === 1)?.text ?? '');
  const meant = { Horiz: fields.basis === 'Ludwig-3', dBi: reading.columns[3]?.unit?.name === 'dBi' };
  const differences = Object.entries(isAsOskar && isCstExport(reading) ? meant : {})
    .filter(([word, isMeant]) => isMeant !== firstLine.includes(word))
    .map(
      ([word, isMeant]) =>
        `The header ${isMeant ? 'means' : 'does not mean'} "${word}", and it is followed here. OSKAR's own fitter looks for that word in the first line, and would read the file otherwise.`,
    );
  return {
    ...fields,
    reading: summaryOf(reading),
    notes: [...(pattern.notes ?? []), ...reading.notes, ...differences],
  };
}
