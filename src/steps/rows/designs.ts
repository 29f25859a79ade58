import { withDesigns } from '../../edits/combine/assign-designs';
import { designsOf, giveEachAFolder, mergeIdentical, renameFolder, separateRows, splitOff } from '../../edits/designs';
import { updateRows } from '../../edits/values';
import { isOnlyNumber } from '../../model/folder-names';
import { KINDS, placeBelow } from '../../model/kinds';
import { chosenName, type Level, levelWith, rowName, rowNoun } from '../../model/level';
import { quotedNames } from '../../model/station-names';
import type { Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { dataKey, flagKey, optional, requiredText } from '../../util/keys';
import { range } from '../../util/numbers';
import { clipped } from '../../util/words';
import { defineStep, type RunContext } from '../define';
import { addressOfTarget, firstLayout, placeOfTarget, requireRow, STATION } from '../target';

/** Steps that change which folder serves which station or tile. */

function requireDesigns(level: Level): Level {
  return rowNoun(level) === 'element' ? refuse('These rows are elements, which have no folders.') : level;
}

/** Returns the edited folder, once it has said which rows lost their names in it. */
function notingLostNames(level: Level, edited: Folder, { note }: RunContext): Folder {
  const after = levelWith(level, edited);
  const lost = range(level.rows).flatMap((row) =>
    chosenName(level, row) === chosenName(after, row) ? [] : (chosenName(level, row) ?? []),
  );
  if (lost.length > 0)
    note(
      `A name belongs to a folder of its own, so ${quotedNames(lost)} no longer ${lost.length > 1 ? 'name' : 'names'} a ${rowNoun(level)}.`,
    );
  return edited;
}

const split = defineStep({
  id: 'split',
  isOfFolders: true,
  about: 'Gives rows folders that no other row uses.',
  target: 'rows',
  keys: { typeMap: flagKey('Add a type map, in place of a folder for every station') },
  describe: (_, target) => `Split off ${target}`,
  run(step, { model, eachLayout, note }) {
    if (step.typeMap && (step.inside || step.shared))
      note('Only stations can have a type map, so each tile gets a folder.');
    return eachLayout(({ level, listed }) => separateRows(requireDesigns(level), listed, step.typeMap), {
      model: step.shared ? model : splitOff(model, addressOfTarget(model, step), step.typeMap),
    });
  },
});

const folderEach = defineStep({
  id: 'folder-each',
  isOfFolders: true,
  about: 'Gives every row its own folder, and removes any type map.',
  target: 'layouts',
  keys: {},
  describe: (step) => `Give each ${placeBelow(placeOfTarget(step))} a folder`,
  edit: (_, { level }) => giveEachAFolder(requireDesigns(level)),
});

const merge = defineStep({
  id: 'merge',
  isOfFolders: true,
  about: 'Lets identical folders become one. Their names are lost.',
  target: 'layouts',
  keys: {},
  describe: () => 'Merge identical folders',
  edit: (_, { level }, context) => notingLostNames(level, mergeIdentical(requireDesigns(level)), context),
});

const copy = defineStep({
  id: 'copy-design',
  isOfFolders: true,
  about: 'Gives rows the design of another. They keep their names.',
  target: 'rows',
  keys: { like: dataKey('The row to copy from', STATION) },
  describe: (_, target) => `Copy a design to ${target}`,
  edit({ like }, { level, rows }) {
    const design = designsOf(requireDesigns(level))[requireRow(level, like)];
    return withDesigns(
      level,
      rows,
      rows.map(() => design),
    );
  },
});

const assign = defineStep({
  id: 'assign-design',
  about: "Sets stations' entries in the type map.",
  target: 'stations',
  keys: { folder: requiredText('text', "The folder's name") },
  describe: (_, target) => `Set the folder of ${target}`,
  edit({ folder }, { level, rows }, context) {
    if (level.pairing.mode !== 'mapped') refuse('The model has no type map.');
    const index = level.pairing.entries.findIndex(({ name }) => name === folder);
    if (index < 0) refuse(`There is no folder "${folder}".`);
    return notingLostNames(
      level,
      updateRows(level.folder, 'root', KINDS.typeMap, 'both', rows, (values) => void (values[0] = index)),
      context,
    );
  },
});

const rename = defineStep({
  id: 'rename',
  isOfFolders: true,
  about: 'Names a station or tile, which gives it a folder of its own.',
  target: 'layouts',
  keys: {
    row: optional(dataKey('The one to name. Without it, the folder that all rows share', STATION)),
    name: requiredText('text', 'The new name'),
  },
  describe({ row, name, ...target }, _, model) {
    const level = firstLayout(model, target);
    const old = level && row !== undefined ? rowName(level, requireRow(level, row)) : 'the shared folder';
    return `Rename ${old} to ${clipped(name)}`;
  },
  edit({ row: key, name }, { level }, { note }) {
    requireDesigns(level);
    if (key !== undefined && isOnlyNumber(name, level.place))
      note(`"${name}" only counts the rows, so a later edit may give the folder another number.`);
    if (key === undefined)
      return level.pairing.entries.length > 1
        ? refuse('There are several folders, so it needs "row".')
        : renameFolder(level, 0, name);
    const row = requireRow(level, key);
    return renameFolder(levelWith(level, separateRows(level, [row])), row, name);
  },
});

export const DESIGN_STEPS = [split, folderEach, merge, copy, assign, rename];
