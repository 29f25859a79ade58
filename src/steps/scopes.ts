import { type Level, levelName, rowNoun, subFolders, usersOf } from '../model/level';
import type { Folder } from '../model/tree';
import { objectionToValue } from '../util/check-keys';
import { counted, formatCount } from '../util/words';
import { keysOf, type StepDefinition } from './define';
import { type Target, targetAt, targetOnly } from './target';

/**
 * What a tool acts on. `level`: the rows of the open level, for all that share it. `only`: the same, split off first.
 * `every`: the rows inside the stations. `tiles`: those inside their deepest tiles. The selection may narrow each.
 */
export type Scope = 'level' | 'only' | 'every' | 'tiles';

export const isAcrossStations = (scope: Scope): boolean => scope === 'every' || scope === 'tiles';

/** `rows` are the selected ones, if the scope is narrowed to them. */
export function targetOfScope(scope: Scope, level: Level, rows?: readonly number[]): Target {
  if (isAcrossStations(scope))
    return { inside: scope === 'tiles' ? 'tile' : 'station', ...(rows && targetAt(level, rows)) };
  return scope === 'only' ? { ...targetOnly(level), ...(rows && { rows }) } : targetAt(level, rows);
}

export const canNarrow = ({ target }: StepDefinition, scope: Scope, level: Level): boolean =>
  isAcrossStations(scope) ? !level.parent : target === 'rows';

/** What a step can be applied to from here, the likeliest first. */
export function scopesFor(definition: StepDefinition, model: Folder, level: Level): [Scope, string][] {
  const { target, isInsideOnly, menu } = definition;
  const isTiled = subFolders(model).some(({ item }) => subFolders(item).length > 0);
  const holder = level.parent ? 'every station' : 'stations';
  const across: [Scope, string][] = [
    ['every', target === 'wholeStations' ? 'Whole stations' : `The ${isTiled ? 'tiles' : 'elements'} in ${holder}`],
  ];
  if (isTiled && !objectionToValue('inside', keysOf(definition, 'station').inside!, 'tile'))
    across.splice(menu?.prefers === 'elements' ? 0 : 1, 0, [
      'tiles',
      `The elements in ${level.parent ? 'every tile' : 'tiles'}`,
    ]);
  if (target === 'wholeStations') return across;
  if (level.parent) {
    const users = usersOf(level);
    const own: [Scope, string][] =
      users > 1
        ? [
            ['level', `The design of ${counted(users, level.place)}`],
            ['only', `Only ${levelName(level)}`],
          ]
        : [['level', `The ${rowNoun(level)}s in ${levelName(level)}`]];
    return [...own, ...across];
  }
  const array: [Scope, string][] = isInsideOnly ? [] : [['level', 'The array of stations']];
  return menu?.prefers === 'array' ? [...array, ...across] : [...across, ...array];
}

/** What a tool's button says, such as "Taper 3 of 18 stations". */
export function actionInWords(
  { menu, target }: StepDefinition,
  scope: Scope,
  level: Level,
  selected: number | undefined,
  stations: number,
): string {
  const { verb, verbInside = verb } = menu!;
  const isAcross = isAcrossStations(scope);
  const [total, noun] = isAcross ? [stations, 'station'] : [level.rows, rowNoun(level)];
  if (!isAcross && target === 'layouts') return `${verb} ${level.parent ? levelName(level) : 'the array'}`;
  const some = selected === undefined ? (total > 1 ? 'all ' : '') : `${formatCount(selected)} of `;
  const sharers = scope === 'level' && usersOf(level) > 1 ? ` in ${counted(usersOf(level), level.place)}` : '';
  return `${isAcross ? verbInside : verb} ${some}${counted(total, noun)}${sharers}`;
}
