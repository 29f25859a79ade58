import { DEGREE } from '../../util/numbers';

/** The units that headings, notes and cells can give. */

export interface Unit {
  readonly name: string;
  readonly measures: 'length' | 'angle' | 'frequency' | 'flux' | 'sensitivity' | 'ratio';
  /** In metres, degrees, hertz or janskys. NaN for one that is known and cannot be converted. */
  readonly size: number;
  /** How an amplitude in this unit becomes a linear one. */
  toLinear?(value: number): number;
}

const fromDecibels = (value: number): number => 10 ** (value / 20);

/** The first word is the unit's name. */
const TABLE: readonly [words: string, measures: Unit['measures'], size: number, toLinear?: Unit['toLinear']][] = [
  ['m metre meter', 'length', 1],
  ['km kilometre kilometer kms', 'length', 1000],
  ['cm centimetre centimeter', 'length', 0.01],
  ['mm millimetre millimeter', 'length', 0.001],
  ['ft foot feet', 'length', 0.3048],
  ['ftUS usfeet', 'length', 1200 / 3937],
  ['inches inch', 'length', 0.0254],
  ['yards yard yd', 'length', 0.9144],
  ['miles mile', 'length', 1609.344],
  ['ns nsec nanosec nanosecond', 'length', NaN],
  ['ps picosecond', 'length', NaN],
  ['wavelengths wavelength lambda λ', 'length', NaN],
  ['° deg degree', 'angle', 1],
  ['rad radian', 'angle', 1 / DEGREE],
  ['mrad milliradian', 'angle', 0.001 / DEGREE],
  ['arcmin arcminute', 'angle', 1 / 60],
  ['arcsec arcsecond', 'angle', 1 / 3600],
  ['gon gradian', 'angle', 0.9],
  ['Hz hertz', 'frequency', 1],
  ['kHz kilohertz', 'frequency', 1e3],
  ['MHz megahertz', 'frequency', 1e6],
  ['GHz gigahertz', 'frequency', 1e9],
  ['Jy jansky', 'flux', 1],
  ['mJy millijansky', 'flux', 1e-3],
  ['µJy microjansky', 'flux', 1e-6],
  ['kJy kilojansky', 'flux', 1e3],
  ['m²/K areaperkelvin', 'sensitivity', 1],
  ['linear lin', 'ratio', 1],
  ['% percent', 'ratio', 0.01],
  ['dB decibel', 'ratio', 1, fromDecibels],
  ['dBi', 'ratio', 1, fromDecibels],
  ['V/m voltspermetre', 'ratio', 1],
  // A pattern's overall scale is kept as it is written.
  ['mV/m millivolts', 'ratio', 1],
  ['W/m² wattsperarea', 'ratio', 1, Math.sqrt],
];

export const UNITS: readonly Unit[] = TABLE.map(([words, measures, size, toLinear]) => ({
  name: words.split(' ')[0],
  measures,
  size,
  toLinear,
}));

const BY_WORD = new Map(
  TABLE.flatMap(([words], at) => words.split(' ').map((word) => [word.toLowerCase(), UNITS[at]] as const)),
);

export function unitNamed(word: string): Unit | undefined {
  const lower = word.toLowerCase();
  return BY_WORD.get(lower) ?? (lower.length > 3 ? BY_WORD.get(lower.replace(/s$/, '')) : undefined);
}

export const changesValues = (given: Unit | undefined, wanted: Unit | undefined): boolean =>
  !!given && (!!given.toLinear || given.size !== (wanted?.size ?? 1));
