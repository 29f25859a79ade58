import { decodeText } from '../../model/text/encoding';
import { fileAt } from '../../model/tree';
import { refuse } from '../../util/errors';
import { listed } from '../../util/words';
import { refuseForeign } from '../foreign';
import { looksLikeZip, readZip } from '../zip/read-zip';
import { type Part, requireSmallTable } from './limit';
import { Question } from './question';
import { isWorkbook, sheetsOf } from './workbook';

/** From a file's bytes to the text of its table. */

/** A workbook's sheets. Any other file is its own single part. */
export function partsOf(bytes: Uint8Array): Part[] {
  requireSmallTable(bytes.length);
  refuseForeign(bytes);
  if (!looksLikeZip(bytes)) {
    const { text } = decodeText(bytes);
    return text.includes('\0') ? refuse('It is neither text nor an .xlsx workbook.') : [{ name: '', text }];
  }
  const zip = readZip(bytes);
  if (fileAt(zip, 'doc.kml')) refuse('It is a KMZ file. Save its points as GeoJSON or CSV.');
  if (zip.files.some(({ name }) => name.endsWith('.npy')))
    refuse('It is a NumPy archive. Save the array with numpy.savetxt.');
  if (!isWorkbook(zip)) refuse('It is a zip, and not an .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.');
  const sheets = sheetsOf(zip);
  return sheets.length > 0 ? sheets : refuse('No sheet holds numbers.');
}

/** Those that the user may have meant. */
export const likelyParts = (parts: readonly Part[]): readonly Part[] =>
  parts.every(({ isNotes }) => isNotes) ? parts : parts.filter(({ isNotes }) => !isNotes);

export function choosePart(parts: readonly Part[], sheet?: string): Part {
  const chosen = sheet === undefined ? likelyParts(parts) : parts.filter(({ name }) => name === sheet);
  if (chosen.length === 1) return chosen[0];
  if (!parts[0].name) refuse(`It is one table, so it has no sheet "${sheet}".`);
  const names = (chosen.length > 0 ? chosen : parts).map(({ name }) => name);
  const cause = `It holds ${listed(names.map((name) => `"${name}"`))}${sheet === undefined ? '' : `, and no "${sheet}"`}.`;
  throw new Question(cause, 'sheet', 'Choose one with', [names[0]]);
}

export const tableText = (bytes: Uint8Array, sheet?: string): string => choosePart(partsOf(bytes), sheet).text;
