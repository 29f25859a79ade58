import { runOf } from '../edits/run';
import { hasOnlyDishes, type RunFolder, type RunRequest } from '../formats/oskar-settings';
import { writeSkyFits } from '../formats/sky-image';
import type { Vector } from '../model/earth/geodesy';
import { requireLevel, type Address } from '../model/level';
import { originOf } from '../model/sources';
import type { Folder } from '../model/tree';
import type { Aperture, Observation } from '../physics/aperture';
import { cutsThrough, nearReach, type Cuts } from '../physics/beam-cuts';
import { beamFigures, decibels, mainLobeOf, type BeamFigures } from '../physics/beam-figures';
import { allSky, beamImage, finish, type SkyWindow } from '../physics/beam-image';
import { gratingOffsets, type LobeOffset } from '../physics/grating';
import { apertureOrMean, figuresOf } from '../physics/mean-beam';
import { overviewOf, type Overview } from '../physics/overview';
import { newestOnly } from './interruptible';

/** Beams, and their figures across a band. */

export interface BeamSubject {
  model: Folder;
  /** The array's own stands for the mean of its stations. */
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
  cuts?: Cuts;
  figures?: BeamFigures;
}

function* viewBeam(
  { model, address, observation }: BeamSubject,
  sky: SkyWindow,
  isQuick: boolean,
  cutZoom: number,
): Generator<void, BeamView> {
  const level = requireLevel(model, address);
  const aperture = apertureOrMean(level, observation);
  const peak = mainLobeOf(aperture, isQuick ? 0.05 : 1e-4);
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
    cuts: yield* cutsThrough(aperture, peak, Math.min(90, nearReach(aperture) / cutZoom)),
    figures: yield* beamFigures(aperture, apertureOrMean(level, observation, true), peak),
  };
}

const runners = { current: newestOnly(), before: newestOnly(), band: newestOnly() };

export async function beam({
  sky,
  isQuick,
  slot,
  cutZoom,
  ...subject
}: BeamSubject & { sky: SkyWindow; isQuick: boolean; cutZoom: number; slot: 'current' | 'before' }): Promise<{
  view?: BeamView;
}> {
  return { view: await runners[slot](viewBeam(subject, sky, isQuick, cutZoom)) };
}

export function beamImageFile({ model, address, observation, size }: BeamSubject & { size: number }): { blob: Blob } {
  const { power } = finish(beamImage(apertureOrMean(requireLevel(model, address), observation), allSky(size)));
  return { blob: new Blob([writeSkyFits(power, size, observation, originOf(model)[1])], { type: 'application/fits' }) };
}

export const bandPoint = async ({ model, address, observation }: BeamSubject): Promise<{ figures?: BeamFigures }> => ({
  figures: await runners.band(figuresOf(requireLevel(model, address), observation)),
});

/** A mean of stations has no one set of grating lobes. */
export const gratingLobes = async ({
  model,
  address,
  observation,
}: BeamSubject): Promise<{ offsets?: LobeOffset[] }> => ({
  offsets:
    address.length > 0
      ? await runners.band(gratingOffsets(requireLevel(model, address), observation.hertz))
      : undefined,
});

export const overview = ({ model, hertz }: { model: Folder; hertz: number }): Overview => overviewOf(model, hertz);

export const prepareRun = ({
  model,
  name,
  request,
}: {
  model: Folder;
  name: string;
  request: RunRequest;
}): RunFolder & { hasOnlyDishes: boolean } => ({
  ...runOf(model, name, request),
  hasOnlyDishes: hasOnlyDishes(model),
});
