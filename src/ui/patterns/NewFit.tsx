/** Fits dropped samples, shows the fit, and adds it under OSKAR's names. */
import { type JSX, useMemo } from 'react';
import { type FitFeed, fitFiles } from '../../edits/patterns';
import type { Level } from '../../model/level';
import { looksLikeFit, readFit } from '../../model/patterns/spline-file';
import { DEFAULT_FIT, type FitOptions } from '../../physics/spline-fit';
import { useObserving } from '../../store/observing';
import type { DroppedFile } from '../../store/ui';
import { choiceParam, flagParam, numberParam } from '../../util/params';
import { counted, formatCount, formatFigure } from '../../util/words';
import { lanes } from '../../workers/lane';
import type { Inspection } from '../../workers/physics-services';
import { Facts } from '../controls/inputs';
import { ParamForm, useForm } from '../controls/ParamForm';
import { type Job, useLatest, usePhysicsLane, useStable } from '../hooks';
import { PatternPlots } from './PatternPlots';
import { AddButtons, scopeParam, scopesOf } from './placing';

const OPTIONS = [
  numberParam('targetError', 'Target error', DEFAULT_FIT.targetError, '', {
    min: 1e-7,
    max: 1,
    hint: 'The rms error to reach, as a fraction of the peak',
  }),
  flagParam('skipsBelowHorizon', 'Leave out samples below the horizon', DEFAULT_FIT.skipsBelowHorizon),
  flagParam('skipsPoles', 'Leave out samples at the poles', DEFAULT_FIT.skipsPoles),
];

function fitJob(bytes: Uint8Array, options: FitOptions): Job<Inspection> {
  return async (_, overtaken) => {
    if (looksLikeFit(bytes)) return lanes.physics.call('inspectFit', { fit: readFit(bytes) });
    // A fit to a tight target can run long, and is of no use once the options have changed.
    const stop = (): void => lanes.physics.cancel();
    overtaken.addEventListener('abort', stop);
    return lanes.physics
      .call('fitSamples', { bytes, options })
      .finally(() => overtaken.removeEventListener('abort', stop));
  };
}

function FitReport({ inspection }: { inspection: Inspection }): JSX.Element | null {
  const { used, basis, isDbi, notes = [], rmsError = NaN, largestError = NaN, isOnTarget, maps } = inspection;
  if (!used) return null;
  return (
    <>
      <Facts
        facts={[
          ['Samples', `${formatCount(used.theta.length)}, ${basis}, ${isDbi ? 'dBi' : 'linear'}`],
          ['RMS error', `${formatFigure(rmsError, 2)} of the peak`],
          ['Largest error', `${formatFigure(largestError, 2)} of the peak`],
          [
            'Overshoot',
            maps.overshoot.length > 0 ? `${counted(maps.overshoot.length, 'place')}, marked in red` : 'none',
          ],
        ]}
      />
      {!isOnTarget && (
        <p className="warning-text">
          The target was not reached: more knots would only follow noise, or swing between the samples.
        </p>
      )}
      {notes.map((note) => (
        <p key={note} className="warning-text">
          {note}
        </p>
      ))}
      <p className="muted">
        As in OSKAR, x dBi is taken as an amplitude of 10^(x/10). Theta-phi data is fitted as Ludwig-3.
      </p>
    </>
  );
}

export function NewFit({ level, input: { name, bytes } }: { level: Level; input: DroppedFile }): JSX.Element {
  usePhysicsLane();
  const optionsForm = useForm(OPTIONS);
  const options = useStable(optionsForm.values as unknown as FitOptions);
  const { result, error, isStale } = useLatest(useMemo(() => fitJob(bytes, options), [bytes, options]));
  const usual = useObserving(({ megahertz }) => Math.round(megahertz));
  const form = useForm([
    choiceParam(
      'feed',
      'Feed',
      result?.fit.isScalar
        ? [['scalar', 'Scalar']]
        : [
            ['xy', 'X and Y'],
            ['x', 'X'],
            ['y', 'Y'],
          ],
      {
        hint: 'OSKAR turns the Y pattern by 90°, so one fit can serve both feeds',
      },
    ),
    numberParam('type', 'Element type', 0, '', { min: 0, max: 1e6, whole: true }),
    numberParam(
      'megahertz',
      'Frequency',
      Math.round(Number(/(\d+(?:\.\d+)?)[ _-]?MHz/i.exec(name)?.[1])) || usual,
      'MHz',
      { min: 1, max: 1e7, whole: true },
    ),
    scopeParam(level),
  ]);
  const { feed, type, megahertz, scope } = form.values;
  const fit = !isStale && form.isValid && optionsForm.isValid ? result?.fit : undefined;
  return (
    <div className="master-detail">
      <div className="master fit-form">
        <div className="scroller padded stack">
          <h3 className="file-name">{name}</h3>
          {!looksLikeFit(bytes) && <ParamForm form={optionsForm} />}
          <div className="stack" role="status" aria-label="Quality of the fit">
            {isStale ? <p className="muted">Fitting…</p> : result && <FitReport inspection={result} />}
          </div>
          <ParamForm form={form} />
        </div>
        <AddButtons
          scope={scopesOf(level)[Number(scope)]}
          files={fit ? fitFiles(fit, feed as FitFeed, Number(type), Number(megahertz) * 1e6) : []}
        />
      </div>
      <div className="detail">
        {result ? (
          <PatternPlots inspection={result} />
        ) : error ? (
          <p className="empty error-text" role="alert">
            {name} was not fitted. {error}
          </p>
        ) : (
          <p className="empty">Fitting…</p>
        )}
      </div>
    </div>
  );
}
