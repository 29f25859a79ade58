import { create } from 'zustand';

export const useAutosave = create<{ state: 'idle' | 'saving' | 'saved' | 'failed'; reason?: string }>(() => ({
  state: 'idle',
}));
