// Whether a change in time is real. docs/compare.md gives the method in words; change the two together.
import type { Verdict } from 'json-tracer/internal/protocol/report';
import { Drift } from './drift.ts';
import { gainMs, isPartlyTimed, type Measured, type Pair } from './pairs.ts';

/** No smaller change is real. */
export const FLOOR_MS = 5;

/** The same code takes this much longer in one run than in another, on a quiet machine. */
export const FLOOR_RATIO = 1.25;

/** Counts are exact, but timers and animation frames fire a little more often in one run than in another. */
const COUNT_RATIO = 1.2;

/** One pause among even calls moves the sum by one standard error, so it takes about ten to pass this. */
const STANDARD_ERRORS = 3;

/** A major garbage collection, or a turn of another process, can add this to any one call. */
const PAUSE_MS = 50;

/** A lone call, which has no spread to go by, may also take this share longer for having run cold. */
const LONE_CALL_SHARE = 0.5;

/** Calls also differ because their inputs do, alike in both runs. So chance explains no more than this and that share. */
const MAX_CHANCE_MS = 200;

/** Judges the rows of one group, and their total. */
export class Judge {
  readonly drift: Drift;

  constructor(
    private readonly pairs: readonly Pair[],
    private readonly clockTickMs: number,
  ) {
    this.drift = new Drift(pairs);
  }

  row(pair: Pair): Verdict {
    const { before, after } = pair;
    if (!before?.timed || !after?.timed) return 'noise';
    const changeMs = gainMs(pair);
    if (Math.abs(changeMs) <= FLOOR_MS + this.#ticksMs(pair)) return 'noise';
    const isReal = isFromCounts(before, after, changeMs) || this.#isBeyondNoise(pair, before, after);
    return isReal ? verdictOf(changeMs) : 'noise';
  }

  total(): Verdict {
    let beforeMs = 0;
    let afterMs = 0;
    for (const { before, after } of this.pairs) {
      beforeMs += before?.selfMs ?? 0;
      afterMs += after?.selfMs ?? 0;
    }
    const sign = Math.sign(afterMs - beforeMs);
    let suspect: Pair | undefined;
    let squares = 0;
    for (const pair of this.pairs) {
      const changeMs = gainMs(pair) * sign;
      if (changeMs <= 0) continue;
      if (!suspect || changeMs > gainMs(suspect) * sign) suspect = pair;
      // Chance cannot have added more to a row than the row gained.
      squares += Math.min(changeMs, this.#chanceMs(pair)) ** 2;
    }
    const isReal = this.#exceeds(beforeMs, afterMs, Math.sqrt(squares), suspect);
    return isReal ? verdictOf(sign) : 'noise';
  }

  #isBeyondNoise(pair: Pair, before: Measured, after: Measured): boolean {
    // The timed calls of a throttled function are a sample, of another size in each run. Compare as many of each.
    const sampled = isPartlyTimed(before) || isPartlyTimed(after) ? Math.min(before.timed, after.timed) : undefined;
    const beforeMs = meanMs(before) * (sampled ?? before.timed);
    const afterMs = meanMs(after) * (sampled ?? after.timed);
    const sign = Math.sign(gainMs(pair));
    if (Math.sign(afterMs - beforeMs) !== sign) return false;
    const movedMs = Math.max(0, pair.movedMs * sign);
    return this.#exceeds(beforeMs, afterMs, this.#chanceMs(pair) + movedMs, pair);
  }

  #exceeds(beforeMs: number, afterMs: number, chanceMs: number, suspect: Pair | undefined): boolean {
    const ratio = FLOOR_RATIO * this.drift.beside(suspect, afterMs > beforeMs);
    return Math.max(beforeMs, afterMs) > Math.min(beforeMs, afterMs) * ratio + FLOOR_MS + chanceMs;
  }

  /** How far apart the two times may be by chance alone. */
  #chanceMs(pair: Pair): number {
    const sides = [pair.before, pair.after].filter((side) => side?.timed) as Measured[];
    if (!sides.length) return 0;
    const coldMs = Math.min(pair.before?.selfMs ?? 0, pair.after?.selfMs ?? 0) * LONE_CALL_SHARE;
    const spreadMs = Math.min(Math.hypot(...sides.map(spreadOf)), MAX_CHANCE_MS + coldMs);
    const fewCallsMs = (PAUSE_MS + coldMs) / Math.min(...sides.map(({ timed }) => timed));
    return Math.max(spreadMs, fewCallsMs, this.#ticksMs(pair));
  }

  /** Each call is off by up to a tick, either way. */
  #ticksMs({ before, after }: Pair): number {
    return this.clockTickMs * Math.sqrt((before?.timed ?? 0) + (after?.timed ?? 0));
  }
}

/** Whether the count changed by enough to explain the change in time, even at the cheaper side's price for a call. */
function isFromCounts(before: Measured, after: Measured, changeMs: number): boolean {
  if (Math.max(before.calls, after.calls) < Math.min(before.calls, after.calls) * COUNT_RATIO) return false;
  if (Math.sign(after.calls - before.calls) !== Math.sign(changeMs)) return false;
  const expectedMs = Math.abs(after.calls - before.calls) * Math.min(meanMs(before), meanMs(after));
  return expectedMs > FLOOR_MS && Math.abs(changeMs) > expectedMs / 2;
}

/** How far a self time may be off, going by how much the calls' durations differ. */
function spreadOf({ selfMs, durations }: Measured): number {
  if (!durations) return PAUSE_MS;
  const { count, meanMs, deviationMs } = durations;
  const ofDurationsMs = STANDARD_ERRORS * deviationMs * Math.sqrt(count);
  if (!ofDurationsMs) return 0;
  // Durations hold callees and waiting too. The function's own part varies in proportion, but a pause hits it in full.
  const ownShare = (selfMs ?? 0) / (meanMs * count);
  return Math.min(ofDurationsMs, ofDurationsMs * ownShare + PAUSE_MS);
}

function meanMs({ selfMs, timed }: Measured): number {
  return (selfMs ?? 0) / timed;
}

function verdictOf(changeMs: number): Verdict {
  return changeMs > 0 ? 'worse' : 'better';
}
