import { useCallback } from 'react';
import { type Activity, activityOf } from '../../model/answers/activity.ts';
import type { PageSight } from '../../model/answers/page-sight.ts';
import { usePageAnswer } from './use-page-answer.ts';

/** The page's renders and interactions, if the view on show needs them. */
export function useActivity(isNeeded: boolean): Activity | undefined {
  return usePageAnswer(
    useCallback((page: readonly PageSight[]) => (isNeeded ? activityOf(page) : undefined), [isNeeded]),
  );
}
