/** Saves the open model after each edit, and brings it back after a reload. */
import { create } from 'zustand';
import { describeTotals } from '../model/summary';
import { messageOf } from '../util/errors';
import { latestOnly } from '../util/latest';
import { Cancelled, lanes } from '../workers/lane';
import { analyseNow } from './analysis';
import { cancelOpening, install, mayReplaceModel } from './opening';
import { quietly } from './preferences';
import { hasUnexported, modelOf, type Session, useSession } from './session';
import { notify, report, runTask } from './ui';

const TAB_KEY = 'oskar-model-editor.open';
const DELAY = 150;

export const useAutosave = create<{ state: 'idle' | 'saving' | 'saved' | 'failed'; reason?: string }>(() => ({
  state: 'idle',
}));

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

async function save(session: Session): Promise<void> {
  const { key, name, original, container } = session.open!;
  try {
    const analysis = await analyseNow();
    const totals = analysis?.key === key ? describeTotals(analysis.totals) : '';
    await lanes.model.call('autosave', {
      key,
      name,
      totals,
      hasUnexported: hasUnexported(session),
      model: modelOf(session),
      original,
      ...container,
    });
    if (useSession.getState().open?.key === key) quietly(() => sessionStorage.setItem(TAB_KEY, key));
    if (superseded?.by === key) {
      if (!(await isOpenElsewhere(superseded.old))) await lanes.model.call('forgetSaved', { key: superseded.old });
      superseded = undefined;
    }
    if (useSession.getState().open === session.open) useAutosave.setState({ state: 'saved', reason: undefined });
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

export async function restoreSaved(key: string): Promise<void> {
  try {
    const { saved, model, original, outside } = await runTask('Restoring', cancelOpening, () =>
      lanes.model.call('restore', { key }),
    );
    if (!(await mayReplaceModel())) return;
    const by = await install({
      name: saved.name,
      model,
      original,
      container: { outside, rootPath: saved.rootPath },
      isUnexported: saved.hasUnexported,
    });
    superseded = { old: key, by };
    if (saved.hasUnexported) notify(`Restored ${saved.name} with its unexported changes.`);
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
  window.addEventListener('beforeunload', (event) => {
    flush();
    if (hasUnexported(useSession.getState())) event.preventDefault();
  });
  const last = quietly(() => sessionStorage.getItem(TAB_KEY));
  if (last) void restoreSaved(last);
}
