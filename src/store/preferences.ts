import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';
import { quietly } from '../util/errors';

export interface Preferences {
  /** An OSKAR version, or "latest". */
  oskarVersion: string;
  /** A field's id, or "" for no colouring. */
  colourBy: string;
  weightForm: 'polar' | 'cartesian';
  /** Metres, or 0 for none. */
  snap: number;
  showLabels: boolean;
  treeWidth: number;
  inspectorWidth: number;
  /** Of the dock, whichever panel it shows. */
  plotHeight: number;
  /** Of the dock, while it stands beside the view. */
  plotWidth: number;
}

const INITIAL: Preferences = {
  oskarVersion: 'latest',
  colourBy: '',
  weightForm: 'polar',
  snap: 0,
  showLabels: true,
  treeWidth: 220,
  inspectorWidth: 296,
  plotHeight: 310,
  plotWidth: 780,
};

export const usePreferences = create<Preferences>()(
  persist(() => INITIAL, {
    name: 'oskar-model-editor.preferences',
    version: 1,
    storage: createJSONStorage(() => ({
      getItem: (key) => quietly(() => localStorage.getItem(key)),
      setItem: (key, value) => quietly(() => localStorage.setItem(key, value)),
      removeItem: (key) => quietly(() => localStorage.removeItem(key)),
    })),
  }),
);

export const prefer = (change: Partial<Preferences>): void => void usePreferences.setState(change);
