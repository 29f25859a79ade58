/** Blocks of cells to and from a spreadsheet. */
import { defused } from '../../formats/spreadsheet';

export const blockToText = (block: readonly (readonly string[])[]): string =>
  block.map((cells) => `${cells.map(defused).join('\t')}\n`).join('');

/** Spreadsheets give tabs. Without any, the text came from a file or a terminal, and spaces or commas separate. */
export function textToBlock(text: string): string[][] {
  const lines = text.replace(/[\r\n]+$/, '').split(/\r\n?|\n/);
  const separator = text.includes('\t')
    ? /\t/
    : text.includes(';')
      ? /;/
      : /\.|,.*,|, /.test(text)
        ? /\s*,\s*|\s+/
        : /\s+/;
  return lines.map((line) => (text.includes('\t') ? line : line.trim()).split(separator));
}
