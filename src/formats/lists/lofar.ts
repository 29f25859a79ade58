import { decodeText } from '../../model/text/encoding';
import { listTree } from '../../model/tree';
import { refuse } from '../../util/errors';
import { addDecimals, range } from '../../util/numbers';
import { looksLikeZip, readZip, verifyEntry } from '../zip/read-zip';

/** Files that hold several lists: a workbook's sheets, and a LOFAR station's antenna fields. Each becomes CSV. */

export interface ListPart {
  name: string;
  text: string;
}

const FIELD =
  /^(\w+)\s*\n\s*(?:3|\(0,2\))\s*\[([^[\]]*)\]\s*(?:\d+|\(0,\d+\)) x (?:2|\(0,1\)) x (?:3|\(0,2\))\s*\[([^[\]]*)\]/gm;

/** A field has its centre in ECEF, then for each antenna the offsets of its X and Y dipoles. */
export function antennaFields(text: string): ListPart[] {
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

const LARGEST_WORKBOOK = 2e8;

async function sheetsOf(bytes: Uint8Array): Promise<ListPart[]> {
  const files = listTree(readZip(bytes)).filter(({ file }) => file);
  if (files.reduce((sum, { file }) => sum + file!.size, 0) > LARGEST_WORKBOOK)
    refuse('It unpacks to more than 200 MB, which is the limit for a workbook.');
  for (const { path, file } of files) verifyEntry(path, file!);
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const sheets = await readWorkbook(bytes.slice().buffer).catch(() =>
    refuse('It is not an .xlsx workbook. Save it as one, or as CSV.'),
  );
  const spell = (value: unknown): string =>
    typeof value === 'number'
      ? String(value)
      : value === null
        ? ''
        : `"${String(value).replaceAll('"', '""').replace(/\s+/g, ' ')}"`;
  return sheets
    .filter(({ data }) => data.some((row) => row.some((value) => /\d/.test(String(value)))))
    .map(({ sheet, data }) => ({ name: sheet, text: data.map((row) => `${row.map(spell).join()}\n`).join('') }));
}

/** Any other file is its own single part. */
export async function listParts(bytes: Uint8Array): Promise<ListPart[]> {
  if (bytes.length > 5e7) refuse('It is larger than 50 MB, which is the limit for a list.');
  const text = looksLikeZip(bytes) ? undefined : decodeText(bytes).text;
  const parts = text === undefined ? await sheetsOf(bytes) : antennaFields(text);
  return parts.length > 0 ? parts : [{ name: '', text: text ?? refuse('No sheet holds numbers.') }];
}
