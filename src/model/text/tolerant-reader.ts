/** Reads a table as its author meant it: tells rows from titles, names from typos, and says where it cannot. */
import type { Kind } from '../kinds';
import { type Commas, meaningOfCommas, splitBareCommas } from './commas';
import { inDecimalDegrees, isGeodetic } from './sexagesimal';
import { splitFields, type SplitLine } from './split-line';
import { type Token, tokensOf } from './tokens';
import type { Flaw, Quirk } from './types';

export interface LineReading {
  readonly role: 'row' | 'text' | 'empty';
  readonly name: string;
  readonly cells: readonly Token[];
  /** The words after a row's numbers, or those of a text line. */
  readonly words: readonly string[];
  readonly comment: string;
  readonly quirks: ReadonlySet<Quirk>;
  readonly flaw?: Omit<Flaw, 'line'>;
}

interface Shape {
  readonly tokens: readonly Token[];
  /** Words before the first number, what lies from there to the last number, and words after it. */
  readonly lead: readonly Token[];
  readonly body: readonly Token[];
  readonly trail: readonly Token[];
  readonly numbers: number;
  readonly leadingGaps: number;
  readonly isClean: boolean;
  readonly hasFraction: boolean;
}

/** What most rows of the file look like. */
interface Habit {
  readonly named: boolean;
  readonly annotated: boolean;
  readonly numbers: number;
  readonly leadingGaps: number;
}

const isGap = ({ type }: Token): boolean => type === 'gap' || type === 'tab-gap';
const isValue = ({ type }: Token): boolean => type === 'number' || type === 'damaged';
const isWord = ({ type }: Token): boolean => type === 'word';

function shapeOf(tokens: readonly Token[]): Shape {
  const first = tokens.findIndex(isValue);
  const last = tokens.findLastIndex(isValue);
  const before = first < 0 ? tokens : tokens.slice(0, first);
  const body = first < 0 ? [] : tokens.slice(first, last + 1);
  return {
    tokens,
    body,
    lead: before.filter(isWord),
    trail: first < 0 ? [] : tokens.slice(last + 1).filter(isWord),
    numbers: body.filter(({ type }) => type === 'number').length,
    leadingGaps: before.length - 1 - before.findLastIndex(isWord),
    isClean: body.length > 0 && body.every(({ type }) => type === 'number' || type === 'tab-gap'),
    hasFraction: body.some(({ type, text }) => type === 'number' && text.includes('.')),
  };
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  let best = values.at(-1) ?? 0;
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if (counts.get(value)! >= (counts.get(best) ?? 0)) best = value;
  }
  return best;
}

function habitOf(shapes: readonly Shape[], kind: Kind): Habit {
  const clean = shapes.filter((shape) => shape.isClean && shape.numbers >= kind.required);
  const most = (among: readonly Shape[], test: (shape: Shape) => boolean): boolean =>
    among.filter(test).length * 2 > among.length;
  const named = most(clean, ({ lead }) => lead.length > 0);
  const typical = clean.filter(({ lead }) => lead.length > 0 === named);
  return {
    named,
    annotated: most(typical, ({ trail }) => trail.length > 0),
    numbers: commonest(typical.map(({ numbers }) => numbers)) || kind.required,
    leadingGaps: typical.reduce((fewest, shape) => Math.min(fewest, shape.leadingGaps), typical.length > 1 ? 8 : 0),
  };
}

const startsWithDate = ([year, month]: readonly Token[]): boolean =>
  /^(19|20)\d\d$/.test(year.text) && /^(0?[1-9]|1[0-2])$/.test(month?.text ?? '');

/** A line that looks like a title, but holds a whole row of numbers which OSKAR reads. */
function couldBeRow({ tokens, isClean, numbers }: Shape, habit: Habit, kind: Kind): boolean {
  const least = Math.max(2, kind.required);
  const startsAsRow = tokens.length >= least && tokens.slice(0, least).every(({ type }) => type === 'number');
  return startsAsRow || (isClean && numbers >= Math.max(least, habit.numbers));
}

function isSurelyRow({ lead, body, trail, numbers, isClean, hasFraction }: Shape, habit: Habit, kind: Kind): boolean {
  if (!isClean || numbers < kind.required || (trail.length > 0 && startsWithDate(body) && !habit.annotated))
    return false;
  const isFull = numbers >= habit.numbers;
  if (lead.length === 0)
    return (
      trail.length === 0 ||
      habit.annotated ||
      (isFull && (numbers > 1 || hasFraction || trail.length === 1 || body[0].value < 2))
    );
  if (habit.named) return isFull || hasFraction;
  return lead.length === 1 && trail.length === 0 && numbers === habit.numbers && numbers > 1;
}

/** Above and below the rows, a line with words is a title unless it is a row with one slip. */
function isText(shape: Shape, habit: Habit, amongRows: boolean): boolean {
  const words = shape.tokens.filter(isWord);
  // A row of units has a dash for each column without one.
  if (
    !amongRows &&
    shape.numbers === 0 &&
    shape.body.every((token) => token.type !== 'damaged' || token.text === '-') &&
    shape.body.length > 0
  )
    return true;
  if (words.length === 0) return false;
  if (shape.body.length === 0) return !(amongRows && words.length <= habit.numbers && /^[+-]?\d/.test(words[0].text));
  const slips = words.length - (habit.named ? 1 : 0);
  if (amongRows) return false;
  const hasSlip = shape.body.some(({ type }) => type === 'damaged' || type === 'gap');
  if (hasSlip && slips <= 0) return false;
  const isOneShort = slips <= 1 && shape.numbers === habit.numbers - 1 && shape.numbers > 0;
  return !(
    (isOneShort && (shape.hasFraction || shape.lead.length === 0)) ||
    (slips <= 0 && habit.named && shape.hasFraction)
  );
}

/** The cells of a row. Where a number is missing, a stray word or gap is taken to stand in its place. */
function readRow(
  shape: Shape,
  habit: Habit,
  kind: Kind,
  text: string,
): Pick<LineReading, 'name' | 'cells' | 'words' | 'flaw'> {
  const isShort = shape.body.filter((token) => token.type !== 'tab-gap').length < habit.numbers;
  const tabGapsCount = isShort && shape.body.length + shape.leadingGaps - habit.leadingGaps <= habit.numbers;
  const counts = (token: Token): boolean => token.type !== 'tab-gap' || tabGapsCount;
  const start = shape.tokens.indexOf(shape.body[0]);
  const gaps =
    isShort || !habit.named
      ? shape.tokens.slice(Math.max(0, start - shape.leadingGaps + habit.leadingGaps), Math.max(0, start))
      : [];
  const leadIsCell = (isShort && !habit.named) || shape.body.length === 0;
  const trailIsCell = isShort && !habit.annotated;
  const cells = [
    ...(leadIsCell ? shape.lead : []),
    ...gaps,
    ...shape.body,
    ...(trailIsCell ? shape.trail.slice(0, 1) : []),
  ].filter(counts);
  const row = {
    name: leadIsCell ? '' : shape.lead.map((word) => word.text).join(' '),
    cells,
    words: shape.trail.slice(trailIsCell ? 1 : 0).map((word) => word.text),
  };
  const bad = cells.find(({ type }) => type !== 'number');
  if (bad)
    return { ...row, flaw: isGap(bad) ? { code: 'empty-cell', text } : { code: 'not-a-number', text: bad.text } };
  return cells.length < kind.required ? { ...row, flaw: { code: 'short-row', text } } : row;
}

export const splitAll = (lines: readonly string[], kind: Kind): readonly SplitLine[] =>
  splitBareCommas(
    lines.map((line) => {
      const decimal = isGeodetic(kind) ? inDecimalDegrees(line) : undefined;
      const split = splitFields(decimal ?? line);
      if (decimal) split.quirks.add('sexagesimal');
      return split;
    }),
  );

export function readLines(lines: readonly string[], kind: Kind, chosenCommas?: Commas): LineReading[] {
  const split = splitAll(lines, kind);
  const commas = chosenCommas ?? meaningOfCommas(split, kind);
  const shapes = split.map((line) => shapeOf(tokensOf(line, kind, commas)));
  const habit = habitOf(shapes, kind);
  const sure = shapes.map((shape) => isSurelyRow(shape, habit, kind));
  const firstRow = sure.indexOf(true);
  const lastRow = sure.lastIndexOf(true);

  return shapes.map((shape, index): LineReading => {
    const { comment, quirks, fields } = split[index];
    const words = shape.tokens.map(({ text }) => text);
    if (shape.tokens.every(isGap)) return { role: 'empty', name: '', cells: [], words: [], comment, quirks };
    if (!sure[index] && isText(shape, habit, index > firstRow && index < lastRow)) {
      if (!couldBeRow(shape, habit, kind)) return { role: 'text', name: '', cells: [], words, comment, quirks };
      const cells = shape.tokens.filter(({ type }) => type === 'number');
      return {
        role: 'row',
        name: '',
        cells,
        words: shape.tokens.filter(isWord).map(({ text }) => text),
        comment,
        quirks,
        flaw: { code: 'title-or-row', text: lines[index] },
      };
    }
    const row = readRow(shape, habit, kind, lines[index]);
    const unclear = commas === 'ambiguous' ? fields.find(({ text }) => /\d,\d/.test(text)) : undefined;
    return {
      role: 'row',
      ...row,
      comment,
      quirks,
      ...(unclear && { flaw: { code: 'ambiguous-commas', text: unclear.text } }),
    };
  });
}
