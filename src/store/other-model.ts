import { create } from 'zustand';
import type { Folder } from '../model/tree';
import { useSession } from './session';

/** The model that the open one is being compared with. */

export interface OtherModel {
  readonly name: string;
  readonly model: Folder;
}

export const useOther = create<{ other: OtherModel | null }>(() => ({ other: null }));

useSession.subscribe(({ open }, before) => open?.key !== before.open?.key && useOther.setState({ other: null }));
