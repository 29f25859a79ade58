import { Parser } from 'saxen';
import { bytesOf } from '../../model/file';
import { decodeText } from '../../model/text/encoding';
import { fileAt, type Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { roundTo } from '../../util/numbers';
import { LARGEST_TABLE, type Part } from './limit';
import { unitNamed } from './units';

/** An .xlsx workbook's sheets as tab-separated text. Errors and formulas without a value stay visible, and empty cells cost nothing. */

const LARGEST_XML = 4e8;
/** Empty columns beyond this many are dropped, so that one far cell does not widen every row. */
const WIDEST_GAP = 26;

interface XmlHandlers {
  open?(tag: string, attributes: () => Record<string, string>): void;
  text?(tag: string, text: string): void;
  close?(tag: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

function readXml(book: Folder, path: string, { open, text, close }: XmlHandlers): void {
  const file = fileAt(book, path) ?? refuse(`The workbook is damaged: it lacks ${path}.`);
  if (file.size > LARGEST_XML) refuse('It unpacks to more than 400 MB, which is the limit for a workbook.');
  const parser = new Parser();
  let current = '';
  // Phonetic guides repeat a cell's text.
  let isSkipped = false;
  parser.on('openTag', (name, attributes, decode) => {
    current = withoutPrefix(name);
    isSkipped ||= current === 'rPh';
    open?.(current, () =>
      Object.fromEntries(Object.entries(attributes()).map(([key, value]) => [withoutPrefix(key), decode(value)])),
    );
  });
  parser.on('text', (value, decode) => isSkipped || text?.(current, decode(value)));
  parser.on('closeTag', (name) => {
    current = '';
    isSkipped &&= withoutPrefix(name) !== 'rPh';
    close?.(withoutPrefix(name));
  });
  parser.on('error', () => refuse(`The workbook is damaged: ${path} is not XML.`));
  parser.parse(decodeText(bytesOf(file)).text);
}

function elementsOf(book: Folder, path: string, wanted: string): Record<string, string>[] {
  const found: Record<string, string>[] = [];
  readXml(book, path, { open: (tag, attributes) => tag === wanted && found.push(attributes()) });
  return found;
}

function sharedTexts(book: Folder, path: string | undefined): string[] {
  const texts: string[] = [];
  if (path)
    readXml(book, path, {
      open: (tag) => tag === 'si' && texts.push(''),
      text: (tag, text) => tag === 't' && (texts[texts.length - 1] += text),
    });
  return texts;
}

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""').replace(/\s+/g, ' ')}"`;
/** The number format of each style. Those that the workbook does not spell out are its dates, times and percentages. */
function formatsOf(book: Folder, path: string | undefined): string[] {
  const spelt = new Map<string, string>();
  const formats: string[] = [];
  let isOfCells = false;
  const builtIn = (id: number): string =>
    id === 9 || id === 10
      ? '0%'
      : (id >= 18 && id <= 21) || (id >= 45 && id <= 47)
        ? 'h:mm'
        : id >= 14 && id <= 22
          ? 'yy'
          : '';
  if (path)
    readXml(book, path, {
      open(tag, attributes) {
        isOfCells ||= tag === 'cellXfs';
        const { numFmtId = '0', formatCode } =
          tag === 'numFmt' || tag === 'xf' ? attributes() : ({} as Record<string, string>);
        if (tag === 'numFmt') spelt.set(numFmtId, formatCode);
        if (tag === 'xf' && isOfCells) formats.push(spelt.get(numFmtId) ?? builtIn(Number(numFmtId)));
      },
      close: (tag) => (isOfCells &&= tag !== 'cellXfs'),
    });
  return formats;
}

/** A format can make a number a date, a time or a percentage, or give it a unit. */
function shown(value: number, format = ''): string {
  if (!format) return String(value);
  const [first] = format.slice(0, 100).split(';');
  const codes = first.replace(/"[^"]*"|\\.|\[(?!h)[^\]]*\]|General/g, '');
  if (/[yd]/i.test(codes)) return '#DATE!';
  if (/[hs]/i.test(codes)) {
    const seconds = roundTo(Math.abs(value) * 86_400, 6);
    return `${value < 0 ? '-' : ''}${Math.floor(seconds / 3600)}:${Math.floor(seconds / 60) % 60}:${roundTo(seconds % 60, 6).toFixed(6)}`;
  }
  if (codes.includes('%')) return `${Number((100 * value).toPrecision(15))}%`;
  const word = (first.match(/"[^"]*"|\\.|°/g) ?? []).join('').replace(/["\\ ]/g, '');
  return `${value}${unitNamed(word) ? word : ''}`;
}

const columnAt = (reference: string): number =>
  [...reference.replace(/\d/g, '')].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

function readSheet(
  book: Folder,
  path: string,
  shared: readonly string[],
  formats: readonly string[],
): { text: string; hasNumbers: boolean } {
  const rows = new Map<number, [column: number, text: string][]>();
  let [row, column, size, hasNumbers] = [0, -1, 0, false];
  let cell = { type: 'n', style: 0, value: '', hasFormula: false };
  const grow = (by: number): void => {
    if ((size += by) > LARGEST_TABLE) refuse('A sheet holds more than 50 MB of text, which is the limit for a table.');
  };
  function spell({ type, style, value, hasFormula }: typeof cell): string {
    if (!value) return hasFormula && type !== 'str' ? inQuotes('#FORMULA! without a saved value') : '';
    if (type === 'n' && Number.isFinite(Number(value)))
      return ((hasNumbers = true), shown(Number(value), formats[style]));
    return inQuotes(type === 's' ? (shared[Number(value)] ?? '') : type === 'b' ? String(value === '1') : value);
  }
  readXml(book, path, {
    open(tag, attributes) {
      if (tag === 'row') [row, column] = [Number(attributes().r ?? row + 1), -1];
      else if (tag === 'f') cell.hasFormula = true;
      else if (tag === 'c') {
        const { r, t = 'n', s = '0' } = attributes();
        column = r ? columnAt(r) : column + 1;
        cell = { type: t, style: Number(s), value: '', hasFormula: false };
      }
    },
    text: (tag, text) => (tag === 'v' || tag === 't') && (cell.value += text),
    close(tag) {
      const text = tag === 'c' && spell(cell);
      if (!text) return;
      if (!(row >= 1 && row <= 2 ** 20)) refuse(`The workbook is damaged: it has a row ${row}.`);
      grow(text.length);
      (rows.get(row) ?? rows.set(row, []).get(row)!).push([column, text]);
    },
  });
  const used = new Set<number>();
  for (const cells of rows.values()) for (const [at] of cells) used.add(at);
  const places = new Map<number, number>();
  let [before, width] = [-1, 0];
  for (const at of [...used].sort((a, b) => a - b)) {
    width += at - before > WIDEST_GAP ? 2 : at - before;
    places.set((before = at), width - 1);
  }
  grow(rows.size * width);
  const lines: string[] = [];
  for (const [at, cells] of rows) {
    const line = Array<string>(width).fill('');
    for (const [place, text] of cells) line[places.get(place)!] = text;
    lines[at - 1] = line.join('\t');
  }
  return { text: `${lines.join('\n')}\n`, hasNumbers };
}

export const isWorkbook = (zip: Folder): boolean => !!fileAt(zip, 'xl/workbook.xml');

export function sheetsOf(book: Folder): Part[] {
  const links = elementsOf(book, 'xl/_rels/workbook.xml.rels', 'Relationship');
  const pathOf = (link?: Record<string, string>): string | undefined =>
    link?.Target?.replace(/^\/|^(?!\/)/, (slash) => (slash ? '' : 'xl/'));
  const shared = sharedTexts(book, pathOf(links.find(({ Type }) => Type?.endsWith('/sharedStrings'))));
  const formats = formatsOf(book, pathOf(links.find(({ Type }) => Type?.endsWith('/styles'))));
  let size = 0;
  return elementsOf(book, 'xl/workbook.xml', 'sheet').flatMap(({ name = '', id }) => {
    const path = pathOf(links.find(({ Id, Type }) => Id === id && Type?.endsWith('/worksheet')));
    if (!path) return [];
    const { text, hasNumbers } = readSheet(book, path, shared, formats);
    if ((size += text.length) > LARGEST_TABLE)
      refuse('Its sheets hold more than 50 MB of text, which is the limit for a table.');
    return /\d/.test(text) ? [{ name, text, isNotes: !hasNumbers }] : [];
  });
}
