import type { Vector } from '../model/earth/geodesy';
import { originOf, rowCount } from '../model/sources';
import type { Folder } from '../model/tree';
import { SPEED_OF_LIGHT } from '../physics/aperture';
import { measure, type Measures } from '../physics/measures';
import { naturalCoverage, pointSpread, uniformCoverage, type Psf } from '../physics/psf';
import {
  baselineHistogram,
  projectStations,
  requireFewSamples,
  trueStations,
  UvDensity,
  type Track,
} from '../physics/uv';
import { RecentCache } from '../util/cache';
import { refuse } from '../util/errors';
import { clamp, niceStep, range } from '../util/numbers';
import { newestOnly } from './interruptible';

/** uv coverage and the point-spread function. */

const runners = { uv: newestOnly(), now: newestOnly(), before: newestOnly() };

export interface UvRequest {
  model: Folder;
  /** Shown on the same grid. */
  before?: Folder;
  isLogarithmic: boolean;
  track: Track;
  zoom: number;
  /** Cells either side of the centre. */
  half: number;
  selected: readonly number[];
}

export interface UvFigures {
  density: Float32Array;
  histogram: Float64Array;
  baselines: number;
  shortest: number;
  longest: number;
  /** The cells that hold a sample. */
  filled: number;
}

export interface UvView {
  /** Metres from the centre to the edge. */
  reach: number;
  /** The lengths in the middle of the histogram's bins. */
  bins: number[];
  now: UvFigures;
  before?: UvFigures;
  highlight?: Float32Array;
  samples: number;
}

const densities = new RecentCache<string, UvDensity>(4, () => 1);
let fullReach = 0;

const measuresOf = (stations: readonly Vector[]): Measures => {
  const measures = measure(stations, 0);
  return measures?.longest.distance ? measures : refuse('There must be two stations at different places.');
};

/** The grid keeps its size while it still suits the array, so that a drag changes only the moved station's baselines. */
function reachFor(longest: number): number {
  if (longest > fullReach || longest < 0.7 * fullReach)
    fullReach = niceStep(longest / 10) * Math.ceil((1.05 * longest) / niceStep(longest / 10));
  return fullReach;
}

const BINS = 40;

function* viewUv({ model, before, track, zoom, half, selected, isLogarithmic }: UvRequest): Generator<void, UvView> {
  yield;
  const arrays = (before && rowCount(before, 'root') > 1 ? [model, before] : [model]).map(trueStations);
  for (const stations of arrays) requireFewSamples(stations.length, track);
  const measures = arrays.map(measuresOf);
  const reach = reachFor(Math.max(...measures.map(({ longest }) => longest.distance))) / zoom;
  const least = isLogarithmic
    ? clamp(0.9 * Math.min(...measures.map(({ shortest }) => shortest.distance)), reach / 1e6, reach / 10)
    : undefined;
  const grids = arrays.map((stations, at) => {
    const own = at > 0 ? { ...track, latitude: originOf(before!)[1] } : track;
    return densities
      .get(JSON.stringify([at, own, reach, half]), () => new UvDensity(own, reach, half))
      .update(stations);
  });
  const [now, earlier] = arrays.map((stations, at): UvFigures => {
    const density = grids[at].image();
    return {
      density,
      histogram: baselineHistogram(stations, reach, BINS, least),
      baselines: (stations.length * (stations.length - 1)) / 2,
      shortest: measures[at].shortest.distance,
      longest: measures[at].longest.distance,
      filled: density.reduce((count, samples) => count + Math.sign(samples), 0),
    };
  });
  return {
    reach,
    bins: range(BINS).map((bin) =>
      least ? least * (reach / least) ** ((bin + 0.5) / BINS) : (reach * (bin + 0.5)) / BINS,
    ),
    now,
    before: earlier,
    highlight: selected.length > 0 && selected.length <= arrays[0].length / 2 ? grids[0].image(selected) : undefined,
    samples: track.hourAngles.length * (track.channels?.length ?? 1) * now.baselines,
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
  slot,
  halfWidth,
}: {
  halfWidth?: number;
  slot: 'now' | 'before';
  model: Folder;
  track: Track;
  hertz: number;
  isUniform: boolean;
}): Promise<{ psf?: Psf }> {
  const stations = trueStations(model).filter((station) => station.every(Number.isFinite));
  requireFewSamples(stations.length, track);
  const wavelength = SPEED_OF_LIGHT / hertz;
  const longest = measuresOf(stations).longest.distance;
  const coverage = isUniform
    ? uniformCoverage(new UvDensity(track, 1.05 * longest, UNIFORM_HALF).update(stations), wavelength)
    : naturalCoverage(projectStations(stations, track, 1 / wavelength));
  return { psf: await runners[slot](pointSpread(coverage, longest / wavelength, halfWidth)) };
}
