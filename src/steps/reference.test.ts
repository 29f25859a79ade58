import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { fileOf } from '../model/file';
import { loadHdf5Library } from '../model/hdf5/library';
import { folderOf, sameFolders } from '../model/tree';
import { modelOf } from '../testing/models';
import { after } from '../testing/tools';
import { STEPS } from './all-steps';
import { applySteps } from './apply';
import { placesOf } from './reference';
import { STEP_EXAMPLES } from './reference-examples';
import { withSupplied } from './supplied';
import { settingsInWords } from './words';

beforeAll(loadHdf5Library);

const SQUARE = '0 0\n2 0\n0 2\n3 3\n';
const ROOT = { 'position.txt': '116.76 -26.82 365\n', 'layout.txt': '0 0\n100 0\n0 200\n' };
const FILES = {
  ...ROOT,
  'noise_frequencies.txt': '1e8\n2e8\n',
  'rms.txt': '1\n2\n',
  'S8-1/layout.txt': SQUARE,
  'S8-1/permitted_beams.txt': '0 90\n90 60\n',
  'S8-2/layout.txt': SQUARE,
  'S8-2/gain_phase.txt': '1.1\n1\n1\n1\n',
  'S9-1/layout.txt': '0 0\n5 0\n',
};
const NAMED = modelOf(FILES);
const SHARED = modelOf({ ...ROOT, 'station/layout.txt': SQUARE });
const MARKED = modelOf({ ...FILES, 'layout.txt': `\ufeff${ROOT['layout.txt']}` });

const supplied = Object.entries({
  'pads.csv': fileOf('name,lon,lat\nA,21.4,-30.7\nB,21.41,-30.71\nC,21.42,-30.7\n'),
  'dipole.txt': fileOf(readFileSync('src/testing/fixtures/patterns/ludwig3/samples.txt')),
  'other.tm': modelOf({ ...FILES, 'layout.txt': '10 0\n110 0\n10 200\n', 'S8-1/layout.txt': '0 0\n9 9\n' }),
  design: modelOf({ 'layout.txt': SQUARE }),
}).reduce((all, [path, item]) => withSupplied(all, path, item), folderOf());

/** The examples that need more than named stations. */
const STARTS = {
  new: folderOf,
  import: folderOf,
  'flatten-tiles': () => after(NAMED, STEP_EXAMPLES['group-tiles'][1]),
  split: () => SHARED,
  'folder-each': () => SHARED,
  merge: () => after(SHARED, { do: 'folder-each' }),
  'assign-design': () =>
    modelOf({ ...ROOT, 'station_type_map.txt': '0\n0\n1\n', 'core/layout.txt': SQUARE, 'remote/layout.txt': '0 0\n' }),
  'retype-pattern': () =>
    applySteps(NAMED, [{ ...STEP_EXAMPLES['fit-pattern'][1], form: 'splines' }], { supplied }).edited,
  revert: () => after(NAMED, { do: 'scale' }),
  repair: () => MARKED,
  fix: () => MARKED,
};

test.each(STEPS.map(({ id }) => id))('the example of %s changes a model, and reads as words', (id) => {
  const start = STARTS[id]?.() ?? NAMED;
  const [, step] = STEP_EXAMPLES[id];
  const { edited, labels } = applySteps(start, [step], { supplied, original: NAMED });
  expect(sameFolders(edited, start)).toBe(false);
  expect([...labels, ...settingsInWords(step)].join()).not.toMatch(/[{}[\]]|undefined|NaN/);
});

const TILED = modelOf({
  ...ROOT,
  'noise_frequencies.txt': '1e8\n',
  'rms.txt': '1\n',
  'station/layout.txt': '0 0\n10 0\n0 12\n',
  ...Object.fromEntries([0, 1, 2].map((tile) => [`station/tile${tile}/layout.txt`, SQUARE])),
});

test.each(STEPS.filter(({ target }) => target === 'rows' || target === 'layouts').map((step) => [step.id, step]))(
  '%s acts wherever its entry says',
  (id, definition) => {
    const { stations: _, inside: __, at: ___, where: ____, ...example } = STEP_EXAMPLES[id][1];
    const refusals = placesOf(definition).flatMap((place) => {
      const at = { root: [], station: [0], tile: [0, 0] }[place];
      const needsElements = place === 'station' && (id === 'group-tiles' || id === 'add-elements');
      const step = {
        ...example,
        ...(example.like && { like: 1 }),
        ...(example.row && { row: 1 }),
        ...(definition.target === 'rows' && { rows: [1] }),
        ...(place === 'root' &&
          { errors: { quantity: 'cable', angleSigma: undefined }, reset: { data: 'stationCable' } }[id]),
        at,
      };
      const first = { merge: { do: 'folder-each' }, 'move-beams': { do: 'fill-beams', at } }[id] ?? [];
      try {
        applySteps(needsElements ? SHARED : TILED, [first, step].flat(), { supplied });
        return [];
      } catch (error) {
        return `${place}: ${error.message}`;
      }
    });
    expect(refusals).toEqual([]);
  },
);
