import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseValue } from '../model/fields';
import type { Bounds } from '../util/bounds';
import type { Key } from '../util/keys';
import { withUnit } from '../util/words';

export function numberArgument(spec: Bounds): (text: string) => number {
  return (text) => {
    const value = parseValue(text.replaceAll(',', ' '), spec);
    if (typeof value === 'string') throw new InvalidArgumentError(`${value}.`);
    return value;
  };
}

/** Comma-separated numbers: one for each spec, of which the first `required` must be given. */
export function tupleArgument(specs: readonly Bounds[], required = specs.length): (text: string) => number[] {
  return (text) => {
    const parts = text.split(',');
    if (parts.length < required || parts.length > specs.length)
      throw new InvalidArgumentError(`Give ${specs.map(({ label }) => label.toLowerCase()).join(',')}.`);
    return parts.map((part, index) => numberArgument(specs[index])(part));
  };
}

export const frequency = numberArgument({ label: 'The frequency, in Hz,', min: 1e6 });

export const DEFAULT_CHANNELS = 11;

export const withBand = (command: Command): Command =>
  command
    .requiredOption('--frequency <hz>', 'the frequency, or the first of a band', frequency)
    .option('--to-frequency <hz>', 'the last of a band', frequency)
    .option(
      '--channels <n>',
      `how many frequencies a band has; ${DEFAULT_CHANNELS} by default`,
      numberArgument({ label: 'The number', whole: true, min: 1, max: 100_000 }),
    );

export const withTrack = (command: Command): Command =>
  command
    .requiredOption(
      '--declination <deg>',
      "the source's declination",
      numberArgument({ label: 'The declination', min: -90, max: 90 }),
    )
    .requiredOption('--hour-angles <h1,h2>', 'hour angles at the site, in hours', (text) =>
      text.split(',').map(numberArgument({ label: 'An hour angle' })),
    );

/** An option that takes what a step's key takes. */
export function optionFor(flags: string, key: Key): Option {
  const option = new Option(
    flags,
    [withUnit(key.label, key.unit), key.hint]
      .filter(Boolean)
      .join('. ')
      .replace(/^\w(?=[a-z])/, (first) => first.toLowerCase()),
  );
  if (key.options) option.choices(key.options.map(([value]) => value));
  if (key.type === 'number') option.argParser(numberArgument({ ...key, label: withUnit(key.label, key.unit) }));
  return option.default(key.initial).makeOptionMandatory(key.presence === 'required');
}
