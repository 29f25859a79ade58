import type { JSX } from 'react';
import { GAIN_TABLE } from '../../model/hdf5/library';
import type { Level } from '../../model/level';
import { find } from '../../model/tree';
import { useGainCurves } from '../gains/gain-curves';

function Curves({ level }: { level: Level }): JSX.Element {
  const { result, plots = [] } = useGainCurves(level);
  // A flat line is left out, unless there would be no plot of that part.
  const changesWithFrequency = (part: number): boolean =>
    !!result?.curves.some(({ byChannel }) => new Set(byChannel[part]).size > 1);
  const changesInTime = (part: number): boolean =>
    !!result?.curves.some(({ byTime }) => new Set(byTime[part]).size > 1);
  const isShown = (at: number): boolean =>
    at % 2 === 0 ? changesInTime(at >> 1) : changesWithFrequency(at >> 1) || !changesInTime(at >> 1);
  return (
    <section className="gain-preview" aria-label="Preview of the gains">
      {plots.map(
        (plot, at) =>
          isShown(at) && (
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
