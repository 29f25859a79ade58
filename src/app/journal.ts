import type { Step } from '../steps/all-steps';
import { getModel, type OpenModel } from '../store/session';
import { quietly } from '../util/errors';
import { submitInWorker } from './gate';

/** Steps that the autosave may not have caught up with when a tab unloads. Unlike IndexedDB, this can be written at once. */

const JOURNAL_KEY = 'oskar-model-editor.journal';

interface Journal {
  version: 1;
  key: string;
  /** Each with the id of the model that it was applied to. */
  entries: { from: number; label: string; steps: readonly Step[] }[];
}

export function writeJournal({ key, history }: OpenModel, saved: ReadonlySet<number>): void {
  const entries = history.entries
    .slice(1, history.at + 1)
    .flatMap(({ label, steps, model }, before) =>
      saved.has(model.id) || model === history.entries[before].model
        ? []
        : [{ from: history.entries[before].model.id, label, steps }],
    );
  quietly(() => sessionStorage.setItem(JOURNAL_KEY, JSON.stringify({ version: 1, key, entries } satisfies Journal)));
}

/** Applies what the restored model, which was saved under `key`, had missed. */
export async function replayJournal(key: string): Promise<void> {
  const journal = quietly(() => JSON.parse(sessionStorage.getItem(JOURNAL_KEY)!) as Journal | null);
  if (journal?.key !== key) return;
  const start = journal.entries.findIndex(({ from }) => from === getModel().id);
  for (const { label, steps } of start < 0 ? [] : journal.entries.slice(start))
    if (!(await submitInWorker('Restoring', getModel(), steps, { label }))) return;
}
