import { leavesOf } from '../model/patterns/pattern-files';
import { coefficientsOf } from '../model/patterns/wave-file';
import { filesOfOneOrder, isSameSlot, isText, orderOfFile, type Slot, waveSetAt } from '../model/patterns/wave-sets';
import type { Folder } from '../model/tree';
import { editableText, writeText } from './files';

/** OSKAR wants one order in all the files that it loads into a slot. Zeros fill those that stop short, and change no beam. */
export function withEqualOrders(model: Folder, slot: Slot): Folder {
  const padding = new Map<string, { from: number; to: number }>();
  for (const patterns of new Set(leavesOf(model).map((leaf) => leaf.patterns))) {
    const set = waveSetAt(patterns, slot);
    const files = set && isSameSlot(set, slot) ? filesOfOneOrder(set) : [];
    const to = Math.max(1, ...files.map((file) => orderOfFile(file, slot)));
    for (const { path, file } of files.filter(isText)) {
      const { rows, shortRow } = coefficientsOf(file);
      if (shortRow < 0 && to > (padding.get(path)?.to ?? rows.length)) padding.set(path, { from: rows.length, to });
    }
  }
  if (padding.size === 0) return model;
  const padded = [...padding].reduce((current, [path, { from, to }]) => {
    const zeros = `${'0 '.repeat(2 * to)}0\n`.repeat(to - from);
    return writeText(current, path, `${editableText(model, path).trimEnd()}\n${zeros}`.trimStart());
  }, model);
  // A file that other folders inherit has now outgrown theirs.
  return withEqualOrders(padded, slot);
}
