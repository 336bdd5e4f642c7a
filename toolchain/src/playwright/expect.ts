import { expect as base, type ExpectMatcherState, type MatcherReturnType } from '@playwright/test';
import { isPlain } from 'json-tracer/internal/dict/plain';
import type { Budget } from './budget.ts';
import { checkBudget, type Line } from './check-budget.ts';
import { areUnrelated } from './lineage.ts';

// Declared here because the types that `extend` infers lose the link between the tree and its budget.
declare global {
  namespace PlaywrightTest {
    interface Matchers<R, T = unknown> {
      /**
       * Passes when every number that `budget` names is in the tree and is at most its bound. With `since`, an
       * earlier result of `readTrace`, the bounds are on what was added after it.
       */
      toBeWithinBudget(budget: Budget<T>, options?: { readonly since?: T }): R;
    }
  }
}

/** Playwright's `expect`, with the matcher `toBeWithinBudget`. */
export const expect: typeof base = /* @__PURE__ */ base.extend({ toBeWithinBudget });

function toBeWithinBudget(
  this: ExpectMatcherState,
  tree: unknown,
  budget: unknown,
  options?: { since?: unknown },
): MatcherReturnType {
  for (const given of options && 'since' in options ? [tree, options.since] : [tree]) {
    if (!isPlain(given))
      throw new TypeError(`toBeWithinBudget needs the awaited result of readTrace, not ${String(given)}`);
  }
  if (areUnrelated(tree, options?.since)) {
    throw new Error('toBeWithinBudget: "since" is from another trace, or from before a reload or a reset');
  }
  const lines = checkBudget(tree, budget, options?.since);
  const isComplete = lines.every(({ actual }) => typeof actual === 'number');
  return {
    name: 'toBeWithinBudget',
    // A missing path fails under `not` too.
    pass: isComplete ? !lines.some(isOver) : this.isNot,
    message: () => `expect(trace).${this.isNot ? 'not.' : ''}toBeWithinBudget(budget)\n\n${table(lines)}`,
  };
}

function isOver({ budget, actual }: Line): boolean {
  return typeof actual !== 'number' || actual > budget;
}

function table(lines: Line[]): string {
  const rows = [
    { mark: ' ', path: 'Path', budget: 'Budget', actual: 'Actual' },
    ...lines.map((line) => ({
      mark: isOver(line) ? '✗' : '✓',
      path: line.path,
      budget: String(line.budget),
      actual: rounded(line),
    })),
  ];
  const width = (column: 'path' | 'budget' | 'actual'): number => Math.max(...rows.map((row) => row[column].length));
  const [path, budget, actual] = [width('path'), width('budget'), width('actual')];
  return rows
    .map(
      (row) => `${row.mark} ${row.path.padEnd(path)}  ${row.budget.padStart(budget)}  ${row.actual.padStart(actual)}`,
    )
    .join('\n');
}

/** To three decimals, unless that would hide which side of the bound it is on. */
function rounded({ budget, actual }: Line): string {
  if (typeof actual !== 'number') return actual;
  const short = Number(actual.toFixed(3));
  return String(short > budget === actual > budget ? short : actual);
}
