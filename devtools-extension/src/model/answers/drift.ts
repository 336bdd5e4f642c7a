// Two runs differ by the machine's load, its clock speed and the JIT far more than the spread within either suggests.
// What ran equally often in both shows by how much.
import { isPartlyTimed, type Pair } from './pairs.ts';

/** With fewer rows than this, a change that they share may well be the code's. */
const MIN_STEADY_ROWS = 5;

/** A shorter time is mostly the clock's ticks. */
const MIN_STEADY_MS = 1;

/** No more than this is put down to the machine, so that a change which slows everything is still seen. */
export const MAX_DRIFT = 1.5;

interface Times {
  readonly beforeMs: number;
  readonly afterMs: number;
}

export class Drift {
  /** The median of how many times as long the steady rows took after. 1 if there are too few. */
  readonly typical: number = 1;
  readonly #steady = new Map<Pair, Times>();
  readonly #sum = { beforeMs: 0, afterMs: 0 };

  constructor(pairs: readonly Pair[]) {
    for (const pair of pairs) {
      const times = steadyTimes(pair);
      if (!times) continue;
      this.#steady.set(pair, times);
      this.#sum.beforeMs += times.beforeMs;
      this.#sum.afterMs += times.afterMs;
    }
    if (this.#steady.size < MIN_STEADY_ROWS) return;
    const ratios = Float64Array.from(this.#steady.values(), ({ beforeMs, afterMs }) => afterMs / beforeMs).sort();
    this.typical = ratios[ratios.length >> 1] as number;
  }

  /**
   * The factor, of at least 1, by which the other rows moved the way that `suspect` did. A busy machine interrupts long
   * calls and spares short ones, so their sum counts as well as their median.
   */
  beside(suspect: Pair | undefined, isSlower: boolean): number {
    if (this.#steady.size < MIN_STEADY_ROWS) return 1;
    const own = (suspect && this.#steady.get(suspect)) ?? { beforeMs: 0, afterMs: 0 };
    const pooled = (this.#sum.afterMs - own.afterMs) / (this.#sum.beforeMs - own.beforeMs);
    const factor = isSlower ? Math.max(this.typical, pooled) : 1 / Math.min(this.typical, pooled);
    return Math.min(MAX_DRIFT, Math.max(1, factor));
  }
}

function steadyTimes({ before, after }: Pair): Times | undefined {
  if (!before?.selfMs || !after?.selfMs || before.calls !== after.calls) return undefined;
  if (isPartlyTimed(before) || isPartlyTimed(after)) return undefined;
  const isLongEnough = (before.selfMs + after.selfMs) / 2 >= MIN_STEADY_MS;
  return isLongEnough ? { beforeMs: before.selfMs, afterMs: after.selfMs } : undefined;
}
