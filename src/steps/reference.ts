import * as v from 'valibot';
import { TOOLS } from '../steps/all-steps';
import type { Param } from '../util/keys';
import { withUnit } from '../util/words';
import { AIM_KEYS } from './target';
import { COMMON_KEYS, STEP_KINDS } from './apply';
import { inputsOfTool } from './kinds/tool-steps';
import { CAUTIONS, type StepKind } from './define';

/** Writes docs/steps.md from the steps' own definitions. */

const aboutOf = (schema: unknown): string => (schema as { about?: string }).about ?? '';
const line = (...cells: string[]): string => `| ${cells.map((text) => text.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (rows: string[]): string[] => (rows.length > 0 ? [line('Key', 'Meaning'), '|---|---|', ...rows, ''] : []);

function keyLine(name: string, schema: v.ObjectEntries[string]): string {
  const { options, type } = ('wrapped' in schema ? schema.wrapped : schema) as { options?: string[]; type: string };
  const choices = type === 'picklist' ? ` One of ${options!.map((option) => `\`${option}\``).join(', ')}.` : '';
  return line(`\`${name}\``, `${aboutOf(schema)}${choices}${schema.type === 'optional' ? '' : ' Required.'}`);
}

function inputLine(param: Param, atRoot: Param | undefined): string {
  const choices =
    param.type === 'choice'
      ? `: ${param.id === 'field' ? 'any [column](guide.md#formulas)' : param.options.map(([option]) => `\`${option}\``).join(', ')}`
      : '';
  const initial =
    param.initial === ''
      ? ''
      : ` Default \`${param.initial}\`${atRoot && atRoot.initial !== param.initial ? `, or \`${atRoot.initial}\` for the array` : ''}.`;
  const when = param.when ? ` With \`${param.when[0]}\` ${param.when.slice(1).join(', ')}.` : '';
  return line(
    `\`${param.id}\``,
    `${withUnit(param.label, param.type === 'number' ? param.unit : '')}${choices}.${initial}${when}`,
  );
}

function section({ id, about, keys }: StepKind): string[] {
  const tool = TOOLS.find((each) => each.id === id);
  const inputs = tool ? inputsOfTool(tool) : [];
  const isAim = (name: string): boolean =>
    keys[name] === (AIM_KEYS as v.ObjectEntries)[name] && !inputs.some((param) => param.id === name);
  const aims = Object.keys(keys).filter(isAim);
  return [
    `### ${id}`,
    '',
    about +
      (aims.length === 0
        ? ''
        : aims.length >= Object.keys(AIM_KEYS).length - 1
          ? ' It takes any target.'
          : ` Its target: ${aims.map((name) => `\`${name}\``).join(', ')}.`),
    '',
    ...table([
      ...inputs.map((param) =>
        inputLine(param, tool!.array && tool!.params('root').find((each) => each.id === param.id)),
      ),
      ...Object.entries(keys)
        .filter(([name]) => !isAim(name) && !inputs.some((param) => param.id === name))
        .map(([name, schema]) => keyLine(name, schema)),
    ]),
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
    ...table(Object.entries(COMMON_KEYS).map(([name, schema]) => keyLine(name, schema))),
    `\`allow\` lists any of ${Object.keys(CAUTIONS)
      .map((kind) => `\`${kind}\``)
      .join(', ')}. A refusal names the one that is needed.`,
    '',
    '## Targets',
    '',
    ...table(Object.entries(AIM_KEYS).map(([name, schema]) => keyLine(name, schema))),
    '## The steps',
    '',
    ...STEP_KINDS.flatMap(section),
  ].join('\n');
