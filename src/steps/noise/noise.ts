import * as v from 'valibot';
import { setListRows } from '../../edits/list-rows';
import { addFrequency, changeFrequencies, deleteFrequencies, setFrequencies, setRms } from '../../edits/noise';
import { arrangeBeams, beamGrid, beamRings } from '../../edits/permitted-beams';
import { KINDS } from '../../model/kinds';
import type { Level } from '../../model/level';
import type { Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import { counted } from '../../util/words';
import { type Aim, LEVEL_KEYS } from '../target';
import { editAt } from '../each-layout';
import { defineStep, FINITE, INDEX, key } from '../define';

/** Steps for the files that are plain lists: noise and permitted beams. */

const HERTZ = v.pipe(FINITE, v.gtValue(0));
const BEAM = v.strictTuple([FINITE, FINITE]);
const LIST_ROWS = key('Row numbers in the list.', v.array(INDEX));
const frequencies = (count: number): string => counted(count, 'noise frequency', 'noise frequencies');

function byRow<Item>(rows: readonly number[], items: readonly Item[]): Map<number, Item> {
  if (rows.length !== items.length)
    refuse(`There are ${counted(items.length, 'value')} for ${counted(rows.length, 'row')}.`);
  return new Map(rows.map((row, at) => [row, items[at]]));
}

function editBeams(model: Folder, aim: Aim, edit: (level: Level) => Folder): Folder {
  return aim.at?.length
    ? editAt(model, aim, edit)
    : refuse('Permitted beams belong to a station or tile, so it needs "at".');
}

export const LIST_STEPS = [
  defineStep({
    id: 'noise-frequencies',
    about: 'Replaces the noise frequencies, and interpolates every `rms.txt` to them.',
    keys: { hertz: key('The frequencies.', v.array(HERTZ)) },
    describe: () => 'Set the noise frequencies',
    run: (model, { hertz }) => setFrequencies(model, [...new Set(hertz)]),
  }),
  defineStep({
    id: 'add-frequency',
    about: 'Adds a noise frequency, with interpolated values.',
    keys: { hertz: key('The frequency.', HERTZ) },
    describe: () => 'Add a noise frequency',
    run: (model, { hertz }) => addFrequency(model, hertz),
  }),
  defineStep({
    id: 'change-frequencies',
    about: 'Corrects noise frequencies, leaving each with its RMS.',
    keys: { rows: LIST_ROWS, hertz: key('One for each row.', v.array(HERTZ)) },
    describe: ({ rows }) => `Set ${frequencies(rows.length)}`,
    run: (model, { rows, hertz }) => changeFrequencies(model, byRow(rows, hertz)),
  }),
  defineStep({
    id: 'delete-frequencies',
    about: 'Deletes noise frequencies and their values.',
    keys: { rows: LIST_ROWS },
    describe: ({ rows }) => `Delete ${frequencies(rows.length)}`,
    run: (model, { rows }) => deleteFrequencies(model, rows),
  }),
  defineStep({
    id: 'rms',
    about: "Sets the array's or a station's noise.",
    keys: { ...LEVEL_KEYS, rows: LIST_ROWS, jansky: key('One for each row.', v.array(FINITE)) },
    describe: ({ rows }) => `Set the RMS at ${frequencies(rows.length)}`,
    run: (model, step) =>
      editAt(model, step, ({ folder, place }) =>
        place === 'tile'
          ? refuse('Tiles have no noise of their own.')
          : setRms(model, folder, place, byRow(step.rows, step.jansky)),
      ),
  }),
  defineStep({
    id: 'arrange-beams',
    about: 'Makes the permitted beams those listed. With none, any direction is permitted.',
    keys: {
      ...LEVEL_KEYS,
      beams: key('A present beam by its row, or a new one as `[azimuth, elevation]`.', v.array(v.union([INDEX, BEAM]))),
    },
    describe: ({ beams }) =>
      beams.length > 0 ? `Permit ${counted(beams.length, 'beam')}` : 'Remove the permitted beams',
    run: (model, step) => editBeams(model, step, (level) => arrangeBeams(level, step.beams)),
  }),
  defineStep({
    id: 'move-beams',
    about: 'Changes permitted beams.',
    keys: { ...LEVEL_KEYS, rows: LIST_ROWS, beams: key('`[azimuth, elevation]` for each row.', v.array(BEAM)) },
    describe: ({ rows }) => `Move ${counted(rows.length, 'permitted beam')}`,
    run: (model, step) =>
      editBeams(model, step, ({ folder, place }) =>
        setListRows(folder, place, KINDS.permittedBeams, byRow(step.rows, step.beams)),
      ),
  }),
  defineStep({
    id: 'fill-beams',
    about: 'Replaces the permitted beams by a regular set.',
    keys: {
      ...LEVEL_KEYS,
      shape: key('The pattern.', v.picklist(['grid', 'rings'])),
      step: key('Degrees between beams, from 1 to 60.', v.pipe(FINITE, v.minValue(1), v.maxValue(60))),
      lowest: key('The lowest elevation.', v.pipe(FINITE, v.minValue(0), v.maxValue(89))),
    },
    describe: () => 'Fill the permitted beams',
    run: (model, step) =>
      editBeams(model, step, (level) =>
        arrangeBeams(level, (step.shape === 'grid' ? beamGrid : beamRings)(step.step, step.lowest)),
      ),
  }),
];
