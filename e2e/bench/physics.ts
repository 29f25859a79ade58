import { newModel } from '../../src/edits/new-model';
import { requireLevel, rootLevel } from '../../src/model/level';
import { apertureOf } from '../../src/physics/aperture';
import { allSky, beamImage, directImage, finish } from '../../src/physics/beam-image';
import { figuresOf, meanAperture } from '../../src/physics/mean-beam';
import { UvDensity } from '../../src/physics/uv';
import { layoutFrom } from '../../src/steps/layout/shapes';
import { after, withTools } from '../../src/testing/tools';
import { evenlySpaced, extentOf, range } from '../../src/util/numbers';
import { beam as viewBeam } from '../../src/workers/beam-services';
import { againstDirectSum, timed } from './timing';

/** The beam's and the uv image's fast paths against their exact forms. Bundled, and run in the browser. */

function beam(model, quantity) {
  const observation = { hertz: 150e6, pointing: [40, 70], quantity };
  const image = (path, isRough?) =>
    finish(path(apertureOf(requireLevel(model, [0]), observation), allSky(256), isRough)).power;
  const [first] = timed(9, () => image(beamImage, true));
  const [refined, fast] = timed(5, () => image(beamImage));
  const [direct, exact] = timed(1, () => image(directImage));
  const largest = (values) => extentOf(values)[1];
  const error =
    largest(fast.map((power, at) => Math.abs(Math.sqrt(power) - Math.sqrt(exact[at])))) / Math.sqrt(largest(exact));
  return { first, refined, direct, error };
}

function uv() {
  const stations = layoutFrom('root', { count: 512, diameter: 70000, density: 'gaussian', sigma: 9000 });
  const track = { latitude: -27, declination: -30, hourAngles: range(48).map((step) => step / 6 - 4) };
  const [full, density] = timed(7, () => {
    const fresh = new UvDensity(track, 75000, 128).update(stations);
    fresh.image();
    return fresh;
  });
  const [moved] = timed(21, (run) => density.update(stations.with(200, [100 * run, 50, 0])).image());
  return { full, moved };
}

async function band(model) {
  const observation = { hertz: 200e6, pointing: [40, 70], quantity: 'x' };
  const times = [];
  for (let run = 0; run < 5; run++) {
    const start = performance.now();
    await viewBeam({ model, address: [0], observation, sky: allSky(256), isQuick: false, slot: 'current', cutZoom: 1 });
    times.push(performance.now() - start);
  }
  const at = (hertz) => finish(figuresOf(requireLevel(model, [0]), { ...observation, hertz }));
  return {
    one: times.sort((a, b) => a - b)[2],
    first: timed(3, () => at(5e7))[0],
    all: timed(3, () => evenlySpaced(5e7, 3.5e8, 31).map(at))[0],
  };
}

function mean(model) {
  const root = rootLevel(after(model, { do: 'turn-stations' }));
  const observation = { hertz: 150e6, pointing: [40, 70], quantity: 'array-factor' };
  const [fast, { power }] = timed(3, () => finish(beamImage(meanAperture(root, observation), allSky(256))));
  return { fast, ...againstDirectSum(meanAperture(root, observation), power, 101) };
}

export async function measure() {
  const low = newModel([0, 0, 0], layoutFrom('root', { count: 512, diameter: 5000 }), layoutFrom('station', {}));
  const flat = newModel([0, 0, 0], [[0, 0, 0]], layoutFrom('station', { count: 2587, diameter: 80, clearance: 1 }));
  return {
    flat: beam(flat, 'array-factor'),
    heights: beam(withTools(flat, ['jitter', 'every', { sigma: 0, upSigma: 0.1 }]), 'array-factor'),
    feeds: beam(withTools(flat, ['formula', 'every', { field: 'feed_angle', formula: '360 * random()' }]), 'x'),
    uv: uv(),
    band: await band(low),
    mean: mean(low),
  };
}
