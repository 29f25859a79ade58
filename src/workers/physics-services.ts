/** Beams and uv coverage. */
import { writeSkyFits } from '../formats/sky-image';
import type { Vector } from '../model/earth/geodesy';
import { type Address, requireLevel } from '../model/level';
import { originOf } from '../model/sources';
import type { Folder } from '../model/tree';
import { type Aperture, apertureOf, type Observation, powerAt, SPEED_OF_LIGHT } from '../physics/aperture';
import {
  alongCut,
  beamFigures,
  type BeamFigures,
  climb,
  decibels,
  type Lobe,
  resolutionOf,
} from '../physics/beam-figures';
import { allSky, beamImage, finish, type SkyWindow } from '../physics/beam-image';
import { measure } from '../physics/measures';
import { naturalCoverage, pointSpread, type Psf, uniformCoverage } from '../physics/psf';
import {
  baselineHistogram,
  projectStations,
  requireFewSamples,
  type Track,
  trueStations,
  UvDensity,
} from '../physics/uv';
import { RecentCache } from '../util/cache';
import { refuse } from '../util/errors';
import { DEGREE, niceStep, range } from '../util/numbers';
import { newestOnly } from './interruptible';

export interface BeamSubject {
  model: Folder;
  address: Address;
  observation: Observation;
}

export interface BeamView extends Pick<Aperture, 'usesFittedPatterns' | 'hasOpaquePatterns'> {
  sky: SkyWindow;
  /** In dB from the peak. */
  image: Float32Array;
  peak: Vector;
  hasMixedAngles: boolean;
  /** These come with the exact image only. */
  cuts?: { angles: number[]; decibels: Float32Array[] };
  figures?: BeamFigures;
}

function* cutsThrough(aperture: Aperture, peak: Lobe, halfWidth: number): Generator<void, BeamView['cuts']> {
  const reach = Math.asin(Math.min(1, halfWidth)) / DEGREE;
  const steps = Math.min(500, Math.max(120, Math.ceil((6 * reach * DEGREE) / resolutionOf(aperture))));
  const angles = range(2 * steps + 1, -steps).map((step) => (step * reach) / steps);
  const cuts = range(2).map(() => new Float32Array(angles.length));
  for (const [at, angle] of angles.entries()) {
    for (const [axis, cut] of cuts.entries()) {
      const direction = alongCut(peak.direction, axis, angle);
      cut[at] = direction[2] < 0 ? NaN : decibels(powerAt(aperture, direction) / peak.power);
    }
    yield;
  }
  return { angles, decibels: cuts };
}

function* viewBeam(
  { model, address, observation }: BeamSubject,
  sky: SkyWindow,
  isQuick: boolean,
): Generator<void, BeamView> {
  const level = requireLevel(model, address);
  const aperture = apertureOf(level, observation);
  const peak = climb(aperture, aperture.steered, isQuick ? 0.05 : 1e-4);
  if (!(peak.power > 0)) refuse('There is no beam: every weight is zero.');
  const { power } = yield* beamImage(aperture, sky, isQuick);
  const image = new Float32Array(power.length);
  for (let pixel = 0; pixel < power.length; pixel++) image[pixel] = decibels(power[pixel] / peak.power);
  const view = {
    sky,
    image,
    peak: peak.direction,
    hasMixedAngles: aperture.radiators.some(({ angle }) => angle !== aperture.radiators[0].angle),
    usesFittedPatterns: aperture.usesFittedPatterns,
    hasOpaquePatterns: aperture.hasOpaquePatterns,
  };
  if (isQuick) return view;
  return {
    ...view,
    cuts: yield* cutsThrough(aperture, peak, sky.halfWidth),
    figures: yield* beamFigures(aperture, apertureOf(level, observation, true), peak),
  };
}

const runners = { current: newestOnly(), pinned: newestOnly(), uv: newestOnly(), psf: newestOnly() };

export async function beam({
  sky,
  isQuick,
  slot,
  ...subject
}: BeamSubject & { sky: SkyWindow; isQuick: boolean; slot: 'current' | 'pinned' }): Promise<{ view?: BeamView }> {
  return { view: await runners[slot](viewBeam(subject, sky, isQuick)) };
}

export function beamImageFile({ model, address, observation, size }: BeamSubject & { size: number }): { blob: Blob } {
  const { power } = finish(beamImage(apertureOf(requireLevel(model, address), observation), allSky(size)));
  return { blob: new Blob([writeSkyFits(power, size, observation, originOf(model)[1])], { type: 'application/fits' }) };
}

export interface UvRequest {
  model: Folder;
  track: Track;
  zoom: number;
  /** Cells either side of the centre. */
  half: number;
  selected: readonly number[];
}

export interface UvView {
  size: number;
  /** Metres from the centre to the edge. */
  reach: number;
  density: Float32Array;
  highlight?: Float32Array;
  histogram: Float64Array;
  samples: number;
}

const densities = new RecentCache<string, UvDensity>(3, () => 1);
let fullReach = 0;

const longestOf = (stations: readonly Vector[]): number =>
  measure(stations, 0)?.longest.distance || refuse('There must be two stations at different places.');

/** The grid keeps its size while it still suits the array, so that a drag changes only the moved station's baselines. */
function densityOf(stations: readonly Vector[], track: Track, zoom: number, half: number): UvDensity {
  requireFewSamples(stations.length, track);
  const longest = longestOf(stations);
  if (longest > fullReach || longest < 0.7 * fullReach)
    fullReach = niceStep(longest / 10) * Math.ceil((1.05 * longest) / niceStep(longest / 10));
  return densities
    .get(JSON.stringify([track, fullReach / zoom, half]), () => new UvDensity(track, fullReach / zoom, half))
    .update(stations);
}

function* viewUv({ model, track, zoom, half, selected }: UvRequest): Generator<void, UvView> {
  yield;
  const stations = trueStations(model);
  const density = densityOf(stations, track, zoom, half);
  return {
    size: density.size,
    reach: density.reach,
    density: density.image(),
    highlight: selected.length > 0 ? density.image(selected) : undefined,
    histogram: baselineHistogram(stations, density.reach, 40),
    samples: (track.hourAngles.length * stations.length * (stations.length - 1)) / 2,
  };
}

export const uvCoverage = async (request: UvRequest): Promise<{ view?: UvView }> => ({
  view: await runners.uv(viewUv(request)),
});

const UNIFORM_HALF = 256;

export async function psf({
  model,
  track,
  hertz,
  isUniform,
}: {
  model: Folder;
  track: Track;
  hertz: number;
  isUniform: boolean;
}): Promise<{ psf?: Psf }> {
  const stations = trueStations(model).filter((station) => station.every(Number.isFinite));
  requireFewSamples(stations.length, track);
  const wavelength = SPEED_OF_LIGHT / hertz;
  const coverage = isUniform
    ? uniformCoverage(densityOf(stations, track, 1, UNIFORM_HALF), wavelength)
    : naturalCoverage(projectStations(stations, track, 1 / wavelength));
  return { psf: await runners.psf(pointSpread(coverage, longestOf(stations) / wavelength)) };
}
