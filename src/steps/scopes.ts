import type { Tool } from '../edits/tools/tool';
import { type Level, levelName, rowNoun, subFolders, usersOf } from '../model/level';
import type { Folder } from '../model/tree';
import { counted } from '../util/words';
import { type Aim, aimAt } from './target';

/**
 * `selection`: the selected rows. `level`: all rows of the open level, for all that share it. `only`: the same, split off first.
 * `inside`: within the selected stations. `every`: within every station. `tiles`: within the deepest tiles of every station.
 */
export type Scope = 'selection' | 'level' | 'only' | 'inside' | 'every' | 'tiles';

export function aimOfScope(scope: Scope, level: Level, rows: readonly number[]): Aim {
  if (scope === 'every' || scope === 'tiles') return { inside: scope === 'tiles' ? 'tile' : 'station' };
  if (scope === 'inside') return { inside: 'station', ...aimAt(level, rows) };
  return scope === 'only' ? { at: aimAt(level).at } : aimAt(level, scope === 'selection' ? rows : undefined);
}

/** What a tool can be applied to from here, the likeliest first. */
export function scopesFor(tool: Tool, model: Folder, level: Level, selected: number): [Scope, string][] {
  const isTiled = subFolders(model).some(({ item }) => subFolders(item).length > 0);
  const some = counted(selected, `selected ${rowNoun(level)}`);
  const across: [Scope, string][] = [
    ['every', isTiled && !tool.isWhole ? 'The tiles of every station' : 'Inside every station'],
  ];
  if (isTiled && !tool.stationsOnly && !tool.skipsTiles)
    across.splice(tool.prefersElements ? 0 : 1, 0, ['tiles', 'The elements of every tile']);
  const selection: [Scope, string][] = selected > 0 && !tool.isWhole ? [['selection', `The ${some}`]] : [];
  if (level.parent) {
    if (tool.stationsOnly) return across;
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
    selected > 0 ? [['inside', isTiled && !tool.isWhole ? `Tiles of ${some}` : `In ${some}`]] : [];
  const array: [Scope, string][] = tool.array ? [...selection, ['level', 'The array of stations']] : [];
  return tool.array === 'first' ? [...array, ...inside, ...across] : [...inside, ...across, ...array];
}
