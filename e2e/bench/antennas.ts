import { checkModel } from '../../src/checks/check';
import { patternFiles } from '../../src/edits/fit-samples';
import { newModel } from '../../src/edits/new-model';
import { readEmbedded } from '../../src/model/hdf5/embedded';
import { loadHdf5Library, writeHdf5 } from '../../src/model/hdf5/library';
import { requireLevel } from '../../src/model/level';
import { emptyWaves } from '../../src/model/patterns/types';
import { withFile } from '../../src/model/tree';
import { LATEST_VERSION } from '../../src/model/versions';
import { apertureOf } from '../../src/physics/aperture';
import { allSky, beamImage, finish } from '../../src/physics/beam-image';
import { DEFAULT_FIT } from '../../src/physics/fitting';
import { fitPattern } from '../../src/physics/spline-fit';
import { fitWaves, sampleGrid } from '../../src/physics/wave-fit';
import { layoutFrom } from '../../src/steps/layout/shapes';
import { after } from '../../src/testing/tools';
import { range } from '../../src/util/numbers';
import { Random } from '../../src/util/random';
import { againstDirectSum, timed } from './timing';

/** Spherical waves and HDF5 against their baselines. Bundled, and run in the browser. */

const ORDER = 20;
const MODES = 2 * ORDER * (ORDER + 2);
const random = new Random(1);
const station = newModel([21, -30, 0], [[0, 0, 0]], layoutFrom('station', {}));
const apertureIn = (model) => apertureOf(requireLevel(model, [0]), { hertz: 320e6, pointing: [40, 70], quantity: 'x' });
const image = (model, isRough?) => finish(beamImage(apertureIn(model), allSky(256), isRough)).power;

/** Coefficients fall with their order, as an antenna's do. */
const strengthOf = (at) => Math.exp(-Math.sqrt(at / 2) / 4) * random.uniform();

function waves() {
  const set = emptyWaves(ORDER);
  for (const values of [set.te, set.tm]) values.set(values.map((_, at) => strengthOf(at)));
  const model = patternFiles(set, 'xy', 0, 320e6).reduce(
    (folder, { name, item }) => withFile(folder, name, item),
    station,
  );
  const [dipoles] = timed(9, () => image(station));
  const [fast, power] = timed(9, () => image(model));
  return { dipoles, fast, ...againstDirectSum(apertureIn(model), power, 17) };
}

function withEmbedded(frequencies) {
  const file = writeHdf5((root) => {
    for (const antenna of range(256, 1)) {
      const data = new Float64Array(2 * MODES).map((_, at) => (at < MODES ? strengthOf(at) : 30 * random.gaussian()));
      for (const hertz of frequencies)
        for (const feed of 'XY') root.create_dataset({ name: `${feed}${antenna}_${hertz}`, data, shape: [2, MODES] });
    }
  });
  return [
    withFile(after(station, { do: 'formula', inside: 'station', field: 'type', formula: 'i' }), 'FEKO.h5', file),
    file,
  ];
}

function embedded() {
  const [model] = withEmbedded([320e6]);
  const [first] = timed(3, () => image(model, true));
  const [refined, power] = timed(1, () => image(model));
  return { first, refined, ...againstDirectSum(apertureIn(model), power, 101) };
}

function fit() {
  // An antenna away from the origin needs high orders.
  const samples = sampleGrid(
    (theta, phi) => {
      const phase = 23 * Math.sin(theta) * Math.cos(phi);
      const h = Math.cos(theta) * Math.cos(phi) ** 2 + Math.sin(phi) ** 2;
      const v = (Math.cos(theta) - 1) * Math.sin(phi) * Math.cos(phi);
      return [h * Math.cos(phase), h * Math.sin(phase), v * Math.cos(phase), v * Math.sin(phase)];
    },
    Math.PI / 2,
    1,
  );
  const [time, result] = timed(3, () => fitWaves(samples, DEFAULT_FIT));
  return { waves: time, order: result.fit.order, splines: timed(3, () => fitPattern(samples, DEFAULT_FIT))[0] };
}

function largeFile() {
  const frequencies = range(70, 50).map((megahertz) => megahertz * 1e6);
  const [model, file] = withEmbedded(frequencies);
  const [opened] = timed(1, () => [checkModel(model, LATEST_VERSION), readEmbedded(file, 'x', 0, 1e8)]);
  const [everything] = timed(1, () =>
    frequencies.forEach((hertz) => range(512).forEach((at) => readEmbedded(file, 'xy'[at % 2], at >> 1, hertz))),
  );
  return { bytes: file.size, opened, everything };
}

export async function measure() {
  await loadHdf5Library();
  return { waves: waves(), embedded: embedded(), fit: fit(), file: largeFile() };
}
