import { toolById } from '../steps/all-steps';
import { applySteps } from '../steps/apply';
import { aimOfScope } from '../steps/scopes';

export const stepOf = ([id, scope, values = {}, varied = false], rows = [], level = undefined) => ({
  do: id,
  ...(level
    ? aimOfScope(scope, level, rows)
    : { every: { inside: 'station' }, tiles: { inside: 'tile' }, level: {} }[scope]),
  ...(toolById(id).varies && { varied }),
  ...values,
});

export const after = (model, ...steps) => applySteps(model, steps).edited;

/** Each tool as `[id, scope, inputs, isVaried]`. */
export const withTools = (model, ...tools) => after(model, ...tools.map((tool) => stepOf(tool)));
