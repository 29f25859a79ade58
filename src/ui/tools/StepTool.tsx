import { type JSX, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { create } from 'zustand';
import { prepareHelpers } from '../../app/sharing';
import type { Corrections } from '../../formats/table/question';
import { questionAbout } from '../../formats/table/values';
import { fieldAt } from '../../model/fields';
import { childLevel, type Level, rootLevel, rowNoun } from '../../model/level';
import type { Folder } from '../../model/tree';
import type { Camera } from '../../scene/camera';
import { moveCamera, useView, zoomTo } from '../../scene/view-state';
import type { Step } from '../../steps/all-steps';
import { NO_CHANGE } from '../../steps/apply';
import { type CheckedStep, drawsAtRandom, obeysFeed, type StepDefinition } from '../../steps/define';
import { actionInWords, canNarrow, isAcrossStations, type Scope, scopesFor, targetOfScope } from '../../steps/scopes';
import { placeOfTarget, type Target, targetFeed } from '../../steps/target';
import type { TaperValues } from '../../steps/weights/taper';
import { prefer, usePreferences } from '../../store/preferences';
import { getModel, getSelection, nearestLevel, type Selection, useSession } from '../../store/session';
import { notify, report, showTab, useUi } from '../../store/ui';
import { attempt } from '../../util/errors';
import { activeValues, entriesOf, isActive, type Keys, type Values } from '../../util/keys';
import { counted, formatCount } from '../../util/words';
import { lanes } from '../../workers/lane';
import { Check, Segmented, Select } from '../controls/inputs';
import { KeyForm, useForm } from '../controls/KeyForm';
import { ReadingForm } from '../controls/ReadingForm';
import { FeedSwitch } from '../field-groups';
import { useLatest, useModel, useStable } from '../hooks';
import { BeforeAndAfter } from './BeforeAndAfter';
import { FormulaHelp, mistakeIn } from './FormulaHelp';
import { stationsToPreview } from './stations-to-preview';
import { useStepPreview } from './step-preview';
import { TaperPlot } from './TaperPlot';
import { closeTool, PreviewActions, ToolForm } from './ToolForm';

/** The form of any step in the Tools menu: its scope and inputs, a live preview, and one step on Apply. */

/** The selection for which the user last chose "all". That choice holds for the next tool too. */
const useWidened = create<{ selection?: Selection }>(() => ({}));

/** One of the layouts that the step will act on. */
function sampleLevel(model: Folder, { inside }: Target, { address, rows }: Selection): Level | undefined {
  if (!inside) return nearestLevel(model, address);
  let level = childLevel(rootLevel(model), address[0] ?? rows[0] ?? 0);
  while (inside === 'tile' && level && childLevel(level, 0)) level = childLevel(level, 0);
  return level;
}

/** Colours the view by the field that the tool changes, and puts the old colouring back unless the tool is applied. */
function useShownField(field: string | undefined): () => void {
  const isKept = useRef(false);
  useEffect(() => {
    if (!field || !fieldAt('station', field)) return undefined;
    const { colourBy } = usePreferences.getState();
    prefer({ colourBy: field });
    return () => void (isKept.current || prefer({ colourBy }));
  }, [field]);
  return () => void (isKept.current = true);
}

/** Lets the view follow the preview, and puts it back unless the tool is applied. */
function useFollowingView(result: unknown, isFollowing: boolean): () => void {
  const before = useRef<Camera>(undefined);
  useEffect(() => {
    if (!result || !isFollowing) return;
    before.current ??= useView.getState().camera;
    zoomTo({ address: getSelection().address, rows: [] });
  }, [result, isFollowing]);
  useEffect(() => () => moveCamera((camera) => before.current ?? camera), []);
  return () => void (before.current = undefined);
}

/** The values that put a dropped table into the form. */
function withDroppedTable(keys: Keys): Values {
  const { droppedTable } = useUi.getState();
  const { insteadOf, when } = keys.file ?? {};
  return droppedTable && insteadOf && when ? { [when[0]]: when[1], [insteadOf]: droppedTable.text } : {};
}

async function reportSwitchedOff(model: Folder): Promise<void> {
  const { more, all } = await lanes.jobs.call('countSwitchedOff', { model, edited: getModel() });
  notify(`Switched off ${counted(more, 'element')}${all > more ? `, which makes ${formatCount(all)}` : ''}.`);
}

export function StepTool({ definition }: { definition: StepDefinition }): JSX.Element {
  const { id, about } = definition;
  const { title, shows, refitsView } = definition.menu!;
  const model = useModel();
  const selection = useSession((session) => session.selection);
  const feed = useSession((session) => session.feed);
  const level = nearestLevel(model, selection.address);
  const scopes = scopesFor(definition, model, level);
  const [chosenScope, setScope] = useState<Scope>();
  const [isVaried, setVaried] = useState(true);
  const [scope] = scopes.find(([each]) => each === chosenScope) ?? scopes[0];
  const isAcross = isAcrossStations(scope);
  const isForAll = useWidened((all) => all.selection === selection);
  const hasChoice =
    canNarrow(definition, scope, level) && selection.rows.length > 0 && selection.rows.length < level.rows;
  const rows = hasChoice && !isForAll ? selection.rows : undefined;
  const target = targetOfScope(scope, level, rows);
  const place = placeOfTarget(target);
  const keys = definition.ownKeys(place);
  const form = useForm(keys, withDroppedTable(keys));
  const values: CheckedStep = { ...form.values, ...target };
  const firstLine = String(form.values[keys.file?.insteadOf ?? ''] ?? '').split('\n', 1)[0];
  const { set } = form;
  // Corrections belong to the table that they were made for.
  useEffect(() => set({ columns: undefined, lines: undefined, commas: undefined }), [firstLine, set]);
  const entered = useStable(form.values);
  const read = useMemo(() => attempt(() => definition.readTable?.(entered, model)), [definition, entered, model]);
  const question = useMemo(() => read.error ?? (read.result && questionAbout(read.result)), [read]);
  const formulas = entriesOf(keys).filter(([name, { type }]) => type === 'formula' && isActive(keys, name, values));
  const sources = formulas.map(([name]) => String(values[name]));
  const names = formulas[0]?.[1].names;
  const isReady = form.isValid && !sources.some((source) => mistakeIn(source, place, names));
  const isRandom = drawsAtRandom(definition, values);
  const mayVary = isRandom && isAcross && definition.target !== 'wholeStations';
  const hasFeed = obeysFeed(definition, values);
  const keepColouring = useShownField(shows?.(values));
  const steps = useStable([
    {
      do: id,
      ...target,
      ...(hasFeed && targetFeed(feed)),
      // An edit of the one design that all share leaves it shared.
      ...(isRandom && target.inside && (!isAcross || (mayVary && !isVaried)) && { varied: false }),
      ...activeValues(form.keys, { ...form.values, seed: isRandom ? form.values.seed : undefined }),
    } as Step,
  ]);
  const only = useCallback(
    () => (isAcross ? stationsToPreview(model, steps[0] as Target) : undefined),
    [model, steps, isAcross],
  );
  const preview = useStepPreview(model, isReady ? steps : null, { title, only });
  const { result } = preview;
  const keepView = useFollowingView(result, !!refitsView && !isAcross);
  useEffect(() => (isAcross ? prepareHelpers(getModel()) : undefined), [isAcross]);
  useEffect(() => (id === 'gain-table' ? showTab('gains') : undefined), [id]);
  const off = useLatest(
    useMemo(
      () =>
        id === 'switch-off' && result
          ? () => lanes.jobs.call('countSwitchedOff', { model, edited: result.edited })
          : null,
      [id, model, result],
    ),
  );

  const action = actionInWords(definition, scope, level, rows?.length, rootLevel(model).rows);

  async function apply(): Promise<void> {
    if (!(await preview.apply())) return;
    keepColouring();
    keepView();
    if (id === 'switch-off') reportSwitchedOff(model).catch(report);
    else notify(`Done: ${action}.`);
    // Another tool may have been opened meanwhile.
    if (useUi.getState().tool === id) closeTool();
  }

  const sample = sampleLevel(model, target, selection);
  const shown =
    definition.rearranges &&
    result &&
    !result.only &&
    result.edited !== model &&
    sampleLevel(result.edited, target, selection);
  const status = [
    shown
      ? `Previewing: ${counted(shown.rows, rowNoun(shown))}.`
      : id === 'gain-table' && result
        ? 'The Gain table panel shows a preview.'
        : preview.status,
    ...(result?.notes ?? []).map(({ message }) => message).filter((message) => message !== NO_CHANGE),
    off.result &&
      result?.edited !== model &&
      !off.isStale &&
      `${counted(off.result.more, 'more element')} would be switched off${result?.only ? ' in those stations' : ''}.`,
  ];
  return (
    <ToolForm
      title={title}
      about={about.replaceAll('`', '')}
      onSubmit={apply}
      help={`steps.md#${id}`}
      actions={
        <PreviewActions {...preview} status={status.filter(Boolean).join(' ')} label={action}>
          {hasChoice && (
            <Segmented
              label={`Which ${rowNoun(level)}s`}
              value={isForAll ? 'all' : 'selected'}
              options={[
                ['selected', `The ${formatCount(selection.rows.length)} selected`],
                ['all', `All ${counted(level.rows, rowNoun(level))}`],
              ]}
              onChange={(which) => useWidened.setState({ selection: which === 'all' ? selection : undefined })}
            />
          )}
        </PreviewActions>
      }
    >
      <section className="wide-fields">
        {scopes.length > 1 && <Select label="Acts on" value={scope} options={scopes} onChange={setScope} />}
        {mayVary && (
          <Check label={`Different for each ${place}, in its own folder`} value={isVaried} onChange={setVaried} />
        )}
        {hasFeed && <FeedSwitch />}
      </section>
      {id !== 'gain-table' && (isAcross || level.parent) && (
        <BeforeAndAfter before={model} after={preview.latest?.edited} step={steps[0]} />
      )}
      {entriesOf(form.keys).some(([, { presence }]) => presence === 'default') && (
        <section>
          {definition.examples && (
            <div className="buttons wrapping" role="group" aria-label="Examples">
              <span className="muted">Examples:</span>
              {Object.entries(definition.examples).map(([label, example]) => (
                <button key={label} type="button" onClick={() => set(example)}>
                  {label}
                </button>
              ))}
            </div>
          )}
          <KeyForm form={form} />
        </section>
      )}
      {(read.result || read.error) && (
        <section>
          <ReadingForm
            reading={read.result}
            error={question}
            corrections={form.values as Corrections}
            onChange={(changes) => form.set({ ...changes })}
          />
        </section>
      )}
      {sources.length > 0 && <FormulaHelp sources={sources} place={place} names={names} />}
      {id === 'taper' && sample && form.isValid && <TaperPlot level={sample} values={values as TaperValues} />}
    </ToolForm>
  );
}
