import * as v from 'valibot';
import { byRow, setListRows } from '../../edits/list-rows';
import { arrangeBeams, beamGrid, beamRings } from '../../edits/permitted-beams';
import { KINDS } from '../../model/kinds';
import type { Pointing } from '../../model/permitted-beams';
import { choiceKey, dataKey, type Filled, numberKey } from '../../util/keys';
import { counted } from '../../util/words';
import { defineStep } from '../define';
import { FINITE, INDEX } from '../target';

const BEAM = v.pipe(v.array(FINITE), v.length(2));

export const FILL_KEYS = {
  shape: choiceKey('Pattern', [
    ['grid', 'Grid'],
    ['rings', 'Rings'],
  ]),
  step: numberKey('Step', 15, '°', { min: 1, max: 60, hint: 'The angle between neighbouring beams' }),
  lowest: numberKey('Lowest elevation', 30, '°', { min: 0, max: 89 }),
};

export const filledBeams = ({ shape, step, lowest }: Filled<typeof FILL_KEYS>): Pointing[] =>
  (shape === 'grid' ? beamGrid : beamRings)(step, lowest);

export const PERMITTED_BEAM_STEPS = [
  defineStep({
    id: 'arrange-beams',
    about: 'Makes the permitted beams those listed. With none, any direction is permitted.',
    target: 'layouts',
    isInsideOnly: true,
    keys: {
      beams: dataKey(
        'A present beam by its row, or a new one as `[azimuth, elevation]`',
        v.array(v.union([INDEX, BEAM])),
      ),
    },
    describe: ({ beams }) =>
      beams.length > 0 ? `Permit ${counted(beams.length, 'beam')}` : 'Remove the permitted beams',
    edit: ({ beams }, { level }) => arrangeBeams(level, beams),
  }),
  defineStep({
    id: 'move-beams',
    about: 'Changes permitted beams.',
    target: 'layouts',
    isInsideOnly: true,
    keys: {
      rows: dataKey('Row numbers in the list of beams', v.array(INDEX)),
      beams: dataKey('`[azimuth, elevation]` for each row', v.array(BEAM)),
    },
    describe: ({ rows }) => `Move ${counted(rows.length, 'permitted beam')}`,
    edit: ({ rows, beams }, { level }) =>
      setListRows(level.folder, level.place, KINDS.permittedBeams, byRow(rows, beams)),
  }),
  defineStep({
    id: 'fill-beams',
    about: 'Replaces the permitted beams by a regular set.',
    target: 'layouts',
    isInsideOnly: true,
    keys: FILL_KEYS,
    describe: () => 'Fill the permitted beams',
    edit: (step, { level }) => arrangeBeams(level, filledBeams(step)),
  }),
];
