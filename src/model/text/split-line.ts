/** Splits one line into fields as a person would, noting each quirk on the way. */
import type { Quirk } from './types';

export interface RawField {
  readonly text: string;
  readonly quoted: boolean;
  /** How many commas, semicolons or bars, and how many tabs, stand before it. */
  readonly marks: number;
  readonly tabs: number;
}

export interface SplitLine {
  readonly fields: readonly RawField[];
  readonly comment: string;
  readonly quirks: Set<Quirk>;
}

const SHEET_ERROR = /^#(N\/A|VALUE!|DIV\/0!|REF!|NUM!|NAME\?|NULL!)/;
const ODD_SPACE = /[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000\v\f]/g;
// oxlint-disable-next-line no-control-regex -- DOS editors end a file with Ctrl-Z, and some programs pad it with zeros
const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060\ufeff\x1a\0]/g;
// The last two are dashes in the Windows code pages.
const MINUS = /[\u2010-\u2015\u2212\ufe63\x96\x97]/g;

/** A hash starts a comment unless it is inside a word, as in "pad#3". */
function commentStart(line: string): number {
  let lastWordAt = line.includes('%') ? line.length - 1 : -1;
  while (lastWordAt >= 0 && !/\w/.test(line[lastWordAt])) lastWordAt--;
  for (const { index, 0: mark } of line.matchAll(
    /#|(?<=^|[\s,;\d])(?:\/\/|!)|(?<=^|\s)%|(?<=\d {1,9}[-+.\d]{1,30} {0,9});(?= {0,9}[a-z])/gi,
  )) {
    if (mark === '%' && index > lastWordAt) continue;
    const before = /[^\s,;|"']{0,40}$/.exec(line.slice(Math.max(0, index - 40), index))![0];
    if (mark === '#' && SHEET_ERROR.test(line.slice(index, index + 8))) continue;
    if (!/^[a-z_#]/i.test(before)) return index;
  }
  return line.length;
}

/** Joins "1 234,5" where another character separates the cells. */
function joinSpacedGroups(text: string): string {
  const separator = text.includes(';') ? ';' : text.includes('"') ? '"' : text.includes('\t') ? '\t' : ',';
  if (!text.includes(separator)) return text;
  const grouped =
    separator === ';' || separator === '"'
      ? /^ *[+-]?\d{1,3}([ \u00a0\u2009\u202f]\d{3})+([.,]\d+)? *$/
      : separator === '\t'
        ? /^[+-]?\d{1,3}(([\u00a0\u2009\u202f]\d{3})+([.,]\d+)?|( \d{3})+,\d+)$/
        : /^ ?[+-]?\d{1,3}([\u00a0\u2009\u202f]\d{3})+\.\d+$/;
  return text
    .split(separator)
    .map((cell) => (grouped.test(cell) ? cell.replace(/\s/g, '') : cell))
    .join(separator);
}

export function splitFields(line: string): SplitLine {
  const quirks = new Set<Quirk>();
  const cut = commentStart(line);
  const comment = line.slice(cut);
  let text = line.slice(0, cut);
  const change = (next: string, quirk: Quirk): void => {
    if (next !== text) quirks.add(quirk);
    text = next;
  };
  if (comment && (comment[0] !== '#' || /[^, \t]$/.test(text.slice(-1)))) quirks.add('comment');
  change(
    text.replace(INVISIBLE, '').replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')),
    'odd-characters',
  );
  change(text.replace(MINUS, '-'), 'minus-signs');
  change(joinSpacedGroups(text).replace(/(?<=\d)['\u2019](?=\d{3})/g, ''), 'digit-groups');
  change(text.replace(ODD_SPACE, ' '), 'odd-characters');
  change(
    text
      .replace(/[\u201c\u201d\x93\x94]/g, '"')
      .replace(/(?<=^|[\s,;])=(?=")/g, '')
      .replace(/(?<=^|[\s,;])'|'(?=$|[\s,;])/g, text.split("'").length % 2 ? '"' : ''),
    'quotes',
  );

  const fields: RawField[] = [];
  let marks = 0;
  let tabs = 0;
  const push = (field: string, quoted: boolean): void => {
    if (!field) return;
    fields.push({ text: field, quoted, marks, tabs });
    marks = tabs = 0;
  };
  // A comma between two characters stays in its field: only the whole file can tell whether it separates.
  for (const [token, quoted] of text.matchAll(/"([^"]*)"?|[,;|\t]|[^\s,;|"]+(?:,[^\s,;|"]+)*/g)) {
    if (token === '\t') tabs++;
    else if (token === ',' || token === ';' || token === '|') {
      if (token !== ',') quirks.add('separators');
      marks++;
    } else if (quoted === undefined) push(token, false);
    else {
      quirks.add('quotes');
      // A spreadsheet quotes a whole row that was typed into one cell.
      if (/^[-+\d.eE]+([ \t;]+[-+\d.eE]+|, +[-+\d.eE]+)+$/.test(quoted))
        for (const part of quoted.split(/[\s,;]+/)) push(part, false);
      else push(quoted.trim(), true);
    }
  }
  return { fields, comment, quirks };
}
