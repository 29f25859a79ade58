import { fieldAt } from '../model/fields';
import { quotedNames } from '../model/station-names';
import { entriesOf, isActive, type Key, type Values } from '../util/keys';
import { capitalised, clipped, counted, formatFigure } from '../util/words';
import { checkStep, definitionOf, type Step } from './all-steps';
import { nameInPath } from './recipe';
import { withoutAwaited } from './supplied';
import { placeOfTarget, type Target } from './target';

/** A step's settings in the words of its form. */

export const titleOf = (step: Step): string =>
  definitionOf(step).menu?.title ?? capitalised(step.do.replaceAll('-', ' '));

/** For a step that cannot be described, since its stations are not in the model. */
export function titleWithStations(step: Step): string {
  const { stations } = step as Target;
  return titleOf(step) + (stations ? `: ${quotedNames(stations)}` : '');
}

const withItsUnit = (value: unknown, unit = ''): string =>
  `${typeof value === 'number' ? formatFigure(value, 12) : value}${/^[°%]?$/.test(unit) ? unit : unit === '×' ? '' : ` ${unit}`}`;

function valueInWords(name: string, { type, label, unit, options }: Key, value: unknown): string | undefined {
  if (name === 'path') return `File: ${value}`;
  if (type === 'flag') return value ? label : undefined;
  if (type === 'file' || type === 'model' || type === 'source')
    return `From ${nameInPath(withoutAwaited(String(value)))}`;
  if (type === 'lines') return counted(String(value).trim().split('\n').length, 'line');
  if (name === 'offset')
    return `By ${(value as number[]).map((metres, axis) => `${withItsUnit(metres, 'm')} ${['east', 'north', 'up'][axis]}`).join(', ')}`;
  if (name === 'hertz' || name === 'jansky') {
    const numbers = [value as number[]].flat().map((each) => formatFigure(name === 'hertz' ? each / 1e6 : each, 6));
    return `${clipped(numbers.join(', '), 80)} ${name === 'hertz' ? 'MHz' : 'Jy'}`;
  }
  if (typeof value === 'object' || label.length > 40) return undefined;
  return `${label}: ${clipped(options?.find(([option]) => option === value)?.[1] ?? withItsUnit(value, unit), 80)}`;
}

export function settingsInWords(step: Step): string[] {
  const place = placeOfTarget(step as Target);
  if (step.do === 'set')
    return Object.entries(step.values).map(([id, value]) => {
      const { label = id, unit, letters } = fieldAt(place, id) ?? {};
      return `${label}: ${typeof value === 'number' ? withItsUnit(letters?.[value] ?? value, unit) : counted(value.length, 'value')}`;
    });
  const keys = definitionOf(step).ownKeys(place);
  const values: Values = checkStep(step);
  const isGiven = (name: string): boolean => (step as Values)[name] !== undefined;
  return entriesOf(keys).flatMap(([name, key]) =>
    values[name] === undefined ||
    values[name] === '' ||
    !isActive(keys, name, values) ||
    (!isGiven(name) && (key.type === 'lines' || key.type === 'seed'))
      ? []
      : (valueInWords(name, key, values[name]) ?? []),
  );
}
