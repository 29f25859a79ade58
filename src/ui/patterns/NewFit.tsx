import { type JSX, useMemo, useState } from 'react';
import { supply } from '../../app/gate';
import { type FitRequest, formFor, noteOnY } from '../../edits/fit-samples';
import { toHertz, toMegahertz } from '../../edits/noise';
import { type FitFeed, fitFiles } from '../../edits/patterns';
import { replacedBy } from '../../edits/place-pattern';
import { basisOf } from '../../formats/samples/columns';
import { guessFromName } from '../../formats/samples/file-name';
import { patternsIn } from '../../formats/samples/read-samples';
import type { Corrections } from '../../formats/table/question';
import { questionAbout } from '../../formats/table/values';
import { fileOf } from '../../model/file';
import { FEEDS } from '../../model/kinds';
import { type Level, modelOfLevel } from '../../model/level';
import { fitFileName, WAVE_PARTS, waveFileName } from '../../model/patterns/pattern-files';
import { looksLikeFit, readFit } from '../../model/patterns/spline-file';
import { ignoresFits } from '../../model/versions';
import type { Step } from '../../steps/all-steps';
import { FIT_KEYS } from '../../steps/patterns/patterns';
import { targetAt } from '../../steps/target';
import { versionOf } from '../../store/analysis';
import { usePreferences } from '../../store/preferences';
import type { DroppedFile } from '../../store/ui';
import { attempt, quietly } from '../../util/errors';
import { choiceKey } from '../../util/keys';
import { counted, formatCount, formatFigure } from '../../util/words';
import { lanes } from '../../workers/lane';
import type { Inspection } from '../../workers/pattern-services';
import { Facts, NumberInput, Select } from '../controls/inputs';
import { KeyForm, useForm } from '../controls/KeyForm';
import { ReadingForm } from '../controls/ReadingForm';
import { type Job, useLatest, usePhysicsLane, useStable } from '../hooks';
import { PatternPlots } from './PatternPlots';
import { AddButtons, addFilesStep, scopeKey, scopesOf } from './placing';

/** Fits dropped samples, shows the fit, and adds it under OSKAR's names. */

function fitJob(bytes: Uint8Array, request: FitRequest): Job<Inspection> {
  return async (_, overtaken) => {
    if (looksLikeFit(bytes)) return lanes.physics.call('inspectFit', { fit: readFit(bytes) });
    // A fit to a tight target can run long, and is of no use once the options have changed.
    const stop = (): void => lanes.physics.cancel();
    overtaken.addEventListener('abort', stop);
    return lanes.physics
      .call('fitSamples', { bytes, request })
      .finally(() => overtaken.removeEventListener('abort', stop));
  };
}

function FitReport({ inspection }: { inspection: Inspection }): JSX.Element | null {
  const { fit, used, basis, scale, notes = [], rmsError = NaN, largestError = NaN, maps } = inspection;
  if (!used) return null;
  return (
    <>
      <Facts
        facts={[
          ['Samples', `${formatCount(used.theta.length)}, ${basis}`],
          ...('order' in fit ? [['Order', fit.order] as const] : []),
          ['RMS error', `${formatFigure(rmsError, 2)} of the peak`],
          ['Largest error', `${formatFigure(largestError, 2)} of the peak`],
          [
            'Overshoot',
            maps.overshoot.length > 0 ? `${counted(maps.overshoot.length, 'place')}, marked in red` : 'none',
          ],
        ]}
      />
      {notes.map((note) => (
        <p key={note} className="warning-text">
          {note}
        </p>
      ))}
      <p className="muted">The amplitudes are taken as {scale}.</p>
    </>
  );
}

/** One pattern of the dropped files, with what the user is to confirm about it. */
interface Candidate {
  input: DroppedFile;
  block?: number;
  feed: FitFeed;
  /** NaN until the file or the user gives it. */
  megahertz: number;
  corrections: Corrections;
}

const FEED_OPTIONS = [
  ['xy', 'X and Y'],
  ['x', 'X'],
  ['y', 'Y'],
] as const;

function candidatesOf(input: DroppedFile, corrections: Corrections = {}): Candidate[] {
  const { hertz: named = NaN, feed = 'xy' } = guessFromName(input.name);
  const patterns = (!looksLikeFit(input.bytes) && quietly(() => patternsIn(input.bytes, corrections))) || [
    { hertz: undefined },
  ];
  return patterns.map(({ hertz }, block) => ({
    input,
    feed,
    corrections,
    block: hertz ? block : undefined,
    megahertz: toMegahertz(hertz ?? named),
  }));
}

export function NewFit({ level, inputs }: { level: Level; inputs: readonly DroppedFile[] }): JSX.Element {
  usePhysicsLane();
  const version = usePreferences(versionOf);
  const [candidates, setCandidates] = useState(() => inputs.flatMap((input) => candidatesOf(input)));
  const [index, setIndex] = useState(0);
  const shown = candidates[index];
  const { bytes, name } = shown.input;
  const isReadyMade = looksLikeFit(bytes);
  const { corrections, block } = shown;
  const read = useMemo(
    () => (isReadyMade ? {} : attempt(() => patternsIn(bytes, corrections)[block ?? 0].read())),
    [bytes, isReadyMade, corrections, block],
  );
  const question = useMemo(() => read.error ?? (read.result && questionAbout(read.result)), [read]);
  const isScalar = useMemo(
    () =>
      isReadyMade ? quietly(() => readFit(bytes).isScalar) : read.result && basisOf(read.result.columns) === 'scalar',
    [bytes, isReadyMade, read],
  );
  const { form, amplitudes, targetError, skipsBelowHorizon, skipsPoles } = FIT_KEYS;
  const fitting = useForm({
    form: choiceKey(form.label, form.options!, {
      initial: isScalar || isReadyMade ? 'splines' : formFor(version),
      hint: `OSKAR ${version} reads ${formFor(version)}`,
    }),
    amplitudes: choiceKey(amplitudes.label, [['', 'Automatic'], ...amplitudes.options!]),
    targetError,
    skipsBelowHorizon,
    skipsPoles,
  });
  const settings = useStable({ ...fitting.values, amplitudes: fitting.values.amplitudes || undefined } as FitRequest);
  const { result, error, isStale } = useLatest(
    useMemo(() => fitJob(bytes, { ...settings, ...corrections, block }), [bytes, settings, corrections, block]),
  );
  const placing = useForm({ type: FIT_KEYS.type, scope: scopeKey(level) });
  const scope = scopesOf(level)[Number(placing.values.scope)];
  const { type } = placing.values;
  const change = (changes: Partial<Candidate>): void => setCandidates(candidates.with(index, { ...shown, ...changes }));
  /** A correction holds for all of a file's patterns, and may change how many it has. */
  function correct(changes: Corrections): void {
    const own = candidates.filter(({ input }) => input === shown.input);
    const fresh = candidatesOf(shown.input, { ...corrections, ...changes }).map((each, at) => ({
      ...each,
      feed: (own[at] ?? shown).feed,
      megahertz: each.block === undefined ? shown.megahertz : each.megahertz,
    }));
    const first = candidates.indexOf(own[0]);
    setCandidates(candidates.toSpliced(first, own.length, ...fresh));
    setIndex(Math.min(index, first + fresh.length - 1));
  }
  const feedOf = ({ feed }: Candidate): FitFeed => (isScalar ? 'scalar' : feed);
  const isReady =
    !!result && !isStale && placing.isValid && fitting.isValid && candidates.every(({ megahertz }) => megahertz > 0);
  const namesOf = (candidate: Candidate): string[] => {
    const feed = feedOf(candidate);
    const hertz = toHertz(candidate.megahertz);
    return settings.form === 'waves'
      ? WAVE_PARTS.map((part) => waveFileName(feed, part, type, hertz))
      : (feed === 'xy' ? FEEDS : [feed]).map((each) => fitFileName(each, type, hertz));
  };
  const stepOf = (candidate: Candidate): Step => {
    const { input } = candidate;
    const hertz = toHertz(candidate.megahertz);
    if (looksLikeFit(input.bytes))
      return addFilesStep(scope, fitFiles(readFit(input.bytes), feedOf(candidate), type, hertz));
    return {
      do: 'fit-pattern',
      ...targetAt(scope),
      file: supply(input.name, fileOf(input.bytes)),
      block: candidate.block,
      ...candidate.corrections,
      feed: feedOf(candidate),
      hertz,
      type,
      ...settings,
    };
  };
  return (
    <div className="master-detail">
      <div className="master fit-form">
        <div className="scroller padded stack">
          {candidates.length === 1 ? (
            <h3 className="file-name">{name}</h3>
          ) : (
            <div className="candidates" role="group" aria-label="Patterns to add">
              <p className="muted">Check the feed and frequency of each of the {candidates.length} patterns.</p>
              {candidates.map(({ input, feed, megahertz }, at) => (
                <button
                  key={at}
                  className="quiet"
                  aria-pressed={at === index}
                  title={input.name}
                  onClick={() => setIndex(at)}
                >
                  <span className="clip">{input.name}</span>
                  <span className={megahertz > 0 ? undefined : 'error-text'}>
                    {isScalar ? '' : feed.toUpperCase()} {megahertz || '?'} MHz
                  </span>
                </button>
              ))}
            </div>
          )}
          {!isScalar && (
            <Select
              label="Feed"
              hint="One pattern can serve both feeds"
              value={shown.feed}
              options={FEED_OPTIONS}
              onChange={(feed) => change({ feed })}
            />
          )}
          <NumberInput
            key={index}
            isLive
            label="Frequency"
            unit="MHz"
            min={1}
            max={1e7}
            placeholder="Enter it"
            value={shown.megahertz}
            onChange={(megahertz) => change({ megahertz })}
          />
          {!(shown.megahertz > 0) && (
            <p className="warning-text">The file does not give its frequency. Enter it to add the pattern.</p>
          )}
          <KeyForm form={placing} />
          {!isReadyMade && <KeyForm form={fitting} />}
          <div className="stack" role="status" aria-label="Quality of the fit">
            {isStale ? <p className="muted">Fitting…</p> : result && <FitReport inspection={result} />}
            {result && shown.feed === 'y' && !isScalar && <p className="warning-text">{noteOnY(result.fit)}</p>}
            {settings.form === 'splines' && ignoresFits(version) && (
              <p className="warning-text">
                OSKAR {version} ignores splines{isScalar && ', and a scalar pattern cannot become spherical waves'}.
              </p>
            )}
          </div>
          <ReadingForm reading={read.result} error={question} corrections={corrections} onChange={correct} />
        </div>
        <AddButtons
          scope={scope}
          names={isReady ? candidates.flatMap(namesOf) : []}
          replaced={
            isReady
              ? [
                  ...new Set(
                    candidates.flatMap((each) => replacedBy(modelOfLevel(scope), scope.path.join('/'), namesOf(each))),
                  ),
                ]
              : []
          }
          steps={() => candidates.map(stepOf)}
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
          <p className="empty">
            Fitting…
            <progress aria-label="Fitting" />
          </p>
        )}
      </div>
    </div>
  );
}
