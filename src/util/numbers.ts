export const DEGREE = Math.PI / 180;

export function range(count: number, from = 0): number[] {
  const numbers: number[] = [];
  for (let index = 0; index + 1 <= count; index++) numbers.push(from + index);
  return numbers;
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

const POWERS_OF_TEN = range(23).map((exponent) => Number(`1e${exponent}`));

export function roundTo(value: number, decimals: number): number {
  const scale = POWERS_OF_TEN[decimals] ?? 10 ** decimals;
  return Math.abs(value) * scale < 2 ** 52 ? Math.round(value * scale) / scale + 0 : value;
}

/** Computed lengths and angles are written to a millionth: far below any survey, and free of binary noise. */
export const tidy = (value: number): number => roundTo(value, 6);

function decimalsOf(value: number): number {
  if (Math.abs(value) < 1e6)
    for (let decimals = 0; decimals <= 9; decimals++)
      if (Math.round(value * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals] === value) return decimals;
  const [mantissa, exponent = '0'] = String(value).split('e');
  return Math.max(0, (mantissa.split('.')[1] ?? '').length - Number(exponent));
}

/** Adds as on paper, so 0.1 + 0.2 is 0.3. */
export function addDecimals(a: number, b: number): number {
  if (a === 0 || b === 0) return a + b;
  const decimals = Math.max(decimalsOf(a), decimalsOf(b));
  return decimals > 15 ? a + b : roundTo(a + b, decimals);
}

/** The largest of 1, 2, 5, 10, … that is not above the value. */
export function niceStep(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  const lead = value / 10 ** exponent;
  return Number(`${lead >= 5 ? 5 : lead >= 2 ? 2 : 1}e${exponent}`);
}

/** Into (-180, 180]. */
export const wrapDegrees = (angle: number): number => angle - 360 * Math.ceil((angle - 180) / 360);

export function extentOf(values: ArrayLike<number>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

export function meanOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export const medianOf = (values: ArrayLike<number>): number => Float64Array.from(values).sort()[values.length >> 1];

/** A number as typed or pasted, or NaN. "1,234" could mean two things, so it is not a number. */
export function parseTyped(text: string): number {
  const plain = text.trim().replace(/[\u2212\u2013]/g, '-');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain)) return NaN;
  const dotted = plain.replace(',', '.');
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(dotted) ? Number(dotted) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export const TURN = 2 * Math.PI;

export const wrapPhi = (phi: number): number => phi - TURN * Math.floor(phi / TURN);

export const sameNumbers = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
  a.length === b.length && Array.from(a).every((value, at) => Math.abs(value - b[at]) <= 1e-12 * Math.abs(value));

/** With both ends, or for a single value the middle. */
export const evenlySpaced = (first: number, last: number, count: number): number[] =>
  range(count).map((at) => Number((first + (last - first) * (count > 1 ? at / (count - 1) : 0.5)).toPrecision(12)));

/** The commonest value, and of equally common ones the last. */
export function modeOf<Value>(values: readonly Value[]): Value {
  const counts = new Map<Value, number>();
  let best = values[0];
  for (const value of values)
    if (counts.set(value, (counts.get(value) ?? 0) + 1).get(value)! >= counts.get(best)!) best = value;
  return best;
}

/** At most `count` items, evenly spread. */
export const sampleOf = <Item>(items: readonly Item[], count: number): readonly Item[] =>
  items.length <= count ? items : range(count).map((at) => items[Math.floor((at * items.length) / count)]);
