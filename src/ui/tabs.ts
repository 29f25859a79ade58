import { useSyncExternalStore } from 'react';
import { GAIN_TABLE } from '../model/hdf5/library';
import { KINDS, type Kind } from '../model/kinds';
import { roleAnywhere } from '../model/names';
import { parsePatternName } from '../model/patterns/pattern-files';
import type { Folder } from '../model/tree';
import { useOther } from '../store/second-model';
import { useUi, type Tab } from '../store/ui';
import { memoByObject } from '../util/cache';

export interface TabSpec {
  id: Tab;
  label: string;
  /** Tabs for one task stand together. */
  task: 'edit' | 'review' | 'judge' | 'data';
  /** Plots get a taller dock than lists. */
  isTall?: boolean;
  /** Until the model uses it, the tab waits in a menu. */
  isUsed?(model: Folder): boolean;
}

function holdsFile(test: (name: string) => boolean): (model: Folder) => boolean {
  const known = memoByObject<Folder, boolean>();
  const holds = (folder: Folder): boolean =>
    known(
      folder,
      null,
      () => folder.files.some(({ name }) => test(name)) || folder.folders.some(({ item }) => holds(item)),
    );
  return holds;
}

const holdsKind = (...kinds: Kind[]): ((model: Folder) => boolean) =>
  holdsFile((name) => kinds.some((kind) => roleAnywhere(name)?.kind === kind));

export const TABS: readonly TabSpec[] = [
  { id: 'table', label: 'Table', task: 'edit' },
  { id: 'files', label: 'Files', task: 'edit', isTall: true },
  {
    id: 'problems',
    label: 'Problems',
    task: 'review',
    isTall: true,
  },
  { id: 'changes', label: 'Changes', task: 'review' },
  { id: 'history', label: 'History', task: 'review' },
  {
    id: 'compare',
    label: 'Compare',
    task: 'review',
    isUsed: () => !!useOther.getState().other,
  },
  { id: 'beam', label: 'Beam', task: 'judge', isTall: true },
  { id: 'band', label: 'Band', task: 'judge', isTall: true },
  { id: 'uv', label: 'uv', task: 'judge', isTall: true },
  {
    id: 'patterns',
    label: 'Patterns',
    task: 'data',
    isTall: true,
    isUsed: holdsFile((name) => !!parsePatternName(name)),
  },
  {
    id: 'gains',
    label: 'Gain table',
    task: 'data',
    isTall: true,
    isUsed: holdsFile((name) => name === GAIN_TABLE),
  },
  {
    id: 'noise',
    label: 'Noise',
    task: 'data',
    isTall: true,
    isUsed: holdsKind(KINDS.rms, KINDS.noiseFrequencies),
  },
  {
    id: 'pointings',
    label: 'Permitted beams',
    task: 'data',
    isTall: true,
    isUsed: holdsKind(KINDS.permittedBeams),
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
