import type { JSX } from 'react';
import type { Tool } from '../../edits/tools/tool';
import { efficiencyOf } from '../../physics/tapers';
import { range } from '../../util/numbers';
import { Facts } from '../controls/inputs';
import { LinePlot } from '../plots/LinePlot';

export function TaperPlot({ radius, taper, weights }: ReturnType<NonNullable<Tool['profile']>>): JSX.Element {
  const fractions = range(101).map((step) => step / 100);
  const efficiency = efficiencyOf(weights);
  return (
    <section>
      <div className="small-plot">
        <LinePlot
          label="Profile of the taper"
          xTitle="Radius (m)"
          yTitle="Weight"
          yRange={[0, 1.05]}
          series={[{ x: fractions.map((fraction) => fraction * radius), y: fractions.map(taper) }]}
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
