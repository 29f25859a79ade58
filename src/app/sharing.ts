import { type Comparison, joinShares } from '../analysis/compare/compare';
import type { StationSurvey } from '../checks/survey';
import { withSubFolders } from '../edits/designs';
import { DISH, folderIndex, pairingOf, subFolders } from '../model/level';
import { requireWithinLimits } from '../model/limits';
import { rowCount } from '../model/sources';
import { type Folder, folderOf, listTree } from '../model/tree';
import { definitionOf } from '../steps/all-steps';
import type { Applied } from '../steps/apply';
import type { Target } from '../steps/target';
import { useAnalysis } from '../store/analysis';
import { range } from '../util/numbers';
import type { Progress } from '../util/progress';
import type { StepsRequest } from '../workers/edit-services';
import { lanes, stopHelpers } from '../workers/lane';

/** Shares the stations of a large model among the processor's cores. */

/** Below these, starting more workers would cost more than it saves. */
const WORTH_SHARING = { bytes: 4e6, elements: 200_000 };

let claims = 0;

/** The helpers stop, and free their memory, once every claim has been released. */
function claimHelpers(): () => void {
  claims++;
  return () => void (--claims === 0 && stopHelpers());
}

const sharesOf = <Item>(items: readonly Item[], count: number): Item[][] =>
  range(count).map((share) =>
    items.slice(Math.round((items.length * share) / count), Math.round((items.length * (share + 1)) / count)),
  );

/** Reads and checks every station. What the helpers learn is returned for the model's worker. */
export async function readAllStations(model: Folder, version: string, progress: Progress): Promise<StationSurvey[]> {
  const release = claimHelpers();
  const stations = subFolders(model);
  const bytes =
    stations.length * listTree(stations[0]?.item ?? DISH).reduce((sum, { file }) => sum + (file?.size ?? 0) + 500, 0);
  const workers = [
    lanes.model,
    ...lanes.helpers.slice(0, Math.min(stations.length - 1, Math.floor(bytes / WORTH_SHARING.bytes))),
  ];
  try {
    const results = await Promise.all(
      sharesOf(stations, workers.length).map(async (share, at) => {
        // Each share is sent in a task of its own, so that the page keeps answering.
        if (at > 0) await new Promise((resolve) => setTimeout(resolve));
        return workers[at].call(
          'readStations',
          { share: folderOf([], share), version },
          at === 0 ? progress : undefined,
        );
      }),
    );
    return results.slice(1).flatMap(({ surveys }) => surveys);
  } finally {
    release();
  }
}

const isLarge = (): boolean => {
  const { elements = 0, rows = 0 } = useAnalysis.getState().analysis?.totals ?? {};
  return elements > WORTH_SHARING.elements && elements > rows;
};

/** Starts the helpers while a tool's inputs are being chosen. Returns a function that stops them. */
export function prepareHelpers(model: Folder): () => void {
  for (const helper of isLarge() ? [lanes.jobs, ...lanes.helpers] : [])
    helper
      .call('hold', { model })
      .then(() => (helper === lanes.jobs ? undefined : helper.call('warmUp', {})))
      .catch(() => undefined);
  return claimHelpers();
}

function merged(model: Folder, parts: readonly Applied[], shares: readonly number[][]): Applied {
  const changed = parts.filter(({ edited }) => edited !== model);
  if (changed.length === 0) return parts[0];
  const entries = [...subFolders(changed[0].edited)];
  for (const part of changed) {
    const pairing = pairingOf(part.edited, 'root');
    for (const index of shares[parts.indexOf(part)].map((row) => folderIndex(pairing, row)))
      if (index >= 0) entries[index] = pairing.entries[index];
  }
  const edited = withSubFolders(changed[0].edited, entries);
  requireWithinLimits(edited);
  return {
    ...changed[0],
    edited,
    cautions: [
      ...new Map(parts.flatMap(({ cautions }) => cautions).map((caution) => [caution.code, caution])).values(),
    ],
    surveys: parts.flatMap(({ surveys }) => surveys),
  };
}

/** A tool that acts inside stations gives each the same result whichever worker it is in. Other steps run in one. */
export async function runShared(request: StepsRequest, progress: Progress): Promise<Applied> {
  const { model, steps } = request;
  const { menu, target } = definitionOf(steps[0]);
  if (steps.length > 1 || !menu || !(target === 'wholeStations' || (steps[0] as Target).inside) || !isLarge())
    return lanes.jobs.call('runSteps', request, progress);
  const workers = [lanes.jobs, ...lanes.helpers];
  const shares = sharesOf(range(rowCount(model, 'root')), workers.length);
  const release = claimHelpers();
  const report = (fraction: number): void => progress(Math.min(1, fraction * workers.length));
  try {
    return merged(
      model,
      await Promise.all(
        shares.map((only, at) => workers[at].call('runSteps', { ...request, only }, at === 0 ? report : undefined)),
      ),
      shares,
    );
  } finally {
    release();
  }
}

/** The model's own worker has both models already, and its reader is warm. */
export async function compareShared(model: Folder, other: Folder, progress?: Progress): Promise<Comparison> {
  const workers = isLarge() ? [lanes.model, lanes.jobs] : [lanes.model];
  return joinShares(
    await Promise.all(
      workers.map((worker, at) =>
        worker.call('compare', { model, other, share: [at, workers.length] }, at === 0 ? progress : undefined),
      ),
    ),
  );
}
