import { labelOf } from '../model/folder-names';
import { folderNameOf, rootLevel } from '../model/level';
import { matchesPattern, stationsNamed, type StationKey } from '../model/station-names';
import type { Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { range } from '../util/numbers';

/** An edit inside stations may split them off their type map's design. For the rest of the run, they answer to its name still. */
export class SplitDesigns {
  /** For each design, the folders that were split off it. */
  private readonly offspring = new Map<string, Set<string>>();
  private readonly usedKeys = new Set<StationKey>();

  /** The two models have the same rows. */
  note(before: Folder, after: Folder): void {
    const [old, now] = [before, after].map(rootLevel);
    if (!old.pairing.typeMap || old.pairing.entries.length === now.pairing.entries.length) return;
    for (const row of range(old.rows)) {
      const [design = '', folder = ''] = [old, now].map((level) => folderNameOf(level, row));
      if (design !== folder) this.offspring.set(design, (this.offspring.get(design) ?? new Set()).add(folder));
    }
  }

  /** The keys, with rows in place of each that names a design which was split. */
  resolve(model: Folder, keys: readonly StationKey[]): StationKey[] {
    const root = rootLevel(model);
    return keys.flatMap((key) => {
      const wasUsed = this.usedKeys.size === this.usedKeys.add(key).size;
      if (typeof key === 'number') return key;
      const isPattern = key.includes('*');
      const folders = [...this.offspring].flatMap(([design, split]) =>
        [design, labelOf(design)].some((name) => (isPattern ? matchesPattern(name, key.split('*')) : name === key))
          ? [...split].flatMap((folder) => stationsNamed(model, folder))
          : [],
      );
      if (folders.length === 0 || !root.pairing.typeMap) return key;
      const rest = stationsNamed(model, key);
      if (rest.length === 1 && !wasUsed && !isPattern)
        refuse(
          `An earlier step split stations off the design "${key}", so the name could mean all ${folders.length + 1} or only row ${rest[0]}, which kept the folder. Write "${key}*" for all of them, or ${rest[0]} for that one.`,
        );
      return [...new Set([...rest, ...folders])].sort((a, b) => a - b);
    });
  }
}
