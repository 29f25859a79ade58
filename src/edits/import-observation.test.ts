import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { packTar } from 'modern-tar';
import { expect, test } from 'vitest';
import { readSource, readTree } from '../cli/disk';
import { readArchive } from '../formats/archive';
import { sourceOfBytes } from '../formats/byte-source';
import { entriesToRead } from '../formats/observations/find';
import { writeZip } from '../formats/zip/write-zip';
import { localFrame } from '../model/earth/geodesy';
import { bytesOf, fileOf } from '../model/file';
import { resolveModel } from '../model/resolve';
import { fileAt, listTree, withFileAt } from '../model/tree';
import { importFrom } from '../steps/layout/import';
import { contentsOf, errorsOf, expectNear, fixtures, SEEDED, textAt } from '../testing/models';
import { InputError } from '../util/errors';

const CASES = fixtures('observations');
const pathOf = (name) => {
  const { folder, expected } = CASES.find((each) => each.name === name);
  return join(folder, expected.file);
};
const treeOf = (name) => readTree(join(import.meta.dirname, `../testing/fixtures/measurement-sets/${name}.ms.tar.gz`));
const imported = async (name) => importFrom(await treeOf(name), {});

/** East, north, up, gain and feed angle of each working element, through any tiles. */
function working(design, feed) {
  const { measured, gainPhase, feedAngle } = design[feed];
  return measured.flatMap((at, row) => {
    const tile = design.children[row] ?? design.children[0];
    const inner = tile ? working(tile, feed) : [[0, 0, 0, 1, feedAngle[row][0]]];
    const [gain] = gainPhase[row];
    return gain ? inner.map(([e, n, u, g, angle]) => [e + at[0], n + at[1], u + at[2], g * gain, angle]) : [];
  });
}

test.each(CASES)('$name gives each station its name, place and working elements', async ({ name, expected }) => {
  const { model } = importFrom(await readSource(pathOf(name)), {});
  const { position, stations, designs } = resolveModel(model);
  expect(errorsOf(model)).toEqual([]);
  expect(stations.map((station) => station.name)).toEqual(expected.stations.map((station) => station.name));
  for (const [row, { ecef, feedAngle = 0, ...feeds }] of expected.stations.entries()) {
    expectNear(localFrame(position).toEcef(stations[row].measured), ecef, 0.005);
    for (const feed of ['x', 'y'])
      expectNear(
        working(designs[stations[row].design], feed),
        feeds[feed].map((element) => [...element, feedAngle]),
        0.002,
      );
  }
});

test('a metafits says what was found, and invents no digits', async () => {
  const { model, summary, observed } = importFrom(await readSource(pathOf('metafits-amplitudes')), {});
  expect(summary).toMatch(/^6 tiles, \d+ dead dipoles \(\d+ X, \d+ Y\), 1 flagged tile kept$/);
  expect(observed).toEqual({ hertz: 154_240_000, pointing: [90, 76.2838] });
  expect(textAt(model, 'station000_Tile011/gain_phase_x.txt')).toMatch(/^0.787\n0.747\n/);
  expect(textAt(model, 'layout.txt').split('\n')[1]).toBe('-357.303 222.75 -3.811');
});

test('a big-endian table with deleted rows and small buckets is read, with what it observed', async () => {
  const { model, summary, observed } = await imported('big-endian');
  expect(summary).toBe('37 antennas, 1 flagged antenna kept');
  expect(model.folders[2].name).toBe('station002_a station with a long name 4');
  expect(observed).toMatchObject({
    hertz: 1.4e9,
    rightAscension: 330,
    declination: 40,
    date: '2026-03-21',
    dishDiameter: 13.5,
  });
  // astropy puts the middle of that hour at an hour angle of 2.8947 h.
  expectNear(observed.hourAngles, [2.8947 - 0.5014, 2.8947 + 0.5014], 0.001);
});

test('fields whose numbers are stale are matched by place, and a pointing in another frame is not used', async () => {
  const { model, notes, observed } = await imported('stale-numbers');
  expect(model.folders.map(({ name }) => textAt(model, `${name}/layout.txt`).split('\n')[1])).toEqual(['1 2', '1 3']);
  expect(observed).toEqual({});
  expect(notes).toContain('The pointing is not used. FIELD gives its direction in another frame than J2000.');
});

test("after antennas are dropped and swapped, each keeps its own field and OSKAR's feed angles", async () => {
  const { model } = await imported('oskar-dropped-rows');
  const anglesOf = ({ name }) => [
    name,
    ...['x', 'y'].map((feed) => textAt(model, `${name}/feed_angle_${feed}.txt`).split('\n')[0]),
  ];
  expect(model.folders.map(anglesOf)).toEqual([
    ['station000_C', '60', '65'],
    ['station001_B', '30', '35'],
  ]);
});

test('the two halves of a joined LOFAR station make one, without each other’s flagged tiles', async () =>
  expect(contentsOf((await imported('joined-halves')).model.folders[0].item)).toEqual({
    'layout.txt': '-60 0\n-59 0\n62 0\n63 0\n',
    tile: null,
    'tile/feed_angle.txt': '45\n45\n',
    'tile/layout.txt': '-1 0\n1 0\n',
  }));

test("OSKAR 2.10.1's transposed and wrongly turned station of three elements comes back", async () => {
  const { folders } = (await imported('oskar-2.10.1')).model;
  expect([folders[0].name, contentsOf(folders[0].item)]).toEqual([
    'station',
    {
      'feed_angle.txt': '30\n30\n30\n',
      'gain_phase_x.txt': '1\n0\n1\n',
      'gain_phase_y.txt': '1\n1\n1\n',
      'layout.txt': '1 2 0\n3 5 0\n-4 1 0.5\n',
    },
  ]);
});

test.each([
  ['incremental', 'ANTENNA keeps POSITION in the storage manager IncrementalStMan'],
  ['kilometres', 'POSITION is in km'],
  ['far-field', 'PHASED_ARRAY, row 1 is for "a station with a long name 1", and lies 5 km from it'],
])('%s is refused', (name, reason) => expect(imported(name)).rejects.toThrow(reason));

test('a table that is cut or lacks a file is refused by name', async () => {
  const tree = await readTree(pathOf('ms-phased-array'));
  for (const name of ['ANTENNA/table.dat', 'ANTENNA/table.f0', 'PHASED_ARRAY/table.f0i']) {
    const bytes = bytesOf(fileAt(tree, `obs.ms/${name}`));
    const cut = withFileAt(tree, `obs.ms/${name}`, fileOf(bytes.subarray(0, bytes.length >> 1)));
    expect(() => importFrom(cut, {})).toThrow(`${name} is cut short`);
  }
  expect(() => importFrom(withFileAt(tree, 'obs.ms/ANTENNA/table.f0', undefined), {})).toThrow(
    'ANTENNA/table.f0 is missing',
  );
});

test.each(['ms-lofar-hba', 'ms-oskar-2.13', 'metafits-amplitudes'])(
  '%s with any damage is read or refused',
  async (name) => {
    const tree = await readTree(pathOf(name));
    const files = listTree(tree).filter(({ file }) => file);
    const word = fc.constantFrom(
      [0],
      [255],
      [127, 255, 255, 255],
      [255, 255, 255, 127],
      [255, 255, 255, 255],
      [0, 0, 0, 0],
      [57],
    );
    let refused = 0;
    fc.assert(
      fc.property(
        fc.constantFrom(...files),
        fc.array(fc.tuple(fc.nat(), word), { minLength: 1 }),
        ({ path, file }, damage) => {
          const bytes = bytesOf(file).slice();
          const used = [...bytes.keys()].filter((at) => bytes[at] > 0 && at + 4 < bytes.length);
          for (const [at, values] of damage) bytes.set(values, Math.max(0, used[at % used.length] - (at % 4)));
          try {
            const { model } = importFrom(withFileAt(tree, path, fileOf(bytes)), {});
            expect(Object.entries(contentsOf(model)).filter(([, text]) => /NaN|Infinity/.test(text))).toEqual([]);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            refused++;
          }
        },
      ),
      { ...SEEDED, numRuns: 600 },
    );
    expect(refused).toBeGreaterThan(50);
  },
);

test('only the small sub-tables count, unless a model lies beside them', () => {
  const entries = [
    'a.ms/table.f1',
    'a.ms/POINTING/table.f0',
    'a.ms/ANTENNA/table.dat',
    'a.ms/SUBMSS/b.ms/ANTENNA/table.dat',
    'x.fits',
  ].map((path) => ({ path, size: path.includes('ANTENNA') ? 9 : 1e11 }));
  expect(entriesToRead(entries).map(({ path }) => path)).toEqual(['a.ms/ANTENNA/table.dat']);
  expect(() => entriesToRead([...entries, { path: 'm.tm/layout.txt', size: 1 }])).toThrow('more than 1 GB');
});

test.each(['zip', 'tar'])("a %s's main table is never read, unless a model lies beside it", async (kind) => {
  const bulk = fileOf(new Uint8Array(new Float64Array(1e6).map((_, at) => Math.sin(at)).buffer));
  const tree = withFileAt(await readTree(pathOf('ms-phased-array')), 'obs.ms/table.f1_TSM0', bulk);
  async function opened(whole) {
    const entries = listTree(whole).flatMap(({ path, file }) =>
      file ? { header: { name: path, size: file.size }, body: bytesOf(file) } : [],
    );
    const source = sourceOfBytes(await (kind === 'zip' ? writeZip(whole) : packTar(entries)));
    let count = 0;
    const read = async (from, length) => source.read(from, length).then((bytes) => ((count += bytes.length), bytes));
    return { tree: await readArchive({ size: source.size, read }), count };
  }
  const alone = await opened(tree);
  expect(alone.count).toBeLessThan(bulk.size / 3);
  expect(importFrom(alone.tree, {}).summary).toMatch(/^5 stations/);
  const beside = await opened(withFileAt(tree, 'm.tm/layout.txt', fileOf('0 0\n')));
  expect(fileAt(beside.tree, 'obs.ms/table.f1_TSM0').size).toBe(bulk.size);
});

test('keys for lists are refused for an observation, and another FITS file is named', () => {
  const bytes = readFileSync(pathOf('metafits'));
  expect(() => importFrom(fileOf(bytes), { frame: 'enu' })).toThrow('"frame" is only for lists');
  const other = Buffer.from(bytes.toString('latin1').replace("'MWA ", "'VLA ").replace("'Pol ", "'Lop "), 'latin1');
  expect(() => importFrom(fileOf(other), {})).toThrow('not an MWA metafits');
});
