// A call to the runtime slows a tiny function down even if it is seldom made, since V8 must allow for it. So the
// busiest throttled functions go dormant: they are counted, and never enter the runtime. Their count stands in for
// samples. A function that was called n times in a stretch of t cannot have taken more than t / n a call.
import { Crowds } from './crowd.js';
import { setDormant } from './dormant-flag.js';
import type { FunctionRecord, Tally } from './function-record.js';
import { SHORT_MS } from './throttle.js';

/** Looks are at least this far apart, and a burst of work is at least this long. */
const STRETCH_MS = 1;

/**
 * V8 compiles the app's code again at each change. For a parser that costs about 400 ms, and a dormant call saves 2 to
 * 3 ns. So, but for a crowd, we wait until staying awake has cost as much, in work that has come back.
 */
const MIN_TOTAL_CALLS = 150_000_000;
const MIN_BURSTS = 2;

/** A function that has turned slow stays dormant for at most this long, and to the end of that burst. */
const MAX_CREDIT_MS = 100;

/** The members of a crowd have this much at first, to last until V8 has optimised them. */
const WARM_UP_CREDIT_MS = 1000;

/** To go dormant a function must be this much busier than to stay so, or one near the line would go back and forth. */
const MARGIN = 3;

const MAX_WATCHED = 500;

interface Watch {
  readonly tally: Tally;
  /** The count at the last look. */
  calls: number;
  /** What its calls could have taken and still be short, less the stretches in which they were made. */
  creditMs: number;
  bursts: number;
}

/** Decides which functions are dormant. Times are on the app's clock. */
export class Dormancy {
  readonly #watches = new Map<FunctionRecord, Watch>();
  readonly #crowds = new Crowds();
  private lookedAtMs = 0;

  /** Starts to watch a function, if it is busy enough. */
  consider(record: FunctionRecord): void {
    const { tally, calls } = record;
    if (!tally?.throttle.isOn || calls < tally.watchFromCalls) return;
    if (this.#watches.has(record) || this.#watches.size >= MAX_WATCHED) return;
    this.#watches.set(record, { tally, calls, creditMs: 0, bursts: 0 });
  }

  afterSample(sampled: FunctionRecord, nowMs: number): void {
    for (const record of this.#crowds.afterSample(sampled, nowMs)) {
      const watch = { tally: record.tally as Tally, calls: record.calls, creditMs: WARM_UP_CREDIT_MS, bursts: 0 };
      this.#watches.set(record, watch);
      lull(record, watch);
    }
  }

  /** Wakes the functions whose calls since the last look may have been slow. */
  look(nowMs: number): void {
    if (nowMs - this.lookedAtMs >= STRETCH_MS) this.#judge(nowMs, false);
  }

  /** The outermost timed call has stopped, after running for `ms`. */
  afterWork(nowMs: number, ms: number): void {
    if (ms < STRETCH_MS) return;
    this.#judge(nowMs, true);
    let totalCalls = 0;
    for (const { calls } of this.#watches.values()) totalCalls += calls;
    if (totalCalls < MIN_TOTAL_CALLS) return;
    for (const [record, watch] of this.#watches) if (watch.bursts >= MIN_BURSTS) lull(record, watch);
  }

  /** Its next call is sampled. It is not watched again until its count has doubled, so changes grow ever rarer. */
  wake(record: FunctionRecord): void {
    const watch = this.#watches.get(record);
    if (!watch) return;
    this.#watches.delete(record);
    watch.tally.watchFromCalls = record.calls * 2;
    setDormant(record, false);
    record.skip(0);
  }

  reset(): void {
    for (const record of this.#watches.keys()) this.wake(record);
    this.#crowds.clear();
  }

  #judge(nowMs: number, wasBurst: boolean): void {
    const ms = nowMs - this.lookedAtMs;
    this.lookedAtMs = nowMs;
    for (const [record, watch] of this.#watches) {
      const calls = record.calls - watch.calls;
      if (!calls) continue;
      const allowedMs = (calls * SHORT_MS) / (record.isDormant ? 1 : MARGIN);
      watch.calls += calls;
      watch.creditMs += allowedMs - ms;
      if (allowedMs >= ms) watch.creditMs = Math.min(MAX_CREDIT_MS, watch.creditMs);
      if (wasBurst) watch.bursts++;
      if (watch.creditMs < 0 || !watch.tally.throttle.isOn) this.wake(record);
      // Nothing else stops `left` from falling out of V8's small integers.
      else if (record.isDormant) record.skip(0);
    }
  }
}

function lull(record: FunctionRecord, { tally }: Watch): void {
  tally.hasBeenDormant = true;
  setDormant(record, true);
}
