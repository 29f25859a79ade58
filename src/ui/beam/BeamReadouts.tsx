import type { JSX } from 'react';
import type { BeamFigures } from '../../physics/beam-figures';
import { observe, useObserving } from '../../store/observing';
import { clamp, roundTo } from '../../util/numbers';
import { formatAngle } from '../../util/words';
import type { BeamView } from '../../workers/beam-services';
import { IconButton } from '../controls/Icon';
import type { Series } from '../plots/line-figure';
import { LinePlot } from '../plots/LinePlot';
import type { Readout } from '../plots/Readouts';

const inDecibels =
  (decimals: number) =>
  (value: number): string =>
    `${roundTo(value, decimals).toFixed(decimals)} dB`;

export const BEAM_READOUTS: readonly Readout<BeamFigures>[] = [
  {
    name: 'Width, radial',
    hint: 'The full width at half power, along the cut towards the horizon (northwards at the zenith)',
    value: ({ halfPowerWidths }) => halfPowerWidths[0],
    text: formatAngle,
  },
  {
    name: 'Width, across',
    hint: 'The full width at half power, across that cut',
    value: ({ halfPowerWidths }) => halfPowerWidths[1],
    text: formatAngle,
  },
  {
    name: 'Highest side lobe',
    hint: 'Relative to the peak, over the whole sky, grating lobes included. It is ringed on the map.',
    value: ({ sideLobeDb }) => sideLobeDb,
    text: inDecibels(1),
    isLevel: true,
  },
  {
    name: 'Pointing offset',
    hint: 'From the requested pointing to the peak',
    value: ({ pointingOffset }) => roundTo(pointingOffset, 3),
    text: formatAngle,
    isLevel: true,
  },
  {
    name: 'Gain',
    hint: 'The power towards the pointing, against as many isotropic elements in phase',
    value: ({ powerDb }) => powerDb,
    text: inDecibels(2),
    isLevel: true,
  },
  {
    name: 'Effect of weights and errors',
    hint: 'The gain, less that of the same layout and pattern with unit weights, no errors and free steering',
    value: ({ gainDb }) => gainDb,
    text: inDecibels(2),
    isLevel: true,
  },
];

export function BeamCuts({ now, before, title }: { now?: BeamView; before?: BeamView; title: string }): JSX.Element {
  const { floor, cutZoom } = useObserving();
  const reach = now?.cuts?.angles.at(-1) ?? 90;
  const zoom = (factor: number): void =>
    void ((factor > 1 || reach < 90) && observe({ cutZoom: clamp(cutZoom * factor, 1e-3, 64) }));
  const linesOf = (view: BeamView | undefined, isBefore: boolean): Series[] =>
    view?.cuts?.decibels.map((y, axis) => {
      const name = axis ? 'across' : 'radial';
      return {
        x: view.cuts!.angles,
        y,
        colour: axis ? 1 : 0,
        ...(isBefore
          ? { style: 'dashed', name: `${name} before`, label: axis ? undefined : 'before' }
          : { label: name }),
      };
    }) ?? [];
  return (
    <LinePlot
      label="Cuts through the peak"
      title={title}
      xTitle="Angle from the peak (°)"
      yTitle="Relative power (dB)"
      xRange={[-reach, reach]}
      yRange={[floor, 2]}
      series={[...linesOf(now, false), ...linesOf(before, true)]}
      onZoom={zoom}
      buttons={
        <>
          <IconButton icon="zoomIn" label="Zoom in on the cuts" onClick={() => zoom(2)} />
          <IconButton icon="zoomOut" label="Zoom out from the cuts" disabled={reach >= 90} onClick={() => zoom(0.5)} />
        </>
      }
    />
  );
}
