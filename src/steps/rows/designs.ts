import * as v from 'valibot';
import { copyDesign, giveEachAFolder, mergeIdentical, renameFolder, separateRows, splitOff } from '../../edits/designs';
import { updateRows } from '../../edits/values';
import { KINDS } from '../../model/kinds';
import { type Level, levelWith, rowNoun } from '../../model/level';
import { refuse } from '../../util/errors';
import { clipped } from '../../util/words';
import { addressOfAim, AIM_KEYS, describeAim, LEVEL_KEYS, requireRow, STATION_KEY } from '../target';
import { editAimed, editAt } from '../each-layout';
import { defineStep, key } from '../define';

/** Steps that change which folder serves which station or tile. */

function requireDesigns(level: Level): Level {
  return rowNoun(level) === 'element' ? refuse('These rows are elements, which have no folders.') : level;
}

const split = defineStep({
  id: 'split',
  about: 'Gives rows folders that no other row uses.',
  keys: {
    ...AIM_KEYS,
    typeMap: key('Add a type map, in place of a folder for every station.', v.optional(v.boolean())),
  },
  describe: (step, model) => `Split off ${describeAim(model, step)}`,
  run(model, step, context) {
    const own = step.shared ? model : splitOff(model, addressOfAim(model, step), step.typeMap);
    return editAimed(own, step, context, (level, rows) => separateRows(requireDesigns(level), rows, step.typeMap));
  },
});

const folderEach = defineStep({
  id: 'folder-each',
  about: 'Gives every row its own folder, and removes any type map.',
  keys: LEVEL_KEYS,
  describe: (step) => `Give each ${step.at?.length ? 'tile' : 'station'} a folder`,
  run: (model, step) => editAt(model, step, (level) => giveEachAFolder(requireDesigns(level))),
});

const merge = defineStep({
  id: 'merge',
  about: 'Lets identical folders become one. Their names are lost.',
  keys: LEVEL_KEYS,
  describe: () => 'Merge identical folders',
  run: (model, step) => editAt(model, step, (level) => mergeIdentical(requireDesigns(level))),
});

const copy = defineStep({
  id: 'copy-design',
  about: 'Gives rows the design of another.',
  keys: { ...AIM_KEYS, like: key('The row to copy from.', STATION_KEY) },
  describe: (step, model) => `Copy a design to ${describeAim(model, step)}`,
  run: (model, step, context) =>
    editAimed(model, step, context, (level, rows) =>
      copyDesign(requireDesigns(level), requireRow(level, step.like), rows),
    ),
});

const assign = defineStep({
  id: 'assign-design',
  about: "Sets stations' entries in the type map.",
  keys: { stations: AIM_KEYS.stations, where: AIM_KEYS.where, folder: key("The folder's name.", v.string()) },
  describe: (step, model) => `Set the folder of ${describeAim(model, step)}`,
  run: (model, step, context) =>
    editAimed(model, step, context, ({ folder, pairing }, rows) => {
      if (pairing.mode !== 'mapped') refuse('The model has no type map.');
      const index = pairing.entries.findIndex(({ name }) => name === step.folder);
      if (index < 0) refuse(`There is no folder "${step.folder}".`);
      return updateRows(folder, 'root', KINDS.typeMap, 'both', rows, (values) => void (values[0] = index));
    }),
});

const rename = defineStep({
  id: 'rename',
  about: 'Names a station or tile, which gives it a folder of its own.',
  keys: {
    ...LEVEL_KEYS,
    row: key('The one to name. Without it, the folder that all rows share.', v.optional(STATION_KEY)),
    name: key('The new name.', v.string()),
  },
  describe: ({ name }) => `Rename to ${clipped(name)}`,
  run: (model, step) =>
    editAt(model, step, (level) => {
      requireDesigns(level);
      if (step.row === undefined)
        return level.pairing.entries.length > 1
          ? refuse('There are several folders, so it needs "row".')
          : renameFolder(level, 0, step.name);
      const row = requireRow(level, step.row);
      return renameFolder(levelWith(level, separateRows(level, [row])), row, step.name);
    }),
});

export const DESIGN_STEPS = [split, folderEach, merge, copy, assign, rename];
