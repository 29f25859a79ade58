import type { Place } from './kinds';
import { compareNames } from './tree';

/** OSKAR pairs folders with rows by sorting their names, so names have to sort in the rows' order. */

export const stemBelow = (place: Place): string => (place === 'root' ? 'station' : 'tile');

export const isInOrder = (names: readonly string[]): boolean =>
  names.every((name, index) => index === 0 || compareNames(names[index - 1], name) < 0);

/** `station000`, or `station000_S8-1` with a label. */
export const numberedName = (stem: string, number: number, count: number, label = ''): string =>
  stem + String(number).padStart(Math.max(3, String(count - 1).length), '0') + (label && `_${label}`);

/** A name from a list or a layout's line, as a label that any system accepts in a folder's name. */
export const safeLabel = (name = ''): string =>
  name
    .replace(/[/\\:*?"<>|\p{Cc}]/gu, '-')
    .slice(0, 100)
    .replace(/[. ]+$/, '');

/** `station002`, unlike `S02` or `CS002`, only counts the rows, so it may be renumbered. `place` is that of the folder above. */
export const isOnlyNumber = (name: string, place: Place = 'root'): boolean =>
  (place === 'root' ? /^station_?\d*$/i : /^(station|tile)_?\d*$/i).test(name);

/** The part of a folder's name that its owner chose: all of it, but for a leading `station345_`. */
export const labelOf = (name: string, place: Place = 'root'): string =>
  isOnlyNumber(name, place)
    ? ''
    : name.replace(place === 'root' ? /^station\d+_(?=.)/ : /^(station|tile)\d+_(?=.)/, '');

/** The stem, digits and rest of a name whose number is no part of its label. */
export const numberedParts = (name: string, place: Place): RegExpExecArray | null =>
  labelOf(name, place) === name ? null : /^(\D*)(\d{1,9})(_.*|)$/.exec(name);

/** Uses the numbers that the folders already have, and further ones for new folders. */
function reuseNumbers(wanted: readonly (string | undefined)[], place: Place): string[] | undefined {
  const parts = wanted.map((name) => (name === undefined ? undefined : numberedParts(name, place)));
  const known = parts.filter((match) => !!match);
  const [first] = known;
  if (
    !first ||
    parts.includes(null) ||
    known.some(([, stem, digits]) => stem !== first[1] || digits.length !== first[2].length)
  )
    return undefined;
  const numbers = known.map((match) => Number(match[2])).sort((a, b) => a - b);
  while (numbers.length < wanted.length) numbers.push(numbers.at(-1)! + 1);
  return parts.map((match, row) => first[1] + String(numbers[row]).padStart(first[2].length, '0') + (match?.[3] ?? ''));
}

/** Keeps every name, and gives each new folder the number after its neighbour's, which is free where a folder was lost. */
function fillGaps(wanted: readonly (string | undefined)[], place: Place): string[] | undefined {
  const names: string[] = [];
  let last = -1;
  for (const name of wanted) {
    const match = numberedParts(name ?? names.at(-1) ?? '', place);
    const number = Number(match?.[2]) + (name === undefined ? 1 : 0);
    if (!match || number <= last) return undefined;
    names.push(name ?? match[1] + String(number).padStart(match[2].length, '0'));
    last = number;
  }
  return names;
}

/** Names for folders in the given order, changing as few as possible and no label. Undefined stands for a new folder. */
export function namesInOrder(wanted: readonly (string | undefined)[], place: Place): string[] {
  const named = wanted.filter((name) => name !== undefined);
  if (named.length === wanted.length && isInOrder(named)) return named;
  const numbered = (name: string | undefined, row: number): string =>
    numberedName(stemBelow(place), row, wanted.length, labelOf(name ?? '', place));
  return (
    [fillGaps(wanted, place), reuseNumbers(wanted, place), wanted.map((name, row) => name ?? numbered(name, row))].find(
      (names) => names && isInOrder(names),
    ) ?? wanted.map(numbered)
  );
}
