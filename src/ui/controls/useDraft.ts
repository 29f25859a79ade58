import { useCallback, useEffect, useRef, useState } from 'react';
import { type Draft, holdDraft, releaseDraft, settleDraft } from '../../store/drafts';

export interface Typing<Place> {
  /** What is typed, where, and why it was refused if it was. */
  draft: { text: string; place: Place; refusal?: string } | null;
  type(text: string, place: Place, apply: Draft['apply']): void;
  /** Applies the text, or leaves it in its box with the reason. Says whether the box is done. */
  finish(apply?: Draft['apply']): boolean;
  /** Applies the text, or reports its refusal, because the box is going away. */
  settle(): void;
  discard(): void;
}

export function useDraft<Place = null>(): Typing<Place> {
  const [draft, setDraft] = useState<Typing<Place>['draft']>(null);
  const held = useRef<Draft>(undefined);
  const settle = useCallback(() => settleDraft(held.current), []);
  useEffect(() => settle, [settle]);
  return {
    draft,
    settle,
    type(text, place, apply) {
      releaseDraft(held.current);
      holdDraft((held.current = { text, apply, close: () => setDraft(null) }));
      setDraft({ text, place });
    },
    finish(apply) {
      const own = held.current;
      if (!own || !releaseDraft(own)) return true;
      const refusal = (apply ?? own.apply)(own.text) || undefined;
      if (refusal) holdDraft(own);
      setDraft((shown) => (shown && refusal ? { ...shown, refusal } : null));
      return !refusal;
    },
    discard() {
      releaseDraft(held.current);
      setDraft(null);
    },
  };
}
