// Whether a change in time is real. docs/compare.md gives the method in words; change the two together.
import type { Verdict } from 'json-tracer/internal/protocol/report';
import { SHORT_MS } from './busyness.ts';
import { chanceMs, ticksMs } from './chance.ts';
import { Drift } from './drift.ts';
import { gainMs, isPartlyTimed, type Measured, type Pair } from './pairs.ts';

/** No smaller change is real. */
export const FLOOR_MS = 5;

/** The same code takes this much longer in one run than in another, on a quiet machine. */
export const FLOOR_RATIO = 1.25;

/** Counts are exact, but timers and animation frames fire a little more often in one run than in another. */
const COUNT_RATIO = 1.2;

/** Quick calls that changed by this factor, in at least this many samples, were not merely on a busy machine. */
const QUICK_RATIO = 2;
const MIN_QUICK_CALLS = 20;

/** What the two runs were measured under. */
export interface Conditions {
  readonly clockTickMs: number;
  readonly busyness: { readonly before: number; readonly after: number };
}

/** Judges the rows of one group, and their total. */
export class Judge {
  readonly drift: Drift;

  constructor(
    private readonly pairs: readonly Pair[],
    private readonly conditions: Conditions,
  ) {
    this.drift = new Drift(pairs);
  }

  row(pair: Pair): Verdict {
    const { before, after } = pair;
    if (!before?.timed || !after?.timed) return 'noise';
    const changeMs = gainMs(pair);
    if (Math.abs(changeMs) <= FLOOR_MS + ticksMs(pair, this.conditions.clockTickMs)) return 'noise';
    const isReal = isFromCounts(before, after, changeMs) || this.#isBeyondNoise(pair, before, after);
    return isReal ? verdictOf(changeMs) : 'noise';
  }

  total(beforeMs: number, afterMs: number): Verdict {
    const sign = Math.sign(afterMs - beforeMs);
    const busyness = this.#busynessOfSlower(sign);
    let suspect: Pair | undefined;
    let squares = 0;
    for (const pair of this.pairs) {
      const changeMs = gainMs(pair) * sign;
      if (changeMs <= 0) continue;
      if (!suspect || changeMs > gainMs(suspect) * sign) suspect = pair;
      // Chance cannot have added more to a row than the row gained.
      squares += Math.min(changeMs, chanceMs(pair, this.conditions.clockTickMs, busyness)) ** 2;
    }
    const machine = Math.max(busyness, this.drift.beside(suspect, sign > 0));
    return exceeds(beforeMs, afterMs, machine, Math.sqrt(squares)) ? verdictOf(sign) : 'noise';
  }

  #isBeyondNoise(pair: Pair, before: Measured, after: Measured): boolean {
    // The timed calls of a throttled function are a sample, of another size in each run. Compare as many of each.
    const sampled = isPartlyTimed(before) || isPartlyTimed(after) ? Math.min(before.timed, after.timed) : undefined;
    const beforeMs = meanMs(before) * (sampled ?? before.timed);
    const afterMs = meanMs(after) * (sampled ?? after.timed);
    const sign = Math.sign(gainMs(pair));
    if (Math.sign(afterMs - beforeMs) !== sign) return false;

    const { clockTickMs } = this.conditions;
    const [faster, slower] = fasterFirst(before, after, sign);
    const busyness = haveQuickCallsSlowed(faster, slower, clockTickMs) ? 1 : this.#busynessOfSlower(sign);
    const machine = Math.max(busyness, this.drift.beside(pair, sign > 0));
    const movedMs = Math.max(0, pair.movedMs * sign);
    return exceeds(beforeMs, afterMs, machine, chanceMs(pair, clockTickMs, busyness) + movedMs);
  }

  #busynessOfSlower(sign: number): number {
    return this.conditions.busyness[sign > 0 ? 'after' : 'before'];
  }
}

/** `machine` is the factor, and `marginMs` the time, that is not the code's doing. */
function exceeds(beforeMs: number, afterMs: number, machine: number, marginMs: number): boolean {
  return Math.max(beforeMs, afterMs) > Math.min(beforeMs, afterMs) * FLOOR_RATIO * machine + FLOOR_MS + marginMs;
}

/** Whether the count changed by enough to explain the change in time, even at the cheaper side's price for a call. */
function isFromCounts(before: Measured, after: Measured, changeMs: number): boolean {
  if (Math.max(before.calls, after.calls) < Math.min(before.calls, after.calls) * COUNT_RATIO) return false;
  const [faster, slower] = fasterFirst(before, after, changeMs);
  // A call that was only counted is in its caller's time, and not in this one.
  const moreCalls = Math.min(slower.calls - faster.calls, slower.timed - faster.timed);
  const expectedMs = moreCalls * Math.min(meanMs(before), meanMs(after));
  return expectedMs > FLOOR_MS && Math.abs(changeMs) > expectedMs / 2;
}

/** Of short calls, the quickest quarter is seldom interrupted, however busy the machine. */
function haveQuickCallsSlowed(faster: Measured, slower: Measured, clockTickMs: number): boolean {
  if (Math.min(faster.durations.count, slower.durations.count) < MIN_QUICK_CALLS) return false;
  const quickMs = faster.durations.quantile(0.25) + clockTickMs;
  return quickMs <= SHORT_MS && slower.durations.quantile(0.25) >= quickMs * QUICK_RATIO;
}

function fasterFirst(before: Measured, after: Measured, changeMs: number): [Measured, Measured] {
  return changeMs > 0 ? [before, after] : [after, before];
}

function meanMs({ selfMs, timed }: Measured): number {
  return (selfMs ?? 0) / timed;
}

function verdictOf(changeMs: number): Verdict {
  return changeMs > 0 ? 'worse' : 'better';
}
