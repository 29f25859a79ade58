import { clamp, range, roundTo } from '../../util/numbers';

/** One precision for a whole column, so that its numbers line up on the decimal point. */

export interface ShownNumber {
  text: string;
  /** Unseen characters after it, which stand for the decimals that it lacks. */
  padding: string;
  isRounded: boolean;
}

const SAMPLED_ROWS = 100;

const decimalsIn = (text: string): number => (/e/.test(text) ? 20 : (text.split('.')[1]?.length ?? 0));

/** `width` is in characters. */
export function numberColumn(
  textOf: (row: number) => string,
  rows: number,
  width: number,
): (text: string) => ShownNumber {
  const count = Math.min(rows, SAMPLED_ROWS);
  const texts = range(count)
    .map((at) => textOf(Math.floor((at * rows) / count)))
    .filter((text) => Number.isFinite(Number(text)));
  const largest = Math.max(0, ...texts.map((text) => Math.abs(Number(text))));
  const isScientific = largest >= 10 ** (width - 1) || (largest > 0 && largest < 1e-4);
  const room = clamp(width - 2 - largest.toFixed(0).length, 0, 9);
  const needed = Math.max(0, ...texts.map(decimalsIn));
  // Numbers that cannot be shown whole anyway get about six figures.
  const decimals = needed <= room ? needed : Math.min(room, Math.max(4, 5 - Math.floor(Math.log10(largest || 1))));
  return (text) => {
    const value = Number(text);
    if (!text || !Number.isFinite(value)) return { text, padding: '', isRounded: false };
    const places = needed <= room ? room : decimals;
    const fitted =
      isScientific && value !== 0
        ? value.toExponential(3)
        : decimalsIn(text) <= places
          ? text
          : (roundTo(value, places) + 0).toFixed(places);
    const shown = fitted.length > width ? value.toExponential(3) : fitted;
    const lacking = isScientific ? 0 : Math.max(0, decimals - decimalsIn(shown));
    return {
      text: shown,
      padding: (lacking > 0 && !shown.includes('.') ? '.' : '') + '0'.repeat(lacking),
      isRounded: Number(shown) !== value,
    };
  };
}
