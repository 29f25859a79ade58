import { splitLines } from '../model/text/encoding';

export function splitCells(line: string, delimiter: string | undefined): string[] {
  const pattern = delimiter
    ? new RegExp(`(?:^|${delimiter}) *(?:"((?:[^"]|"")*)" *|([^${delimiter}]*))`, 'g')
    : /"((?:[^"]|"")*)"|(\S+(?: [([][a-z°]+[)\]])?)/g;
  // A leading delimiter must give an empty first cell.
  const text = delimiter && line.startsWith(delimiter) ? ` ${line}` : line;
  return Array.from(text.matchAll(pattern), ([, quoted, bare]) =>
    (quoted?.replaceAll('""', '"') ?? bare).trim().replace(/^'(?=[=+\-@"])/, ''),
  );
}

export interface CellRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A small table from a spreadsheet or a text file, without its blank lines and comments. */
export function readCells(text: string): CellRow[] {
  const lines = splitLines(text.replace(/^\ufeff/, ''))
    .map((content, index) => ({ line: index + 1, content: content.replace(/(^|\s)#(\s.*|$)|^#.*/, '') }))
    .filter(({ content }) => /[^\s,;"]/.test(content) && !/^sep=.$/.test(content));
  const bare = lines.map(({ content }) => content.replace(/"[^"]*"/g, 'q').trim());
  const isSpaced =
    bare.every((content) => /[^\s,] +[^\s,]/.test(content)) && !bare.every((content) => content.includes(','));
  const delimiter = ['\t', ';', ...(isSpaced ? [] : [','])].find((mark) =>
    bare.some((content) => content.includes(mark)),
  );
  return lines.map(({ line, content }) => ({ line, cells: splitCells(content, delimiter) }));
}
