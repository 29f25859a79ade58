import { type JSX, useCallback, useState } from 'react';
import { entriesOf, type Filled, isActive, type Key, type Keys, type Values } from '../../util/keys';
import { IconButton } from './Icon';
import { Check, NumberInput, Select, TextInput } from './inputs';

export interface Form<K extends Keys = Keys> {
  keys: K;
  values: Filled<K> & Values;
  /** Every shown input holds a value that it accepts. */
  isValid: boolean;
  set(changes: Values): void;
  setValidity(name: string, isValid: boolean): void;
}

/** The inputs may depend on what has been entered so far. */
export function useForm<K extends Keys>(inputs: K | ((entered: Values) => K), start: Values = {}): Form<K> {
  const [changed, setChanged] = useState(start);
  const [invalid, setInvalid] = useState<readonly string[]>([]);
  const keys = typeof inputs === 'function' ? inputs(changed) : inputs;
  const values = Object.fromEntries(
    entriesOf(keys).map(([name, { initial, options }]) => {
      const value = changed[name] ?? initial;
      return [name, options && !options.some(([option]) => option === value) ? initial : value];
    }),
  );
  return {
    keys,
    values: values as Form<K>['values'],
    isValid:
      invalid.length === 0 &&
      !Object.keys(keys).some((name) => Number.isNaN(values[name]) && isActive(keys, name, values)),
    set: useCallback((changes) => setChanged((before) => ({ ...before, ...changes })), []),
    setValidity: useCallback(
      (id, isValid) =>
        setInvalid((before) =>
          before.includes(id) !== isValid ? before : isValid ? before.filter((other) => other !== id) : [...before, id],
        ),
      [],
    ),
  };
}

function KeyInput({ id, input, form }: { id: string; input: Key; form: Form }): JSX.Element {
  const { label, hint } = input;
  const { setValidity } = form;
  const value = form.values[id];
  const set = (next: unknown): void => form.set({ [id]: next });
  const onValidity = useCallback((isValid: boolean) => setValidity(id, isValid), [id, setValidity]);
  switch (input.type) {
    case 'seed':
    case 'number': {
      const reroll =
        input.type === 'seed' ? (
          <IconButton icon="dice" label={`Next ${label.toLowerCase()}`} onClick={() => set(Number(value) + 1)} />
        ) : undefined;
      const { unit, min, max, whole } = input;
      return (
        <NumberInput
          isLive
          {...{ label, hint, unit, min, max, whole, onValidity }}
          value={Number(value)}
          onChange={set}
          after={reroll}
        />
      );
    }
    case 'choice':
      return <Select label={label} hint={hint} options={input.options!} value={String(value)} onChange={set} />;
    case 'flag':
      return <Check label={label} hint={hint} value={!!value} onChange={set} />;
    case 'text':
      return <TextInput isLive label={label} hint={hint} value={String(value)} onCommit={set} />;
    default:
      return (
        <label className="stacked">
          {label}
          <textarea
            rows={input.type === 'lines' ? 5 : 2}
            value={String(value)}
            placeholder={hint}
            spellCheck={false}
            onChange={(event) => set(event.target.value)}
          />
        </label>
      );
  }
}

/** Shows the keys that have a default and that count. `only` picks some of them, for laying them out in groups. */
export function KeyForm({ form, only = () => true }: { form: Form; only?: (name: string) => boolean }): JSX.Element[] {
  return entriesOf(form.keys)
    .filter(([name, { presence }]) => presence === 'default' && only(name) && isActive(form.keys, name, form.values))
    .map(([name, key]) => <KeyInput key={name} id={name} input={key} form={form} />);
}
