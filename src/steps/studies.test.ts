import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { elementsCsv } from '../formats/lists/element-export';
import { fileOf } from '../model/file';
import { gainIndex, gainTableOf } from '../model/hdf5/gain-table';
import { loadHdf5Library } from '../model/hdf5/library';
import { resolveModel } from '../model/resolve';
import { fileAt, folderOf } from '../model/tree';
import { farthestDistances, nearestDistances } from '../physics/baselines';
import {
  contentsOf,
  errorsOf,
  expanded,
  expectNear,
  modelOf,
  SEEDED,
  simpleModel,
  SITE,
  textAt,
} from '../testing/models';
import { after } from '../testing/tools';
import { applySteps } from './apply';
import { runRecipe } from './recipe';
import { seedsFolder } from './seeds';
import { withSupplied } from './supplied';

/** What people otherwise write scripts for: values by element, gains by formula, noise from a table, and many seeds. */

beforeAll(loadHdf5Library);

const THREE = '-1 0\n1 0\n0 2\n';
const NAMED = modelOf({
  'position.txt': SITE,
  'layout.txt': '0 0\n90 0\n',
  'A/layout.txt': THREE,
  'B/layout.txt': THREE,
});
const TILED = simpleModel({ 'station/layout.txt': '0 0\n9 0\n', 'station/tile/layout.txt': THREE });
const supplying = (files) =>
  Object.entries(files).reduce((all, [path, text]) => withSupplied(all, path, fileOf(text)), folderOf());
const joined = (model, table, more = {}) => after(model, { do: 'join', inside: 'station', table, ...more });
const designOf = (model, row) => expanded(resolveModel(model)).stations[row].design;
const gainsOf = (design) => ['x', 'y'].map((feed) => design[feed].gainPhase.map(([gain]) => gain));

describe('a join by element', () => {
  test.each([
    'station,element,feed,gain\nB,2,y,0\nA,0,,0.5',
    'Dipole no.;Pol;Tile;Amplitude (%)\n2;Y;B;0\n0;both;A;50',
    'station_id,station_name,element,pol,gain\n1,B,2,1,0\n0,A,0,,0.5',
    'station,element,feed,gain,dead\nB,2,y,3,\nB,2,y,,1\nA,0,,0.5,',
    'name,antenna,gain_x,gain_y\nB,2,,0\nA,0,0.5,0.5',
    'station,element,feed,gain,flagged\nB,2,y,1,TRUE\nA,0,,0.5,false',
  ])('sets just what %j lists', (table) =>
    expect([0, 1].map((row) => gainsOf(designOf(joined(NAMED, table), row)))).toEqual([
      [
        [0.5, 1, 1],
        [0.5, 1, 1],
      ],
      [
        [1, 1, 1],
        [1, 1, 0],
      ],
    ]),
  );

  test.each([
    ['station,element,gain\nA,3,0', 'Line 2: A has no element 3. It has 3 elements, counted from 0'],
    ['station,element,gain\nA,1,0\nA,1,2', 'Line 3 gives element 1 of A another gain than line 2 does'],
    ['station,element,gain\nZ,1,0\nA,1,0', 'No station is named "Z"'],
    ['station,element,feed,gain\nA,1,z,0', 'has the feed "z"'],
    ['station,element,feed,type\nA,1,x,1', 'both feeds share one element type'],
    ['station,element,gain\nA,,0', 'Line 2 has no element'],
    ['station,element,dead\nA,1,2', 'where 1 or 0'],
    ['station,element,antenna,gain\nA,1,2,0', 'Two columns could hold'],
    ['station,element\nA,1', 'add a column "dead"'],
    ['station,element,delay\nA,1,2', '"delay" is not understood'],
    ['station,tile,element,gain\nA,0,1,2', 'A has no tiles'],
  ])('refuses %j', (table, reason) => expect(() => joined(NAMED, table)).toThrow(reason));

  test("sets a weight's phase whatever the order of the columns, and no feed angle for a whole tile", () => {
    const zero = joined(NAMED, 'station,element,weight,x\nA,1,0,7');
    expectNear(
      designOf(joined(zero, 'station,element,weight_phase,weight\nA,1,90,0.5'), 0).x,
      {
        apodisation: [
          [1, 0],
          [0, 0.5],
          [1, 0],
        ],
        measured: [
          [-1, 0, 0],
          [7, 0, 0],
          [0, 2, 0],
        ],
      },
      1e-9,
    );
    expect(() => joined(TILED, 'station,tile,feed_angle\nstation 1,1,30')).toThrow('only elements have a feed angle');
  });

  test('is asked for where a table of elements would set whole stations', () =>
    expect(() => after(NAMED, { do: 'join', table: 'station,element,cable\nA,1,2' })).toThrow(
      'Its lines are elements',
    ));

  test('reaches one element of one tile, and leaves the others that shared its design', () => {
    const model = joined(TILED, 'station,tile,element,cable (cm)\nstation 1,1,2,5', { inside: 'tile' });
    const cables = (row) => designOf(model, row).children.map(({ x }) => x.cableLengthError.join());
    expect([cables(0), cables(1), errorsOf(model)]).toEqual([['0,0,0', '0,0,0'], ['0,0,0', '0,0,0.05'], []]);
    expect(() => joined(TILED, 'station,element,gain\nstation 1,1,2', { inside: 'tile' })).toThrow('a column "tile"');
  });

  test('of an export changes nothing, and carries any values to a model of the same shape', () =>
    fc.assert(
      fc.property(
        fc.constantFrom(NAMED, TILED, simpleModel()),
        fc.array(
          fc.record({
            quantity: fc.constantFrom('gain', 'phase', 'cable', 'east_error', 'feed_angle'),
            feed: fc.constantFrom('x', 'y', 'both'),
            seed: fc.nat(99),
          }),
          { maxLength: 3 },
        ),
        (plain, errors) => {
          const varied = after(plain, ...errors.map((keys) => ({ do: 'errors', inside: 'tile', ...keys })));
          const table = elementsCsv(varied);
          expect(joined(varied, table)).toBe(varied);
          expectNear(expanded(resolveModel(joined(plain, table))), expanded(resolveModel(varied)), 0);
        },
      ),
      { ...SEEDED, numRuns: 40 },
    ));
});

describe('a gain table from formulas', () => {
  const tableOf = (keys, model = NAMED, path = 'B/gain_model.h5') => {
    const edited = after(model, {
      do: 'gain-table',
      inside: 'station',
      times: 2,
      channels: 3,
      first: 100,
      last: 200,
      ...keys,
    });
    // A copy has to be read from its bytes.
    return gainTableOf(fileOf(fileAt(edited, path).data));
  };
  const gainAt = (table, feed, ...place) => [0, 1].map((part) => table[feed][gainIndex(table, ...place) + part]);

  test('knows the time, the frequency and the row, and takes degrees', () => {
    const table = tableOf({ amplitude: '1 + t + f / 1e8 + i', phase: '45 * north' });
    expectNear(
      [gainAt(table, 'x', 1, 1, 2), gainAt(table, 'x', 0, 2, 0)],
      [
        [0, 5.5],
        [3, 0],
      ],
      1e-12,
    );
    expect(table.y).toBeUndefined();
  });

  test('gives Y its own gains where a formula differs for it', () => {
    expect(gainAt(tableOf({ amplitude: '1 + feed' }), 'y', 0, 0, 0)).toEqual([2, 0]);
    const cabled = after(NAMED, { do: 'set', inside: 'station', feed: 'y', values: { cable: 3 } });
    expect(gainAt(tableOf({ amplitude: '1 + cable' }, cabled), 'y', 1, 1, 1)).toEqual([4, 0]);
  });

  test('draws row_gauss once for each row, and gauss() for each gain', () => {
    const distinct = (amplitude) => new Set(tableOf({ amplitude }).x.filter((_, at) => at % 2 === 0)).size;
    expect([distinct('row_gauss'), distinct('gauss()')]).toEqual([3, 18]);
  });

  test.each([
    [{ amplitude: '1 / t' }, 'The amplitude has no finite value for row 0 at time 0 and 100 MHz'],
    [{ phase: 'tau' }, 'In "phase": There is no value named "tau"'],
    [{ phase: 't', hasY: true }, 'would have no effect'],
  ])('refuses %j', (keys, reason) => expect(() => tableOf(keys)).toThrow(reason));
});

describe('noise from a table', () => {
  const noisy = (model, table, more = {}) => after(model, { do: 'noise-table', table, ...more });
  const RADIOMETER = { bandwidth: 100, seconds: 5 };

  test.each([
    ['Frequency (GHz),RMS (mJy)\n0.2,4000\n0.1,2000', {}],
    ['MHz,SEFD (kJy)\n100,2\n200,4', RADIOMETER],
    ['MHz,SEFD\n100,1000\n200,2000', { ...RADIOMETER, efficiency: 0.5 }],
    ['freq (MHz),A/T (m^2/K)\n100,1.380649\n200,0.6903245', RADIOMETER],
    ['freq_mhz;Aeff/Tsys\n100;1.380649\n200;0.6903245', RADIOMETER],
    ['MHz,Sensitivity [m²/K]\n100,1.380649\n200,0.6903245', RADIOMETER],
  ])('%j gives 2 and 4 Jy', (table, keys) =>
    expect(contentsOf(noisy(NAMED, table, keys))).toMatchObject({
      'noise_frequencies.txt': '100000000\n200000000\n',
      'rms.txt': '2\n4\n',
    }),
  );

  test("a named station gets the table at the array's frequencies, and the others keep their noise", () => {
    const before = noisy(NAMED, 'MHz,rms\n100,2\n200,4');
    const wanted = { ...contentsOf(before), 'B/rms.txt': '20\n40\n' };
    expect(contentsOf(noisy(before, 'MHz,rms\n50,10\n250,50', { stations: ['B'] }))).toEqual(wanted);
    expect(contentsOf(noisy(before, 'station,MHz,rms\nB,50,10\nB,250,50'))).toEqual(wanted);
    expect(() => noisy(before, 'MHz,rms\n150,1\n250,5', { stations: ['B'] })).toThrow('needed at 100 MHz');
  });

  test.each([
    ['MHz,SEFD\n100,1', {}, 'needs "bandwidth"'],
    ['MHz,rms\n100,1', RADIOMETER, 'would have no effect'],
    ['MHz,sensitivity\n100,1', RADIOMETER, 'not understood'],
    ['MHz,rms\n100,1\n100,2', {}, 'Line 3 repeats a frequency'],
    ['MHz,rms,sefd\n100,1,2', {}, 'Two columns give the noise'],
  ])('refuses %j', (table, keys, reason) => expect(() => noisy(NAMED, table, keys)).toThrow(reason));
});

test('nearest and farthest are those of trying every pair', () => {
  const coordinate = fc.integer({ min: -20, max: 20 });
  fc.assert(
    fc.property(fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 2, maxLength: 40 }), (points) => {
      const all = points.map((a, row) =>
        points.toSpliced(row, 1).map((b) => Math.hypot(...a.map((value, axis) => value - b[axis]))),
      );
      expectNear(
        [...nearestDistances(points)],
        all.map((each) => Math.min(...each)),
        1e-9,
      );
      expectNear(
        [...farthestDistances(points)],
        all.map((each) => Math.max(...each)),
        1e-9,
      );
    }),
    SEEDED,
  );
  const kept = after(simpleModel({ 'layout.txt': '0 0\n30 0\n0 400\n' }), {
    do: 'keep',
    where: 'nearest < 50 and farthest > 400',
  });
  expect(textAt(kept, 'layout.txt')).toBe('30 0\n');
});

test('a recipe starts from a list, and takes its stations from a list of elements', () => {
  const supplied = supplying({
    'pads.csv': 'name,east,north\nP1,0,0\nP2,120,30',
    'one.csv': 'x (cm),y (cm)\n50,0\n-50,25',
    'far.csv': 'lon,lat\n21,-30\n21.001,-30.001',
  });
  const start = { do: 'import', file: 'pads.csv', site: [21, -30, 0] };
  const { edited } = runRecipe(undefined, [start, { do: 'take-design', from: 'one.csv', stations: ['P2'] }], supplied);
  expect(edited.folders.map(({ name }) => textAt(edited, `${name}/layout.txt`))).toEqual([
    '0 0 0\n',
    '0.5 0\n-0.5 0.25\n',
  ]);
  const line = runRecipe(
    edited,
    [{ do: 'take-design', from: 'line.txt' }],
    supplying({ 'line.txt': '0,0,0\n1,0,0\n2,0,0' }),
  ).edited;
  expect(textAt(line, `${line.folders[0].name}/layout.txt`)).toBe('0 0\n1 0\n2 0\n');
  expect(() => runRecipe(edited, [start], supplied)).toThrow('must come first');
  expect(() => runRecipe(edited, [{ do: 'take-design', from: 'far.csv' }], supplied)).toThrow('places on Earth');
});

test('each seed gets the model of that seed, with its own settings under one run.sh', () => {
  const step = { do: 'errors', inside: 'station' };
  const sky = { name: 'sky.txt', key: 'oskar_sky_model/file' };
  const run = {
    hertz: [1e8, 1e8],
    channels: 1,
    declination: -30,
    hourAngles: [0, 1],
    times: 2,
    lowestElevation: 5,
    sky,
  };
  const files = contentsOf(seedsFolder({ start: NAMED, supplied: folderOf(), steps: [step], seeds: [7, 8], run }));
  expect(files['seed-8/seed-8.tm/B/gain_phase.txt']).toBe(
    textAt(applySteps(NAMED, [{ ...step, seed: 8 }]).edited, 'B/gain_phase.txt'),
  );
  expect(files['seed-8/interferometer.ini']).toMatch(/file=\.\.\/sky.txt\n[^]*noise\/seed=8\n/);
  expect(files['run.sh']).toMatch(/sh seed-7\/run.sh\nsh seed-8\/run.sh\n$/);
});
