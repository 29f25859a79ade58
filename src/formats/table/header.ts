import { range } from '../../util/numbers';
import { withUnit } from '../../util/words';
import { type Line, numbersIn, SPACE, splitCells } from './cells';
import { hasTerm, isFiller, isKnown, looksLikeHeading, means, parseHeading, wordsOf } from './headings';
import { isNumber } from './numbers';

/** Finds a table's header among the lines above its rows, and gives each column its heading. */

/** What the rows are like, which a header must fit. */
export interface Body {
  readonly separator: string;
  /** That of a usual row. */
  readonly shape: string;
  /** The first column holds names or counts the rows, so it may lack a heading. */
  readonly startsWithLabels: boolean;
}

export interface Header {
  readonly line: Line;
  readonly headings: readonly string[];
  /** How many of them are recognised. */
  readonly score: number;
  /** False if the headings are not as many as the cells, and so may not be over their columns. */
  readonly fits: boolean;
}

const TYPE = /^(null|char|double|real|long|(str|string|float|int|bytes)\d*)$/i;

const inBrackets = (text: string): string => text.replace(/^[([](.*)[)\]]$/, '$1');
const isOnlyUnit = (cell: string): boolean =>
  /^[([]?(-*|units?:?|none|1)[)\]]?$/i.test(cell) ||
  (parseHeading(cell).units.length > 0 && parseHeading(cell).words.every(isFiller));

/** Joins words that cannot be headings of their own to the word before them. */
const joined = (words: readonly string[], belongsBefore: (word: string) => boolean): string[] =>
  words.reduce<string[]>(
    (all, word, at) => (at > 0 && belongsBefore(word) ? all.with(-1, `${all.at(-1)} ${word}`) : [...all, word]),
    [],
  );

/** The ways that a line may be split, the likeliest first. A header need not have its rows' separator. */
function splitsOf({ text, cells, comment }: Line, separator: string): (readonly string[])[] {
  if (!text || text.length > 4000) return [cells];
  if (separator === SPACE && /^\|.*\|\s*$/.test(text)) return [splitCells(text.trim().slice(1, -1), '|')];
  const bare = text.replace(/^>+ */, '').replace(/:\s*$/, '');
  const unlabelled = bare.replace(/^[\p{L} ]+[:=] */u, '');
  const splits = [...new Set([unlabelled, bare])].flatMap((whole) => {
    const words = whole.includes('"')
      ? splitCells(whole, SPACE)
      : (whole.match(/(?:\([^()]*\)|\[[^[\]]*\]|\S)+/g) ?? []);
    const withUnits = joined(words, (word) => /^[([]/.test(word) || (isOnlyUnit(word) && !/^-+$/.test(word)));
    const isTail = (word: string): boolean => wordsOf(word).every((each) => isFiller(each) || means(each, 'id'));
    return [
      ...[separator, ',', ';', '|', '\t']
        .filter((mark) => mark !== SPACE && whole.includes(mark))
        .map((mark) => splitCells(whole, mark)),
      withUnits,
      whole.trim().split(/\s{2,}/),
      joined(withUnits, isTail),
      joined(withUnits, (word) => isTail(word) || hasTerm(parseHeading(word), 'name number error std')),
    ];
  });
  return separator !== SPACE && cells.length > 1 && (!comment || unlabelled === text) ? [cells] : splits;
}

/** The cells over their columns, if they are as many as the columns, or as those of numbers. */
function aligned(cells: readonly string[], { shape, startsWithLabels }: Body): readonly string[] | undefined {
  if (cells.length === shape.length) return cells;
  const numeric = range(shape.length).filter((column) => shape[column] === 'n');
  if (
    cells.length === shape.length - 1 &&
    startsWithLabels &&
    (shape.startsWith('nt') || !hasTerm(parseHeading(cells[0] ?? ''), 'name station item id number row'))
  )
    return ['', ...cells];
  return cells.length === numeric.length &&
    !cells.some(
      (cell) =>
        parseHeading(cell).words.length > 0 &&
        parseHeading(cell).words.every((word) => hasTerm({ words: [word] }, 'name station item id')),
    )
    ? range(shape.length).map((column) => cells[numeric.indexOf(column)] ?? '')
    : undefined;
}

/** What any comment about a list might say. */
const SAYS_LITTLE = 'name station item number id remark other pattern local level offset';

/** The line as a header, if it could be one. */
export function headerOn(line: Line, body: Body): Header | undefined {
  if (line.comment && /\s(is|are)\s+in\s/i.test(line.text) && !/[([]/.test(line.text)) return undefined;
  const splits = splitsOf(line, body.separator).filter((cells) => !cells.some(isNumber));
  const isDelimited = body.separator !== SPACE && line.cells.filter(Boolean).length > 1;
  const fitting = splits.map((cells) => aligned(cells, body)).find(Boolean);
  const headings = fitting ?? splits[0] ?? [];
  const known = headings.filter(looksLikeHeading);
  const header = {
    line,
    headings,
    score: known.length,
    fits: !!fitting || (isDelimited && (!line.comment || headings.length > body.shape.length)),
  };
  const filled = headings.filter(Boolean).length;
  const least = Math.min(2, body.shape.replaceAll(' ', '').length);
  if (!line.comment && (isDelimited || (body.separator === SPACE && fitting)))
    return filled >= least && (known.length > 0 || filled >= numbersIn(body.shape)) ? header : undefined;
  if (fitting && isDelimited && known.length > 0) return header;
  const saysMuch = known.some((cell) => !hasTerm(parseHeading(cell), SAYS_LITTLE) || wordsOf(cell).length > 1);
  return known.length >= least && saysMuch && (fitting || !line.comment || known.length * 2 > filled)
    ? header
    : undefined;
}

/** Comments such as "column 1: east (km)", one for each column. */
function numberedHeader(lines: readonly Line[], { shape }: Body): Header | undefined {
  const numbered = lines.flatMap((line) => {
    const [, number, heading] =
      /^\s*(?:col(?:umn)?\.? ?)?\(?(\d+)[:.)= -]+(\p{L}.*)/iu.exec(line.text.slice(0, 200)) ?? [];
    return heading ? [{ line, number: Number(number), heading: heading.split(/\s{3,}(?![\s([])/)[0] }] : [];
  });
  const headings = numbered.map(({ heading }) => heading);
  const score = headings.filter(looksLikeHeading).length;
  const isWhole =
    numbered.length === shape.length && numbered.every(({ number }, at) => number === numbered[0].number + at);
  return isWhole && score > 1 ? { line: numbered[0].line, headings, score, fits: true } : undefined;
}

export function bestHeader(lines: readonly Line[], body: Body): Header | undefined {
  const merit = ({ fits, score, line }: Header): number =>
    (score > 0 ? 1e6 : 0) + (fits && score > 1 ? 1e5 : 0) + (!line.comment && score > 1 ? 1e4 : 0) + score;
  const last = lines.findLast(({ comment }) => !comment);
  return [...lines.slice(-300).map((line) => headerOn(line, body)), numberedHeader(lines, body)]
    .filter((header) => !!header)
    .filter(({ score, line, headings }) => score > 0 || (line === last && !headings.every(isOnlyUnit)))
    .reduce<Header | undefined>((best, header) => (!best || merit(header) >= merit(best) ? header : best), undefined);
}

const merged = (headings: readonly string[], extras: readonly string[]): string[] =>
  range(Math.max(headings.length, extras.length)).map((at) => {
    const extra = inBrackets(extras[at] ?? '').replace(/^(-*|units?:?|none|1)$/i, '');
    return headings[at] ? withUnit(headings[at], extra) : extra;
  });

/** The headings with a row of units or a second header under them, if the line is one. */
function withRowBelow(headings: readonly string[], line: Line, body: Body): string[] | undefined {
  const own = line.text.startsWith('|') ? splitsOf(line, body.separator)[0] : line.cells;
  // pandas puts the name of its index on a line of its own.
  if (!headings[0] && !line.comment && own.filter(Boolean).length === 1 && looksLikeHeading(own[0]))
    return headings.with(0, own[0]);
  const cells = body.separator === SPACE ? aligned(own, body) : own;
  const filled = cells?.filter(Boolean) ?? [];
  if (filled.length > 1 && filled.every((cell) => TYPE.test(cell))) return [...headings];
  const areUnits = filled.every(isOnlyUnit) && (!line.comment || cells?.length === body.shape.length);
  const areHeadings = !line.comment && filled.filter(looksLikeHeading).length >= Math.max(2, filled.length / 2);
  return cells && filled.length > 0 && (areUnits || areHeadings) ? merged(headings, cells) : undefined;
}

/** The headings with the titles of their groups, if the line holds those. A title reaches over the empty cells after it. */
function withRowAbove(headings: readonly string[], { cells, text }: Line, body: Body): string[] | undefined {
  const says = (cell: string): boolean => wordsOf(cell).some((word) => isKnown(word) && !isFiller(word));
  const filled = cells.filter(Boolean);
  const isWhole = body.separator === SPACE ? cells.length === headings.length : cells.slice(1).some(Boolean);
  if (
    !isWhole ||
    /[:=]/.test(text) ||
    filled.filter((cell) => wordsOf(cell).every(isKnown)).length * 2 <= filled.length
  )
    return undefined;
  if (body.separator === SPACE && !cells.every((cell) => looksLikeHeading(cell) || isOnlyUnit(cell))) return undefined;
  const titles = headings.map((heading, at) => cells[at] || ((heading && cells.slice(1, at).findLast(Boolean)) ?? ''));
  return merged(
    headings,
    titles.map((title) => (says(title) ? title : '')),
  );
}

/** A header's headings with what the rows around it add, and the lines that they take up. */
export function withOtherRows(
  header: Header,
  lines: readonly Line[],
  body: Body,
  isRow: (line: Line) => boolean,
): { headings: readonly string[]; used: Line[] } {
  const at = lines.indexOf(header.line);
  const before = lines[at - 1];
  const isAdjacent = before && !before.comment && !header.line.isAfterGap && !isRow(before);
  const grouped = isAdjacent ? withRowAbove(header.headings, before, body) : undefined;
  const used = grouped ? [before, header.line] : [header.line];
  let headings = grouped ?? header.headings;
  for (const line of lines.slice(at + 1, at + 4)) {
    const more = !isRow(line) && withRowBelow(headings, line, body);
    if (!more) break;
    headings = more;
    used.push(line);
  }
  return { headings, used };
}

/** The headings with the units that an ECSV file's comments give them, if it is one. */
export function withEcsvUnits(headings: readonly string[], above: readonly Line[]): string[] | undefined {
  if (!above[0]?.text.startsWith('%ECSV')) return undefined;
  const entries = above
    .map(({ text }) => text.trim())
    .join('\n')
    .split(/^meta:/m)[0]
    .split(/^- /m);
  const valueOf = (entry: string, key: string): string | undefined =>
    new RegExp(`(?:^|[{,] ?)${key}: *['"]?([^,}'"\\n]*)`, 'm').exec(entry)?.[1].trim();
  const units = new Map(entries.map((entry) => [valueOf(entry, 'name'), valueOf(entry, 'unit')]));
  return headings.map((heading) => withUnit(heading, units.get(heading)));
}
