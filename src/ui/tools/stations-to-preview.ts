import { rootLevel } from '../../model/level';
import type { Folder } from '../../model/tree';
import { drawn } from '../../scene/view-state';
import type { Target } from '../../steps/target';
import { useAnalysis } from '../../store/analysis';
import { range } from '../../util/numbers';
import { sampleAddress } from './BeforeAndAfter';

/** Up to this many elements the preview is the whole result. Beyond, it covers the stations nearest the middle of the view. */
const WHOLE_PREVIEW = 30_000;

export function stationsToPreview(model: Folder, target: Target): number[] | undefined {
  const totals = useAnalysis.getState().analysis?.totals;
  const count = target.stations?.length ?? totals?.rows ?? Infinity;
  const each = totals ? Math.max(totals.elements / totals.rows, 256) : WHOLE_PREVIEW;
  if (count * each <= WHOLE_PREVIEW) return undefined;
  const inView = drawn.discs
    .filter(({ group }) => group.level.place === 'root')
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))
    .map(({ row }) => row);
  const focus = sampleAddress(model, target)[0];
  return [...new Set([focus, ...inView, ...range(rootLevel(model).rows)])].slice(0, Math.ceil(WHOLE_PREVIEW / each));
}
