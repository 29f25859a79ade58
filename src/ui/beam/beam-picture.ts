/** A beam as an image, on screen and as a figure. */
import type { SkyWindow } from '../../physics/beam-image';
import { RAMPS } from '../../scene/colours';
import { renderFigure } from '../../scene/figure';
import { DEGREE, range, roundTo } from '../../util/numbers';
import type { BeamView } from '../../workers/physics-services';
import { paintImage, type PlotImage } from '../plots/image';
import { spotOfDirection } from '../plots/sky';

export const powerImage = ({ image }: BeamView, floor: number): PlotImage => ({
  values: image,
  scale: { label: 'dB from the peak', min: floor, max: 0, ramp: RAMPS.power },
});

/** Both beams are cut off at the floor first, or every null would show as a large difference. */
export const differenceImage = (current: BeamView, pinned: BeamView, floor: number): PlotImage => ({
  values: current.image.map((value, at) => Math.max(value, floor) - Math.max(pinned.image[at], floor)),
  scale: { label: 'Current − pinned (dB)', min: -20, max: 20, ramp: RAMPS.diverging },
});

const SIDE = 480;

export function beamFigure(image: PlotImage, sky: SkyWindow, title: string): Promise<Blob> {
  const ticks = (centre: number): [number, string][] =>
    range(5).map((step) => [
      (SIDE * step) / 4,
      String(roundTo(centre + sky.halfWidth * (1 - step / 2), sky.halfWidth > 0.05 ? 2 : 5)),
    ]);
  return renderFigure({
    width: SIDE,
    height: SIDE,
    title,
    scale: image.scale,
    axes: [
      { title: 'East (direction cosine)', ticks: ticks(sky.east) },
      { title: 'North (direction cosine)', ticks: ticks(sky.north) },
    ],
    paint(context) {
      context.drawImage(paintImage(document.createElement('canvas'), image), 0, 0, SIDE, SIDE);
      const [x, y] = spotOfDirection(sky, [0, 0, 1]);
      context.strokeStyle = 'rgb(160 160 160 / 0.6)';
      for (const elevation of [0, 30, 60]) {
        context.beginPath();
        context.arc(
          ((1 + x) * SIDE) / 2,
          ((1 - y) * SIDE) / 2,
          (Math.cos(elevation * DEGREE) * SIDE) / 2 / sky.halfWidth,
          0,
          2 * Math.PI,
        );
        context.stroke();
      }
    },
  });
}
