import { useCallback } from 'react';
import type { PageSight } from '../../model/answers/page-sight.ts';
import { usePanel, usePanelStore } from './context.ts';
import { usePaced } from './use-paced.ts';

/** A costly answer about all the traces of the page, kept up at a pace that suits its cost. `compute` must be stable. */
export function usePageAnswer<T>(compute: (page: readonly PageSight[]) => T): T {
  const store = usePanelStore();
  const page = usePanel((state) => state.page);
  const computeNow = useCallback(() => compute(store.getState().page), [compute, store]);
  return usePaced(computeNow, { model: page[0]?.model }, () => page);
}
