import { InvalidArgumentError } from 'commander';
import { parseValue } from '../model/fields';
import type { Column } from '../model/kinds';

type Spec = Pick<Column, 'label' | 'min' | 'max' | 'whole'>;

export function numberArgument(spec: Spec): (text: string) => number {
  return (text) => {
    const value = parseValue(text.replaceAll(',', ' '), spec);
    if (typeof value === 'string') throw new InvalidArgumentError(`${value}.`);
    return value;
  };
}

/** Comma-separated numbers: one for each spec, of which the first `required` must be given. */
export function tupleArgument(specs: readonly Spec[], required = specs.length): (text: string) => number[] {
  return (text) => {
    const parts = text.split(',');
    if (parts.length < required || parts.length > specs.length)
      throw new InvalidArgumentError(`Give ${specs.map(({ label }) => label.toLowerCase()).join(',')}.`);
    return parts.map((part, index) => numberArgument(specs[index])(part));
  };
}
