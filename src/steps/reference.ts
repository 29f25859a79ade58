import { FIELDS } from '../model/fields';
import type { Place } from '../model/kinds';
import { entriesOf, type Key, type Keys } from '../util/keys';
import { withUnit } from '../util/words';
import { COMMON_KEYS, type Step, STEPS } from './all-steps';
import { CAUTIONS, type StepDefinition } from './define';
import { stepText } from './recipe';
import { STEP_EXAMPLES } from './reference-examples';
import { TARGET_KEYS } from './target';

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

/** Where a step that takes rows or layouts can act. */
export function placesOf({ isInsideOnly, isOfFolders, isAboveTiles, ownKeys }: StepDefinition): Place[] {
  const reachesTiles =
    !isOfFolders && !isAboveTiles && (ownKeys('station').inside?.options?.some(([place]) => place === 'tile') ?? true);
  return [...(isInsideOnly ? [] : ['root' as const]), 'station', ...(reachesTiles ? ['tile' as const] : [])];
}

function targetInWords(definition: StepDefinition): string {
  const { target, isOfFolders, isPerFeed, ownKeys } = definition;
  if (target === 'model') return '';
  const feed =
    isPerFeed && !ownKeys('station').feed ? ' With `feed`, it changes only that feed, where the two can differ.' : '';
  if (target === 'stations' || target === 'wholeStations')
    return ` Choose the stations with \`stations\` or \`where\`; without them, it acts on all.${feed}`;
  const [array, station, tile] =
    target === 'rows'
      ? [
          "the array's stations",
          isOfFolders ? "a station's tiles" : "a station's elements or tiles",
          "a tile's elements",
        ]
      : ['the array', isOfFolders ? 'a station of tiles' : 'a station', 'a tile'];
  const places = placesOf(definition);
  const inside = `${station}${places.includes('tile') ? `, or on ${tile}` : ''}`;
  return places.includes('root')
    ? ` It acts on ${array}. With \`inside\` or \`at\` it acts on ${inside}.${feed}`
    : ` It needs \`inside\` or \`at\`, and acts on ${inside}.${feed}`;
}

function section(definition: StepDefinition): string[] {
  const { id, about, ownKeys, isInsideOnly } = definition;
  const [what, example] = STEP_EXAMPLES[id as Step['do']];
  return [
    `### ${id}`,
    '',
    about + targetInWords(definition),
    '',
    `${what}:`,
    '',
    '```json',
    stepText(example),
    '```',
    '',
    ...table(ownKeys('station'), ownKeys(isInsideOnly ? 'station' : 'root')),
  ];
}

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
    'These keys say what a step acts on. A row is one line of a layout: a station of the array, or a tile or an element of a station. Each step says which of them it can act on.',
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
