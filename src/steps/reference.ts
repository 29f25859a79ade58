import { FIELDS } from '../model/fields';
import { entriesOf, type Key, type Keys } from '../util/keys';
import { withUnit } from '../util/words';
import { COMMON_KEYS, STEPS } from './all-steps';
import { CAUTIONS, type StepDefinition } from './define';
import { TARGET_KEYS, type TargetType } from './target';

/** Writes docs/steps.md from the steps' own definitions. */

const code = (value: unknown): string => `\`${value}\``;

const line = (...cells: string[]): string => `| ${cells.map((text) => text.replaceAll('|', '\\|')).join(' | ')} |`;

function keyLine(name: string, key: Key, atRoot = key): string {
  const { label, unit, options, hint, initial, when, presence, type } = key;
  const choices = name === 'field' ? 'any [column](#columns)' : options?.map(([option]) => code(option)).join(', ');
  const sentences = [
    withUnit(label, unit) + (choices ? `: ${choices}` : ''),
    type !== 'lines' && hint,
    presence === 'required' && 'Required',
    initial !== undefined &&
      initial !== '' &&
      `Default ${code(initial)}${atRoot.initial === initial ? '' : `, or ${code(atRoot.initial)} for the array`}`,
    when && `With ${code(when[0])} ${when.slice(1).map(code).join(' or ')}`,
  ];
  return line(code(name), `${sentences.filter(Boolean).join('. ')}.`);
}

function table(keys: Keys, atRoot = keys): string[] {
  const rows = entriesOf(keys).map(([name, key]) => keyLine(name, key, atRoot[name]));
  return rows.length > 0 ? [line('Key', 'Meaning'), '|---|---|', ...rows, ''] : [];
}

const TARGETS: Record<TargetType, string> = {
  model: '',
  stations: ' Its target is some stations, chosen with `stations` and `where`.',
  wholeStations: ' Its target is whole stations, chosen with `stations` and `where`.',
  layouts: ' Its target is whole layouts, chosen with `inside` and `stations`, or with `at`.',
  rows: ' It takes any target, and `feed` where the two feeds can differ.',
};

const section = ({ id, about, target, ownKeys, isInsideOnly }: StepDefinition): string[] => [
  `### ${id}`,
  '',
  about + TARGETS[target] + (isInsideOnly ? ' It needs `inside` or `at`.' : ''),
  '',
  ...table(ownKeys('station'), ownKeys(isInsideOnly ? 'station' : 'root')),
];

export const stepReference = (): string =>
  [
    '# Steps',
    '',
    "Every step that a [recipe](recipes.md) can hold. This page is written from the steps' definitions, by `npm run docs`.",
    '',
    '## Keys of every step',
    '',
    ...table(COMMON_KEYS),
    `\`allow\` lists any of ${Object.keys(CAUTIONS).map(code).join(', ')}. A refusal names the one that is needed.`,
    '',
    '## Targets',
    '',
    ...table(TARGET_KEYS.rows),
    '## Columns',
    '',
    '`set`, `formula` and `where` name columns like this.',
    '',
    line('Rows', 'Columns'),
    '|---|---|',
    line('Stations', FIELDS.root.map(({ id }) => code(id)).join(', ')),
    line('Tiles and elements', FIELDS.station.map(({ id }) => code(id)).join(', ')),
    '',
    '## The steps',
    '',
    ...STEPS.flatMap(section),
  ].join('\n');
