import type { StationKey } from '../model/station-names';
import type { Folder } from '../model/tree';
import { checkKeys } from '../util/check-keys';
import { refuse } from '../util/errors';
import type { Values } from '../util/keys';
import { drawsAtRandom, keysOf, obeysFeed, type CheckedStep, type RunContext, type StepDefinition } from './define';
import { eachLayout } from './each-layout';
import { chosenStations, placeOfTarget, type Target } from './target';

/** Checks one step against its definition, and runs it. */

const ignoresFeed = (definition: StepDefinition, step: CheckedStep): boolean =>
  (step.feed === 'x' || step.feed === 'y') &&
  !definition.ownKeys(placeOfTarget(step)).feed &&
  !obeysFeed(definition, step);

function objectionToTarget(definition: StepDefinition, step: CheckedStep): string | undefined {
  const { stations, inside, at = [], shared, rows, varied } = step;
  if (definition.target === 'model') return undefined;
  if (at.length > 0 && (inside || stations))
    return '"at" names one station, so it cannot go with "stations" or "inside"';
  if (shared && at.length === 0) return '"shared" goes with "at"';
  if (definition.isInsideOnly && placeOfTarget(step) === 'root')
    return 'It acts inside stations, so it needs "inside" or "at"';
  if (stations && !inside && rows) return 'Give the array\'s rows in "stations" or in "rows", not in both';
  if (stations && !inside && definition.target === 'layouts')
    return 'It takes a whole layout, so "stations" needs "inside"';
  if (varied !== undefined && !inside && (!varied || shared)) return '"varied" goes with "inside"';
  if (varied && inside && !drawsAtRandom(definition, step) && !definition.isVaried?.(step))
    return 'Nothing in it is random, so "varied" would have no effect';
  if (ignoresFeed(definition, step) && !definition.mayIgnoreFeed?.(step, placeOfTarget(step)))
    return 'What it changes is the same for both feeds, so it takes no "feed"';
  return undefined;
}

/** The values of a step's keys, with defaults filled in, or a refusal of the first that would not be obeyed. */
export function checkValues(definition: StepDefinition, given: Values): CheckedStep {
  const step: CheckedStep = checkKeys(keysOf(definition, placeOfTarget(given)), given);
  const objection = objectionToTarget(definition, step);
  return objection ? refuse(`${objection}.`) : step;
}

export function runStep(definition: StepDefinition, given: Values, context: RunContext): Folder {
  const step: Record<string, unknown> = checkValues(definition, given);
  if (given.seed !== undefined && !drawsAtRandom(definition, step))
    context.note('Nothing in it is random, so "seed" has no effect.');
  if (ignoresFeed(definition, step))
    context.note('Some of what it changes is the same for both feeds, whatever "feed" says.');
  if (step.stations) step.stations = context.splitDesigns.resolve(context.model, step.stations as StationKey[]);
  const whereSeed = (given as Target).seed ?? 0;
  const stations = (): number[] => chosenStations(context.model, { ...step, seed: whereSeed });
  return definition.run(step, {
    ...context,
    stations,
    eachLayout: (
      edit,
      { model = context.model, stations: listed = definition.target === 'wholeStations' ? stations() : undefined } = {},
    ) => {
      const edited = eachLayout({ definition, step, whereSeed, stations: listed }, { ...context, model }, edit);
      if (placeOfTarget(step) !== 'root') context.splitDesigns.note(context.model, edited);
      return edited;
    },
  });
}
