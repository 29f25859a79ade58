import type { JSX } from 'react';
import { directionOf } from '../../model/earth/geodesy';
import { observe, useObserving } from '../../store/observing';
import type { BeamView } from '../../workers/beam-services';
import { IconButton } from '../controls/Icon';
import type { PlotImage } from '../plots/image';
import {
  COMPASS,
  Cross,
  describePointing,
  pointingAt,
  SkyGrid,
  spotOfDirection,
  spotOfPointing,
  windowAt,
} from '../plots/sky';
import { SquarePlot, type Spot } from '../plots/SquarePlot';

/** Steers, or zooms, with the pointing in the middle of the map. */
export function centreOn(pointing: readonly number[], zoom = 1): void {
  const { sky } = useObserving.getState();
  const [east, north] = directionOf(pointing[0], pointing[1]);
  observe({ pointing, sky: windowAt(sky, east, north, sky.halfWidth / zoom) });
}

function zoomAbout(factor: number, [x, y]: Spot): void {
  const { sky } = useObserving.getState();
  const shift = sky.halfWidth * (1 - 1 / factor);
  observe({ sky: windowAt(sky, sky.east - x * shift, sky.north + y * shift, sky.halfWidth / factor) });
}

export function BeamMap({ view, image, title }: { view: BeamView; image: PlotImage; title: string }): JSX.Element {
  const pointing = useObserving((all) => all.pointing);
  const { sky, figures } = view;
  const steer = (spot: Spot): void => observe({ pointing: pointingAt(sky, spot) });
  const lobe = figures?.sideLobeDirection && spotOfDirection(sky, figures.sideLobeDirection);
  return (
    <SquarePlot
      label="Beam map"
      title={sky.halfWidth < 1 ? `×${Number((1 / sky.halfWidth).toPrecision(2))}` : 'Drag to steer'}
      image={image}
      edges={COMPASS}
      saved={{
        title,
        isFromEdge: true,
        axes: [
          ['East (direction cosine)', sky.east + sky.halfWidth, sky.east - sky.halfWidth],
          ['North (direction cosine)', sky.north - sky.halfWidth, sky.north + sky.halfWidth],
        ],
      }}
      describe={(spot, value) =>
        Number.isNaN(value) ? undefined : `${value.toFixed(1)} dB, ${describePointing(pointingAt(sky, spot))}`
      }
      onPress={(spot) => (steer(spot), { move: steer })}
      onZoom={zoomAbout}
      buttons={
        <>
          <IconButton icon="zoomIn" label="Zoom in on the beam" onClick={() => centreOn(pointing, 2)} />
          <IconButton
            icon="zoomOut"
            label="Zoom out from the beam"
            disabled={sky.halfWidth >= 1}
            onClick={() => centreOn(pointing, 0.5)}
          />
        </>
      }
    >
      <SkyGrid sky={sky} />
      <Cross spot={spotOfPointing(sky, pointing)} />
      {lobe && <circle className="cross" cx={lobe[0]} cy={-lobe[1]} r={0.03} />}
    </SquarePlot>
  );
}
