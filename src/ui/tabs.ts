import { type ComponentType, lazy } from 'react';
import type { Tab } from '../store/ui';
import { TablePanel } from './table/TablePanel';

export interface TabSpec {
  id: Tab;
  label: string;
  Panel: ComponentType;
  /** Plots get a taller dock than lists. */
  isTall?: boolean;
}

export const TABS: readonly TabSpec[] = [
  { id: 'table', label: 'Table', Panel: TablePanel },
  { id: 'problems', label: 'Problems', Panel: lazy(() => import('./problems/ProblemsPanel')), isTall: true },
  { id: 'changes', label: 'Changes', Panel: lazy(() => import('./changes/ChangesPanel')) },
  { id: 'files', label: 'Files', Panel: lazy(() => import('./files/FilesPanel')), isTall: true },
  { id: 'beam', label: 'Beam', Panel: lazy(() => import('./beam/BeamPanel')), isTall: true },
  { id: 'uv', label: 'uv', Panel: lazy(() => import('./uv/UvPanel')), isTall: true },
  { id: 'patterns', label: 'Patterns', Panel: lazy(() => import('./patterns/PatternsPanel')), isTall: true },
  { id: 'gains', label: 'Gain table', Panel: lazy(() => import('./gains/GainsPanel')), isTall: true },
  { id: 'noise', label: 'Noise', Panel: lazy(() => import('./noise/NoisePanel')), isTall: true },
  { id: 'pointings', label: 'Permitted beams', Panel: lazy(() => import('./pointings/PointingsPanel')), isTall: true },
];
