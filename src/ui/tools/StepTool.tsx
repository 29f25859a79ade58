import { useCallback, useEffect, useRef, useState, type JSX } from 'react';
import type { Tool } from '../../edits/tools/tool';
import { fieldAt } from '../../model/fields';
import { childLevel, rootLevel, rowNoun, type Level } from '../../model/level';
import type { Folder } from '../../model/tree';
import { drawn, zoomTo } from '../../scene/view-state';
import { aimAtFeed, placeOfAim, type Aim } from '../../steps/target';
import { shownInputs } from '../../steps/check-inputs';
import { aimOfScope, scopesFor, type Scope } from '../../steps/scopes';
import type { Step } from '../../steps/define';
import { useAnalysis } from '../../store/analysis';
import { previewSteps, submitApplied, submitInWorker } from '../../app/gate';
import { prefer, usePreferences } from '../../store/preferences';
import {
  focusOf,
  getModel,
  getSelection,
  nearestLevel,
  setPreview,
  useSession,
  type Selection,
} from '../../store/session';
import { prepareHelpers } from '../../app/sharing';
import { notify, report, useUi } from '../../store/ui';
import { range } from '../../util/numbers';
import { capitalised, counted, formatCount } from '../../util/words';
import { lanes } from '../../workers/lane';
import { Check, Select } from '../controls/inputs';
import { ParamForm, useForm } from '../controls/KeyForm';
import { FeedSwitch } from '../field-groups';
import { useLatest, useModel, useStable } from '../hooks';
import { FormulaHelp, mistakeIn } from './FormulaHelp';
import { TaperPlot } from './TaperPlot';
import { closeTool, ToolButtons, ToolForm } from './ToolForm';

/** Any editing tool: its scope and inputs, a live preview, and one step on Apply. */

/** Up to this many elements the preview is the whole result. Beyond, it covers the stations nearest the middle of the view. */
const WHOLE_PREVIEW = 30_000;

function stationsToPreview(model: Folder, aim: Aim): number[] | undefined {
  const totals = useAnalysis.getState().analysis?.totals;
  const count = aim.stations?.length ?? totals?.rows ?? Infinity;
  const each = totals ? Math.max(totals.elements / totals.rows, 256) : WHOLE_PREVIEW;
  if (!aim.inside || count * each <= WHOLE_PREVIEW) return undefined;
  const inView = drawn.discs
    .filter(({ group }) => group.level.place === 'root')
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))
    .map(({ row }) => row);
  const focus = focusOf(model, getSelection())?.address[0] ?? 0;
  return [...new Set([focus, ...inView, ...range(rootLevel(model).rows)])].slice(0, Math.ceil(WHOLE_PREVIEW / each));
}

/** One of the layouts that the tool will act on. */
function sampleLevel(model: Folder, { inside }: Aim, { address, rows }: Selection): Level | undefined {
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

async function reportCount({ id, counts }: Tool, model: Folder): Promise<void> {
  const { more, all } = await lanes.jobs.call('countFor', { tool: id, model, edited: getModel() });
  notify(
    `${capitalised(counts!.state)} ${counted(more, 'element')}${all > more ? `, which makes ${formatCount(all)}` : ''}.`,
  );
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
  const aim = aimOfScope(scope, level, selection.rows);
  const place = placeOfAim(aim);
  const form = useForm(tool.params(place));
  const values = useStable(form.values);
  const isReady = form.isValid && !('formula' in values && mistakeIn(String(values.formula), place));
  const keepColouring = useShownField(tool.shows?.(values));

  const variation = aim.inside && tool.varies?.(values);
  const step = useStable<Step & Aim>({
    do: tool.id,
    ...aim,
    ...(tool.usesFeed && aimAtFeed(feed)),
    ...(variation === 'optional' && !isVaried && { varied: false }),
    ...shownInputs(form.params, values),
  });
  const job = useCallback(async () => {
    const only = stationsToPreview(model, step);
    const applied = await previewSteps(model, [step], { only });
    const count =
      tool.counts && (await lanes.jobs.call('countFor', { tool: tool.id, model, edited: applied.edited })).more;
    return { ...applied, only, count };
  }, [model, step, tool]);
  const { result, error, isStale } = useLatest(isReady && !isApplying ? job : null);
  const preview = isStale ? undefined : result?.edited;
  useEffect(() => {
    if (isStale || isApplying) return;
    setPreview(preview ?? null, tool.title);
    if (preview && tool.refitsView && !step.inside) zoomTo({ address: getSelection().address, rows: [] });
  }, [preview, isStale, isApplying, tool, step]);
  useEffect(() => () => setPreview(null), []);
  const isInside = !!step.inside;
  useEffect(() => (isInside ? prepareHelpers(getModel()) : undefined), [isInside]);
  const sample = sampleLevel(model, aim, selection);

  async function apply(): Promise<void> {
    if (!isReady || isApplying || isBusy) return;
    setApplying(true);
    const options = { isPreviewed: true };
    const isDone =
      preview && result && !result.only
        ? await submitApplied(model, [step], result, options)
        : await submitInWorker(tool.title, model, step, options);
    if (!isDone) return setApplying(false);
    keepColouring();
    if (tool.counts) reportCount(tool, model).catch(report);
    // Another tool may have been opened meanwhile.
    if (useUi.getState().tool === tool.id) closeTool();
  }

  const shown = preview && sampleLevel(preview, aim, selection);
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
              {!isStale &&
                result?.count !== undefined &&
                ` ${counted(result.count, 'more element')} ${result.only ? 'in these' : 'in all'} would be ${tool.counts!.state}.`}
            </p>
          )}
          <ToolButtons isDisabled={!isReady || isApplying || isBusy || (!!error && !isStale)} />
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
      {tool.profile && sample && form.isValid && <TaperPlot {...tool.profile(sample, values)} />}
    </ToolForm>
  );
}
