import { objectionTo } from '../model/kinds';
import { refuse } from '../util/errors';
import { isShown, type Param, type Values } from '../util/keys';

function objectionToInput(param: Param, value: unknown): string | undefined {
  const label = `"${param.id}"`;
  if (param.type === 'number') return objectionTo(typeof value === 'number' ? value : NaN, { ...param, label });
  if (param.type === 'flag') return typeof value === 'boolean' ? undefined : `${label} must be true or false`;
  if (param.type !== 'choice') return typeof value === 'string' ? undefined : `${label} must be text`;
  const options = param.options.map(([option]) => option);
  return options.includes(value as string)
    ? undefined
    : `${label} is ${JSON.stringify(value)}, and here must be one of ${options.join(', ')}`;
}

/** The inputs of a tool or a repair with their defaults filled in, or a refusal of the first that does not fit. */
export function checkInputs(params: readonly Param[], given: Readonly<Record<string, unknown>>): Values {
  const values = Object.fromEntries(params.map(({ id, initial }) => [id, given[id] ?? initial])) as Values;
  for (const param of params) {
    const objection = objectionToInput(param, values[param.id]);
    if (objection && (param.id in given || isShown(param, params, values))) refuse(`${objection}.`);
  }
  return values;
}

/** The inputs that matter, which are the ones that a step records. */
export const shownInputs = (params: readonly Param[], values: Values): Values =>
  Object.fromEntries(params.filter((param) => isShown(param, params, values)).map(({ id }) => [id, values[id]]));
