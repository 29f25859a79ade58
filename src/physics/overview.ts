import { distinctDesigns } from '../analysis/distinct-designs';
import { optionalDataInWords } from '../analysis/optional-data';
import { levelAt } from '../model/level';
import type { Folder } from '../model/tree';
import { InputError } from '../util/errors';
import { DEGREE, meanOf } from '../util/numbers';
import { formatAngle, formatCount, formatLength } from '../util/words';
import { apertureOf, SPEED_OF_LIGHT } from './aperture';
import { halfPowerWidthsOf, mainLobeOf } from './beam-figures';
import { measure } from './measures';
import { trueStations } from './uv';

/** What a model is, at a glance. */
export interface Overview {
  hertz: number;
  /** Metres. They are absent with fewer than two stations. */
  shortestBaseline?: number;
  longestBaseline?: number;
  /** The wavelength over the longest baseline, in degrees. */
  resolution?: number;
  /** The first station's full width at half power at the zenith, in degrees. It is absent for a single element. */
  beamWidth?: number;
  distinctDesigns: number;
  optionalData: string[];
}

export function stationBeamWidth(model: Folder, hertz: number): number | undefined {
  const station = levelAt(model, [0]);
  try {
    const aperture = station && apertureOf(station, { hertz, pointing: [0, 90], quantity: 'array-factor' });
    const widths = aperture ? halfPowerWidthsOf(aperture, mainLobeOf(aperture, 0.01)).filter(Number.isFinite) : [];
    return widths.length > 0 ? meanOf(widths) : undefined;
  } catch (error) {
    // A station that has no beam is the checks' business.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function overviewOf(model: Folder, hertz: number): Overview {
  const { shortest, longest } = measure(trueStations(model), 0) ?? {};
  return {
    hertz,
    shortestBaseline: shortest?.distance,
    longestBaseline: longest?.distance,
    resolution: longest?.distance ? SPEED_OF_LIGHT / hertz / longest.distance / DEGREE : undefined,
    beamWidth: stationBeamWidth(model, hertz),
    distinctDesigns: distinctDesigns(model),
    optionalData: optionalDataInWords(model),
  };
}

export function overviewFacts({
  shortestBaseline,
  longestBaseline,
  resolution,
  beamWidth,
  distinctDesigns: designs,
  optionalData,
}: Overview): [name: string, value: string][] {
  const or = (value: number | undefined, format: (value: number) => string): string =>
    value === undefined ? '–' : format(value);
  return [
    ['Shortest baseline', or(shortestBaseline, formatLength)],
    ['Longest baseline', or(longestBaseline, formatLength)],
    ['Resolution', or(resolution, formatAngle)],
    ['Station beam width', or(beamWidth, formatAngle)],
    ['Different station designs', formatCount(designs)],
    ['Also holds', optionalData.join(', ') || 'no optional data'],
  ];
}
