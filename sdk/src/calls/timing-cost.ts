// What timing a call costs depends on the machine, the browser and how far our code has been optimised. So it is
// measured here, by timing calls of nothing into a trace that nobody reads.
import { clock } from '../platform/index.js';
import type { Call } from './call.js';
import { openStack } from './open-stack.js';
import { TracedFunction } from './traced-function.js';

/** Each round lasts at least this long, and ends on a tick. The quickest counts: the others were interrupted. */
const ROUND_MS = 0.5;
const ROUNDS = 3;
const CALLS_BETWEEN_LOOKS = 8;

/** A clock may stand still, as in a worklet or a test. No loop here runs longer than this. */
const MAX_STEPS = 100_000;

export interface TimingCost {
  /** The part between a call's two readings of the clock, and the rest. */
  readonly innerMs: number;
  readonly outerMs: number;
}

let nothing: TracedFunction | undefined;

export function measureTimingCost(): TimingCost {
  nothing ??= callOfNothing();
  let best = { innerMs: 0, outerMs: 0 };
  for (let round = 0; round < ROUNDS; round++) {
    const cost = measureRound(nothing);
    if (!round || cost.innerMs + cost.outerMs < best.innerMs + best.outerMs) best = cost;
  }
  return best;
}

/** The smallest step of the clock, or 0 if it stands still. */
export function measureClockTick(): number {
  const ticks = [nextTick(), nextTick(), nextTick(), nextTick()];
  const steps = ticks.slice(1).map((tickMs, index) => tickMs - (ticks[index] as number));
  return Number(Math.min(...steps).toPrecision(2));
}

function measureRound(record: TracedFunction): TimingCost {
  const startMs = nextTick();
  let [calls, elapsedMs] = [0, 0];
  for (; elapsedMs < ROUND_MS && calls < MAX_STEPS; elapsedMs = clock.now() - startMs) {
    for (let i = 0; i < CALLS_BETWEEN_LOOKS; i++, calls++) {
      record.left--;
      (record.enter(i) as Call).exit(i);
    }
  }
  // The calls' own durations would say how it divides, but a round holds too few ticks for that. One reading is inside.
  const innerMs = Math.min(readingMs(), elapsedMs / calls / 2);
  return { innerMs, outerMs: elapsedMs / calls - innerMs };
}

/** How long it takes to read the clock. */
function readingMs(): number {
  const startMs = nextTick();
  let [readings, elapsedMs] = [0, 0];
  for (; elapsedMs < ROUND_MS / 5 && readings < MAX_STEPS; readings++) elapsedMs = clock.now() - startMs;
  return elapsedMs / readings;
}

function nextTick(): number {
  const fromMs = clock.now();
  let nowMs = fromMs;
  for (let step = 0; nowMs === fromMs && step < MAX_STEPS; step++) nowMs = clock.now();
  return nowMs;
}

function callOfNothing(): TracedFunction {
  const { stack } = openStack('', 64);
  const source = { name: 'nothing', file: '', line: 0, column: 0, parameters: null };
  const record = new TracedFunction('nothing ()', source, stack, () => {});
  stack.recorder.admit(record).throttle.isForbidden = true;
  // It has a caller, as most calls do.
  new TracedFunction('caller ()', source, stack, () => {}).enter();
  return record;
}
