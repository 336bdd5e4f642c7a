import { useCallback } from 'react';
import type { PageSight } from '../../model/answers/page-sight.ts';
import { type Profile, profileOf } from '../../model/answers/profile.ts';
import { usePanel } from '../state/context.ts';
import { usePageAnswer } from '../state/use-page-answer.ts';

/** The page's profile, if a view or the details need it. Only Functions heeds the range. */
export function useProfile(isNeeded: boolean): Profile | undefined {
  const range = usePanel((state) => (state.tab === 'Functions' ? state.range : undefined));
  const originMs = usePanel(({ trace }) => trace?.model.originMs);
  const compute = useCallback(
    (page: readonly PageSight[]) => {
      if (!isNeeded) return undefined;
      // A range is on the clock of one frame.
      return profileOf(range ? page.filter(({ model }) => model.originMs === originMs) : page, { range });
    },
    [isNeeded, range, originMs],
  );
  return usePageAnswer(compute);
}
