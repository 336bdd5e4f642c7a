import { useCallback, useMemo } from 'react';
import { compareRuns } from '../../model/answers/comparison.ts';
import { type FrameChange, frameChangeIn } from '../../model/answers/flame-change.ts';
import { runOf } from '../../model/answers/run.ts';
import { type Baseline, comparedSights } from '../state/baseline.ts';
import { usePageAnswer } from '../state/use-page-answer.ts';

/** How each frame differs from `baseline`, by Compare's verdicts. */
export function useFrameChange(baseline: Baseline | undefined): FrameChange | undefined {
  const comparison = usePageAnswer(
    useCallback((page) => baseline && compareRuns(baseline.run, runOf(comparedSights(baseline, page))), [baseline]),
  );
  return useMemo(() => comparison && frameChangeIn(comparison), [comparison]);
}
