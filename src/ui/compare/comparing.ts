import { useCallback } from 'react';
import type { Comparison } from '../../analysis/compare/compare';
import { compareShared } from '../../app/sharing';
import type { Folder } from '../../model/tree';
import { useAnalysis } from '../../store/analysis';
import { useSession } from '../../store/session';
import { useUi } from '../../store/ui';
import type { Progress } from '../../util/progress';
import { useLatest } from '../hooks';

let last: { model: Folder; other: Folder; comparison: Promise<Comparison>; progress?: Progress } | undefined;

/** The list and its tab's badge share one comparison. */
export function compareOnce(model: Folder, other: Folder, progress?: Progress): Promise<Comparison> {
  if (last?.model !== model || last.other !== other) {
    const comparison = compareShared(
      model,
      other,
      (fraction) => last?.comparison === comparison && last.progress?.(fraction),
    );
    comparison.catch(() => last?.comparison === comparison && (last = undefined));
    last = { model, other, comparison };
  }
  last.progress = progress ?? last.progress;
  return last.comparison;
}

/** A larger model is compared only while Changes is open, so that editing it stays quick. */
const MOST_ELEMENTS = 50_000;

/** How many lines Changes lists. "•" means that files have changed, and that there is no such count. */
export function useChangeBadge(): number | string | undefined {
  const { model, changes = [], totals } = useAnalysis((all) => all.analysis) ?? {};
  const original = useSession(({ open }) => open?.original);
  const isOpen = useUi(({ tab }) => tab === 'changes');
  // The list reports a failure, and offers to start again after Cancel.
  const job = useCallback(() => compareOnce(model!, original!).catch(() => undefined), [model, original]);
  const isWanted = changes.length > 0 && !!original && (totals!.elements <= MOST_ELEMENTS || isOpen);
  const { result, isStale } = useLatest(isWanted ? job : null);
  if (changes.length === 0) return undefined;
  if (!result || (isStale && isOpen)) return '•';
  const { array, added, removed, moved, changed } = result;
  return array.length + added.length + removed.length + moved.length + changed.length || '•';
}
