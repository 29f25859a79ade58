import type { Bounds } from '../../util/bounds';
import { type Unit, unitNamed } from './units';
import { FILLERS, GRAMMAR, SPELLINGS, TERMS } from './vocabulary';

/** Takes a heading apart into words and units, and matches it with a quantity. */

const MEANINGS = new Map<string, string[]>();
for (const [term, words] of Object.entries({ ...TERMS, filler: FILLERS, grammar: GRAMMAR }))
  for (const word of `${term} ${words}`.trim().split(' ')) MEANINGS.set(word, [...(MEANINGS.get(word) ?? []), term]);

const meaningsOf = (word: string): readonly string[] =>
  MEANINGS.get(word) ?? (word.length > 3 ? MEANINGS.get(word.replace(/s$/, '')) : undefined) ?? [];

export const means = (word: string, term: string): boolean => word === term || meaningsOf(word).includes(term);
export const isFiller = (word: string): boolean => means(word, 'filler') || means(word, 'grammar');
export const isKnown = (word: string): boolean => meaningsOf(word).length > 0 || !!unitNamed(word);

/** Splits such words as "antname", "xpos" and "etheta". Two single letters are too easily something else. */
function unglued(word: string): string[] {
  if (isKnown(word) || word.length > 24) return [word];
  if (/^(d[xyzenuh]|e[hv])$/.test(word)) return word.split('');
  const isPart = (part: string): boolean => isKnown(part) && !means(part, 'grammar') && !/^[stfivw]$/.test(part);
  for (let at = word.length - 1; at > 0 && word.length > 2; at--)
    if (isPart(word.slice(0, at)) && isPart(word.slice(at))) return [word.slice(0, at), word.slice(at)];
  return [word];
}

/** Spellings that would fall apart at their capitals or marks. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/\brE(?=Theta|Phi|Total|L3)/g, ' field '],
  [/(?<![a-z])A[_ ]?(e|eff)? ?(\/|over|on) ?T[_ ]?(sys)?(?![a-z])|sensitivity(?=.*m\^?[2²])/gi, ' aovert '],
  [/m(\^?2|²|\*\*2) ?(\/ ?K|K\^?-1|K⁻¹|_per_K)|m2_K\b/gi, ' areaperkelvin '],
  [/[µμu]Jy/g, ' microjansky '],
  [/L3X\b/g, ' horizontal '],
  [/L3Y\b/g, ' vertical '],
  [/[([]mV(\/m)?[)\]]|\bmV\/m\b/g, ' millivolts '],
  [/[([]V[)\]]/g, ' voltspermetre '],
  [/ft[-_ ]?US|US (survey )?(ft|feet|foot)/g, ' usfeet '],
  [/dBic/g, 'dBi'],
  [/\|([^|]+)\|(²|\^2|\*\*2)/g, ' power '],
  // These would pass for other words.
  [/\bMm\b/g, ' megametres '],
  [/[([]turns?[)\]]/gi, ' revolutions '],
  [/[([]['"′″]+[)\]]/g, ' primes '],
  [/clock[-_ ]wise/gi, 'clockwise'],
  [/dB ?\(?[µμum]?(V|W|VA)\/m\^?[2²]?\)?/g, ' db '],
  [/\bV\/m\b/gi, ' voltspermetre '],
  [/\b(W|VA)\/m\^?[2²]?/g, ' wattsperarea '],
  [/dBi|dB(?![a-z])|[kMG]?Hz|[mk]?Jy/g, ' $& '],
  [/(anti|counter)[-_ ]?clock[-_ ]?wise/gi, ' anticlockwise '],
  [/(wgs|itr[fs]|etr[fs])[-_ ]?\d{2,4}|(ludwig)[-_ ]?(3|iii)/gi, ' $1$2 '],
  [/\b(N\/S|E\/W|dms|d+[: ]m+[: ]s+(\.s+)?|deg[: ]min[: ]sec)\b|°['′]["″]/gi, ' '],
  [/[([] ?in ?[)\]]/g, ' inches '],
  [/\|([^|]+)\|/g, ' abs $1 '],
  [/\ba\.?(m\.)?s\.l\b|\bm\.s\.l\b/gi, ' msl '],
  [/^N[°º](?! ?[NSEW]\b)/g, ' number '],
  [/[º˚]/g, '°'],
  [/ϕ/g, 'φ'],
  [/±|\+\/-/g, ' std '],
  [/(?<=.)#/g, ' number '],
];

export const normalised = (text: string): string =>
  PHRASES.reduce((all, [phrase, plain]) => all.replace(phrase, plain), text.slice(0, 400))
    .replace(/\b(dBi?|[kMG]?Hz|[mk]?Jy)\b/g, (unit) => unit.toLowerCase())
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase();

export const wordsOf = (text: string): string[] =>
  (normalised(text).match(/[a-z]+|\d+|[%α-ω]|\p{L}+|[^\p{ASCII}\p{P}\s]/gu) ?? []).flatMap(unglued);

export interface Heading {
  /** Without the units. */
  readonly words: readonly string[];
  readonly units: readonly Unit[];
  readonly isNegated: boolean;
}

export function parseHeading(text: string): Heading {
  const all = wordsOf(text);
  return {
    words: all.filter((word) => !unitNamed(word)),
    units: [...new Set(all.flatMap((word) => unitNamed(word) ?? []))],
    isNegated: /^\s*[-\u2212]\s*\p{L}/u.test(text),
  };
}

export const hasTerm = ({ words }: Pick<Heading, 'words'>, terms: string): boolean =>
  terms.split(' ').some((term) => words.some((word) => means(word, term)));

/** Whether a cell reads as a heading of any table: most of its words are known, and one says something. */
export function looksLikeHeading(text: string): boolean {
  const words = text.length > 80 ? [] : wordsOf(text);
  const known = words.filter(isKnown);
  return known.length * 2 > words.length && known.some((word) => !isFiller(word) && !unitNamed(word));
}

/** Something that a column can hold. */
export interface Quantity extends Bounds {
  readonly id: string;
  /** The unit that its values are wanted in. */
  readonly unit: string;
  /** Further spellings, which are clear only in one use. */
  readonly alsoSpelt?: string;
  /** Its cells are names or other words. */
  readonly isText?: boolean;
  /** It may be given in decibels or per cent. */
  readonly isAmplitude?: boolean;
  /** It is a real or imaginary part, whose unit changes nothing while all share it. */
  readonly isComplexPart?: boolean;
  /** No unit is usual enough to be assumed. */
  readonly needsUnit?: boolean;
}

export const NAME: Quantity = { id: 'name', label: 'Name', unit: '', isText: true };

interface Spelling {
  readonly needed: readonly string[];
  readonly allowed: readonly string[];
  readonly isReversed: boolean;
}

const spellingsByQuantity = new WeakMap<Quantity, Spelling[]>();

function spellingsOf(quantity: Quantity): Spelling[] {
  const { id, label, alsoSpelt } = quantity;
  if (spellingsByQuantity.has(quantity)) return spellingsByQuantity.get(quantity)!;
  // A column of one feed, such as gain_x, is spelt as its quantity is, and with the feed.
  const [, base, feed] = /^(.*)_([xy])$/.exec(id) ?? [];
  const ofFeed = SPELLINGS[base]?.split('|').map((spelling) => `${spelling} ${feed} feed?`);
  const own = [id, label].map((text) => parseHeading(text).words.join(' '));
  const spellings = [SPELLINGS[id] ?? ofFeed?.join('|') ?? '', alsoSpelt ?? '', ...own]
    .flatMap((list) => list.split('|'))
    .filter((spelling) => spelling.trim())
    .map((spelling): Spelling => {
      const terms = spelling.trim().replace(/^-/, '').split(/ +/);
      return {
        needed: terms.filter((term) => !term.endsWith('?')),
        allowed: terms.map((term) => term.replace('?', '')),
        isReversed: spelling.trim().startsWith('-'),
      };
    });
  spellingsByQuantity.set(quantity, spellings);
  return spellings;
}

export const canBeReversed = (quantity: Quantity): boolean => spellingsOf(quantity).some((each) => each.isReversed);

export interface Match {
  readonly quantity: Quantity;
  readonly isReversed: boolean;
  /** The words that the quantity does not account for. With any, the match is only a guess. */
  readonly leftOver: readonly string[];
  /** Lower is surer. */
  readonly rank: number;
}

/** The quantity that accounts for most of a heading. `harmless` are terms that change nothing in this use. */
export function bestMatch(heading: Heading, quantities: readonly Quantity[], harmless = ''): Match | undefined {
  const { words, isNegated } = heading;
  const matches = quantities.flatMap((quantity) =>
    spellingsOf(quantity).flatMap(({ needed, allowed, isReversed }, order): Match[] => {
      if (!needed.every((term) => hasTerm(heading, term))) return [];
      const others = words.filter((word) => !allowed.some((term) => means(word, term)));
      const leftOver = others.filter(
        (word) => !isFiller(word) && !hasTerm({ words: [word] }, `station item ${harmless}`),
      );
      const isAbbreviated = needed.some((term) => words.every((word) => word.length < 2 || !means(word, term)));
      const rank = 1000 * leftOver.length + 100 * Number(isAbbreviated) + 10 * others.length + order;
      return [{ quantity, isReversed: isReversed !== isNegated, leftOver, rank }];
    }),
  );
  return matches.sort((a, b) => a.rank - b.rank)[0];
}
