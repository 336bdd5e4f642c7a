import type { Diff, Figures } from 'json-tracer/internal/protocol/report';
import { placeOf } from './call-path.ts';
import { type Comparison, compareRuns } from './comparison.ts';
import { isBeforeUpdate, type PageSight } from './page-sight.ts';
import type { Measured } from './pairs.ts';
import { roundMs } from './round-ms.ts';
import { runOf } from './run.ts';

/** How the traces of one page differ from those of an earlier run. */
export function diffOf(before: readonly PageSight[], after: readonly PageSight[]): Diff {
  return diffFrom(comparisonOf(before, after));
}

/** The same with the totals, for `verdictSentence`. */
export function comparisonOf(before: readonly PageSight[], after: readonly PageSight[]): Comparison {
  const isCurrent = ({ model }: PageSight): boolean => !isBeforeUpdate(model.name);
  return compareRuns(runOf(before.filter(isCurrent)), runOf(after.filter(isCurrent)));
}

export function diffFrom({ verdict, warnings, changes }: Comparison): Diff {
  return {
    format: 'json-tracer-diff',
    version: 1,
    verdict,
    warnings: [...warnings],
    changes: changes.map((change) => ({
      ...placeOf(change.place),
      kind: change.group === 'render' ? 'render' : 'function',
      verdict: change.verdict,
      before: figuresOf(change.before),
      after: figuresOf(change.after),
    })),
  };
}

function figuresOf(measured: Measured | undefined): Figures | null {
  return measured ? { calls: measured.calls, selfMs: roundMs(measured.selfMs) } : null;
}
