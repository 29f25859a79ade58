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
  { id: 'changes', label: 'Changes', Panel: lazy(() => import('./problems/ChangesPanel')) },
  { id: 'files', label: 'Files', Panel: lazy(() => import('./problems/FilesPanel')), isTall: true },
];
