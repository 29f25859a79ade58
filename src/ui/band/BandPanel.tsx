import { useMemo, useState, type JSX } from 'react';
import type { BeamFigures } from '../../physics/beam-figures';
import { observe, useObserving } from '../../store/observing';
import { showTab } from '../../store/ui';
import { evenlySpaced, range, roundTo } from '../../util/numbers';
import { formatFigure } from '../../util/words';
import { lanes } from '../../workers/lane';
import { QuantityInput, SubjectNotes, useSubjects } from '../beam/subjects';
import { BeforeControls } from '../before';
import { NumberInput, Segmented } from '../controls/inputs';
import { useLatest, usePhysicsLane, useStable } from '../hooks';
import { BandInputs, FrequencyInput, PointingInputs } from '../observing-inputs';
import type { Series } from '../plots/line-figure';
import { LinePlot } from '../plots/LinePlot';
import { describePointing } from '../plots/sky';
import { sweepJob, type Sweep, type SweepAxis } from './sweep';

/** A beam's figures against frequency or zenith angle, now and before. */

const ZENITH_ANGLES = evenlySpaced(0, 80, 17);

const PLOTS: readonly {
  label: string;
  yTitle: string;
  curves: readonly [name: string, value: (figures: BeamFigures) => number][];
}[] = [
  {
    label: 'Width',
    yTitle: 'Width (°)',
    curves: [
      ['radial', ({ halfPowerWidths }) => halfPowerWidths[0]],
      ['across', ({ halfPowerWidths }) => halfPowerWidths[1]],
    ],
  },
  {
    label: 'Highest side lobe',
    yTitle: 'Highest side lobe (dB)',
    curves: [['', ({ sideLobeDb = NaN }) => sideLobeDb]],
  },
  { label: 'Gain', yTitle: 'Gain (dB)', curves: [['', ({ powerDb }) => roundTo(powerDb, 4)]] },
];

function seriesOf(sweep: Sweep, { curves }: (typeof PLOTS)[number]): Series[] {
  return (['now', 'before'] as const).flatMap((side) =>
    curves.flatMap(([name, value], at): Series[] => {
      const known = range(sweep.xs.length).filter((index) => sweep[side][index]);
      const line = {
        x: known.map((index) => sweep.xs[index]),
        y: known.map((index) => value(sweep[side][index]!)),
        colour: at ? 1 : 0,
      } as const;
      if (known.length === 0) return [];
      if (side === 'before')
        return [{ ...line, style: 'dashed', name: `${name} before`.trim(), label: at ? undefined : 'before' }];
      return [
        { ...line, label: name || (sweep.before.some(Boolean) ? 'now' : undefined), name: `${name} now`.trim() },
        ...(at ? [] : [{ ...line, style: 'dots', name: '' } as const]),
      ];
    }),
  );
}

function describeOnset({ onset, onsetBefore }: Sweep, unit: string): string {
  const text = (x: number): string => (x === Infinity ? 'none' : `from ${formatFigure(x, 3)}${unit}`);
  return onset === undefined
    ? ''
    : `Grating lobes: ${text(onset)}${onsetBefore === undefined || text(onsetBefore) === text(onset) ? '' : ` (before: ${text(onsetBefore)})`}`;
}

export default function BandPanel(): JSX.Element {
  usePhysicsLane();
  const subjects = useSubjects();
  const { now, before } = subjects;
  const { firstMegahertz, lastMegahertz, points, pointing, megahertz } = useObserving();
  const [axis, setAxis] = useState<SweepAxis>('frequency');
  const isFrequency = axis === 'frequency';
  const xs = useStable(
    isFrequency ? evenlySpaced(firstMegahertz, lastMegahertz, points).sort((a, b) => a - b) : ZENITH_ANGLES,
  );
  const job = useMemo(() => (now ? sweepJob(axis, xs, { now, before }) : null), [axis, xs, now, before]);
  const [stopped, stop] = useState<object>();
  const { result, error, isStale } = useLatest(job === stopped ? null : job);
  if (!now) return <p className="empty">There is no station to show. Add one, or see the Problems panel.</p>;
  const sweep = result?.xs === xs ? result : undefined;
  const showBeam = (x: number): void => {
    observe(isFrequency ? { megahertz: x } : { pointing: [pointing[0], 90 - x] });
    showTab('beam');
  };
  const onset =
    sweep?.onset !== undefined && sweep.onset < Infinity ? { x: sweep.onset, label: 'grating lobes' } : undefined;
  return (
    <>
      <div className="bar plain">
        <span className="clip">
          <strong>{subjects.name}</strong>{' '}
          <span className="muted" role="status">
            {sweep && describeOnset(sweep, isFrequency ? ' MHz' : '°')}
          </span>
        </span>
        <Segmented
          label="Plot against"
          value={axis}
          options={[
            ['frequency', 'Frequency'],
            ['zenith', 'Zenith angle'],
          ]}
          onChange={setAxis}
        />
        <BeforeControls />
      </div>
      <div className="plots" aria-busy={isStale}>
        <div className="controls">
          <QuantityInput {...subjects} />
          {isFrequency ? (
            <>
              <BandInputs />
              <NumberInput
                isLive
                whole
                label="Points"
                min={2}
                max={301}
                value={points}
                onChange={(value) => observe({ points: value })}
              />
            </>
          ) : (
            <FrequencyInput />
          )}
          <PointingInputs hasElevation={isFrequency} />
          <p className="muted">
            {isStale ? (
              <>
                <progress
                  aria-label="Beams worked out"
                  max={xs.length}
                  value={sweep?.now.filter(Boolean).length ?? 0}
                />
                <button className="link" onClick={() => (stop(() => job!), lanes.physics.cancel())}>
                  Cancel
                </button>
              </>
            ) : (
              'Click a point to see its beam.'
            )}
          </p>
        </div>
        {sweep ? (
          <div className="band-plots">
            {PLOTS.map((plot) => (
              <div key={plot.label}>
                <LinePlot
                  label={`${plot.label} against ${isFrequency ? 'frequency' : 'zenith angle'}`}
                  title={`${subjects.title}, ${isFrequency ? describePointing(pointing) : `${megahertz} MHz, az ${pointing[0]}°`}`}
                  xTitle={isFrequency ? 'Frequency (MHz)' : 'Zenith angle (°)'}
                  yTitle={plot.yTitle}
                  ySpan={plot.yTitle.endsWith('(dB)') ? 1 : undefined}
                  xRange={xs[0] < xs.at(-1)! ? [xs[0], xs.at(-1)!] : undefined}
                  series={seriesOf(sweep, plot)}
                  onset={onset}
                  onPick={showBeam}
                />
              </div>
            ))}
          </div>
        ) : (
          <p className="empty">
            {error ?? (job === stopped ? 'Cancelled. Change a value to start again.' : 'Working out the beams…')}
          </p>
        )}
      </div>
      <SubjectNotes {...subjects} />
    </>
  );
}
