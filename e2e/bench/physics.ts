/** The beam's and the uv image's fast paths against their exact forms. Bundled, and run in the browser. */
import { layoutFrom } from '../../src/edits/tools/generate';
import { withTools } from '../../src/testing/tools';
import { newModel } from '../../src/edits/new-model';
import { requireLevel } from '../../src/model/level';
import { apertureOf } from '../../src/physics/aperture';
import { allSky, beamImage, directImage, finish } from '../../src/physics/beam-image';
import { UvDensity } from '../../src/physics/uv';
import { extentOf, medianOf, range } from '../../src/util/numbers';

function timed(runs, work) {
  let result;
  const times = range(runs).map((run) => {
    const start = performance.now();
    result = work(run);
    return performance.now() - start;
  });
  return [medianOf(times), result];
}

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

export function measure() {
  const flat = newModel([0, 0, 0], [[0, 0, 0]], layoutFrom('station', { count: 2587, diameter: 80, clearance: 1 }));
  return {
    flat: beam(flat, 'array-factor'),
    heights: beam(withTools(flat, ['jitter', 'every', { sigma: 0, upSigma: 0.1 }]), 'array-factor'),
    feeds: beam(withTools(flat, ['formula', 'every', { field: 'feed_angle', formula: '360 * random()' }]), 'x'),
    uv: uv(),
  };
}
