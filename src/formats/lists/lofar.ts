import { refuse } from '../../util/errors';
import { addDecimals, range } from '../../util/numbers';
import { findTable } from '../table/find-table';
import type { Part } from '../table/limit';
import { choosePart } from '../table/source';
import type { ListFormat } from './list';

/** A LOFAR station's antenna fields. Each has its centre in ECEF, then for each antenna the offsets of its X and Y dipoles. */

const FIELD =
  /^(\w+)[ \t\r]*\n\s*(?:3|\(0,2\))\s*\[([^[\]]*)\]\s*(?:\d+|\(0,\d+\)) x (?:2|\(0,1\)) x (?:3|\(0,2\))\s*\[([^[\]]*)\]/gm;

function antennaFields(text: string): Part[] {
  if (!text.includes(' x ')) return [];
  return Array.from(text.replace(/#.*/g, '').matchAll(FIELD), ([, name, ...blocks]) => {
    const [centre, offsets] = blocks.map((block) => block.trim().split(/\s+/).map(Number));
    if (centre.length !== 3 || offsets.length % 6 !== 0)
      refuse(`The field ${name} does not have six offsets for each antenna.`);
    const rows = range(offsets.length / 6).map((row) =>
      [`${name}-${row}`, ...centre.map((value, axis) => addDecimals(value, offsets[6 * row + axis]))].join(),
    );
    return { name, text: ['name,x,y,z', ...rows, ''].join('\n') };
  });
}

export const LOFAR: ListFormat = {
  recognises: (text) => antennaFields(text).length > 0,
  parts: antennaFields,
  read: (text, corrections) => ({
    table: findTable(choosePart(antennaFields(text), corrections.sheet).text, corrections),
  }),
};
