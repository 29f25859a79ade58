import { fieldTowards } from '../../src/physics/aperture';
import { allSky, pixelDirection } from '../../src/physics/beam-image';
import { extentOf, medianOf, range } from '../../src/util/numbers';

export function timed(runs, work) {
  let result;
  const times = range(runs).map((run) => {
    const start = performance.now();
    result = work(run);
    return performance.now() - start;
  });
  return [medianOf(times), result];
}

/** The direct sum at every `stride`th pixel: the time that all would take, and the image's largest error there over its peak amplitude. */
export function againstDirectSum(aperture, power, stride) {
  const pixels = range(256 ** 2 / stride)
    .map((at) => at * stride)
    .filter((pixel) => !Number.isNaN(power[pixel]));
  const [time, exact] = timed(1, () =>
    pixels.map((pixel) => Math.hypot(...fieldTowards(aperture, pixelDirection(allSky(256), pixel)))),
  );
  const worst = extentOf(pixels.map((pixel, at) => Math.abs(Math.sqrt(power[pixel]) - exact[at])))[1];
  return { direct: time * stride, error: worst / Math.sqrt(extentOf(power)[1]) };
}
