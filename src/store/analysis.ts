import { create } from 'zustand';
import type { Summary } from '../analysis/summary';
import type { Folder } from '../model/tree';
import { parseVersion } from '../model/versions';
import type { Analysis } from '../workers/model-services';
import { type Preferences, usePreferences } from './preferences';

/** What the worker has found out about the model: problems, changes and sizes. */

export interface ShownAnalysis extends Omit<Analysis, 'designs'> {
  /** The state and version that these are about, which may be an edit behind. */
  model: Folder;
  version: string;
  key: string;
  /** By folder id. */
  designs: ReadonlyMap<number, Summary>;
}

export const useAnalysis = create<{ analysis: ShownAnalysis | null }>(() => ({ analysis: null }));

export const versionOf = ({ oskarVersion }: Preferences): string => parseVersion(oskarVersion);
export const getVersion = (): string => versionOf(usePreferences.getState());
