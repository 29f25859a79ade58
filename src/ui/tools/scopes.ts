import type { Scope } from '../../edits/tools/run-tool';
import type { Tool } from '../../edits/tools/tool';
import { type Level, levelName, rowNoun, subFolders, usersOf } from '../../model/level';
import type { Folder } from '../../model/tree';
import { counted } from '../../util/words';

/** What a tool can be applied to from here, the likeliest first. */
export function scopesFor(tool: Tool, model: Folder, level: Level, selected: number): [Scope, string][] {
  const hasTiles = subFolders(model).some(({ item }) => subFolders(item).length > 0);
  const some = counted(selected, `selected ${rowNoun(level)}`);
  const across: [Scope, string][] = [
    ['every', hasTiles && !tool.isWhole ? 'The tiles of every station' : 'Inside every station'],
  ];
  if (hasTiles && !tool.stationsOnly && tool.id !== 'flatten-tiles')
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
    selected > 0 ? [['inside', hasTiles && !tool.isWhole ? `Tiles of ${some}` : `In ${some}`]] : [];
  const array: [Scope, string][] = tool.array ? [...selection, ['level', 'The array of stations']] : [];
  return tool.array === 'first' ? [...array, ...inside, ...across] : [...inside, ...across, ...array];
}
