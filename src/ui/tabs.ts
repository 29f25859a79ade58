import { useSyncExternalStore } from 'react';
import type { OptionalData } from '../analysis/optional-data';
import { useOther } from '../store/other-model';
import { type Tab, useUi } from '../store/ui';

export interface TabSpec {
  id: Tab;
  label: string;
  /** Tabs for one task stand together. */
  task: 'edit' | 'review' | 'judge' | 'data';
  /** Until the model uses it, the tab waits in a menu. */
  isUsed?(optionalData: readonly OptionalData[]): boolean;
}

export const TABS: readonly TabSpec[] = [
  { id: 'table', label: 'Table', task: 'edit' },
  { id: 'files', label: 'Files', task: 'edit' },
  {
    id: 'problems',
    label: 'Problems',
    task: 'review',
  },
  { id: 'changes', label: 'Changes', task: 'review' },
  { id: 'history', label: 'History', task: 'review' },
  {
    id: 'compare',
    label: 'Compare',
    task: 'review',
    isUsed: () => !!useOther.getState().other,
  },
  { id: 'beam', label: 'Beam', task: 'judge' },
  { id: 'band', label: 'Band', task: 'judge' },
  { id: 'uv', label: 'uv', task: 'judge' },
  {
    id: 'patterns',
    label: 'Patterns',
    task: 'data',
    isUsed: (data) => data.some((id) => id === 'fit' || id === 'wave' || id === 'hdf5' || id === 'harp'),
  },
  {
    id: 'gains',
    label: 'Gain table',
    task: 'data',
    isUsed: (data) => data.includes('gainTable'),
  },
  {
    id: 'noise',
    label: 'Noise',
    task: 'data',
    isUsed: (data) => data.includes('noise'),
  },
  {
    id: 'pointings',
    label: 'Permitted beams',
    task: 'data',
    isUsed: (data) => data.includes('permittedBeams'),
  },
];

const wideScreen = matchMedia('(min-width: 1700px)');

function watchWidth(onChange: () => void): () => void {
  wideScreen.addEventListener('change', onChange);
  return () => wideScreen.removeEventListener('change', onChange);
}

/** On a wide screen the beam and uv stand beside the view. */
export function useIsBeside(): boolean {
  const isWide = useSyncExternalStore(watchWidth, () => wideScreen.matches);
  return useUi(({ tab, dock }) => isWide && dock === 'normal' && TABS.find(({ id }) => id === tab)!.task === 'judge');
}
