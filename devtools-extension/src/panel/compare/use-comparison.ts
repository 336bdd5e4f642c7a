import { useCallback } from 'react';
import { type Comparison, compareRuns } from '../../model/answers/comparison.ts';
import { isAutoTrace, type PageSight, traceNameOf } from '../../model/answers/page-sight.ts';
import { eventsOf, runOf } from '../../model/answers/run.ts';
import { compare, largestFirst } from '../../model/views/compare.ts';
import { type Baseline, comparedSights } from '../state/baseline.ts';
import { usePageAnswer } from '../state/use-page-answer.ts';
import type { FieldChange } from './compare-rows.ts';

interface Answer {
  readonly comparison: Comparison;
  /** Whether the user has yet to repeat the steps, as just after an edit or a reset. */
  readonly isWaiting: boolean;
  readonly fields: readonly FieldChange[];
}

const NOT_RESET =
  'The page has not been reset since the baseline, so its figures include the baseline’s. Reset, and do the same steps again.';

/** How the page differs from `baseline`, kept up to date. */
export function useComparison(baseline: Baseline): Answer {
  return usePageAnswer(useCallback((page) => answerFor(baseline, comparedSights(baseline, page)), [baseline]));
}

function answerFor(baseline: Baseline, sights: readonly PageSight[]): Answer {
  const run = runOf(sights);
  const comparison = compareRuns(baseline.run, run);
  const fields = fieldChanges(baseline, sights);
  const isEmpty = !!comparison.total && !run.profile.functions.size && !run.renders.length;
  // An edit renders the app again by itself, which would pass for a great improvement.
  const isUnused = !!baseline.isAutomatic && eventsOf(baseline.run).length > 0 && !eventsOf(run).length;
  const isWaiting = isEmpty || isUnused;
  if (isWaiting) return { comparison: { ...comparison, changes: [], warnings: [] }, isWaiting, fields };
  const includesBaseline = sights.every(({ model }) => baseline.resets.get(model) === model.resets);
  const warnings = includesBaseline && comparison.changes.length ? [NOT_RESET] : comparison.warnings;
  return { comparison: { ...comparison, warnings }, isWaiting, fields };
}

/** Traces are paired by name and order. Where each side has one, those are a pair whatever their names. */
function fieldChanges({ trees }: Baseline, page: readonly PageSight[]): FieldChange[] {
  const sights = page.filter((sight) => !isAutoTrace(traceNameOf(sight)));
  const isOnePair = trees.length === 1 && sights.length === 1;
  const unpaired = [...trees];
  return sights.flatMap(({ model, moment }) => {
    const index = unpaired.findIndex(({ name }) => isOnePair || name === model.name);
    const [before] = index < 0 ? [] : unpaired.splice(index, 1);
    if (!before) return [];
    const prefix = sights.length > 1 ? `${model.name} › ` : '';
    return largestFirst(compare(before.tree, model.history.root, moment)).map((difference) => ({
      trace: model.name,
      get label() {
        return prefix + difference.place.label;
      },
      difference,
    }));
  });
}
