import { observationAt } from '../edits/import-observation';
import type { Observed } from '../formats/observations/observation';
import { aloneAs, ARCHIVE_SUFFIX, type ModelContainer, takeModel } from '../model/archive';
import { bytesOf, type ModelFile } from '../model/file';
import { objectionToName } from '../model/names';
import { decodeText } from '../model/text/encoding';
import { baseName, fileAt, find, type Folder, folderAt, folderOf, withFolderAt } from '../model/tree';
import { makesModel, type Step } from '../steps/all-steps';
import { type History, startHistory } from '../steps/history';
import {
  inputBeside,
  inputsOf,
  nameInPath,
  readRecipe,
  RECIPE_NAME,
  recipeIn,
  withInputPaths,
  withTarsUnpacked,
} from '../steps/recipe';
import { withSupplied } from '../steps/supplied';
import { getVersion } from '../store/analysis';
import { settleDrafts } from '../store/drafts';
import { observeAs } from '../store/observing';
import { useAutosave } from '../store/save-state';
import {
  exportStateOf,
  hasUnexported,
  NO_PREVIEW,
  NOTHING_SELECTED,
  type OpenModel,
  type Selection,
  type Session,
  useSession,
  validSelection,
} from '../store/session';
import { ask, type Purpose, report, runTask, useUi } from '../store/ui';
import { aboutFile, refuse } from '../util/errors';
import type { Progress } from '../util/progress';
import { lanes } from '../workers/lane';
import type { FoundModels } from '../workers/model-services';
import type { ExportState } from '../workers/saved-model';
import { showAnalysis } from './analysing';
import { addRecipe } from './revising';
import { askPurpose, takeSecondModel } from './second-model';
import { readAllStations } from './sharing';

/** Replaces the open model, asking first if work would be lost, and going back if the new one proves damaged. */

export async function mayReplaceModel(): Promise<boolean> {
  settleDrafts();
  const session = useSession.getState();
  const isUnconfirmed =
    !!session.open && exportStateOf(session) === 'downloaded' && useAutosave.getState().state === 'failed';
  if (!hasUnexported(session) && !isUnconfirmed) return true;
  return (
    (await ask(
      'Leave without exporting?',
      [
        `${session.open!.name} has changes that ${isUnconfirmed ? 'are not autosaved, and the browser does not say whether their download arrived' : 'have not been exported'}.`,
      ],
      ['Leave it'],
    )) === 0
  );
}

export interface Arrival {
  name: string;
  model: Folder;
  container: ModelContainer;
  original?: Folder;
  exportState?: ExportState;
  history?: History<Selection>;
  selection?: Selection;
  supplied?: Folder;
  observed?: Observed;
}

/** A model that was made from an observation starts at its frequency and pointing again, after a reload or from a recipe. */
async function startAsObserved({ key, history, supplied }: OpenModel): Promise<void> {
  const [step] = history.entries[0].steps;
  if (step?.do !== 'import') return;
  const { observed } = await lanes.model.call('observedBy', { step, supplied });
  if (useSession.getState().open?.key === key) observeAs(observed);
}

/** The last session whose model was read in full. */
let fallback: Session | undefined;

/** A fit has the whole window, which the next model must not inherit. */
const leaveFit = (): void =>
  void (useUi.getState().patternInput && useUi.setState({ patternInput: null, dock: 'normal' }));

export const cancelOpening = (): void => lanes.model.cancel();

/** With few cores, a busy worker would halve the speed of the first picture. A hidden tab never paints. */
const nextPaint = (): Promise<unknown> =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 100);
  });

/** Shows the array at once, while the worker reads and verifies the stations. Resolves to the new model's key. */
export async function install(arrival: Arrival): Promise<string> {
  const { name, model, container, original = model, exportState = 'copy', supplied = folderOf() } = arrival;
  settleDrafts();
  const before = useSession.getState();
  if (!before.open || before.open.isRead) fallback = before;
  const key = `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;
  const open: OpenModel = {
    key,
    name,
    container,
    original,
    supplied,
    safe: exportState === 'unexported' ? null : model,
    safeAs: exportState === 'unexported' ? 'saved' : exportState,
    history: arrival.history ?? startHistory(model, NOTHING_SELECTED),
    isRead: false,
  };
  const isCurrent = (): boolean => useSession.getState().open?.key === key;
  lanes.jobs.cancel();
  const reading = runTask(`Reading ${name}`, cancelOpening, async (progress) => {
    await nextPaint();
    const { outside } = container;
    const version = getVersion();
    const surveys = await readAllStations(model, version, progress);
    const analysis = await lanes.model.call('finishReading', { model, outside, original, version, surveys });
    showAnalysis(analysis, { model, version, key });
  });
  leaveFit();
  useUi.setState({ tool: null, dialog: null, openFile: null, notices: [], treeQuery: '' });
  useSession.setState({
    open,
    ...NO_PREVIEW,
    selection: validSelection(model, arrival.selection ?? NOTHING_SELECTED),
    feed: 'both',
  });
  try {
    await reading;
    if (isCurrent()) {
      useSession.setState((session) => ({ open: { ...session.open!, isRead: true } }));
      fallback = undefined;
      if (arrival.observed) observeAs(arrival.observed);
      else startAsObserved(open).catch(report);
    }
    return key;
  } catch (error) {
    if (isCurrent() && fallback) useSession.setState({ ...fallback, ...NO_PREVIEW });
    throw error;
  }
}

async function offerObservation(
  label: string,
  tree: Folder,
  paths: readonly string[],
  purpose: Purpose | 'ask',
): Promise<void> {
  const hasBothKinds = new Set(paths.map((each) => !fileAt(tree, each))).size > 1;
  const lines = [
    `There are ${paths.length}.${hasBothKinds ? " For the MWA, choose the metafits: it has the tiles' dipoles." : ''}`,
  ];
  const path = paths[paths.length === 1 ? 0 : ((await ask('Which observation?', lines, paths)) ?? -1)];
  if (path === undefined) return;
  const made = await runTask(`Reading ${label}`, cancelOpening, () =>
    lanes.model.call('readObservation', { tree, path }),
  );
  const name = baseName(path) || label.replace(ARCHIVE_SUFFIX, '');
  useUi.setState({
    dialog: 'observation',
    notices: [],
    observation: { ...made, name, files: observationAt(tree, path), purpose },
  });
}

export async function openFound(
  label: string,
  read: (progress: Progress) => Promise<FoundModels>,
  cancel = cancelOpening,
  purpose: Purpose | 'ask' = 'open',
): Promise<void> {
  try {
    const { tree, roots, observations } = await runTask(`Opening ${label}`, cancel, read);
    const recipe = recipeIn(tree);
    if (recipe) return await offerRecipe(label, find(recipe.files, RECIPE_NAME)!, recipe);
    if (observations) return await offerObservation(label, tree, observations, purpose);
    const choice =
      roots.length === 1
        ? 0
        : await ask(
            'Which model?',
            [`${label} holds ${roots.length} models. The others are exported unchanged.`],
            roots.map((root) => root.join('/')),
          );
    if (choice === undefined) return;
    const taken = takeModel(tree, roots[choice]);
    const arrival = { name: roots[choice].at(-1) ?? label.replace(ARCHIVE_SUFFIX, ''), ...taken };
    const chosen = !useSession.getState().open?.isRead
      ? 'open'
      : purpose === 'ask'
        ? await askPurpose(arrival)
        : purpose;
    if (chosen && chosen !== 'open') await takeSecondModel({ name: arrival.name, model: arrival.model }, chosen);
    else if (chosen && (await mayReplaceModel())) await install(arrival);
  } catch (error) {
    report(error, `${label} was not opened.`);
  }
}

/** The steps that made a model, and the files that they read. */
export interface Making {
  readonly steps: readonly Step[];
  readonly supplied?: Folder;
  readonly observed?: Observed;
}

/** Opens a model that the editor made. An example is not the user's work until it is edited. Resolves to whether it did. */
export async function openMade(
  name: string,
  model: Folder,
  isUnexported = true,
  { steps, supplied, observed }: Making = { steps: [] },
): Promise<boolean> {
  return (
    (await mayReplaceModel()) &&
    !!(await install({
      name,
      model,
      supplied,
      observed,
      container: aloneAs(name),
      history: startHistory(model, NOTHING_SELECTED, steps),
      exportState: isUnexported ? 'unexported' : 'copy',
    }).catch(report))
  );
}

/** A step, with its inputs under their plain names. */
function makingOf(step: Step, beside: Folder): Making {
  const inputs = inputsOf([step]);
  const itemOf = (input: (typeof inputs)[number]): ModelFile | Folder =>
    inputBeside(beside, input, inputs)?.item ??
    refuse(`The recipe starts from "${input.path}". Drop the two together, or a folder that holds both.`);
  return {
    steps: [withInputPaths(step, ({ path }) => nameInPath(path))],
    supplied: inputs.reduce((all, input) => withSupplied(all, nameInPath(input.path), itemOf(input)), folderOf()),
  };
}

/** The name is that of the model's folder in an export. Returns the reason if it is refused. */
export function renameModel(given: string): string | undefined {
  const open = useSession.getState().open!;
  const name = given.trim();
  if (name === open.name) return undefined;
  const { outside, rootPath } = open.container;
  const parent = folderAt(outside, rootPath.slice(0, -1)) ?? folderOf();
  const isTaken = rootPath.length > 0 && [...parent.files, ...parent.folders].some((entry) => entry.name === name);
  const objection = objectionToName(name) ?? (isTaken ? 'Something beside the model has that name.' : undefined);
  if (objection) return objection;
  const container =
    rootPath.length === 0
      ? open.container
      : { outside: withFolderAt(outside, rootPath.join('/'), undefined), rootPath: rootPath.with(-1, name) };
  return void useSession.setState({ open: { ...open, name, container, safe: null } });
}

export async function closeModel(): Promise<void> {
  if (!(await mayReplaceModel())) return;
  leaveFit();
  useUi.setState({ tool: null, openFile: null });
  useSession.setState({ open: null, ...NO_PREVIEW, selection: NOTHING_SELECTED });
}

/** Adds a recipe's steps to the open model's history. One that starts from nothing gets a model of its own. */
export async function offerRecipe(name: string, file: ModelFile, beside: Folder): Promise<void> {
  let steps = aboutFile(name, () => readRecipe(decodeText(bytesOf(file)).text));
  const unpacked = await withTarsUnpacked(beside, steps);
  const choice =
    makesModel(steps[0]) && steps.length > 1 && useSession.getState().open
      ? await ask(
          name,
          ['Its first step makes a model of its own. Its other steps can also run on the open model.'],
          ['Make its own model', 'Use the open model'],
        )
      : 0;
  if (choice === undefined) return;
  if (choice === 1) steps = steps.slice(1);
  else if (makesModel(steps[0])) {
    const making = makingOf(steps[0], unpacked);
    const { made } = await lanes.jobs.call('makeModel', making);
    if (!(await openMade(`${name.replace(/(-recipe)?\.\w+$/, '')}.tm`, made, true, making)) || steps.length === 1)
      return;
    steps = steps.slice(1);
  }
  if (!useSession.getState().open) refuse(`${name} is a recipe. Open the model to run it on first.`);
  if (steps.length === 0) refuse(`${name} has no steps.`);
  await addRecipe(name, steps, unpacked);
}
