import type { ModelFile } from '../model/file';
import { inheritPatterns, type PatternFile } from '../model/patterns/pattern-files';
import { coefficientsOf } from '../model/patterns/wave-file';
import { textSets } from '../model/patterns/wave-sets';
import { withFile, type Entry, type Folder } from '../model/tree';
import { editableText, writeText } from './files';

/** OSKAR wants one order in all the files of a set, for both feeds. Zeros fill those that stop short, and change no beam. */
export function withEqualOrders(folder: Folder, name: string): Folder {
  const set = textSets(inheritPatterns([], folder, '')).find(({ files }) => files.some((file) => file.name === name));
  if (!set) return folder;
  const orderOf = ({ file }: PatternFile): number => coefficientsOf(file).rows.length;
  const highest = Math.max(...set.files.map(orderOf));
  const zeros = `${'0 '.repeat(2 * highest)}0\n`;
  return set.files
    .filter((file) => orderOf(file) < highest && coefficientsOf(file.file).shortRow < 0)
    .reduce(
      (current, file) =>
        writeText(
          current,
          file.name,
          `${editableText(folder, file.name).trimEnd()}\n${zeros.repeat(highest - orderOf(file))}`,
        ),
      folder,
    );
}

export const withPatternFiles = (folder: Folder, files: readonly Entry<ModelFile>[]): Folder =>
  withEqualOrders(
    files.reduce((current, { name, item }) => withFile(current, name, item), folder),
    files[0].name,
  );
