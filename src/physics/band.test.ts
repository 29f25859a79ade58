import { describe, expect, test } from 'vitest';
import { summarise } from '../analysis/summary';
import { newModel } from '../edits/new-model';
import { levelAt, rootLevel } from '../model/level';
import { layoutFrom } from '../steps/layout/shapes';
import { codesOf, modelOf, simpleModel, SITE } from '../testing/models';
import { after } from '../testing/tools';
import { DEGREE, meanOf, range } from '../util/numbers';
import { apertureOf, fieldTowards, powerAt, SPEED_OF_LIGHT } from './aperture';
import { cutsThrough, nearReach } from './beam-cuts';
import { alongCut, mainLobeOf } from './beam-figures';
import { allSky, beamImage, finish, pixelDirection } from './beam-image';
import { gratingOffsets, onsetFrequency, onsetZenithAngle } from './grating';
import { figuresOf, meanAperture } from './mean-beam';
import { overviewOf } from './overview';
import { baselineHistogram, projectStations } from './uv';

const modelWith = (station, tile?) =>
  newModel(
    [21, -30, 0],
    layoutFrom('root', { count: 5 }),
    layoutFrom('station', station),
    tile && layoutFrom('tile', tile),
  );
const GRID = { shape: 'square', gridColumns: 16, gridRows: 16, spacing: 1.5 };
const stationOf = (model) => levelAt(model, [0]);
const zenith = (hertz) => ({ hertz, pointing: [0, 90], quantity: 'array-factor' });

test("a grid's width goes as 1/f", () => {
  for (const hertz of [5e7, 1.3e8, 3.5e8]) {
    const [width] = finish(figuresOf(stationOf(modelWith(GRID)), zenith(hertz))).halfPowerWidths;
    expect((2 * Math.sin((width / 2) * DEGREE) * 24 * hertz) / SPEED_OF_LIGHT).toBeCloseTo(0.887, 2);
  }
});

describe('grating lobes', () => {
  const offsetsOf = (...inputs) => finish(gratingOffsets(stationOf(modelWith(...inputs)), 3.5e8));

  test.each([90, 60, 20])("set in at c / d(1 + sin θ) on a grid's axis, at elevation %d°", (elevation) => {
    const hertz = SPEED_OF_LIGHT / 1.5 / (1 + Math.cos(elevation * DEGREE));
    expect(onsetFrequency(offsetsOf(GRID), [90, elevation]) / hertz).toBeCloseTo(1, 3);
    expect(onsetZenithAngle(offsetsOf(GRID), hertz, 90)).toBeCloseTo(90 - elevation, 1);
  });

  test('set in later on a hexagonal grid, and are found for a line', () => {
    expect(onsetFrequency(offsetsOf({ ...GRID, shape: 'hexagonal' }), [0, 90]) / 1e6).toBeCloseTo(230.8, 0);
    expect(onsetFrequency(offsetsOf({ ...GRID, gridRows: 1 }), [0, 90]) / 1e6).toBeCloseTo(199.9, -0.5);
  });

  test('a random station has none', () => expect(offsetsOf({})).toEqual([]));
});

test("the mean beam is the mean of the stations' fields", () => {
  const model = after(
    modelWith({ count: 40 }),
    { do: 'turn-stations', stations: [0, 1, 2] },
    { do: 'errors', inside: 'station', stations: [1], quantity: 'phase' },
  );
  const observation = { ...zenith(2e8), pointing: [30, 70] };
  const sky = allSky(32);
  const { power } = finish(beamImage(meanAperture(rootLevel(model), observation), sky));
  const apertures = range(5).map((row) => apertureOf(levelAt(model, [row]), observation));
  for (const pixel of [200, 333, 528, 700]) {
    const fields = apertures.map((aperture) => fieldTowards(aperture, pixelDirection(sky, pixel)));
    expect(Math.sqrt(power[pixel]) / 40).toBeCloseTo(
      Math.hypot(...[0, 1].map((part) => meanOf(fields.map((field) => field[part])))) / 40,
      4,
    );
  }
});

test("a large aperture's cuts, read from an image, follow the exact ones", () => {
  const aperture = apertureOf(stationOf(modelWith({ ...GRID, gridColumns: 150, gridRows: 150, spacing: 0.2 })), {
    ...zenith(2e8),
    pointing: [40, 60],
  });
  const peak = mainLobeOf(aperture);
  const {
    angles,
    decibels: [radial],
  } = finish(cutsThrough(aperture, peak, nearReach(aperture)));
  for (const at of [20, 100, 140, 150, 230])
    expect(10 ** (radial[at] / 10)).toBeCloseTo(
      powerAt(aperture, alongCut(peak.direction, 0, angles[at])) / peak.power,
      2,
    );
});

test('a band of channels scales the coverage, and logarithmic bins hold every baseline', () => {
  const stations = [
    [0, 0, 0],
    [10, 0, 0],
    [1000, 0, 0],
  ];
  expect(
    projectStations(stations, { latitude: 0, declination: 0, hourAngles: [0], channels: [0.5, 1] }).map((uv) => uv[4]),
  ).toEqual([500, 1000]);
  expect([...baselineHistogram(stations, 2000, 3, 2)]).toEqual([1, 0, 2]);
});

test('designs differ by their values, not their spelling', () => {
  const model = modelOf({
    'position.txt': SITE,
    'layout.txt': '0 0\n30 0\n0 40\n',
    's0/layout.txt': '1 0\n0 0\n',
    's1/layout.txt': '1.0,0,0\n0,0\n',
    's1/gain_phase.txt': '1\n1\n',
    's2/layout.txt': '0 1\n0 0\n',
  });
  expect(overviewOf(model, 1e8)).toMatchObject({
    distinctDesigns: 2,
    shortestBaseline: 30,
    longestBaseline: 50,
    optionalData: ['gain and phase'],
  });
});

test.each([
  ['mwa', 16],
  ['ska-low', 256],
  ['lofar-hba-24', 384],
  ['lofar-hba-48', 768],
  ['lofar-hba-96', 1536],
])('%s has %d elements', (design, elements) => {
  const model = after(simpleModel({ 'station/gain_phase.txt': '1\n2\n3\n' }), { do: 'preset', design });
  expect([summarise(model, 'root').elements, codesOf(model)]).toEqual([3 * elements, []]);
});

test('a round grid can have an even count', () =>
  expect(
    [5.2, 6].map(
      (edge) => layoutFrom('station', { shape: 'square', isRound: true, isEven: true, spacing: 1, edge }).length,
    ),
  ).toEqual([24, 32]));
