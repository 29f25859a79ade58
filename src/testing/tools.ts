import { checkStep, definitionOf } from '../steps/all-steps';
import { applySteps } from '../steps/apply';
import { drawsAtRandom } from '../steps/define';
import { targetOfScope } from '../steps/scopes';

export const stepOf = ([id, scope, values = {}, varied = false], rows = [], level = undefined) => {
  const target = level
    ? targetOfScope(scope === 'selection' ? 'level' : scope, level, scope === 'selection' ? rows : undefined)
    : { every: { inside: 'station' }, tiles: { inside: 'tile' }, level: {} }[scope];
  const definition = definitionOf({ do: id });
  const isRandom =
    definition.target !== 'wholeStations' && drawsAtRandom(definition, checkStep({ do: id, ...target, ...values }));
  return { do: id, ...target, ...(isRandom && target.inside && { varied }), ...values };
};

export const after = (model, ...steps) => applySteps(model, steps).edited;

/** Each step as `[id, scope, keys, isVaried]`. */
export const withTools = (model, ...tools) => after(model, ...tools.map((tool) => stepOf(tool)));
