import { scaleLinear } from 'd3-scale';
import {
  interpolateCividis,
  interpolateInferno,
  interpolateRdBu,
  interpolateViridis,
  schemeTableau10,
} from 'd3-scale-chromatic';
import { clamp, range, wrapDegrees } from '../util/numbers';

/** 0xRRGGBB. */
export type Rgb = number;

function parseColour(css: string): Rgb {
  if (css.startsWith('#')) return parseInt(css.slice(1), 16);
  const [red, green, blue] = css.match(/\d+/g)!.map(Number);
  return (red << 16) | (green << 8) | blue;
}

export const cssColour = (colour: Rgb, alpha = 1): string =>
  `rgb(${colour >> 16} ${(colour >> 8) & 255} ${colour & 255} / ${alpha})`;

/** Once around the hues at one Oklab lightness and chroma, so that no angle stands out. */
function hueCircle(turn: number): Rgb {
  const a = 0.125 * Math.cos(2 * Math.PI * turn + 1);
  const b = 0.125 * Math.sin(2 * Math.PI * turn + 1);
  const [l, m, s] = [
    0.7 + 0.39634 * a + 0.2158 * b,
    0.7 - 0.10556 * a - 0.06385 * b,
    0.7 - 0.08948 * a - 1.29149 * b,
  ].map((value) => value ** 3);
  const linear = [
    4.07674 * l - 3.30771 * m + 0.23097 * s,
    -1.26844 * l + 2.60976 * m - 0.34132 * s,
    -0.0042 * l - 0.70342 * m + 1.70761 * s,
  ];
  return linear.reduce(
    (rgb, value) => (rgb << 8) | Math.round(255 * clamp(1.055 * Math.max(value, 0.003) ** (1 / 2.4) - 0.055, 0, 1)),
    0,
  );
}

export type Ramp = Uint32Array;

const rampOf = (colourAt: (fraction: number) => Rgb): Ramp =>
  Uint32Array.from({ length: 256 }, (_, index) => colourAt(index / 255));
const fromCss = (interpolate: (fraction: number) => string): Ramp =>
  rampOf((fraction) => parseColour(interpolate(fraction)));

export const RAMPS = {
  sequential: fromCss(interpolateViridis),
  // Each without the end that small marks would lose against the page.
  marksOnLight: fromCss((fraction) => interpolateViridis(0.9 * fraction)),
  marksOnDark: fromCss((fraction) => interpolateViridis(0.36 + 0.64 * fraction)),
  power: fromCss(interpolateInferno),
  // Drawn on black, so its darkest part is left out.
  density: fromCss((fraction) => interpolateCividis(0.25 + 0.75 * fraction)),
  diverging: fromCss((fraction) => interpolateRdBu(1 - fraction)),
  // For black too: what has not changed is nearly as dark as the ground.
  changeOnBlack: fromCss(scaleLinear([0, 0.5, 1], ['#4cc3ff', '#30343c', '#ff8a3d'])),
  cyclic: rampOf(hueCircle),
};

export const CATEGORIES: readonly Rgb[] = schemeTableau10.map(parseColour);

export interface ColourScale {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  /** Without a ramp, each whole number is a category. */
  readonly ramp?: Ramp;
  readonly letters?: string;
  /** Values are angles, to be wrapped before they are looked up. */
  readonly wraps?: boolean;
}

export function colourOf({ min, max, ramp, wraps }: ColourScale, value: number): Rgb {
  if (!ramp) return CATEGORIES[Math.abs(Math.round(value)) % CATEGORIES.length];
  const fraction = max > min ? ((wraps ? wrapDegrees(value) : value) - min) / (max - min) : 0.5;
  return ramp[clamp(Math.round(fraction * 255), 0, 255)];
}

export const categoriesOf = ({ min, max }: ColourScale): number[] =>
  range(Math.min(max - min + 1, CATEGORIES.length), min);

export function rampGradient(ramp: Ramp, direction = 'to right'): string {
  return `linear-gradient(${direction}, ${Array.from({ length: 18 }, (_, step) => cssColour(ramp[step * 15])).join()})`;
}

export interface Theme {
  background: Rgb;
  grid: Rgb;
  axis: Rgb;
  text: Rgb;
  point: Rgb;
  accent: Rgb;
  feedX: Rgb;
  feedY: Rgb;
  whisker: Rgb;
  dead: Rgb;
  changed: Rgb;
  onlyThere: Rgb;
  onlyHere: Rgb;
}

export const LIGHT: Theme = {
  background: 0xfcfcfd,
  grid: 0xe9ebef,
  axis: 0xc6cbd4,
  text: 0x4a5261,
  point: 0x55617a,
  accent: 0x0b63d6,
  feedX: 0xc2571a,
  feedY: 0x3f8f7d,
  whisker: 0x11151c,
  dead: 0xd7191c,
  changed: 0xb87500,
  onlyThere: 0x19692f,
  onlyHere: 0xc01c28,
};
export const DARK: Theme = {
  background: 0x101318,
  grid: 0x1d222a,
  axis: 0x363e4b,
  text: 0xa6afbd,
  point: 0x9aa7bf,
  accent: 0x5aa2ff,
  feedX: 0xf0935a,
  feedY: 0x62c4ad,
  whisker: 0xffffff,
  dead: 0xff6b61,
  changed: 0xe6b450,
  onlyThere: 0x6ccf85,
  onlyHere: 0xff8a82,
};

export const darkScheme = globalThis.matchMedia?.('(prefers-color-scheme: dark)');

export const rampForMarks = (): Ramp => (darkScheme.matches ? RAMPS.marksOnDark : RAMPS.marksOnLight);
