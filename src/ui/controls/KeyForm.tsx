import { type JSX, useCallback, useState } from 'react';
import { initialValues, isShown, type Param, type Value, type Values } from '../../util/keys';
import { IconButton } from './Icon';
import { Check, NumberInput, Select, TextInput } from './inputs';

export interface Form {
  params: readonly Param[];
  values: Values;
  /** Every shown input holds a value that it accepts. */
  isValid: boolean;
  set(changes: Values): void;
  setValidity(id: string, isValid: boolean): void;
}

/** The inputs may depend on what has been entered so far. */
export function useForm(inputs: readonly Param[] | ((entered: Values) => readonly Param[]), start: Values = {}): Form {
  const [changed, setChanged] = useState<Values>(start);
  const [invalid, setInvalid] = useState<readonly string[]>([]);
  const params = typeof inputs === 'function' ? inputs(changed) : inputs;
  const values = { ...initialValues(params), ...changed };
  for (const param of params) {
    if (param.type === 'choice' && !param.options.some(([option]) => option === values[param.id]))
      values[param.id] = param.initial;
  }
  return {
    params,
    values,
    isValid:
      invalid.length === 0 && !params.some((param) => Number.isNaN(values[param.id]) && isShown(param, params, values)),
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

function ParamInput({ param, form }: { param: Param; form: Form }): JSX.Element {
  const { id, label, hint } = param;
  const { setValidity } = form;
  const value = form.values[id];
  const set = (next: Value): void => form.set({ [id]: next });
  const onValidity = useCallback((isValid: boolean) => setValidity(id, isValid), [id, setValidity]);
  switch (param.type) {
    case 'number': {
      const reroll = id.endsWith('seed') ? (
        <IconButton icon="dice" label={`Next ${label.toLowerCase()}`} onClick={() => set(Number(value) + 1)} />
      ) : undefined;
      const { unit, min, max, whole } = param;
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
      return <Select label={label} hint={hint} options={param.options} value={String(value)} onChange={set} />;
    case 'flag':
      return <Check label={label} hint={hint} value={!!value} onChange={set} />;
    case 'text':
      return <TextInput isLive label={label} hint={hint} value={String(value)} onCommit={set} />;
    default:
      return (
        <label className="stacked">
          {label}
          <textarea
            rows={param.type === 'lines' ? 5 : 2}
            value={String(value)}
            placeholder={hint}
            spellCheck={false}
            onChange={(event) => set(event.target.value)}
          />
        </label>
      );
  }
}

/** `only` picks some of the form's inputs, for laying them out in groups. */
export function ParamForm({ form, only = () => true }: { form: Form; only?: (param: Param) => boolean }): JSX.Element {
  const shown = form.params.filter((param) => only(param) && isShown(param, form.params, form.values));
  return (
    <>
      {shown.map((param) => (
        <ParamInput key={param.id} param={param} form={form} />
      ))}
    </>
  );
}
