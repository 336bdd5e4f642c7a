import type { Tally } from './function-record.js';
import { thisThread } from './thread.js';

export interface FunctionFigures {
  readonly id: string;
  /** Exact. */
  readonly calls: number;
  /** Null if the function was only counted. */
  readonly selfMs: number | null;
}

/** Returns the function that tells what has run since this call. Both take time in proportion to the functions. */
export function measureCalls(): () => FunctionFigures[] {
  const { recorder } = thisThread().stack;
  const { ran } = recorder;
  const before = new Float64Array(ran.length * 2);
  ran.forEach(({ calls, tally }, index) => {
    before[index * 2] = calls;
    before[index * 2 + 1] = (tally as Tally).selfMs;
  });

  return () => {
    const figures: FunctionFigures[] = [];
    // A reset makes a new list, and new tallies.
    const earlier = recorder.ran === ran ? before : [];
    recorder.ran.forEach((record, index) => {
      const { selfMs, throttle } = record.tally as Tally;
      const calls = record.calls - (earlier[index * 2] ?? 0);
      const ms = selfMs - (earlier[index * 2 + 1] ?? 0);
      if (calls || ms) figures.push({ id: record.id, calls, selfMs: throttle.isOn && !ms ? null : Math.max(0, ms) });
    });
    return figures;
  };
}
