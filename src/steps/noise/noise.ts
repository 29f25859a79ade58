import * as v from 'valibot';
import { byRow } from '../../edits/list-rows';
import { addFrequency, changeFrequencies, deleteFrequencies, setFrequencies, setRms } from '../../edits/noise';
import { refuse } from '../../util/errors';
import { dataKey } from '../../util/keys';
import { counted } from '../../util/words';
import { defineStep } from '../define';
import { FINITE, INDEX } from '../target';

const HERTZ = v.pipe(FINITE, v.gtValue(0));
const ROWS = dataKey('Row numbers in the list of frequencies', v.array(INDEX));

const frequencies = (count: number): string => counted(count, 'noise frequency', 'noise frequencies');

export const NOISE_STEPS = [
  defineStep({
    id: 'noise-frequencies',
    about: 'Replaces the noise frequencies, and interpolates every `rms.txt` to them.',
    target: 'model',
    keys: { hertz: dataKey('The frequencies', v.array(HERTZ)) },
    describe: () => 'Set the noise frequencies',
    run: ({ hertz }, { model }) => setFrequencies(model, [...new Set(hertz)]),
  }),
  defineStep({
    id: 'add-frequency',
    about: 'Adds a noise frequency, with interpolated values.',
    target: 'model',
    keys: { hertz: dataKey('The frequency', HERTZ) },
    describe: () => 'Add a noise frequency',
    run: ({ hertz }, { model }) => addFrequency(model, hertz),
  }),
  defineStep({
    id: 'change-frequencies',
    about: 'Corrects noise frequencies, leaving each with its RMS.',
    target: 'model',
    keys: { rows: ROWS, hertz: dataKey('One for each row', v.array(HERTZ)) },
    describe: ({ rows }) => `Set ${frequencies(rows.length)}`,
    run: ({ rows, hertz }, { model }) => changeFrequencies(model, byRow(rows, hertz)),
  }),
  defineStep({
    id: 'delete-frequencies',
    about: 'Deletes noise frequencies and their values.',
    target: 'model',
    keys: { rows: ROWS },
    describe: ({ rows }) => `Delete ${frequencies(rows.length)}`,
    run: ({ rows }, { model }) => deleteFrequencies(model, rows),
  }),
  defineStep({
    id: 'rms',
    isAboveTiles: true,
    about: "Sets the array's or a station's noise.",
    target: 'layouts',
    keys: { rows: ROWS, jansky: dataKey('One for each row', v.array(FINITE)) },
    describe: ({ rows }) => `Set the RMS at ${frequencies(rows.length)}`,
    edit: ({ rows, jansky }, { level: { folder, place } }, { model }) =>
      place === 'tile'
        ? refuse('Tiles have no noise of their own.')
        : setRms(model, folder, place, byRow(rows, jansky)),
  }),
];
