import { withSubFolders } from '../edits/designs';
import { deleteRows } from '../edits/rows';
import { namesInOrder } from '../model/folder-names';
import { type Place, placeBelow } from '../model/kinds';
import { type Level, rowNoun } from '../model/level';
import { layoutSource } from '../model/sources';
import type { Entry, Folder } from '../model/tree';
import { refuse } from '../util/errors';
import { textKey, type Values } from '../util/keys';
import { range } from '../util/numbers';
import { counted } from '../util/words';
import { LINKS_HINT, type FindingOf } from './problem';
import { editFolder } from './repair';

/** Folders that do not match their rows. Which ones are at fault is guessed, and the user confirms it. */

export const FOLDER_COUNT_CODES = {
  'folder-count': 'error',
} as const;
type Finding = FindingOf<typeof FOLDER_COUNT_CODES>;

type Entries = readonly Entry<Folder>[];

/** First those without a layout, then copies such as "station3_old", then those named unlike the rest, then the last. */
function likelyStrays(entries: Entries, place: Place, count: number): string[] {
  const stemOf = (name: string): string => name.replace(/\d.*/, '');
  const usualStem = stemOf(entries[entries.length >> 1].name);
  const oddness = entries.map(
    ({ name, item }, at) =>
      4 * Number(!layoutSource(item, placeBelow(place))) +
      2 * Number(at > 0 && name.startsWith(entries[at - 1].name) && /\D/.test(name[entries[at - 1].name.length])) +
      Number(stemOf(name) !== usualStem),
  );
  const oddest = range(entries.length).sort((a, b) => oddness[b] - oddness[a] || b - a);
  return oddest
    .slice(0, count)
    .map((at) => entries[at].name)
    .sort();
}

/** Gaps in the folders' numbers that are narrow enough to be the missing ones, and then the last rows. */
function likelyOrphans(entries: Entries, rows: number): number[] {
  const numbers = entries.map(({ name }) => Number(/\d+/.exec(name)?.[0]));
  const orphans: number[] = [];
  for (let at = 1; at < numbers.length; at++) {
    const gap = numbers[at] - numbers[at - 1] - 1;
    if (gap > 0 && gap <= rows - entries.length - orphans.length) orphans.push(...range(gap, at + orphans.length));
  }
  return [...orphans, ...range(rows - entries.length - orphans.length, entries.length + orphans.length)];
}

export function folderCountFinding({ place, rows, pairing }: Pick<Level, 'place' | 'rows' | 'pairing'>): Finding {
  const { entries } = pairing;
  const noun = rowNoun({ place, pairing });
  const hasExtra = entries.length > rows;
  const initial = hasExtra
    ? likelyStrays(entries, place, entries.length - rows).join('\n')
    : likelyOrphans(entries, rows).join(' ');
  const label = hasExtra
    ? 'The extra folders, one a line. Check this guess.'
    : 'The rows with no folder, from 0. Check this guess.';
  const inputs = { which: textKey('lines', label, initial) };
  return {
    code: 'folder-count',
    path: '',
    group: initial,
    repairs: hasExtra
      ? [{ id: 'remove-extra-folders', run: editFolder(removeExtraFolders), label: 'Remove the extra folders', inputs }]
      : [
          {
            id: 'add-missing-folders',
            run: editFolder(addMissingFolders),
            label: 'Copy a neighbouring folder for each',
            inputs,
          },
          {
            id: 'delete-orphans',
            run: editFolder(deleteOrphans),
            rearranges: true,
            label: `Delete the ${noun}s with no folder`,
            inputs,
          },
        ],
    message: `There are ${counted(entries.length, 'folder')} for ${counted(rows, noun)}. OSKAR would refuse the model. It needs one folder for all, or one for each${place === 'root' ? ', or a station_type_map.txt' : ''}.${hasExtra ? '' : ` ${LINKS_HINT}`}`,
  };
}

function removeExtraFolders({ folder, rows, pairing: { entries } }: Level, { which }: Values): Folder {
  const names = new Set(String(which).split('\n').filter(Boolean));
  const unknown = [...names].find((wanted) => !entries.some(({ name }) => name === wanted));
  if (unknown !== undefined) refuse(`There is no folder "${unknown}".`);
  if (entries.length - names.size !== rows) refuse(`Name ${counted(entries.length - rows, 'folder')}.`);
  return withSubFolders(
    folder,
    entries.filter(({ name }) => !names.has(name)),
  );
}

function orphansIn({ rows, pairing: { entries } }: Level, { which }: Values): Set<number> {
  const orphans = new Set(
    String(which)
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(Number),
  );
  const areRows = [...orphans].every((row) => Number.isInteger(row) && row >= 0 && row < rows);
  return areRows && orphans.size === rows - entries.length
    ? orphans
    : refuse(`Give ${counted(rows - entries.length, 'row')}, from 0 to ${rows - 1}.`);
}

function addMissingFolders(level: Level, values: Values): Folder {
  const orphans = orphansIn(level, values);
  const { entries } = level.pairing;
  let next = 0;
  const wanted = range(level.rows).map((row) =>
    orphans.has(row) ? { name: undefined, item: entries[Math.max(0, next - 1)].item } : entries[next++],
  );
  const names = namesInOrder(
    wanted.map(({ name }) => name),
    level.place,
  );
  return withSubFolders(
    level.folder,
    wanted.map(({ item }, row) => ({ name: names[row], item })),
  );
}

/** The folders stay as they are, so the level is edited as if it had none. */
const deleteOrphans = (level: Level, values: Values): Folder =>
  deleteRows({ ...level, pairing: { mode: 'none', entries: [] } }, [...orphansIn(level, values)]);
