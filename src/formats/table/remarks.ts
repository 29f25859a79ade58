import { clipped } from '../../util/words';
import type { Line } from './cells';
import { bestMatch, hasTerm, isFiller, normalised, parseHeading, type Quantity, wordsOf } from './headings';
import { type Unit, unitNamed } from './units';
import { SENSES } from './vocabulary';

/** What titles, comments and footers say about a table's units and senses. */

export interface Statement {
  readonly line: Line;
  /** Undefined for a word that is given as a unit, and is not a known one. */
  readonly unit?: Unit;
  /** The words that it is said of, such as "heights". None means all columns. */
  readonly subject: readonly string[];
  /** The subject is several things, as in "positions and errors". */
  readonly isOfSeveral: boolean;
  /** It is put as a unit is, after "in" or in brackets, and not just mentioned. */
  readonly isPlain: boolean;
}

/** Units that belong to something else: a measurement, a compound word, a date, a telescope's name. */
const NOT_ABOUT_COLUMNS =
  /square kilomet\w+|\S+:\/\/\S+|\bns\b(?<!in ns|[([:=] ?ns)|\d ?-?[a-z°%]+|[a-z]+-(wave|level|scale)\w*|sub-?mm|(yy|dd|hh)\W?mm\w*|[([][a-z°]+[)\]] ?[=:] ?[-+\d]/g;
const MAKES_IT_PLAIN = /(\bin|\bunits?( (are|is|of))?|[:=([])\W*$/;
const OF_EVERYTHING = 'distance length angle angular spatial number data table column everything expressed here below';

function statementsOn(line: Line): Statement[] {
  const text = normalised(line.text).replace(NOT_ABOUT_COLUMNS, ' ');
  const statements: Statement[] = [];
  let from = 0;
  for (const { 0: word, index } of text.matchAll(/[\p{L}°%]+/gu)) {
    const unit = unitNamed(word);
    const before = text.slice(from, index);
    const isUnknown =
      !unit &&
      /\bunits?\W*[:=]\W*$/.test(before) &&
      !hasTerm(parseHeading(word), 'station item') &&
      !/\bin\b|[:=([]/.test(text.slice(index));
    if (!unit && !isUnknown) continue;
    const clause = before.split(/[.;] /).at(-1)!;
    const isOfSeveral = /\w(, | and | & )\w/.test(clause);
    const subject = wordsOf(clause).filter((each) => !/^(and|or|with)$/.test(each));
    const previous = statements.at(-1);
    // In "units: km, rad" the second is said as the first is.
    const follows = previous && subject.length === 0 && !/[.;]/.test(before);
    statements.push(
      follows
        ? { ...previous, unit }
        : { line, unit, subject, isOfSeveral, isPlain: MAKES_IT_PLAIN.test(before) || wordsOf(text).length === 1 },
    );
    from = index + word.length;
  }
  return statements;
}

export const statementsIn = (remarks: readonly Line[]): Statement[] => remarks.flatMap(statementsOn);

export const quoted = ({ line, text }: Line): string =>
  `Line ${line} says "${clipped(text.replace(/[\s,;"]+/g, ' ').trim(), 60)}"`;

/** How a column's values are described in prose, beyond its quantity's spellings. */
const ALSO_CALLED: readonly (readonly [id: RegExp, terms: string])[] = [
  [/^(up|alt)$/, 'up height alt z vertical'],
  [/^(east|ecef_x)$/, 'x horizontal'],
  [/^(north|ecef_y)$/, 'y horizontal'],
  [/^ecef_z$/, 'z'],
  [/^ecef/, 'ecef'],
  [/amplitude$|power$/, 'amplitude gain power pattern field'],
  [/phase$/, 'phase'],
];

/** The terms by which a remark may be about another column than the one in hand. */
const SUBJECTS =
  'east north up x y z ecef lon lat alt height cable phase gain amplitude weight theta phi azimuth frequency time other error std';

/** The unit that the remarks give a column, or the reason for doubt. Nothing, if they are silent about it. */
export function unitInRemarks(
  statements: readonly Statement[],
  quantity: Quantity,
  heading: readonly string[],
  measures: Unit['measures'],
): { unit?: Unit; unclear?: Line } {
  const relevant = statements.filter(({ unit }) => !unit || unit.measures === measures);
  const terms = ALSO_CALLED.filter(([id]) => id.test(quantity.id))
    .map(([, each]) => each)
    .join(' ');
  const isError = /_(error|std)$|^cable/.test(quantity.id);
  const names = (word: string): boolean =>
    !isFiller(word) &&
    !hasTerm({ words: [word] }, 'station item offset local') &&
    (heading.includes(word) ||
      hasTerm({ words: [word] }, terms) ||
      !!bestMatch({ words: [word], units: [], isNegated: false }, [quantity]));
  const isOfErrors = ({ subject, isOfSeveral }: Statement): boolean =>
    !isOfSeveral && hasTerm({ words: subject }, 'error std');
  const isOfPlaces = ({ subject }: Statement): boolean =>
    subject.some((word) => /^(position|coordinate|coord|value|unit)s?$/.test(word));
  const own = relevant.filter((each) => each.subject.some(names) && (isError || !isOfErrors(each)));
  const general = relevant.filter(
    (each) => !hasTerm({ words: each.subject }, SUBJECTS) || (each.isOfSeveral && isOfPlaces(each)),
  );
  const isOfAll = (each: Statement): boolean =>
    isOfPlaces(each) ||
    each.subject.every(
      (word) =>
        isFiller(word) ||
        hasTerm({ words: [word, word.replace(/s$/, '')] }, `station item offset local turn ${OF_EVERYTHING}`),
    );
  const said = own.length > 0 ? own : general;
  const sure = said.filter((each) => each.isPlain && (own.length > 0 || isOfAll(each)));
  const unit = sure[0]?.unit;
  const expected = unit ?? unitNamed(quantity.unit || 'linear');
  const rival = (sure.length > 0 ? sure : said).find(
    (each) => !each.unit || each.unit.size !== expected?.size || each.unit.toLinear !== expected.toLinear,
  );
  return rival && (!unit || rival.unit !== unit) ? { unclear: rival.line } : { unit };
}

/** Whether the remarks say that a quantity counts the other way, or the line that leaves it in doubt. */
export function senseInRemarks(remarks: readonly Line[], { id }: Quantity): { isReversed?: boolean; unclear?: Line } {
  const { forward, backward, unclear } = SENSES[id.replace(/_[xy]$/, '')] ?? {};
  const saying = (pattern?: RegExp): Line | undefined =>
    pattern && remarks.find(({ text }) => pattern.test(normalised(text)));
  const [ahead, back] = [saying(forward), saying(backward)];
  const isContradicted = back && (ahead || /\bnot\b/i.test(back.text));
  const doubtful = isContradicted ? back : back || ahead ? undefined : saying(unclear);
  return doubtful ? { unclear: doubtful } : { isReversed: back ? true : ahead && false };
}
