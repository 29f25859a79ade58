import { create } from 'zustand';
import { clipped } from '../util/words';
import { notify } from './ui';

/** Text that has been typed and not yet applied. It is settled before whatever it was typed against can change. */

export interface Draft {
  readonly text: string;
  /** Made at the keystroke, so it holds the rows, feed and model of that moment. Returns the reason if it is refused. */
  apply(text: string): string | undefined | void;
  close(): void;
}

export const useDrafts = create<{ held: readonly Draft[] }>(() => ({ held: [] }));

export const holdDraft = (draft: Draft): void => useDrafts.setState(({ held }) => ({ held: [...held, draft] }));

/** Says whether the draft was still held. */
export function releaseDraft(draft: Draft | undefined): boolean {
  const { held } = useDrafts.getState();
  if (!draft || !held.includes(draft)) return false;
  useDrafts.setState({ held: held.filter((other) => other !== draft) });
  return true;
}

export function settleDraft(draft: Draft | undefined): void {
  if (!draft || !releaseDraft(draft)) return;
  const refusal = draft.apply(draft.text);
  draft.close();
  if (refusal) notify(`"${clipped(draft.text)}" was not applied. ${refusal.replace(/\.?$/, '.')}`, 'error');
}

export function settleDrafts(): void {
  for (const draft of useDrafts.getState().held) settleDraft(draft);
}
