import { type Level, levelName, rowNoun, subFolders, usersOf } from '../model/level';
import type { Folder } from '../model/tree';
import { objectionToValue } from '../util/check-keys';
import { counted } from '../util/words';
import { keysOf, type StepDefinition } from './define';
import { type Target, targetAt, targetOnly } from './target';

/**
 * `selection`: the selected rows. `level`: all rows of the open level, for all that share it. `only`: the same, split off first.
 * `inside`: within the selected stations. `every`: within every station. `tiles`: within the deepest tiles of every station.
 */
export type Scope = 'selection' | 'level' | 'only' | 'inside' | 'every' | 'tiles';

export const isAcrossStations = (scope: Scope): boolean => scope === 'inside' || scope === 'every' || scope === 'tiles';

export function targetOfScope(scope: Scope, level: Level, rows: readonly number[]): Target {
  if (scope === 'every' || scope === 'tiles') return { inside: scope === 'tiles' ? 'tile' : 'station' };
  if (scope === 'inside') return { inside: 'station', ...targetAt(level, rows) };
  return scope === 'only' ? targetOnly(level) : targetAt(level, scope === 'selection' ? rows : undefined);
}

/** What a step can be applied to from here, the likeliest first. */
export function scopesFor(
  definition: StepDefinition,
  model: Folder,
  level: Level,
  selected: number,
): [Scope, string][] {
  const { target, isInsideOnly, menu } = definition;
  const isWhole = target !== 'rows';
  const isTiled = subFolders(model).some(({ item }) => subFolders(item).length > 0);
  const some = selected === 1 ? `selected ${rowNoun(level)}` : counted(selected, `selected ${rowNoun(level)}`);
  const across: [Scope, string][] = [
    ['every', isTiled && !isWhole ? 'The tiles of every station' : 'Inside every station'],
  ];
  if (isTiled && !objectionToValue('inside', keysOf(definition, 'station').inside!, 'tile'))
    across.splice(menu?.prefers === 'elements' ? 0 : 1, 0, ['tiles', 'The elements of every tile']);
  const selection: [Scope, string][] = selected > 0 && !isWhole ? [['selection', `The ${some}`]] : [];
  if (level.parent) {
    if (target === 'wholeStations') return across;
    const users = usersOf(level);
    const own: [Scope, string][] =
      users > 1
        ? [
            ['level', `This design (${counted(users, level.place)})`],
            ['only', `Only this ${level.place}`],
          ]
        : [['level', `All of ${levelName(level)}`]];
    return [...selection, ...own, ...across];
  }
  const inside: [Scope, string][] =
    selected > 0 ? [['inside', isTiled && !isWhole ? `The tiles of the ${some}` : `Inside the ${some}`]] : [];
  const array: [Scope, string][] =
    isInsideOnly || target === 'wholeStations' ? [] : [...selection, ['level', 'The array of stations']];
  return menu?.prefers === 'array' ? [...array, ...inside, ...across] : [...inside, ...across, ...array];
}
