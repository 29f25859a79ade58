import * as v from 'valibot';
import { objectionTo } from './bounds';
import { aboutFile, refuse } from './errors';
import { entriesOf, type Filled, initialValues, isActive, type Key, type Keys, type Values } from './keys';
import { clipped, listed } from './words';

/** Every key that is given is obeyed, or refused by name. */

const shown = (value: unknown): string => clipped(JSON.stringify(value) ?? String(value));
const either = (values: readonly unknown[]): string => values.map(shown).join(' or ');

export const isRecord = (value: unknown): value is Values =>
  !!value && typeof value === 'object' && !Array.isArray(value);

const SHAPES: Record<string, string> = {
  array: 'a list in [ ]',
  strict_tuple: 'a list in [ ] of the right length',
  record: 'a set of keys in { }',
  string: 'text',
  number: 'a number',
  finite: 'a number',
  integer: 'a whole number',
};

/** Why a key cannot hold a value, if it cannot. */
export function objectionToValue(name: string, key: Key, value: unknown): string | undefined {
  const label = `"${name}"`;
  if (key.schema) {
    const [issue] = v.safeParse(key.schema, value, { abortEarly: true }).issues ?? [];
    if (!issue) return undefined;
    const wanted = SHAPES[issue.type] ?? (issue.type === 'min_value' ? `a number ${issue.expected}` : 'another value');
    return `${label} has ${issue.input === undefined ? 'nothing' : shown(issue.input)} where ${wanted} belongs`;
  }
  if (key.type === 'number' || key.type === 'seed')
    return objectionTo(typeof value === 'number' ? value : NaN, { ...key, label });
  if (key.type === 'flag') return typeof value === 'boolean' ? undefined : `${label} must be true or false`;
  if (key.type === 'group') return isRecord(value) ? undefined : `${label} must hold keys, in { }`;
  if (!key.options) return typeof value === 'string' ? undefined : `${label} must be text`;
  const options = key.options.map(([option]) => option);
  return options.includes(value as string)
    ? undefined
    : `${label} is ${shown(value)}, and here must be one of ${options.join(', ')}`;
}

/** The value of a switch that lets all of some keys count. */
function switchValueFor(
  name: string,
  key: Key,
  given: unknown,
  dependents: readonly [string, Key][],
  blamed: string,
): unknown {
  const possible = (key.options?.map(([option]) => option) ?? [false, true]).filter((value) =>
    dependents.every(([, { when }]) => when!.includes(value, 1)),
  );
  const needs = dependents.map(
    ([dependent, { when }]) => `"${dependent}" goes with "${name}": ${either(when!.slice(1))}`,
  );
  if (given !== undefined && !possible.includes(given as string))
    refuse(`${listed(needs)}, but it is ${shown(given)}. Change one of them, or leave it out.`);
  if (possible.length === 0) refuse(`${listed(needs)}, which cannot be ${needs.length > 1 ? 'at once' : 'here'}.`);
  if (possible.length === 1) return possible[0];
  return (
    [given, key.initial, ...dependents.map(([, { implies }]) => implies)].find((value) =>
      possible.includes(value as string),
    ) ?? refuse(`With ${blamed} it needs "${name}": ${either(possible)}.`)
  );
}

/** Sets each switch that a given key implies. A switch is declared before its keys, so they are settled from the last. */
function withSwitches(keys: Keys, given: Values): Values {
  const values = { ...given };
  // For each key that must count, the given key that is the reason. A seed implies nothing, and nor does a flag that is off.
  const reasons = new Map(
    Object.keys(given)
      .filter((name) => keys[name]!.type !== 'seed' && (given[name] !== false || keys[name]!.initial !== false))
      .map((name) => [name, name]),
  );
  for (const [name, key] of entriesOf(keys).toReversed()) {
    const dependents = entriesOf(keys).filter(([other, { when }]) => when?.[0] === name && reasons.has(other));
    if (dependents.length === 0) continue;
    const reason = reasons.get(dependents[0][0])!;
    values[name] = switchValueFor(name, key, given[name], dependents, `"${reason}"`);
    reasons.set(name, reason);
  }
  return values;
}

/** The values with their switches and defaults filled in, or a refusal of the first that does not fit. */
export function checkKeys<K extends Keys>(keys: K, written: unknown): Filled<K> {
  if (!isRecord(written)) refuse(`${shown(written)} stands where keys in { } belong.`);
  const given = Object.fromEntries(Object.entries(written).filter(([, value]) => value !== undefined));
  const names = Object.keys(keys);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined)
    refuse(
      `It has no key "${clipped(unknown)}". ${names.length > 0 ? `Its keys are ${names.join(', ')}` : 'It takes none'}.`,
    );
  for (const [name, key] of entriesOf(keys)) {
    if (given[name] === undefined) {
      if (key.presence === 'required') refuse(`It needs "${name}".`);
      continue;
    }
    const objection = objectionToValue(name, key, given[name]);
    if (objection) refuse(`${objection}.`);
    if (key.keys) aboutFile(`In "${name}"`, () => checkKeys(key.keys!, given[name]));
    if (key.insteadOf && key.insteadOf in given) refuse(`Give "${name}" or "${key.insteadOf}", not both.`);
  }
  const values = { ...initialValues(keys), ...withSwitches(keys, given) };
  const lacking = names.find((name) => Number.isNaN(values[name]) && isActive(keys, name, values));
  return lacking ? refuse(`It needs "${lacking}".`) : values;
}
