export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export const clipped = (text: string, length = 40): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** A measured figure, to a given number of significant digits. */
export function formatFigure(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '–';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e10) ? rounded.toExponential() : String(rounded);
}

export function formatLength(metres: number, digits = 4): string {
  const size = Math.abs(metres);
  if (size >= 1000) return `${formatFigure(metres / 1000, digits)} km`;
  return size > 0 && size < 0.1 ? `${formatFigure(metres * 1000, digits)} mm` : `${formatFigure(metres, digits)} m`;
}

export const withUnit = (label: string, unit: string | undefined): string => (unit ? `${label} (${unit})` : label);

export function formatAngle(degrees: number): string {
  if (!Number.isFinite(degrees)) return '–';
  const size = Math.abs(degrees);
  if (size === 0 || size >= 0.1) return `${formatFigure(degrees, 3)}°`;
  if (size >= 1 / 60) return `${formatFigure(degrees * 60, 3)}′`;
  return size >= 1 / 36_000 ? `${formatFigure(degrees * 3600, 3)}″` : `${formatFigure(degrees * 3.6e6, 3)} mas`;
}

/** A number's text, rounded to fit a width. Cutting it short instead would hide an exponent. */
export function shortened(text: string, width: number): string {
  if (text.length <= width || Number.isNaN(Number(text))) return text;
  let digits = width;
  const rounded = (): string => formatFigure(Number(text), digits);
  while (digits > 1 && rounded().length >= width) digits--;
  return Number(rounded()) === Number(text) ? rounded() : `≈${rounded()}`;
}
