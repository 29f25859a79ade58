import { type JSX, useEffect, useMemo } from 'react';
import { changesBetween } from '../../analysis/changes';
import type { ListedProblem } from '../../checks/problem';
import type { OfferedRepair } from '../../checks/repair';
import { sameContent } from '../../model/file';
import { layoutSource } from '../../model/sources';
import { fileAt, type Folder } from '../../model/tree';
import { zoomTo } from '../../scene/view-state';
import type { Step } from '../../steps/all-steps';
import { versionOf } from '../../store/analysis';
import { usePreferences } from '../../store/preferences';
import { getModel, NOTHING_SELECTED } from '../../store/session';
import { counted } from '../../util/words';
import { Diff } from '../changes/Diff';
import { KeyForm, useForm } from '../controls/KeyForm';
import { isSiteKey, SiteFields } from '../dialogs/SiteFields';
import { useStable } from '../hooks';
import { useStepPreview } from '../tools/step-preview';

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
  const form = useForm(repair.inputs ?? {});
  const oskarVersion = usePreferences(versionOf);
  const { code, path } = problem;
  const steps = useStable<Step[]>([
    { do: 'repair', code, path, repair: repair.id, ...(repair.inputs && { values: form.values }), oskarVersion },
  ]);
  const { result, latest, refusal, canApply, apply } = useStepPreview(model, form.isValid ? steps : null, {
    title: 'A repair',
    label: repair.label,
  });
  useEffect(() => {
    if (!result || getModel() !== model) return undefined;
    const [before, after] = [model, result.edited].map((state) => layoutSource(state, 'root'));
    if (before?.file === after?.file && before?.name === after?.name) return undefined;
    zoomTo(NOTHING_SELECTED);
    return () => zoomTo(NOTHING_SELECTED);
  }, [model, result]);

  return (
    <form
      className="repair"
      onSubmit={(event) => {
        event.preventDefault();
        void apply().then((isDone) => isDone && onDone());
      }}
    >
      <div className="repair-inputs">
        {Object.keys(form.keys).some(isSiteKey) ? <SiteFields form={form} hasMap={false} /> : <KeyForm form={form} />}
        <div className="buttons">
          <button className="primary" disabled={!canApply}>
            Apply repair
          </button>
          <button type="button" onClick={onDone}>
            Cancel
          </button>
        </div>
        {refusal && (
          <p className="refusal" role="alert">
            {refusal}
          </p>
        )}
      </div>
      {latest && <ChangeList before={model} after={latest.edited} />}
    </form>
  );
}
