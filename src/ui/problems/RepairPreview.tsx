import { type JSX, useCallback, useEffect, useMemo } from 'react';
import type { ListedProblem } from '../../checks/problem';
import type { OfferedRepair } from '../../checks/repair';
import { changesBetween } from '../../analysis/changes';
import { sameContent } from '../../model/file';
import { layoutSource } from '../../model/sources';
import { fileAt, type Folder } from '../../model/tree';
import { zoomTo } from '../../scene/view-state';
import { versionOf } from '../../store/analysis';
import { previewSteps, submitApplied } from '../../app/gate';
import { usePreferences } from '../../store/preferences';
import { getModel, NOTHING_SELECTED, setPreview } from '../../store/session';
import { counted } from '../../util/words';
import { Diff } from '../changes/Diff';
import { ParamForm, useForm } from '../controls/KeyForm';
import { isSiteParam, SiteFields } from '../dialogs/SiteFields';
import { useLatest, useStable } from '../hooks';

const FILES_SHOWN = 3;

function ChangeList({ before, after }: { before: Folder; after: Folder }): JSX.Element {
  const changes = useMemo(() => changesBetween(before, after), [before, after]);
  const shown = changes.slice(0, FILES_SHOWN).filter(({ isFolder }) => !isFolder);
  const renamedFrom = (path: string): string | undefined =>
    changes.find(
      (change) =>
        change.status === 'removed' &&
        !change.isFolder &&
        sameContent(fileAt(before, change.path)!, fileAt(after, path)!),
    )?.path;
  return (
    <div role="group" aria-label="Preview of the repair">
      <p className="muted">
        Preview: {counted(changes.length, 'change')}
        {changes.length > FILES_SHOWN ? `, of which the first ${FILES_SHOWN} are shown` : ''}.
      </p>
      {changes.slice(0, FILES_SHOWN).map((change) => {
        const { path, status } = change;
        const source = status === 'added' && shown.includes(change) ? renamedFrom(path) : change.from;
        return (
          <div key={path}>
            <p>
              <span className={`tag ${status}`}>{status}</span> {path}{' '}
              {source && <span className="muted">with the contents of {source}</span>}
            </p>
            {shown.includes(change) && !source && status !== 'removed' && (
              <Diff before={fileAt(before, path)} after={fileAt(after, path)} />
            )}
          </div>
        );
      })}
    </div>
  );
}

interface Props {
  model: Folder;
  problem: ListedProblem;
  repair: OfferedRepair;
  onDone(): void;
}

/** Shows a repair in the view and as a diff before it is applied. */
export function RepairPreview({ model, problem, repair, onDone }: Props): JSX.Element {
  const form = useForm(repair.inputs ?? []);
  const { values } = form;
  const oskarVersion = usePreferences(versionOf);
  const steps = useStable([
    {
      do: 'repair',
      code: problem.code,
      path: problem.path,
      repair: repair.id,
      ...(repair.inputs && { values }),
      oskarVersion,
    },
  ]);
  const job = useCallback(() => previewSteps(model, steps), [model, steps]);
  const { result, error, isStale } = useLatest(form.isValid ? job : null);
  const edited = isStale ? undefined : result?.edited;

  useEffect(() => {
    if (!edited || getModel() !== model) return undefined;
    const [before, after] = [model, edited].map((state) => layoutSource(state, 'root'));
    const movesArray = before?.file !== after?.file || before?.name !== after?.name;
    setPreview(edited, 'A repair');
    if (movesArray) zoomTo(NOTHING_SELECTED);
    return () => {
      setPreview(null);
      if (movesArray) zoomTo(NOTHING_SELECTED);
    };
  }, [model, edited]);

  return (
    <form
      className="repair"
      onSubmit={(event) => {
        event.preventDefault();
        if (result && edited)
          void submitApplied(model, steps, result, { label: repair.label, isPreviewed: true }).then(
            (isDone) => isDone && onDone(),
          );
      }}
    >
      <div className="repair-inputs">
        {repair.inputs?.some(isSiteParam) ? <SiteFields form={form} hasMap={false} /> : <ParamForm form={form} />}
        <div className="buttons">
          <button className="primary" disabled={!edited}>
            Apply repair
          </button>
          <button type="button" onClick={onDone}>
            Cancel
          </button>
        </div>
        {error && (
          <p className="refusal" role="alert">
            {error}
          </p>
        )}
      </div>
      {result && <ChangeList before={model} after={result.edited} />}
    </form>
  );
}
