import type * as v from 'valibot';
import type { Bounds } from './bounds';

/** How inputs are declared. One declaration gives their type, their checks, their form, their flags and their reference. */

export type Presence = 'default' | 'optional' | 'required';
export type Options<Value extends string = string> = readonly (readonly [value: Value, label: string])[];
export type Values = Readonly<Record<string, unknown>>;

export interface Key<Value = unknown, Need extends Presence = Presence> extends Bounds {
  /** `file` and `model` are paths, `source` that of a file or a folder, and `files` a path for each of several names. A form can show those up to `formula`. */
  readonly type:
    | 'number'
    | 'seed'
    | 'choice'
    | 'flag'
    | 'text'
    | 'lines'
    | 'formula'
    | 'file'
    | 'model'
    | 'source'
    | 'files'
    | 'data'
    | 'group';
  readonly presence: Need;
  readonly initial?: Value;
  readonly hint?: string;
  readonly unit?: string;
  readonly options?: Options;
  readonly schema?: v.GenericSchema;
  /** Further names that a formula may use, each with what it means. */
  readonly names?: Readonly<Record<string, string>>;
  /** The keys of a group. */
  readonly keys?: Keys;
  /** The key counts only while its switch, a key declared before it, has one of these values. */
  readonly when?: readonly [switchName: string, ...values: (string | boolean)[]];
  /** Which of those values it stands for when the switch is left out, if there are several. */
  readonly implies?: string;
  /** The key whose text this file holds, and which cannot be given with it. */
  readonly insteadOf?: string;
}

export type Keys = { readonly [name: string]: Key | undefined };

type ValueOf<Declared> = Declared extends Key<infer Value> ? Value : never;
type NamesWith<K extends Keys, Need extends Presence> = {
  [Name in keyof K]-?: NonNullable<K[Name]>['presence'] extends Need ? Name : never;
}[keyof K];
type ValuesWith<K extends Keys, Need extends Presence> = {
  readonly [Name in keyof Pick<K, NamesWith<K, Need>>]: ValueOf<K[Name]>;
};

/** The values as somebody writes them. */
export type Given<K extends Keys> = ValuesWith<K, 'required'> & Partial<ValuesWith<K, 'default' | 'optional'>>;
/** The values once they are checked, and their defaults filled in. */
export type Filled<K extends Keys> = ValuesWith<K, 'required' | 'default'> & Partial<ValuesWith<K, 'optional'>>;

type More<Value> = Partial<Omit<Key<Value>, 'type' | 'presence'>>;

const declare = <Value>(type: Key['type'], label: string, more: More<Value>): Key<Value, 'default'> => ({
  type,
  presence: 'default',
  label,
  ...more,
});

export const optional = <Value>(key: Key<Value>): Key<Value, 'optional'> => ({
  ...key,
  presence: 'optional',
  initial: undefined,
});
export const required = <Value>(key: Key<Value>): Key<Value, 'required'> => ({
  ...key,
  presence: 'required',
  initial: undefined,
});

export const numberKey = (label: string, initial: number, unit = '', more: More<number> = {}): Key<number, 'default'> =>
  declare('number', label, { initial, unit, ...more });

export const seedKey = (more: More<number> = {}): Key<number, 'default'> =>
  declare('seed', 'Seed', { initial: 1, whole: true, min: 0, max: 2 ** 31 - 1, ...more });

export const flagKey = (label: string, initial = false, more: More<boolean> = {}): Key<boolean, 'default'> =>
  declare('flag', label, { initial, ...more });

/** The first option is the default. One without a label of its own is shown as it is. */
export function choiceKey<const Value extends string>(
  label: string,
  choices: readonly (Value | readonly [value: Value, label: string])[],
  more: More<NoInfer<Value>> = {},
): Key<Value, 'default'> {
  const options = choices.map((choice) => (typeof choice === 'string' ? ([choice, choice] as const) : choice));
  return declare('choice', label, { options, ...more, initial: more.initial ?? options[0][0] });
}

type TextType = 'text' | 'lines' | 'formula' | 'file' | 'model' | 'source';

export const textKey = (type: TextType, label: string, initial = '', more: More<string> = {}): Key<string, 'default'> =>
  declare(type, label, { initial, ...more });

export const optionalText = (type: TextType, label: string, more?: More<string>): Key<string, 'optional'> =>
  optional(textKey(type, label, '', more));

export const requiredText = (type: TextType, label: string): Key<string, 'required'> => required(textKey(type, label));

type Frozen<Value> = Value extends object ? { readonly [Part in keyof Value]: Frozen<Value[Part]> } : Value;

/** A list or a record, which no form shows. */
export const dataKey = <Schema extends v.GenericSchema>(
  label: string,
  schema: Schema,
): Key<Frozen<v.InferOutput<Schema>>, 'required'> => ({ type: 'data', presence: 'required', label, schema });

export const groupKey = <K extends Keys>(label: string, keys: K): Key<Given<K>, 'required'> => ({
  type: 'group',
  presence: 'required',
  label,
  keys,
});

export const POSITIVE = { min: 1e-6 };

export const entriesOf = (keys: Keys): [string, Key][] =>
  Object.entries(keys).filter((entry): entry is [string, Key] => !!entry[1]);

export const initialValues = <K extends Keys>(keys: K): Filled<K> =>
  Object.fromEntries(entriesOf(keys).map(([name, { initial }]) => [name, initial])) as Filled<K>;

/** Whether a key counts, given the values of its switch and of that one's. */
export function isActive(keys: Keys, name: string, values: Values): boolean {
  const [switchName, ...wanted] = keys[name]?.when ?? [];
  return !switchName || (wanted.includes(values[switchName] as string) && isActive(keys, switchName, values));
}

/** The values that count, which are the ones that a step records. */
export const activeValues = <K extends Keys>(keys: K, values: Values): Given<K> =>
  Object.fromEntries(
    Object.keys(keys)
      .filter((name) => values[name] !== undefined && isActive(keys, name, values))
      .map((name) => [name, values[name]]),
  ) as Given<K>;
