import { summarise } from '../analysis/summary';
import { childLevel, type Level } from '../model/level';
import { LIMITS } from '../model/limits';
import { sameFolders } from '../model/tree';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';
import { formatCount } from '../util/words';
import { type Aperture, apertureOf, type Observation } from './aperture';
import { beamFigures, type BeamFigures, mainLobeOf } from './beam-figures';

/**
 * The mean of all the stations' voltage beams, which is one aperture with all of their elements. It is of array factors
 * only: the fields of feeds that point different ways would cancel.
 */
export function meanAperture(root: Level, observation: Observation, isIdeal = false): Aperture {
  const stations = range(root.rows).map(
    (row) => childLevel(root, row) ?? refuse('A station has no folder. Repair that in the Problems panel first.'),
  );
  const alike: Level[][] = [];
  for (const station of stations) {
    const twins = observation.seed === undefined && alike.find(([first]) => sameFolders(first.folder, station.folder));
    if (twins) twins.push(station);
    else alike.push([station]);
  }
  const elements = alike.reduce((sum, [{ folder }]) => sum + summarise(folder, 'station').elements, 0);
  if (elements > LIMITS.meanBeamElements)
    refuse(
      `The different stations have ${formatCount(elements)} elements, and the limit for their mean is ${formatCount(LIMITS.meanBeamElements)}.`,
    );
  const parts = alike.map(([station]) => apertureOf(station, { ...observation, quantity: 'array-factor' }, isIdeal));
  return {
    ...parts[0],
    hasOpaquePatterns: parts.some((part) => part.hasOpaquePatterns),
    radiators: parts.flatMap(({ radiators }, at) => {
      const share = alike[at].length / stations.length;
      return radiators.map(({ x, y, z, re, im }) => ({
        x,
        y,
        z,
        re: re * share,
        im: im * share,
        angle: 0,
        pattern: undefined,
      }));
    }),
  };
}

/** The array's own level stands for the mean of its stations. */
export const apertureOrMean = (level: Level, observation: Observation, isIdeal = false): Aperture =>
  (level.parent ? apertureOf : meanAperture)(level, observation, isIdeal);

export function* figuresOf(level: Level, observation: Observation): Generator<void, BeamFigures> {
  const aperture = apertureOrMean(level, observation);
  return yield* beamFigures(aperture, apertureOrMean(level, observation, true), mainLobeOf(aperture));
}
