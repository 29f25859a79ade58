import { clipped } from '../../util/words';
import type { Line } from './cells';
import { bestMatch, hasTerm, isFiller, normalised, type Quantity, wordsOf } from './headings';
import { type Unit, unitNamed } from './units';
import { SENSES } from './vocabulary';

/**
 * What titles, comments and footers say about a table's units and senses. As with a heading, only what is wholly understood is obeyed.
 * What is about the columns and is not understood raises a doubt, and what is about something else is passed over.
 */

export interface Statement {
  readonly line: Line;
  /** Undefined for a unit or a scale that is not a known one. */
  readonly unit?: Unit;
  /** The words that it is said of, such as "heights". */
  readonly subject: readonly string[];
  /** The subject is several things, as in "positions and errors". */
  readonly isOfSeveral: boolean;
  /** It is put as a unit is, after "in" or in brackets, and nothing after it changes its meaning. */
  readonly isPlain: boolean;
}

export const lineSaying = ({ line, text }: Line): string =>
  `${line > 0 ? `Line ${line}` : 'The file'} says "${clipped(
    text
      .slice(0, 400)
      .replace(/[\s,;"]+/g, ' ')
      .trim(),
    60,
  )}"`;

/** Units that belong to something else: a measurement, a compound word, a date, a name. */
const NOT_ABOUT_COLUMNS =
  /square kilomet\w+|\S+:\/\/\S+|\d ?-?[a-z°%]+|[a-z]+-?\d+|[a-z]+-(wave|level|scale)\w*|sub-?mm|(yy|dd|hh)\W?mm\w*|[a-z°]+[)\]]? ?[=:] ?[-+\d]/g;
/** Capitals make a name of most units, as in Ft. Davis. */
const NAMES = /(?<!\b(?:[Ii][Nn]|[Uu]nits?|UNITS?)\W{1,4}|[([])\b(?![kMG]?Hz|Jy)\p{Lu}\p{L}*/gu;
const OF_PLACES = /^(position|coordinate|coord|value|unit|distance)s?$/;
const OF_ACCURACY = /^(accura|precis|nearest|resolution|toleran|rounded|wavelength$|spacing)/;
const OF_EVERYTHING = 'length angle angular spatial number data table column everything expressed here below';
const UNKNOWN_UNIT =
  /\bunits? ?[:=] ?['"]?(?<word>[a-z]+)\W*$|\b(?:position|coordinate|value)s (?:are )?in (?<plural>[a-z]+s)\W*$/;
const SCALED = /\b(position|coordinate|value)s (are )?(in|[x×*]|times|(scaled|multiplied|divided) by) ?10|\b1 unit\b/;

function statementsOn(line: Line): Statement[] {
  const plain = line.text.slice(0, 400).replaceAll('"', ' ');
  const named = plain.replace(NAMES, (word) => (unitNamed(word) ? 'someone' : word));
  const text = normalised(named).replace(NOT_ABOUT_COLUMNS, ' ');
  const { word, plural } = UNKNOWN_UNIT.exec(text)?.groups ?? {};
  const other = word ?? plural;
  if (
    SCALED.test(plain.toLowerCase()) ||
    (other && !unitNamed(other) && !hasTerm({ words: [other] }, 'filler ecef local'))
  )
    return [{ line, subject: [], isOfSeveral: false, isPlain: false }];
  const statements: Statement[] = [];
  let from = 0;
  for (const { 0: name, index } of text.matchAll(/[\p{L}°%]+/gu)) {
    const unit = unitNamed(name);
    const before = text.slice(from, index);
    const isIntroduced = /(\bin|\bunits?( (are|is|of))?|[:=([])\W*$/.test(before);
    if (!unit || (name === 'wavelength' && !isIntroduced)) continue;
    from = index + name.length;
    const clause = before.split(/[.;] /).at(-1)!;
    const subject = wordsOf(clause).filter((each) => !/^(and|or|with)$/.test(each));
    const after = /^[^,;.)\]}']*/.exec(text.slice(from))![0].trim();
    const isEnded =
      /^$|^(and|from|relative|about|above|with|of|at|east|north)\b/.test(after) || !!unitNamed(after.split(' ')[0]);
    const previous = statements.at(-1);
    // In "units: km, rad" the second is said as the first is.
    if (previous && subject.length === 0 && !/[.;]/.test(before)) statements.push({ ...previous, unit });
    else if (
      ![...subject, ...wordsOf(after)].some((each) => OF_ACCURACY.test(each)) &&
      (isEnded || subject.every(isFiller))
    )
      statements.push({
        line,
        unit,
        subject,
        isOfSeveral: /\w(, | and | & )\w/.test(clause),
        isPlain: !line.isAside && isEnded && (isIntroduced || wordsOf(text).length === 1),
      });
  }
  return statements;
}

export const statementsIn = (remarks: readonly Line[]): Statement[] => remarks.flatMap(statementsOn);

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
  'east north up x y z vertical horizontal ecef lon lat alt height cable phase gain amplitude weight theta phi azimuth frequency time other error std';

/** The unit that the remarks give a column and the line that gives it, or else the line that leaves it in doubt. */
export function unitInRemarks(
  statements: readonly Statement[],
  quantity: Quantity,
  heading: readonly string[],
  measures: Unit['measures'],
): { unit?: Unit; line?: Line } {
  const relevant = statements.filter(({ unit }) => !unit || unit.measures === measures);
  const terms = ALSO_CALLED.flatMap(([id, each]) => (id.test(quantity.id) ? each : [])).join(' ');
  const isGeneral = (word: string): boolean =>
    isFiller(word) || hasTerm({ words: [word, word.replace(/s$/, '')] }, `station item offset local ${OF_EVERYTHING}`);
  const names = (word: string): boolean =>
    heading.includes(word) ||
    hasTerm({ words: [word] }, terms) ||
    !!bestMatch({ words: [word], units: [], isNegated: false }, [quantity]);
  const isOfOthersErrors = ({ subject, isOfSeveral }: Statement): boolean =>
    !/_(error|std)$|^cable/.test(quantity.id) && !isOfSeveral && hasTerm({ words: subject }, 'error std');
  const isOfPlaces = ({ subject }: Statement): boolean => subject.some((word) => OF_PLACES.test(word));
  const own = relevant.filter(
    (each) =>
      each.subject.some((word) => !isFiller(word) && !hasTerm({ words: [word] }, 'station item') && names(word)) &&
      !isOfOthersErrors(each),
  );
  const general = relevant.filter(
    (each) => !hasTerm({ words: each.subject }, SUBJECTS) || (each.isOfSeveral && isOfPlaces(each)),
  );
  const said = own.length > 0 ? own : general;
  const sure = said.filter(
    (each) => each.isPlain && (own.length > 0 || isOfPlaces(each) || each.subject.every(isGeneral)),
  );
  const { unit, line } = sure[0] ?? {};
  const expected = unit ?? unitNamed(quantity.unit || 'linear');
  const rival = (sure.length > 0 ? sure : said).find(
    (each) =>
      each.unit !== expected && !(each.unit?.size === expected?.size && each.unit?.toLinear === expected?.toLinear),
  );
  return rival ? { line: rival.line } : { unit, line };
}

const OF_SENSE = /^(positive|negative|sense|direction|convention)$/;
const HARMLESS_IN_SENSE = 'turn feed station item remark north clockwise anticlockwise seen viewed counted';

/** For a clause about the way that angles turn: whether clockwise is positive, or `unclear`. */
function isClockwiseIn(clause: string): boolean | 'unclear' | undefined {
  const words = wordsOf(clause).filter((word) => !unitNamed(word));
  const [isBack, isAhead] = ['clockwise', 'anticlockwise'].map((term) => hasTerm({ words }, term));
  const isAboutSense = hasTerm({ words }, 'turn') || words.some((word) => OF_SENSE.test(word));
  const [first] = words.filter((word) => !hasTerm({ words: [word] }, 'remark'));
  if (!isBack && !isAhead) return undefined;
  if (!isAboutSense && !first.endsWith('clockwise') && words.length > 1)
    return words.length < 4 && words.includes('clockwise') ? 'unclear' : undefined;
  const isUnderstood = words.every(
    (word) => isFiller(word) || OF_SENSE.test(word) || hasTerm({ words: [word] }, HARMLESS_IN_SENSE),
  );
  return isUnderstood && isBack !== isAhead ? isBack !== words.includes('negative') : 'unclear';
}

/** Whether the remarks say that a quantity counts the other way and the line that does, or else the line that leaves its meaning in doubt. */
export function senseInRemarks(remarks: readonly Line[], { id }: Quantity): { isReversed?: boolean; line?: Line } {
  const { isTurn, backward, unclear } = SENSES[id.replace(/_[xy]$/, '')] ?? {};
  const saying = (pattern?: RegExp): Line | undefined =>
    pattern && remarks.find(({ text }) => pattern.test(normalised(text)));
  const turns = (isTurn ? remarks : []).flatMap((line) =>
    line.text
      .slice(0, 400)
      .replaceAll('"', '')
      .split(/[,;]|\. /)
      .flatMap((clause) => {
        const said = isClockwiseIn(clause);
        return said === undefined ? [] : [{ line, said: line.isAside ? 'unclear' : said }];
      }),
  );
  const rival =
    turns.find(({ said }) => said === 'unclear' || said !== turns[0].said)?.line ??
    saying(isTurn ? /from below/ : undefined);
  if (rival) return { line: rival };
  if (turns.length > 0) return { isReversed: turns[0].said === true, line: turns[0].line };
  return saying(backward) ? { isReversed: true, line: saying(backward) } : { line: saying(unclear) };
}
