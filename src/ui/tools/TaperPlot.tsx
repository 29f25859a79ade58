import type { JSX } from 'react';
import type { Level } from '../../model/level';
import { efficiencyOf } from '../../physics/tapers';
import { apertureRadius, taperOf, type TaperValues, taperWeights } from '../../steps/weights/taper';
import { range } from '../../util/numbers';
import { Facts } from '../controls/inputs';
import { LinePlot } from '../plots/LinePlot';

export function TaperPlot({ level, values }: { level: Level; values: TaperValues }): JSX.Element {
  const radius = apertureRadius(level, values);
  const fractions = range(101).map((step) => step / 100);
  const efficiency = efficiencyOf(taperWeights(level, values));
  return (
    <section>
      <div className="small-plot">
        <LinePlot
          label="Profile of the taper"
          xTitle="Radius (m)"
          yTitle="Weight"
          yRange={[0, 1.05]}
          series={[{ x: fractions.map((fraction) => fraction * radius), y: fractions.map(taperOf(values)) }]}
        />
      </div>
      <Facts
        facts={[
          ['Taper efficiency', Number.isNaN(efficiency) ? 'no row is inside' : `${(100 * efficiency).toFixed(1)} %`],
        ]}
      />
    </section>
  );
}
