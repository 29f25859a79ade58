import { useMemo, useState, type CSSProperties, type JSX } from 'react';
import { liesAlongY } from '../../edits/fit-samples';
import type { Waves } from '../../model/patterns/types';
import { decibels } from '../../physics/beam-figures';
import { powerByOrder } from '../../physics/waves';
import { DEGREE, range, wrapPhi } from '../../util/numbers';
import { formatFigure } from '../../util/words';
import type { Inspection } from '../../workers/pattern-services';
import { NumberInput, Segmented } from '../controls/inputs';
import { LinePlot } from '../plots/LinePlot';
import { Dots, SquarePlot, type Spot } from '../plots/SquarePlot';
import { ASPECT_TITLES, patternCut, patternImages, type Aspect } from './pattern-views';

const phiAt = ([x, y]: Spot): number => Math.round(wrapPhi(Math.atan2(y, x)) / DEGREE) % 360;

function OrderPlot({ waves }: { waves: Waves }): JSX.Element {
  const powers = powerByOrder(waves);
  const total = powers.reduce((sum, power) => sum + power) || 1;
  return (
    <LinePlot
      label="Power by order"
      xTitle="Order"
      yTitle="Power (dB)"
      yRange={[-80, 0]}
      series={[{ style: 'bars', x: range(waves.order, 1), y: powers.map((power) => decibels(power / total)) }]}
    />
  );
}

export function PatternPlots({ inspection }: { inspection: Inspection }): JSX.Element {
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
  const { min, max } = images[0][1].scale;
  return (
    <>
      <div className="bar plain">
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
        <span className="muted clip">Rim: θ = {Math.round(maps.rim / DEGREE)}°</span>
      </div>
      <div className="pattern-plots">
        <div style={{ '--maps': images.length } as CSSProperties}>
          {images.map(([title, image, isFit]) => (
            <SquarePlot
              key={title}
              label={`${title} map`}
              title={title}
              image={image}
              edges={['φ 90°', 'φ 0°']}
              saved={{
                title,
                axes: ['θ cos φ (°)', 'θ sin φ (°)'].map((name) => [name, -maps.rim / DEGREE, maps.rim / DEGREE]),
              }}
              describe={(spot, value) =>
                Number.isNaN(value)
                  ? undefined
                  : `${formatFigure(value, 3)} at θ ${Math.round((Math.hypot(...spot) * maps.rim) / DEGREE)}°, φ ${phiAt(spot)}°`
              }
              onPress={(spot) => (turn(spot), { move: turn })}
            >
              <path className="graticule" d={`M${x} ${-y}L${-x} ${y}`} />
              {isFit && (
                <Dots className="overshoot" spots={maps.overshoot.map(([theta, around]) => spotAt(theta, around))} />
              )}
            </SquarePlot>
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
