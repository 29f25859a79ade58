/** Any editing tool: its scope and inputs, a live preview, and one step on Apply. */
import { type JSX, useCallback, useEffect, useRef, useState } from 'react';
import { orderedDataOver } from '../../edits/rows';
import { isAcrossStations, placeOfTarget, type Scope, type Target } from '../../edits/tools/run-tool';
import type { Tool } from '../../edits/tools/tool';
import { fieldAt } from '../../model/fields';
import { childLevel, type Level, rootLevel, rowNoun } from '../../model/level';
import { isOrderedData } from '../../model/names';
import { type Folder, listTree } from '../../model/tree';
import { drawn, zoomTo } from '../../scene/view-state';
import { useAnalysis } from '../../store/analysis';
import { commit, confirmOrderedData, editInWorker } from '../../store/editing';
import { prefer, usePreferences } from '../../store/preferences';
import { focusOf, getSelection, nearestLevel, setPreview, useSession } from '../../store/session';
import { useUi } from '../../store/ui';
import { range } from '../../util/numbers';
import { counted } from '../../util/words';
import { lanes } from '../../workers/lane';
import { Check, Select } from '../controls/inputs';
import { ParamForm, useForm } from '../controls/ParamForm';
import { FeedSwitch } from '../field-groups';
import { useLatest, useModel, useStable } from '../hooks';
import { FormulaHelp, mistakeIn } from './FormulaHelp';
import { scopesFor } from './scopes';
import { TaperPlot } from './TaperPlot';
import { closeTool, ToolForm } from './ToolForm';

/** Up to this many elements the preview is the whole result. Beyond, it covers the stations nearest the middle of the view. */
const WHOLE_PREVIEW = 30_000;

function stationsToPreview(model: Folder, target: Target): number[] | undefined {
  const totals = useAnalysis.getState().analysis?.totals;
  const count = target.scope === 'inside' ? target.rows.length : (totals?.rows ?? Infinity);
  const each = totals ? Math.max(totals.elements / totals.rows, 256) : WHOLE_PREVIEW;
  if (!isAcrossStations(target.scope) || count * each <= WHOLE_PREVIEW) return undefined;
  const inView = drawn.discs
    .filter(({ group }) => group.level.place === 'root')
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))
    .map(({ row }) => row);
  const focus = focusOf(model, getSelection())?.address[0] ?? 0;
  return [...new Set([focus, ...inView, ...range(rootLevel(model).rows)])].slice(0, Math.ceil(WHOLE_PREVIEW / each));
}

/** One of the layouts that the tool will act on. */
function sampleLevel(model: Folder, { scope, address, rows }: Target): Level | undefined {
  if (!isAcrossStations(scope)) return nearestLevel(model, address);
  let level = childLevel(rootLevel(model), address[0] ?? rows[0] ?? 0);
  while (scope === 'tiles' && level && childLevel(level, 0)) level = childLevel(level, 0);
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

export function EditTool({ tool }: { tool: Tool }): JSX.Element {
  const model = useModel();
  const selection = useSession((session) => session.selection);
  const feed = useSession((session) => session.feed);
  const level = nearestLevel(model, selection.address);
  const scopes = scopesFor(tool, model, level, selection.rows.length);
  const [chosenScope, setScope] = useState<Scope>();
  const [isVaried, setVaried] = useState(true);
  const isBusy = useUi(({ task }) => !!task);
  const [isApplying, setApplying] = useState(false);
  const [scope] = scopes.find(([id]) => id === chosenScope) ?? scopes[0];
  const target = useStable<Target>({ scope, ...selection, feed: tool.usesFeed ? feed : 'both', isVaried });
  const place = placeOfTarget(target);
  const form = useForm(tool.params(place));
  const values = useStable(form.values);
  const isReady = form.isValid && !('formula' in values && mistakeIn(String(values.formula), place));
  const keepColouring = useShownField(tool.shows?.(values));

  const job = useCallback(async () => {
    const only = stationsToPreview(model, target);
    return { ...(await lanes.jobs.call('applyTool', { model, tool: tool.id, target, values, only })), only };
  }, [model, tool, target, values]);
  const { result, error, isStale } = useLatest(isReady ? job : null);
  const preview = isStale ? undefined : result?.edited;
  useEffect(() => {
    if (isStale) return;
    setPreview(preview ?? null);
    if (preview && tool.id === 'generate' && !isAcrossStations(target.scope))
      zoomTo({ address: target.address, rows: [] });
  }, [preview, isStale, tool, target]);
  useEffect(() => () => setPreview(null), []);

  const sample = sampleLevel(model, target);
  async function apply(): Promise<void> {
    if (!isReady || isApplying || isBusy) return;
    const ordered = isAcrossStations(scope)
      ? listTree(model)
          .map(({ path }) => path)
          .filter((path) => isOrderedData(path.split('/').at(-1)!) && path !== 'gain_model.h5')
      : orderedDataOver(level);
    if (tool.rearranges && !(await confirmOrderedData(ordered))) return;
    setApplying(true);
    if (preview && !result?.only) commit(tool.title, preview);
    else if (!(await editInWorker(tool.title, 'applyTool', { tool: tool.id, target, values })))
      return setApplying(false);
    keepColouring();
    // Another tool may have been opened meanwhile.
    if (useUi.getState().tool === tool.id) closeTool();
  }

  const variation = isAcrossStations(scope) ? tool.varies?.(values) : undefined;
  const shown = preview && sampleLevel(preview, target);
  const status = isBusy
    ? 'Waiting for the running task…'
    : isStale
      ? 'Previewing…'
      : preview === model && !result?.only
        ? 'This changes nothing.'
        : result?.only
          ? `Previewing ${counted(result.only.length, 'station')}. Apply does them all.`
          : tool.rearranges && shown
            ? `Previewing: ${counted(shown.rows, rowNoun(shown))}.`
            : result && 'The view shows a preview.';
  return (
    <ToolForm
      title={tool.title}
      about={tool.about}
      onSubmit={apply}
      actions={
        <>
          {error && !isStale ? (
            <p className="refusal" role="alert">
              {error}
            </p>
          ) : (
            <p className="muted" role="status">
              {status || 'Complete the inputs.'}
            </p>
          )}
          <div className="buttons">
            <button className="primary" disabled={!isReady || isApplying || isBusy || (!!error && !isStale)}>
              Apply
            </button>
            <button type="button" onClick={closeTool}>
              Cancel
            </button>
          </div>
        </>
      }
    >
      <section className="wide-fields">
        <Select label="Apply to" value={scope} options={scopes} onChange={setScope} />
        {variation === 'optional' && (
          <Check label={`Different for each ${place}, in its own folder`} value={isVaried} onChange={setVaried} />
        )}
        {tool.usesFeed && <FeedSwitch />}
      </section>
      {form.params.length > 0 && (
        <section>
          <ParamForm form={form} />
        </section>
      )}
      {'formula' in values && <FormulaHelp source={String(values.formula)} place={place} />}
      {tool.id === 'taper' && sample && form.isValid && <TaperPlot level={sample} values={values} />}
    </ToolForm>
  );
}
