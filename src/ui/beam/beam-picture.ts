import { RAMPS } from '../../scene/colours';
import type { BeamView } from '../../workers/beam-services';
import type { PlotImage } from '../plots/image';

/** A beam as an image. */

export const powerImage = ({ image }: BeamView, floor: number): PlotImage => ({
  values: image,
  scale: { label: 'Relative power (dB)', min: floor, max: 0, ramp: RAMPS.power },
});

/** Both beams are cut off at the floor first, or every null would show as a large difference. */
export const differenceImage = (current: BeamView, before: BeamView, floor: number): PlotImage => ({
  values: current.image.map((value, at) => Math.max(value, floor) - Math.max(before.image[at], floor)),
  scale: { label: 'Now − before (dB)', min: -20, max: 20, ramp: RAMPS.diverging },
});
