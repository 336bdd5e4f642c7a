import { createContext, use } from 'react';
import { useStore } from 'zustand';
import type { PanelState, PanelStore } from './panel-state.ts';

export const StoreContext = createContext<PanelStore | undefined>(undefined);

export function usePanelStore(): PanelStore {
  const store = use(StoreContext);
  if (!store) throw new Error('This view must be inside a Panel.');
  return store;
}

/** The model changes in place, so a selector may read it too: every selector runs again after each frame's news. */
export function usePanel<T>(selector: (state: PanelState) => T): T {
  return useStore(usePanelStore(), selector);
}
