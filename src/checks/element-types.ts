import { fileNameOf, KINDS, type Place } from '../model/kinds';
import type { PatternFile } from '../model/patterns/pattern-files';
import { typesIn } from '../model/patterns/wave-sets';
import { columnOf, lineOf } from '../model/rows';
import { rowCount, sourceOf, tableOfSource } from '../model/sources';
import { writeTable } from '../model/text/table-text';
import { type Folder, joinPath, withFile } from '../model/tree';
import { ignoresFits, isBefore } from '../model/versions';
import { extentOf, range } from '../util/numbers';
import { counted } from '../util/words';
import type { FindingOf } from './problem';
import { editFolder, REMOVE_FILE, type Repair } from './repair';

/** Whether the elements' types are ones for which the chosen version of OSKAR has a pattern. */

export const TYPE_CODES = {
  'type-out-of-range': 'error',
  'embedded-without-types': 'warning',
  'type-without-pattern': 'warning',
} as const;
type Finding = FindingOf<typeof TYPE_CODES>;

const NUMBER_ELEMENTS: Repair = {
  id: 'type-for-each-element',
  label: 'Give element n the pattern of antenna n + 1',
  run: editFolder(({ folder, rows }) =>
    withFile(
      folder,
      fileNameOf(KINDS.elementType),
      writeTable(
        KINDS.elementType,
        range(rows).map((row) => [row]),
      ),
    ),
  ),
};

/** `loaded` are those of the `files` that this version of OSKAR loads. */
export function checkTypes(
  folder: Folder,
  place: Place,
  path: string,
  files: readonly PatternFile[],
  loaded: readonly PatternFile[],
  version: string,
): Finding[] {
  const source = sourceOf(folder, place, KINDS.elementType);
  // A file of embedded patterns that cannot be read is reported on its own.
  if (!isBefore(version, '2.12') && files.some((file) => file.format === 'hdf5' && !loaded.includes(file))) return [];
  const covered = typesIn(loaded);
  const [, highest] = extentOf([0, ...covered]);
  const rows = place === 'root' ? 1 : rowCount(folder, place);
  if (!source && rows > 1 && covered.size > 1 && files.some(({ format }) => format === 'hdf5'))
    return [
      {
        code: 'embedded-without-types',
        path,
        group: String(highest + 1 >= rows),
        repairs: highest + 1 >= rows ? [NUMBER_ELEMENTS] : [],
        message: `There are embedded patterns for ${counted(covered.size, 'antenna')}, but no element_types.txt. OSKAR would give every element the first antenna's pattern. List each element's type.`,
      },
    ];
  const types = source ? columnOf(tableOfSource(source), 0) : Float64Array.of(0);
  const at = (row: number): Omit<Finding, 'code' | 'message'> => ({
    path: source ? joinPath(path, source.name) : path,
    line: source && lineOf(tableOfSource(source), row),
    row: source && row,
    group: String(types[row]),
  });
  const beyond = types.findIndex((type) => Number.isInteger(type) && type > highest);
  if (beyond >= 0) {
    const ignored =
      ignoresFits(version) && files.some(({ format }) => format === 'fit') ? ', and ignores the fitted patterns' : '';
    const known =
      covered.size > 0 ? `has patterns only up to type ${highest}` : 'has no pattern here, so only type 0 exists';
    return [
      {
        ...at(beyond),
        code: 'type-out-of-range',
        repairs: [REMOVE_FILE],
        message: `An element has type ${types[beyond]}, but OSKAR ${version} ${known}${ignored}. It would stop, or give nonsense without a word. Add a pattern or correct the type.`,
      },
    ];
  }
  const bare =
    covered.size === 0 ? -1 : types.findIndex((type) => Number.isInteger(type) && type >= 0 && !covered.has(type));
  if (bare < 0) return [];
  return [
    {
      ...at(bare),
      code: 'type-without-pattern',
      message: `Element type ${types[bare]} has no pattern here, though type ${highest} has. OSKAR would use a dipole for it. Add a pattern or correct the type.`,
    },
  ];
}
