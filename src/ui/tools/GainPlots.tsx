import type { JSX } from 'react';
import { GAIN_TABLE } from '../../model/hdf5/library';
import type { Level } from '../../model/level';
import { find } from '../../model/tree';
import { useGainCurves } from '../gains/gain-curves';

function Curves({ level }: { level: Level }): JSX.Element {
  const { result, plots = [] } = useGainCurves(level);
  const changesInTime = !!result?.curves.some(({ byTime }) => byTime.some((part) => new Set(part).size > 1));
  return (
    <section aria-label="Preview of the gains">
      {plots.map(
        (plot, at) =>
          (changesInTime || at % 2 === 1) && (
            <div key={plot.key} className="small-plot">
              {plot}
            </div>
          ),
      )}
    </section>
  );
}

/** The first rows of a gain table that is being previewed. */
export const GainPlots = ({ level }: { level?: Level }): JSX.Element | undefined =>
  level && find(level.folder.files, GAIN_TABLE) && <Curves level={level} />;
