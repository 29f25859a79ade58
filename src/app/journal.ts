import type { Step } from '../steps/all-steps';
import type { Edit, History } from '../steps/history';
import { getModel, type OpenModel } from '../store/session';
import { quietly } from '../util/errors';
import { rewriteHistory, submitInWorker } from './gate';
import { editsToReplay } from './revising';

/** Steps that the autosave may not have caught up with when a tab unloads. Unlike IndexedDB, this can be written at once. */

const JOURNAL_KEY = 'oskar-model-editor.journal';

interface Journal {
  version: 1 | 2;
  key: string;
  /** Each with the id of the model that it was applied to. */
  entries: { from: number; label: string; steps: readonly Step[] }[];
  /** From version 2: all the edits, in place of `entries`, if the list itself was changed since the autosave. */
  rewritten?: { edits: Edit[]; at: number };
}

export interface Written {
  readonly ids: ReadonlySet<number>;
  readonly revision?: History<unknown>['revision'];
}

export function writeJournal({ key, history }: OpenModel, saved: Written): void {
  const entries = history.entries
    .slice(1, history.at + 1)
    .flatMap(({ label, steps, model }, before) =>
      saved.ids.has(model.id) || model === history.entries[before].model
        ? []
        : [{ from: history.entries[before].model.id, label, steps }],
    );
  const journal: Journal =
    history.revision === saved.revision
      ? { version: 2, key, entries }
      : { version: 2, key, entries: [], rewritten: { edits: editsToReplay(), at: history.at } };
  quietly(() => sessionStorage.setItem(JOURNAL_KEY, JSON.stringify(journal)));
}

/** Applies what the restored model, which was saved under `key`, had missed. */
export async function replayJournal(key: string): Promise<void> {
  const journal = quietly(() => JSON.parse(sessionStorage.getItem(JOURNAL_KEY)!) as Journal | null);
  if (journal?.key !== key) return;
  const { rewritten } = journal;
  if (rewritten)
    await rewriteHistory({
      label: 'The last change to the history',
      from: 1,
      edits: rewritten.edits,
      goesTo: rewritten.at,
    });
  const start = journal.entries.findIndex(({ from }) => from === getModel().id);
  for (const { label, steps } of start < 0 ? [] : journal.entries.slice(start))
    if (!(await submitInWorker('Restoring', getModel(), steps, { label }))) return;
}
