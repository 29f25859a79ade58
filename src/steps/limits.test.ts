import { beforeAll, expect, test, vi } from 'vitest';
import { writeZip } from '../formats/zip/write-zip';
import { fileOf } from '../model/file';
import { loadHdf5Library } from '../model/hdf5/library';
import { folderOf, withFileAt } from '../model/tree';
import { simpleModel } from '../testing/models';
import { after } from '../testing/tools';
import { range } from '../util/numbers';
import { applySteps } from './apply';

beforeAll(loadHdf5Library);

const made = (array, station, tile?) =>
  after(folderOf(), {
    do: 'new',
    position: [0, 0, 0],
    array: { shape: 'sunflower', count: array },
    station: { shape: 'sunflower', count: station },
    ...(tile && { tile: { shape: 'sunflower', count: tile } }),
  });

test.each([
  [0, 'known beforehand', { inside: 'station' }],
  [1, 'estimated', { inside: 'tile' }],
])('a step is refused after %i stations where its size is %s', (expected, _, target) => {
  let stations = 0;
  const run = () => applySteps(made(512, 256), [{ do: 'gain-table', ...target }], { progress: () => stations++ });
  expect(run).toThrow(/about 1\.\d+ GB/);
  expect(stations).toBe(expected);
});

test.each([
  [() => withFileAt(made(400, 4), 'station/data', fileOf(new Uint8Array(3e6))), { do: 'folder-each' }, 'under 1 GB'],
  [() => made(2, 2000, 2000), { do: 'flatten-tiles', inside: 'station' }, '2,000,000 rows'],
  [() => made(500, 500, 2), { do: 'errors', inside: 'tile' }, 'files or folders'],
  [simpleModel, { do: 'remove-files', paths: ['position.txt', 'layout.txt'] }, 'could not be opened again'],
])('nothing is made that could not be opened: case %#', (build, step, reason) =>
  expect(() => after(build(), step)).toThrow(reason),
);

test('nor is it written', () => {
  const file = fileOf(new Uint8Array(3e6));
  return expect(writeZip(folderOf(range(400).map((at) => ({ name: `${at}`, item: file }))))).rejects.toThrow(
    'under 1 GB',
  );
});

test('the same steps give the same zip at any time, HDF5 included', async () => {
  const zipAt = (time) => {
    vi.setSystemTime(time);
    return writeZip(after(simpleModel(), { do: 'gain-table', times: 2, channels: 2 }));
  };
  const zips = [await zipAt('2026-01-01'), await zipAt('2027-06-06')];
  vi.useRealTimers();
  expect(zips[0]).toEqual(zips[1]);
});
