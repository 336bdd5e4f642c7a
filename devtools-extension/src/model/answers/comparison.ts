import type { Verdict } from 'json-tracer/internal/protocol/report';
import { sortBy } from '../views/sort.ts';
import { comparisonWarnings } from './comparison-warnings.ts';
import { Judge } from './judge.ts';
import { gainMs, type Pair, pairsOf } from './pairs.ts';
import { roundMs } from './round-ms.ts';
import type { Run } from './run.ts';

export interface Change extends Pair {
  readonly verdict: Verdict;
}

export interface Total {
  readonly group: Pair['group'];
  readonly beforeMs: number;
  readonly afterMs: number;
  readonly verdict: Verdict;
}

export interface Comparison {
  readonly verdict: Verdict;
  /** Absent if nothing ran in either run. */
  readonly total: Total | undefined;
  readonly warnings: readonly string[];
  /** Real changes first, by the time gained or lost. What did not change at all is left out. */
  readonly changes: readonly Change[];
}

/** The groups measure the same time over again, so the total is that of the first one that both runs have. */
const GROUPS = ['function', 'span', 'render'] as const;

export function compareRuns(before: Run, after: Run): Comparison {
  const clockTickMs = Math.max(before.profile.clockTickMs ?? 0, after.profile.clockTickMs ?? 0);
  const busyness = { before: before.busyness, after: after.busyness };
  const allPairs = pairsOf(before, after);
  const groups = GROUPS.map((name) => {
    const pairs = allPairs.filter(({ group }) => group === name);
    return { name, pairs, judge: new Judge(pairs, { clockTickMs, busyness }) };
  }).filter(({ pairs }) => pairs.length);
  const isInBoth = (pairs: Pair[]): boolean => pairs.some((pair) => pair.before) && pairs.some((pair) => pair.after);
  const main = groups.find(({ pairs }) => isInBoth(pairs)) ?? groups[0];

  const changes = groups.flatMap(({ pairs, judge }) =>
    pairs.filter(hasChanged).map((pair): Change => ({ ...pair, verdict: judge.row(pair) })),
  );
  const total = main && totalOf(main.name, main.pairs, main.judge);
  const verdicts = new Set([total?.verdict, ...changes.map(({ verdict }) => verdict)]);
  const bySize = sortBy(changes, (change) => Math.abs(gainMs(change)), true);
  return {
    verdict: (['worse', 'better'] as const).find((verdict) => verdicts.has(verdict)) ?? 'noise',
    total,
    warnings: comparisonWarnings(before, after, main?.pairs ?? [], main?.judge.drift.typical ?? 1),
    changes: sortBy(bySize, ({ verdict }) => +(verdict === 'noise'), false),
  };
}

function hasChanged({ before, after }: Pair): boolean {
  return !before || !after || before.calls !== after.calls || roundMs(before.selfMs) !== roundMs(after.selfMs);
}

function totalOf(group: Total['group'], pairs: readonly Pair[], judge: Judge): Total {
  const beforeMs = pairs.reduce((sum, { before }) => sum + (before?.selfMs ?? 0), 0);
  const afterMs = pairs.reduce((sum, { after }) => sum + (after?.selfMs ?? 0), 0);
  return { group, beforeMs, afterMs, verdict: judge.total(beforeMs, afterMs) };
}
