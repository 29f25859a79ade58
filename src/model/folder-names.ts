/** OSKAR pairs folders with rows by sorting their names, so names have to sort in the rows' order. */
import type { Place } from './kinds';
import { objectionToName } from './names';
import { compareNames } from './tree';

const NUMBERED = /^(\D*)(\d{1,9})(_.*|)$/;

export const stemBelow = (place: Place): string => (place === 'root' ? 'station' : 'tile');

export const isInOrder = (names: readonly string[]): boolean =>
  names.every((name, index) => index === 0 || compareNames(names[index - 1], name) < 0);

/** `station000`, or `station000_S8-1` with a label. */
export function numberedName(stem: string, number: number, count: number, label = ''): string {
  const name = stem + String(number).padStart(Math.max(3, String(count - 1).length), '0');
  const safe = label
    .replace(/[/\\:*?"<>|\p{Cc}]/gu, '-')
    .slice(0, 100)
    .replace(/[. ]+$/, '');
  return safe && !objectionToName(`${name}_${safe}`) ? `${name}_${safe}` : name;
}

/** The part of a name that its owner chose. */
export function labelOf(name: string): string {
  return /^(?:station|tile)\d*(?:_(.*))?$/.exec(name)?.[1] ?? (/^(station|tile)\d*$/.test(name) ? '' : name);
}

/** Uses the numbers that the folders already have, and further ones for new folders. */
function reuseNumbers(wanted: readonly (string | undefined)[]): string[] | undefined {
  const parts = wanted.map((name) => (name === undefined ? undefined : NUMBERED.exec(name)));
  const known = parts.filter((match) => !!match);
  const [first] = known;
  if (
    !first ||
    parts.includes(null) ||
    known.some(([, stem, digits]) => stem !== first[1] || digits.length !== first[2].length)
  )
    return undefined;
  // A label such as CS002 is a name in its own right, and must not pass to another station.
  const isPlain = /^(station|tile|s|t)_?$/i.test(first[1]);
  const numbers = known.map((match) => Number(match[2]));
  if (!isPlain && numbers.some((number, index) => number < numbers[index - 1])) return undefined;
  if (!isPlain && parts.slice(0, known.length).includes(undefined)) return undefined;
  numbers.sort((a, b) => a - b);
  while (numbers.length < wanted.length) numbers.push(numbers.at(-1)! + 1);
  return parts.map((match, row) => first[1] + String(numbers[row]).padStart(first[2].length, '0') + (match?.[3] ?? ''));
}

/** Keeps every name, and gives each new folder the number after its neighbour's, which is free where a folder was lost. */
function fillGaps(wanted: readonly (string | undefined)[]): string[] | undefined {
  const names: string[] = [];
  let last = -1;
  for (const name of wanted) {
    const match = NUMBERED.exec(name ?? names.at(-1) ?? '');
    const number = Number(match?.[2]) + (name === undefined ? 1 : 0);
    if (!match || number <= last) return undefined;
    names.push(name ?? match[1] + String(number).padStart(match[2].length, '0'));
    last = number;
  }
  return names;
}

/** Names for folders in the given order, changing as few as possible. Undefined stands for a new folder. */
export function namesInOrder(wanted: readonly (string | undefined)[], stem: string): string[] {
  const named = wanted.filter((name) => name !== undefined);
  if (named.length === wanted.length && isInOrder(named)) return named;
  const reused = [fillGaps(wanted), reuseNumbers(wanted)].find((names) => names && isInOrder(names));
  if (reused) return reused;
  return wanted.map((name, row) => numberedName(stem, row, wanted.length, labelOf(name ?? '')));
}
