/** Blocks of cells to and from a spreadsheet. */
import { defused } from '../../formats/spreadsheet';
import type { GridColumn } from './grid-model';

export const blockToText = (block: readonly (readonly string[])[]): string =>
  block.map((cells) => `${cells.map(defused).join('\t')}\n`).join('');

/** Spreadsheets give tabs. Without any, the text came from a file or a terminal, and spaces or commas separate. */
function textToBlock(text: string): string[][] {
  const lines = text.replace(/[\r\n]+$/, '').split(/\r\n?|\n/);
  const separator = text.includes('\t')
    ? /\t/
    : text.includes(';')
      ? /;/
      : /\.|,.*,|, |[a-z],/i.test(text)
        ? /\s*,\s*|\s+/
        : /\s+/;
  return lines.map((line) => (text.includes('\t') ? line : line.trim()).split(separator));
}

const usesDecimalComma = (): boolean => (0.5).toLocaleString().includes(',');
const plain = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[([].*|_(m|deg)$/, '')
    .replace(/[^a-zσβγ]/g, '');
const ALIASES: Record<string, string> = {
  x: 'east',
  e: 'east',
  y: 'north',
  n: 'north',
  z: 'up',
  u: 'up',
  height: 'up',
};
const LABELS = /^(|i|id|idx|index|no|num(ber)?|row|name|station|tile|element|ant(enna)?|pad)$/;

/** Pasted cells and the columns that they are for: those that a header names, or else from `left` on. Or the reason for refusing them. */
export function readPasted(
  text: string,
  columns: readonly GridColumn[],
  left: number,
): { texts: string[][]; targets: GridColumn[] } | string {
  const block = textToBlock(text);
  if (
    block.length > 1 &&
    !text.includes('\t') &&
    block.every(({ length }) => length === 1) &&
    text.includes(',') &&
    !usesDecimalComma()
  )
    return 'The commas could be decimal points or separate two columns. Use tabs between columns, or a dot for decimals. Nothing was changed.';
  const isWord = (cell: string): boolean => /^([a-z].+|[xyzenui]|)$/i.test(cell.trim()) && !/^(nan|inf)$/i.test(cell);
  if (block.length < 2 || !block[0].every(isWord) || !block[0].some(Boolean))
    return { texts: block, targets: columns.slice(left) };
  const [header, ...texts] = block;
  const named = header
    .map(plain)
    .map(
      (word) =>
        columns.find(({ id, label }) => [plain(id), plain(label)].includes(word)) ??
        columns.find(({ id }) => id === ALIASES[word]),
    );
  const used = [...header.keys()].filter((at) => named[at] || !LABELS.test(plain(header[at])));
  const unknown = used.find((at) => !named[at]);
  if (unknown !== undefined && named.some(Boolean))
    return `No column here is called "${header[unknown]}". Nothing was changed.`;
  return {
    texts: texts.map((cells) => used.map((at) => cells[at] ?? '')),
    targets: unknown === undefined ? used.map((at) => named[at]!) : columns.slice(left),
  };
}
