import { useSyncExternalStore } from 'react';
import type { OptionalData } from '../analysis/optional-data';
import { useOther } from '../store/other-model';
import { type Tab, useUi } from '../store/ui';

export interface TabSpec {
  id: Tab;
  label: string;
  /** Tabs for one task stand together. */
  task: 'edit' | 'review' | 'judge' | 'data';
  /** Its part of the manual. */
  help: string;
  /** Further words that find it. */
  keywords: string;
  /** Until the model uses it, the tab waits in a menu. */
  isUsed?(optionalData: readonly OptionalData[]): boolean;
}

export const TABS: readonly TabSpec[] = [
  { id: 'table', label: 'Table', help: 'guide.md#edit', keywords: 'rows grid values', task: 'edit' },
  { id: 'files', label: 'Files', help: 'guide.md#is-it-right', keywords: 'text editor raw', task: 'edit' },
  {
    id: 'problems',
    label: 'Problems',
    help: 'guide.md#is-it-right',
    keywords: 'errors warnings check validate wrong',
    task: 'review',
  },
  { id: 'changes', label: 'Changes', help: 'guide.md#export', keywords: 'diff edits revert', task: 'review' },
  {
    id: 'history',
    label: 'History',
    help: 'recipes.md#the-history',
    keywords: 'steps recipe timeline undo',
    task: 'review',
  },
  {
    id: 'compare',
    label: 'Compare',
    help: 'guide.md#a-second-model',
    keywords: 'diff',
    task: 'review',
    isUsed: () => !!useOther.getState().other,
  },
  {
    id: 'beam',
    label: 'Beam',
    help: 'beams.md#beam',
    keywords: 'station side lobes sidelobes fwhm plot figure',
    task: 'judge',
  },
  { id: 'band', label: 'Band', help: 'beams.md#band', keywords: 'frequency sweep grating lobes', task: 'judge' },
  {
    id: 'uv',
    label: 'uv',
    help: 'beams.md#uv',
    keywords: 'coverage psf baselines dirty synthesised resolution',
    task: 'judge',
  },
  {
    id: 'patterns',
    label: 'Patterns',
    help: 'antennas.md#element-patterns',
    keywords: 'antenna element spherical waves',
    task: 'data',
    isUsed: (data) => data.some((id) => id === 'fit' || id === 'wave' || id === 'hdf5' || id === 'harp'),
  },
  {
    id: 'gains',
    label: 'Gain table',
    help: 'antennas.md#gain-tables',
    keywords: 'hdf5 calibration',
    task: 'data',
    isUsed: (data) => data.includes('gainTable'),
  },
  {
    id: 'noise',
    label: 'Noise',
    help: 'antennas.md#noise',
    keywords: 'rms sefd sensitivity',
    task: 'data',
    isUsed: (data) => data.includes('noise'),
  },
  {
    id: 'pointings',
    label: 'Permitted beams',
    help: 'antennas.md#permitted-beams',
    keywords: 'pointings sweet spots',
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
