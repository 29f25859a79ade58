import { useMemo, useState, type CSSProperties, type JSX, type ReactNode } from 'react';
import { liesAlongY } from '../../edits/fit-samples';
import type { Waves } from '../../model/patterns/types';
import { decibels } from '../../physics/beam-figures';
import { powerByOrder } from '../../physics/waves';
import { DEGREE, range, wrapPhi } from '../../util/numbers';
import { formatFigure } from '../../util/words';
import type { Inspection } from '../../workers/pattern-services';
import { NumberInput, Segmented } from '../controls/inputs';
import { LinePlot } from '../plots/LinePlot';
import type { Spot } from '../plots/Plot';
import { SquarePlot } from '../plots/SquarePlot';
import { ASPECT_TITLES, patternCut, patternImages, type Aspect } from './pattern-views';

const phiAt = ([x, y]: Spot): number => Math.round(wrapPhi(Math.atan2(y, x)) / DEGREE) % 360;

function OrderPlot({ waves }: { waves: Waves }): JSX.Element {
  const powers = powerByOrder(waves);
  const total = powers.reduce((sum, power) => sum + power) || 1;
  return (
    <LinePlot
      label="Power by order"
      xTitle="Order of the waves"
      yTitle="Share of the power (dB)"
      yRange={[-80, 0]}
      series={[{ style: 'bars', x: range(waves.order, 1), y: powers.map((power) => decibels(power / total)) }]}
    />
  );
}

/** `children` go at the start of its toolbar. */
export function PatternPlots({ inspection, children }: { inspection: Inspection; children?: ReactNode }): JSX.Element {
  const [component, setComponent] = useState<'h' | 'v'>(liesAlongY(inspection.fit) ? 'v' : 'h');
  const [aspect, setAspect] = useState<Aspect>('linear');
  const [phi, setPhi] = useState(0);
  const { fit, maps } = inspection;
  const part = component === 'v' && !fit.isScalar ? 2 : 0;
  const images = useMemo(() => patternImages(inspection, part, aspect), [inspection, part, aspect]);
  const spotAt = (theta: number, around: number): Spot => [
    (theta / maps.rim) * Math.cos(around),
    (theta / maps.rim) * Math.sin(around),
  ];
  const [x, y] = spotAt(maps.rim, phi * DEGREE);
  const turn = (spot: Spot): void => setPhi(phiAt(spot));
  const rim = maps.rim / DEGREE;
  const { min, max } = images[0][1].scale;
  return (
    <>
      <div className="bar plain wrapping">
        {children}
        {!fit.isScalar && (
          <Segmented
            label="Ludwig-3 component"
            value={component}
            options={[
              ['h', 'Horizontal'],
              ['v', 'Vertical'],
            ]}
            onChange={setComponent}
          />
        )}
        <Segmented
          label="Quantity"
          value={aspect}
          options={[
            ['linear', 'Amplitude'],
            ['dB', 'dB'],
            ['phase', 'Phase'],
          ]}
          onChange={setAspect}
        />
        <span className="narrow-field">
          <NumberInput isLive label="Cut at φ" unit="°" min={-360} max={360} value={phi} onChange={setPhi} />
        </span>
      </div>
      <div className="pattern-plots">
        <div style={{ '--maps': images.length } as CSSProperties}>
          {images.map(([title, image, isFit]) => (
            <SquarePlot
              key={title}
              label={`${title} map`}
              caption={title}
              title={title}
              hint="Click or drag to turn the cut"
              image={image}
              axes={[
                { title: 'θ cos φ (°)', from: -rim, to: rim },
                { title: 'θ sin φ (°)', from: -rim, to: rim },
              ]}
              marks={[
                {
                  label: 'cut',
                  style: 'dashed',
                  colour: () => 'rgb(150 155 165)',
                  spots: [
                    [x, y],
                    [-x, -y],
                  ],
                },
                ...(isFit && maps.overshoot.length > 0
                  ? [
                      {
                        label: 'overshoot',
                        style: 'dots',
                        colour: () => 'rgb(255 59 48)',
                        spots: maps.overshoot.map(([theta, around]) => spotAt(theta, around)),
                      } as const,
                    ]
                  : []),
              ]}
              describe={(spot, value) =>
                Number.isNaN(value)
                  ? undefined
                  : `${formatFigure(value, 3)} at θ ${Math.round((Math.hypot(...spot) * maps.rim) / DEGREE)}°, φ ${phiAt(spot)}°`
              }
              onPress={(spot) => (turn(spot), { move: turn })}
            />
          ))}
        </div>
        <LinePlot
          label="Cut through the pattern"
          xTitle={`θ (°) along φ = ${phi}°`}
          yTitle={ASPECT_TITLES[aspect]}
          yRange={aspect === 'linear' ? undefined : [min, max + 2]}
          series={patternCut(inspection, part, aspect, phi)}
        />
        {'order' in fit && !maps.samples && <OrderPlot waves={fit} />}
      </div>
    </>
  );
}
