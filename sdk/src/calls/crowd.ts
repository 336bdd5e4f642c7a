// A parser or a maths library is a crowd of tiny functions that V8 inlines into one another. If they go dormant before
// it has optimised them, it does so once and not twice. Their code is still too slow then for a count to show that a
// call is short, so they are known by their share of the calls.
import type { FunctionRecord } from './function-record.js';

/** A crowd makes this many calls within one window. */
const MIN_CALLS = 1_000_000;
const WINDOW_MS = 1000;

/** It has this many members, each with this share of those calls. A lone hot function gains too little to go unsampled. */
const MIN_MEMBERS = 8;
const MIN_SHARE = 1 / 250;

const BETWEEN_COUNTS_MS = 10;

const NOBODY: readonly FunctionRecord[] = [];

/** Finds crowds among the throttled functions. Times are on the app's clock. */
export class Crowds {
  /** The count of each when the window began, or when it was first sampled. */
  readonly #callsBefore = new Map<FunctionRecord, number>();
  private windowFromMs = 0;
  private countedAtMs = 0;

  /** Hears that a throttled function was sampled, and returns the members of a crowd if one has just formed. */
  afterSample(record: FunctionRecord, nowMs: number): readonly FunctionRecord[] {
    if (!this.#callsBefore.has(record)) this.#callsBefore.set(record, record.calls);
    if (nowMs - this.countedAtMs < BETWEEN_COUNTS_MS) return NOBODY;
    this.countedAtMs = nowMs;
    if (nowMs - this.windowFromMs > WINDOW_MS) {
      this.#beginWindow(nowMs);
      return NOBODY;
    }

    let totalCalls = 0;
    for (const [each, before] of this.#callsBefore) totalCalls += each.calls - before;
    if (totalCalls < MIN_CALLS) return NOBODY;
    const members = this.#withCalls(totalCalls * MIN_SHARE);
    this.#beginWindow(nowMs);
    return members.length < MIN_MEMBERS ? NOBODY : members;
  }

  clear(): void {
    this.#callsBefore.clear();
  }

  /** One that has been dormant must prove itself by its count from then on. */
  #withCalls(minCalls: number): FunctionRecord[] {
    const members: FunctionRecord[] = [];
    for (const [record, before] of this.#callsBefore) {
      const { tally, calls } = record;
      if (tally?.throttle.isOn && !tally.hasBeenDormant && calls - before >= minCalls) members.push(record);
    }
    return members;
  }

  #beginWindow(nowMs: number): void {
    this.windowFromMs = nowMs;
    for (const record of this.#callsBefore.keys()) this.#callsBefore.set(record, record.calls);
  }
}
