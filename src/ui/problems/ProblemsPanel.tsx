import { type JSX, useState } from 'react';
import type { Fixed } from '../../checks/fix';
import type { ListedProblem } from '../../checks/problem';
import { addressOfPath } from '../../model/level';
import { type Folder, folderAt, parentPath, splitPath } from '../../model/tree';
import { LATEST_VERSION, OSKAR_VERSIONS } from '../../model/versions';
import { zoomTo } from '../../scene/view-state';
import { useAnalysis } from '../../store/analysis';
import { fixAllProblems } from '../../app/exporting';
import { prefer, usePreferences } from '../../store/preferences';
import { select } from '../../store/session';
import { showFile, showTab } from '../../store/ui';
import { counted } from '../../util/words';
import { Select } from '../controls/inputs';
import { RepairPreview } from './RepairPreview';

const VERSIONS = [
  ['latest', `Latest (${LATEST_VERSION})`] as const,
  ...OSKAR_VERSIONS.toReversed().map((version) => [version, version] as const),
];

const keyOf = ({ code, path }: ListedProblem): string => `${code} ${path}`;
const placesOf = (paths: readonly string[]): string =>
  `${paths[0] || 'Root folder'}${paths.length > 1 ? ` and ${counted(paths.length - 1, 'other')}` : ''}`;

/** Selects a problem's row, or else its station, and brings it into view. */
function goTo(model: Folder, { path, row }: ListedProblem): void {
  const address = addressOfPath(model, splitPath(folderAt(model, splitPath(path)) ? path : parentPath(path)));
  if (!address) return;
  select(address, row === undefined ? [] : [row]);
  zoomTo();
}

function ProblemDetail({ model, problem }: { model: Folder; problem: ListedProblem }): JSX.Element {
  const [repairId, setRepairId] = useState<string>();
  const { path, line, row, message, repairs, paths, code } = problem;
  const repair = repairs.find(({ id }) => id === repairId);
  return (
    <div className="scroller padded stack" tabIndex={0} role="group" aria-label="The chosen problem">
      <p>
        {message} <code className="muted">{code}</code>
      </p>
      <div className="buttons">
        {repairs.map(({ id, label }) => (
          <button key={id} className="accent" aria-pressed={id === repairId} onClick={() => setRepairId(id)}>
            {label}…
          </button>
        ))}
        {!folderAt(model, splitPath(path)) && !/\.(bin|h5)$/i.test(path) && (
          <button onClick={() => showFile(path, line)}>{line ? `Open line ${line}` : 'Open as text'}</button>
        )}
        {row !== undefined && <button onClick={() => (goTo(model, problem), showTab('table'))}>Show row {row}</button>}
      </div>
      {repair && (
        <RepairPreview
          key={repair.id}
          model={model}
          problem={problem}
          repair={repair}
          onDone={() => setRepairId(undefined)}
        />
      )}
      {paths.length > 1 && (
        <details>
          <summary>
            In {counted(paths.length, 'place')}
            {repairs.length > 0 && '; a repair applies to all'}
          </summary>
          <p className="muted">
            {paths.slice(0, 200).join(', ')}
            {paths.length > 200 && ', …'}
          </p>
        </details>
      )}
    </div>
  );
}

function FixReport({ fixed, onClose }: { fixed: readonly Fixed[]; onClose(): void }): JSX.Element {
  return (
    <div className="scroller padded stack" role="status">
      <p>
        <strong>Made {counted(fixed.length, 'repair')}</strong>. One Undo takes back all of them.
      </p>
      <ul>
        {fixed.map(({ code, paths, action }) => (
          <li key={code + paths[0]}>
            {placesOf(paths)}: {action}
          </li>
        ))}
      </ul>
      <div className="buttons">
        <button onClick={onClose}>Done</button>
        <button onClick={() => showTab('changes')}>See the changes</button>
      </div>
    </div>
  );
}

export default function ProblemsPanel(): JSX.Element {
  const analysis = useAnalysis((all) => all.analysis);
  const version = usePreferences((all) => all.oskarVersion);
  const [chosenKey, setChosenKey] = useState<string>();
  const [report, setReport] = useState<{ fixed: readonly Fixed[]; edited: Folder }>();
  if (!analysis) return <p className="empty">Checking…</p>;
  const { problems, model } = analysis;
  const chosen: ListedProblem | undefined = problems.find((problem) => keyOf(problem) === chosenKey) ?? problems[0];
  const fixable = problems.filter((problem) => problem.fixable).length;
  const choose = (problem: ListedProblem): void => {
    setChosenKey(keyOf(problem));
    setReport(undefined);
    goTo(model, problem);
  };
  return (
    <div className="master-detail">
      <div className="master">
        <div className="bar plain">
          <Select
            label="OSKAR"
            hint="The version to check for"
            value={version}
            options={VERSIONS}
            onChange={(oskarVersion) => prefer({ oskarVersion })}
          />
          <span className="spacer" />
          <button
            disabled={fixable === 0}
            title={
              fixable
                ? `Apply the ${counted(fixable, 'repair')} that need no decision`
                : 'No problem here can be repaired without a decision'
            }
            onClick={async () => setReport(await fixAllProblems())}
          >
            Fix all
          </button>
        </div>
        <ul className="scroller problems" aria-label="Problems">
          {problems.slice(0, 500).map((problem, index) => (
            <li key={`${keyOf(problem)} ${index}`}>
              <button className="quiet" aria-current={problem === chosen} onClick={() => choose(problem)}>
                <span className="row">
                  <span className={`tag ${problem.severity}`}>{problem.severity}</span>
                  <strong>
                    {problem.paths.length === 1 && problem.line
                      ? `${problem.path}:${problem.line}`
                      : placesOf(problem.paths)}
                  </strong>
                </span>
                <span className="muted">{problem.message}</span>
              </button>
            </li>
          ))}
          {problems.length > 500 && (
            <li className="padded muted">and {counted(problems.length - 500, 'more problem')}</li>
          )}
        </ul>
      </div>
      <div className="detail">
        {report?.edited === model ? (
          <FixReport fixed={report.fixed} onClose={() => setReport(undefined)} />
        ) : chosen ? (
          <ProblemDetail key={keyOf(chosen)} model={model} problem={chosen} />
        ) : (
          <p className="empty">No problems. OSKAR {analysis.version} will read this model as you see it.</p>
        )}
      </div>
    </div>
  );
}
