/** Labelled inputs. A value that is refused stays in its box, with the reason under it. */
import { type JSX, type ReactNode, useEffect, useId, useState } from 'react';
import { flushSync } from 'react-dom';
import { parseValue } from '../../model/fields';
import type { Column } from '../../model/kinds';
import { shortened } from '../../util/words';
import { useDraft } from './useDraft';

interface TextProps {
  label: string;
  value: string;
  unit?: string;
  placeholder?: string;
  hint?: string;
  isNumeric?: boolean;
  /** Commit on every keystroke, and not only on Enter or leaving. */
  isLive?: boolean;
  after?: ReactNode;
  /** Returns the reason if the text is refused. */
  onCommit(text: string): string | undefined | void;
  onValidity?(isValid: boolean): void;
}

export function TextInput({
  label,
  value,
  unit,
  placeholder,
  hint,
  isNumeric,
  isLive,
  after,
  onCommit,
  onValidity,
}: TextProps): JSX.Element {
  const id = useId();
  const typing = useDraft();
  const [live, setLive] = useState<{ text: string; refusal?: string } | null>(null);
  const draft = isLive ? live : typing.draft;
  const [hasFocus, setFocus] = useState(false);
  const isValid = !draft?.refusal;
  useEffect(() => {
    onValidity?.(isValid);
    return () => onValidity?.(true);
  }, [isValid, onValidity]);
  const finish = (): void => void (isLive ? setLive(live?.refusal ? live : null) : typing.finish());
  return (
    <div className="field" title={hint}>
      <label htmlFor={id}>{label}</label>
      <span className="with-unit">
        <input
          id={id}
          className={isNumeric ? 'number' : undefined}
          value={draft?.text ?? (isNumeric && !hasFocus ? shortened(value, 13) : value)}
          placeholder={placeholder}
          title={value.length > 13 ? value : undefined}
          spellCheck={false}
          autoComplete="off"
          data-idle={!draft}
          aria-invalid={!isValid}
          aria-describedby={isValid ? `${id}-unit` : `${id}-refusal`}
          onFocus={({ target }) => {
            // The whole number must be in the box before it is selected.
            flushSync(() => setFocus(true));
            target.select();
          }}
          onChange={({ target }) =>
            isLive
              ? setLive({ text: target.value, refusal: onCommit(target.value) || undefined })
              : typing.type(target.value, null, (text) => (text === value ? undefined : onCommit(text)))
          }
          onBlur={() => (setFocus(false), finish())}
          onKeyDown={(event) => {
            if (event.key === 'Enter') finish();
            if (event.key !== 'Escape' || !draft) return;
            event.preventDefault();
            setLive(null);
            typing.discard();
          }}
        />
        {after ?? (
          <span id={`${id}-unit`} className="unit">
            {unit}
          </span>
        )}
      </span>
      {!isValid && (
        <p id={`${id}-refusal`} className="refusal" role="alert">
          {draft.refusal}
        </p>
      )}
    </div>
  );
}

interface NumberProps extends Omit<TextProps, 'value' | 'onCommit'>, Pick<Column, 'min' | 'max' | 'whole'> {
  value: number;
  onChange(value: number): string | undefined | void;
}

export function NumberInput({ value, onChange, min, max, whole, ...rest }: NumberProps): JSX.Element {
  const onCommit = (text: string): string | undefined | void => {
    const parsed = parseValue(text, { label: rest.label, min, max, whole });
    return typeof parsed === 'string' ? parsed : onChange(parsed);
  };
  return <TextInput isNumeric value={Number.isNaN(value) ? '' : String(value)} onCommit={onCommit} {...rest} />;
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly (readonly [Value, string])[];
  onChange(value: NoInfer<Value>): void;
}

export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
  hint,
}: ChoiceProps<Value> & { hint?: string }): JSX.Element {
  const id = useId();
  return (
    <div className="field" title={hint}>
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.target.value as Value)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Segmented<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>): JSX.Element {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option as Value)}>
          {text}
        </button>
      ))}
    </div>
  );
}

export function Check({
  label,
  value,
  onChange,
  hint,
}: {
  label: string;
  value: boolean;
  onChange(value: boolean): void;
  hint?: string;
}): JSX.Element {
  return (
    <label className="check" title={hint}>
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

/** Named figures. */
export function Facts({ facts }: { facts: readonly (readonly [name: string, value: ReactNode])[] }): JSX.Element {
  return (
    <dl className="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
