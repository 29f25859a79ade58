import type { JSX } from 'react';
import { directionOf } from '../../model/earth/geodesy';
import { observe, useObserving } from '../../store/observing';
import type { BeamView } from '../../workers/beam-services';
import { IconButton } from '../controls/Icon';
import type { PlotImage } from '../plots/image';
import {
  elevationRings,
  describePointing,
  pointingAt,
  skyAxes,
  spotOfDirection,
  spotOfPointing,
  windowAt,
} from '../plots/sky';
import type { Spot } from '../plots/Plot';
import { SquarePlot } from '../plots/SquarePlot';

const MARKER = (): string => 'rgb(0 180 216)';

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
      title={title}
      hint="Click or drag to point the beam, and scroll to zoom"
      image={image}
      axes={skyAxes(sky)}
      isFromEdge
      marks={[
        { label: 'pointing', style: 'cross', colour: MARKER, spots: [spotOfPointing(sky, pointing)] },
        ...(lobe ? [{ label: 'top side lobe', style: 'ring', colour: MARKER, spots: [lobe] } as const] : []),
        elevationRings(sky, [30, 60]),
      ]}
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
    />
  );
}
