/** What the words of a list's header say about its columns. */
import { refuse } from '../../util/errors';
import { DEGREE } from '../../util/numbers';

/** In lower case, with camelCase split. */
const wordsOf = (text: string): string[] =>
  text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean);

const FILLER =
  /^(m|km|cm|mm|ft|feet|deg|degrees|rad|met(er|re)s|ecef|itr[fs]|etr[fs]|geocentric|utm|wgs|local|offset|pos|position|d|delta)$/;
const UNCERTAINTY = /^(err(or)?|sigma|std|rms|unc(ertainty)?)$/;

/** Each pattern is tried on whole headings, and a word of three letters or more also within a heading. */
export function findColumn(
  header: readonly string[],
  patterns: readonly RegExp[],
  fits: (column: number) => boolean,
): number {
  const headings = header.map((text) => wordsOf(text.replace(/[([].*/, '')).filter((word) => !FILLER.test(word)));
  const find = (matches: (words: string[]) => boolean): number =>
    headings.findIndex(
      (words, column) => fits(column) && !words.some((word) => UNCERTAINTY.test(word)) && matches(words),
    );
  const found = patterns.flatMap((pattern) => [
    find((words) => pattern.test(words.join(''))),
    find((words) => words.some((word) => word.length > 2 && pattern.test(word))),
  ]);
  return found.find((column) => column >= 0) ?? -1;
}

const METRES: Record<string, number> = { km: 1000, cm: 0.01, mm: 0.001, ft: 0.3048, feet: 0.3048 };

/** What a column's values must be multiplied by to give metres or degrees. */
export function unitFactor(heading: string, isAngle: boolean): number {
  const words = wordsOf(heading);
  if (isAngle) return words.some((word) => /^rad(ians?)?$/.test(word)) ? 1 / DEGREE : 1;
  if (words.some((word) => /^(ns|nsec|nanoseconds?|lambda|wavelengths?)$/.test(word)))
    refuse(`The column "${heading}" is not in a unit of length. Convert it to metres.`);
  return METRES[words.find((word) => Object.hasOwn(METRES, word)) ?? ''] ?? 1;
}

/** For longitude and latitude: the negative hemisphere, and words that make it something else, as in "N/S" or "d:m:s". */
const HEMISPHERES = [
  [/^(w|west)$/, /^(e|east)$/],
  [/^(s|south)$/, /^(n|north|m|mm|min)$/],
];

/** As in "Latitude (S)" or "West longitude". */
export function isSouthOrWest(heading: string, axis: number): boolean {
  const [isNamed, isOther] = HEMISPHERES[axis].map((pattern) => wordsOf(heading).some((word) => pattern.test(word)));
  return isNamed && !isOther;
}
