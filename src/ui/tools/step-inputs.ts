import { fieldAt } from '../../model/fields';
import { checkStep, definitionOf, type Step } from '../../steps/all-steps';
import { placeOfTarget, type Target } from '../../steps/target';
import { entriesOf, isActive, type Key, type Keys, numberKey, textKey, type Values } from '../../util/keys';

/** The inputs with which a step of the history can be changed: those of its tool, and the plain values of any other step. */

export interface StepInputs {
  /** Each has the step's value as its default. */
  readonly keys: Keys;
  stepWith(values: Values): Step;
}

const SHOWN_TYPES: readonly Key['type'][] = ['number', 'seed', 'choice', 'flag', 'text', 'lines', 'formula'];
const PARTS: Record<string, readonly (readonly [label: string, unit: string])[]> = {
  offset: [
    ['East', 'm'],
    ['North', 'm'],
    ['Up', 'm'],
  ],
  position: [
    ['Longitude', '°'],
    ['Latitude', '°'],
    ['Altitude', 'm'],
  ],
};

/** The single numbers in a list or a record, each under a name such as "offset.0". */
function partsOf(step: Step, name: string, value: unknown): [string, Key][] {
  return Object.entries(value as Values).flatMap(([part, initial]): [string, Key][] => {
    const field = step.do === 'set' ? fieldAt(placeOfTarget(step), part) : undefined;
    const [label, unit] = field ? [field.label, field.unit] : (PARTS[name]?.[Number(part)] ?? []);
    return label && typeof initial === 'number' && !field?.letters
      ? [[`${name}.${part}`, numberKey(label, initial, unit)]]
      : [];
  });
}

export function inputsOfStep(step: Step): StepInputs {
  const own = definitionOf(step).ownKeys(placeOfTarget(step as Target));
  const given = step as Values;
  const filled: Values = checkStep(step);
  const inFiles = entriesOf(own).flatMap(([name, { insteadOf }]) =>
    given[name] === undefined ? [] : (insteadOf ?? []),
  );
  const keys: Keys = Object.fromEntries([
    ...entriesOf(own).flatMap(([name, key]): [string, Key][] => {
      const initial = filled[name] ?? key.initial;
      if (key.type === 'data' && initial) return partsOf(step, name, initial);
      const isShown =
        initial !== undefined &&
        SHOWN_TYPES.includes(key.type) &&
        !inFiles.includes(name) &&
        name !== 'inside' &&
        name !== 'varied';
      return isShown ? [[name, { ...key, presence: 'default', initial }]] : [];
    }),
    ...(typeof given.where === 'string' ? [['where', textKey('formula', 'Only the rows where', given.where)]] : []),
  ]);
  function stepWith(values: Values): Step {
    const next: Record<string, unknown> = structuredClone(given);
    for (const [id, { initial }] of entriesOf(keys)) {
      const [name, part] = id.split('.');
      if (values[id] !== initial) (part ? (next[name] as Record<string, unknown>) : next)[part ?? name] = values[id];
    }
    const now = { ...filled, ...values };
    return Object.fromEntries(Object.entries(next).filter(([name]) => isActive(own, name, now))) as Step;
  }
  return { keys, stepWith };
}
