import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pairStations } from '../analysis/compare/pair-stations';
import { chosenName, rootLevel, subFolders } from '../model/level';
import { resolveModel } from '../model/resolve';
import { keyOfStation, stationsNamed } from '../model/station-names';
import { folderOf } from '../model/tree';

import { errorsOf, SEEDED, SITE, modelOf } from '../testing/models';
import { after } from '../testing/tools';
import { InputError } from '../util/errors';
import { range } from '../util/numbers';
import { Random } from '../util/random';
import { applySteps } from './apply';
import { currentModel, recipeSoFar, record, startHistory } from './history';
import { withSupplied } from './supplied';

/** A name stays with its station. Each station is tagged by its height, which none of these steps changes. */

const STYLES = {
  padded: (row) => `S0${row + 1}`,
  small: (row) => `s000${row + 1}`,
  lofar: (row) => `RS10${row}_HBA`,
  meerkat: (row) => `m00${row}`,
  mwa: (row) => `Tile01${row}`,
  labelled: (row) => `station34${row}_S8-${row + 1}`,
  words: (row) => ['Alpha', 'Bravo', 'charlie', 'zulu'][row],
  mixed: (row) => ['CS001', 'station001', 'station002_é', 'station_B'][row],
};

function tagged(folders, { map = undefined, first = 1 } = {}) {
  const count = map?.length ?? folders.length;
  return modelOf({
    'position.txt': SITE,
    'layout.txt': range(count)
      .map((row) => `${100 * row} ${50 * first} ${first + row}\n`)
      .join(''),
    ...(map && { 'station_type_map.txt': `${map.join('\n')}\n` }),
    ...Object.fromEntries(folders.map((name, at) => [`${name}/layout.txt`, `0 0\n${1 + (at % 2)} 0\n`])),
  });
}

const namesOf = (model) => resolveModel(model).stations.map(({ name }) => name);

test('every survivor of any steps has its own name still, and no other station has it', () => {
  const done = new Set();
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(STYLES)), fc.noBias(fc.nat()), (style, seed) => {
      const random = new Random(seed);
      const pick = (items) => items[random.below(items.length)];
      const folders = range(pick([1, 3, 4])).map(style);
      let model = tagged(folders, { map: pick([undefined, random.sample(range(folders.length), folders.length)]) });
      const supplied = withSupplied(
        folderOf(),
        'other',
        pick([tagged(['CS900_HBA', 'CS901_HBA'], { first: 50 }), tagged(['station'], { first: 50 })]),
      );
      const tagsIn = (state) => resolveModel(state).stations.map(({ measured }) => measured[2]);
      const owners = new Map(
        tagsIn(model).flatMap((tag, row) => (chosenName(rootLevel(model), row) ? [[tag, namesOf(model)[row]]] : [])),
      );
      for (let turn = 0; turn < 8; turn++) {
        const [row, other] = [0, 1].map(() => random.below(rootLevel(model).rows));
        const stations = [keyOfStation(model, row)];
        const step = pick([
          { do: 'delete', stations },
          { do: 'keep', stations: [row, other] },
          { do: 'reorder', stations, to: other },
          { do: 'duplicate', stations, offset: [1, 1, 1000 * 2 ** turn] },
          { do: 'add-rows', positions: [[5, 5, -1]], like: row },
          { do: 'generate', mode: 'add', count: 2 },
          { do: 'rename', row, name: pick(['A', 'S09_', 'zz', 'station500_N']) + turn },
          { do: 'folder-each' },
          { do: 'split', stations, typeMap: pick([true, false]) },
          { do: 'copy-design', stations, like: other },
          { do: 'take-design', stations, from: 'other', like: 0 },
          { do: 'add-stations', from: 'other', offset: [0, 0, 1000 * 2 ** turn] },
          { do: 'errors', inside: 'station' },
          { do: 'turn-stations', stations },
        ]);
        const tag = tagsIn(model)[row];
        try {
          model = applySteps(model, [step], { supplied, collectsCautions: true }).edited;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          continue;
        }
        done.add(step.do);
        if (step.do === 'rename' && tag > 0) owners.set(tag, step.name.replace('station500_', ''));
        const [names, tags] = [namesOf(model), tagsIn(model)];
        for (const [owner, name] of owners) {
          const rows = range(tags.length).filter((at) => tags[at] === owner);
          expect(
            range(names.length).filter((at) => names[at] === name),
            JSON.stringify(step),
          ).toEqual(rows);
          expect(stationsNamed(model, name)).toEqual(rows);
          expect(rows.map((at) => keyOfStation(model, at))).toEqual(rows.map(() => name));
        }
        expect(errorsOf(model)).toEqual([]);
      }
    }),
    { ...SEEDED, numRuns: 400 },
  );
  expect(done.size).toBe(14);
});

test.each([
  [['S01', 'S02', 'S03'], { do: 'rename', row: 'S01', name: 'S09' }, ['S09', 'S02', 'S03']],
  [['CS001', 'CS002'], { do: 'add-rows', positions: [[5, 5, 0]] }, ['CS001', 'CS002', 'station002']],
  [['station000', 'station001_B'], { do: 'reorder', stations: ['B'], to: 0 }, ['B', 'station001']],
  [['B'], { do: 'generate', count: 2 }, [null, null]],
])('%j after %j', (folders, step, names) => expect(namesOf(after(tagged(folders), step))).toEqual(names));

test('a name cannot be given twice, nor a number that would sort elsewhere', () => {
  const model = tagged(['station000_A', 'station001_B']);
  expect(() => after(model, { do: 'rename', row: 'A', name: 'B' })).toThrow('already named "B"');
  expect(() => after(model, { do: 'rename', row: 'A', name: 'station007' })).toThrow('would sort elsewhere');
});

test('the end of a name finds a station only while it can mean no other', () => {
  const model = tagged(['CS001_LBA', 'RS106_HBA', 'RS205_HBA']);
  expect(keyOfStation(tagged(['CS001_LBA', 'RS106_HBA']), 1)).toBe('RS106_HBA');
  expect(stationsNamed(model, 'LBA')).toEqual([0]);
  expect(() => after(model, { do: 'delete', stations: ['HBA'] })).toThrow('Give a whole name, such as "RS106_HBA"');
});

describe("a type map's design", () => {
  const model = tagged(['core', 'remote'], { map: [0, 0, 0, 1] });
  const errors = { do: 'errors', inside: 'station' };
  const heightsAfter = (...steps) =>
    resolveModel(applySteps(model, steps).edited).stations.map(({ measured }) => measured[2]);
  const remove = (...stations) => ({ do: 'delete', stations });

  test('still names the stations that a step split off in passing', () => {
    expect(heightsAfter({ ...errors, stations: ['core'] }, remove('core'))).toEqual([4]);
    expect(heightsAfter({ ...errors, stations: [0] }, remove('core'))).toEqual([4]);
    expect(heightsAfter(errors, remove('core*'))).toEqual([4]);
  });
  test('does not name one that was split off on purpose', () =>
    expect(heightsAfter({ do: 'split', stations: [0] }, remove('core'))).toEqual([1, 4]));
  test('is refused where it could mean the one station that kept the folder', () =>
    expect(() => heightsAfter(errors, remove('core'))).toThrow('all 3 or only row 2'));
  test('is never what a saved step calls that station', () => {
    const split = after(model, errors);
    expect(subFolders(split).map(({ name }) => name)).toEqual(['core', 'remote', 'station000', 'station001']);
    const history = [errors, remove(keyOfStation(split, 3)), remove(keyOfStation(split, 2))].reduce(
      (past, step) => record(past, { steps: [step], model: after(currentModel(past), step) }, null),
      startHistory(model, null),
    );
    expect(recipeSoFar(history)).toEqual([errors, remove('remote'), remove(2)]);
  });
  test('does not pair the different stations that were left with its folder', () => {
    const splitting = (...stations) => after(model, { ...errors, stations });
    expect(pairStations(splitting(0, 1), splitting(1, 2))).toEqual([0, 1, 2, 3]);
  });
});

test('merging says which names are lost, and passes none to another station', () => {
  const { edited, notes } = applySteps(tagged(['A', 'B', 'C']), [{ do: 'merge' }]);
  expect(namesOf(edited)).toEqual([null, 'B', null]);
  expect(stationsNamed(edited, 'A')).toEqual([]);
  expect(notes[0].message).toContain('"A" and "C"');
});

test('a comparison pairs by row only where one of the two has no name', () => {
  const ours = tagged(['A', 'B']);
  expect(pairStations(ours, tagged(['A', 'C'], { first: 9 }))).toEqual([0, -1]);
  expect(pairStations(ours, tagged(['A', 'station001'], { first: 9 }))).toEqual([0, 1]);
});

test('the words of a renaming give both names', () => {
  const { labels } = applySteps(tagged(['S01', 'S02']), [{ do: 'rename', row: 1, name: 'S09' }]);
  expect(labels).toEqual(['Rename S02 to S09']);
});
