import type { JSX } from 'react';
import type { BeamFigures } from '../../physics/beam-figures';
import { roundTo } from '../../util/numbers';
import { formatAngle } from '../../util/words';
import type { BeamView } from '../../workers/physics-services';
import { LinePlot, type Series } from '../plots/LinePlot';

const inDecibels = (value: number | undefined, decimals: number): string =>
  value === undefined ? 'none' : `${roundTo(value, decimals).toFixed(decimals)} dB`;

const READOUTS: [name: string, hint: string, text: (figures: BeamFigures) => string][] = [
  [
    'Width, radial',
    'The full width at half power, along the cut towards the horizon (northwards at the zenith)',
    ({ halfPowerWidths }) => formatAngle(halfPowerWidths[0]),
  ],
  [
    'Width, across',
    'The full width at half power, across that cut',
    ({ halfPowerWidths }) => formatAngle(halfPowerWidths[1]),
  ],
  [
    'Highest side lobe',
    'Relative to the peak, over the whole sky, grating lobes included. It is ringed on the map.',
    ({ sideLobeDb }) => inDecibels(sideLobeDb, 1),
  ],
  [
    'Pointing offset',
    'From the requested pointing to the peak',
    ({ pointingOffset }) => formatAngle(roundTo(pointingOffset, 3)),
  ],
  [
    'Gain against ideal',
    'The power towards the pointing, against the same layout with unit weights, no errors and free steering',
    ({ gainDb }) => inDecibels(gainDb, 2),
  ],
];

interface Props {
  current?: BeamView;
  pinned?: BeamView;
}

export function BeamReadouts({ current, pinned }: Props): JSX.Element {
  const columns = pinned ? [current, pinned] : [current];
  return (
    <table className="readouts" aria-label="Beam figures">
      {pinned && (
        <thead>
          <tr>
            <td />
            <th>Current</th>
            <th>Pinned</th>
          </tr>
        </thead>
      )}
      <tbody>
        {READOUTS.map(([name, hint, text]) => (
          <tr key={name} title={hint}>
            <th scope="row">{name}</th>
            {columns.map((view, at) => (
              <td key={at}>{view?.figures ? text(view.figures) : '…'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function BeamCuts({ current, pinned, floor }: Props & { floor: number }): JSX.Element {
  const linesOf = (view: BeamView | undefined, style: Series['style'], labels: string[]): Series[] =>
    view?.cuts?.decibels.map((y, axis) => ({
      x: view.cuts!.angles,
      y,
      style,
      colour: axis ? 1 : 0,
      label: labels[axis],
    })) ?? [];
  return (
    <LinePlot
      label="Cuts through the peak"
      xTitle="Angle from the peak (°)"
      yTitle="dB"
      yRange={[floor, 2]}
      series={[...linesOf(current, 'line', ['radial', 'across']), ...linesOf(pinned, 'dashed', ['pinned'])]}
    />
  );
}
