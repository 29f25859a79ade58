import { describeTotals } from '../analysis/summary';
import { find } from '../model/tree';
import { settleDrafts } from '../store/drafts';
import { useAutosave } from '../store/save-state';
import { exportStateOf, hasUnexported, modelOf, type Selection, type Session, useSession } from '../store/session';
import { notify, report, runTask } from '../store/ui';
import { messageOf, quietly } from '../util/errors';
import { latestOnly } from '../util/latest';
import { Cancelled, lanes } from '../workers/lane';
import { statesFolder } from '../workers/saved-model';
import { analyseNow } from './analysing';
import { replayJournal, writeJournal, type Written } from './journal';
import { cancelOpening, install, mayReplaceModel } from './opening';
import { openServed, servedName } from './served-model';

/** Saves the open model after each edit, and brings it back after a reload. */

/** Each model that `oskar-model open` serves has a path of its own, where a reload must not bring back another. */
const TAB_KEY = `oskar-model-editor.open${servedName ? ` ${location.pathname}` : ''}`;
const DELAY = 150;

/** Each opening of a model saves under a key of its own, so tabs cannot overwrite each other. The lock marks it as in use. */
const lockName = (key: string): string => `oskar-model-${key}`;
let releaseLock: (() => void) | undefined;

function holdLock(key: string | undefined): void {
  releaseLock?.();
  const released = new Promise<void>((resolve) => (releaseLock = resolve));
  if (key) void navigator.locks?.request(lockName(key), () => released).catch(() => undefined);
}

async function isOpenElsewhere(key: string): Promise<boolean> {
  return (await navigator.locks?.query())?.held?.some(({ name }) => name === lockName(key)) ?? false;
}

/** A restored model's old autosave, to be removed once the new one exists. */
let superseded: { old: string; by: string } | undefined;

/** The states of the open model's history that are in its autosave. */
let written: Written & { key: string } = { key: '', ids: new Set<number>() };
let isPersistenceAsked = false;

async function write(session: Session, totals: string): Promise<void> {
  const { key, name, original, container, supplied, history } = session.open!;
  const states = history.entries.map(({ model }) => model);
  if (written.key !== key) written = { key, ids: new Set() };
  const { ids } = written;
  const { isWritten } = await lanes.model.call('autosave', {
    key,
    name,
    totals,
    original,
    supplied,
    ...container,
    standing: exportStateOf(session),
    model: modelOf(session),
    selection: session.selection,
    history: { at: history.at, entries: history.entries.map(({ model, ...entry }) => ({ ...entry, id: model.id })) },
    states: statesFolder(states.filter(({ id }) => !ids.has(id))),
  });
  written = { key, ids: new Set(isWritten ? states.map(({ id }) => id) : []), revision: history.revision };
  if (!isWritten) return write(session, totals);
  if (isPersistenceAsked || exportStateOf(session) === 'copy') return;
  // Otherwise the browser may clear its storage when the disk runs low.
  isPersistenceAsked = true;
  void navigator.storage?.persist?.().catch(() => undefined);
}

async function save(session: Session): Promise<void> {
  const { key } = session.open!;
  try {
    const analysis = await analyseNow();
    const totals = analysis?.key === key ? describeTotals(analysis.totals) : '';
    await write(session, totals);
    if (useSession.getState().open?.key === key) quietly(() => sessionStorage.setItem(TAB_KEY, key));
    if (superseded?.by === key) {
      if (!(await isOpenElsewhere(superseded.old))) await lanes.model.call('forgetSaved', { key: superseded.old });
      superseded = undefined;
    }
    if (useSession.getState().open !== session.open) return;
    useAutosave.setState({ state: 'saved', reason: undefined });
    // A failure here comes up again in the export, which reports it.
    if (hasUnexported(session)) lanes.model.call('deflateAhead', { model: modelOf(session) }).catch(() => undefined);
  } catch (error) {
    if (error instanceof Cancelled) return save(session);
    if (!useAutosave.getState().reason)
      notify(
        `Autosave is not working: ${messageOf(error).replace(/\.$/, '')}. You can go on editing, but export to keep your changes.`,
        'error',
      );
    useAutosave.setState({ state: 'failed', reason: messageOf(error) });
  }
}

const PLACE_KEY = 'oskar-model-editor.place';
const readPlace = (): Selection | undefined =>
  quietly(() => JSON.parse(sessionStorage.getItem(PLACE_KEY)!) as Selection | null) ?? undefined;

/** `lastKey` is the model that this tab had open before a reload. */
export async function restoreSaved(key: string, lastKey?: string): Promise<void> {
  try {
    const { saved, model, original, outside, supplied, states } = await runTask('Restoring', cancelOpening, () =>
      lanes.model.call('restore', { key }),
    );
    if (!(await mayReplaceModel())) return;
    const place = key === lastKey ? readPlace() : undefined;
    const by = await install({
      name: saved.name,
      model,
      original,
      container: { outside, rootPath: saved.rootPath },
      supplied,
      exportState: saved.standing,
      selection: place ?? saved.selection,
      history: {
        at: saved.history.at,
        entries: saved.history.entries.map(({ id, ...entry }) => ({
          ...entry,
          model: find(states.folders, String(id))!,
        })),
      },
    });
    superseded = { old: key, by };
    await replayJournal(key);
    if (hasUnexported(useSession.getState())) notify(`Restored ${saved.name} with its unexported changes.`);
  } catch (error) {
    quietly(() => sessionStorage.removeItem(TAB_KEY));
    report(error, 'The model was not restored.');
  }
}

export function keepAutosaving(): void {
  const enqueue = latestOnly();
  let waiting: Session | undefined;
  const flush = (): void => {
    const session = waiting;
    waiting = undefined;
    if (session) enqueue(() => save(session));
  };
  useSession.subscribe((session, before) => {
    if (session.open === before.open) return;
    if (session.open?.key !== before.open?.key) {
      flush();
      holdLock(session.open?.key);
      if (!session.open) quietly(() => sessionStorage.removeItem(TAB_KEY));
    }
    if (!useAutosave.getState().reason) useAutosave.setState({ state: session.open?.isRead ? 'saving' : 'idle' });
    if (!session.open?.isRead) return;
    if (!waiting) setTimeout(flush, DELAY);
    waiting = session;
  });
  const leave = (): void => {
    settleDrafts();
    flush();
    const { open, selection } = useSession.getState();
    if (!open || open.key !== written.key) return;
    writeJournal(open, written);
    quietly(() => sessionStorage.setItem(PLACE_KEY, JSON.stringify(selection)));
  };
  window.addEventListener('beforeunload', (event) => {
    leave();
    if (hasUnexported(useSession.getState())) event.preventDefault();
  });
  window.addEventListener('pagehide', leave);
  const last = quietly(() => sessionStorage.getItem(TAB_KEY));
  if (last) void restoreSaved(last, last);
  else if (servedName) void openServed(servedName);
}
