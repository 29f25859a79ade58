import { strToU8, zipSync } from 'fflate';
import { importList } from '../edits/import-list';
import { listParts, readList } from '../formats/lists/read-list';
import { patternsIn, readSamples } from '../formats/samples/read-samples';
import { choosePart } from '../formats/table/source';

const bytesOf = (content) => (typeof content === 'string' ? strToU8(content) : content);

/** `facts` are what a user adds to the list, and `corrections` how it is to be read. */
export const imported = (content, facts = {}, corrections = {}) =>
  importList({ ...readList(choosePart(listParts(bytesOf(content)), corrections.sheet).text, corrections), ...facts });

export const samplesIn = (content, corrections = {}, block = 0) =>
  readSamples(patternsIn(bytesOf(content), corrections)[block]);

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A cell is a number, text, null, or `{ xml }` for what follows its `r` attribute. A sheet may also be its own XML. Style n has format n − 1. */
export function workbookOf(sheets, formats = []) {
  const cellXml = (value, column, row) =>
    value === null
      ? ''
      : `<c r="${String.fromCharCode(65 + column)}${row + 1}"${
          value.xml ??
          (typeof value === 'string'
            ? ` t="inlineStr"><is><t>${value.replaceAll('&', '&amp;')}</t></is>`
            : `><v>${value}</v>`)
        }</c>`;
  const rowsXml = (rows) =>
    rows.map((cells, row) => `<row r="${row + 1}">${cells.map((value, at) => cellXml(value, at, row)).join('')}</row>`);
  const entries = Object.entries(sheets);
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${entries.map(([name], at) => `<sheet name="${name}" r:id="s${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="f" Type="${RELATIONS}/styles" Target="styles.xml"/>${entries.map((_, at) => `<Relationship Id="s${at}" Type="${RELATIONS}/worksheet" Target="worksheets/${at}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map((code, at) => `<numFmt numFmtId="${200 + at}" formatCode="${code}"/>`).join('')}</numFmts><cellXfs><xf/>${formats.map((_, at) => `<xf numFmtId="${200 + at}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      entries.map(([, rows], at) => [
        `xl/worksheets/${at}.xml`,
        `<worksheet><sheetData>${typeof rows === 'string' ? rows : rowsXml(rows).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}
