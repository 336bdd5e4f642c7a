import type { Trace } from '../live/create-trace.js';
import { clock, listen } from '../platform/index.js';
import { CALLS_TRACE } from '../protocol/auto-traces.js';
import type { Stack } from './call.js';
import { openStack } from './open-stack.js';
import { measureClockTick, measureTimingCost } from './timing-cost.js';
import type { TracedFunction } from './traced-function.js';
import { writeFigures } from './write-figures.js';

/** The cost of timing is first measured at this many timed calls, before which it adds up to about a millisecond. */
const FIRST_MEASURE_CALLS = 2000;

/** It is measured again each time the calls have grown by this factor, since our code gets faster as it warms up. */
const MEASURE_GROWTH = 4;

/** The traced functions of this page or worker, and their one trace. */
export class Thread {
  readonly trace: Trace<object>;
  readonly stack: Stack;
  readonly functions = new Map<string, TracedFunction>();
  #measureAtCall = FIRST_MEASURE_CALLS;
  #clockTickMs: number | undefined;
  #overheadAtResetMs = 0;

  constructor() {
    const { trace, stack } = openStack(CALLS_TRACE);
    this.trace = trace;
    this.stack = stack;
    stack.recorder.tree.lazyWriter = {
      flush: () => this.#flush(),
      reset: () => this.#reset(),
      time: (id) => this.#time(id),
    };
    this.#hearUncaughtErrors();
  }

  readonly beforeCall = (): void => {
    const { recorder } = this.stack;
    if (recorder.lastCallId < this.#measureAtCall) return;
    this.#measureAtCall *= MEASURE_GROWTH;
    const startMs = clock.now();
    const { innerMs, outerMs } = measureTimingCost();
    recorder.innerCostMs = innerMs;
    recorder.outerCostMs = outerMs;
    recorder.discount(startMs);
  };

  #flush(): void {
    const { recorder } = this.stack;
    if (!recorder.ran.length) return;
    const startMs = clock.now();
    this.#clockTickMs ??= measureClockTick();
    writeFigures(recorder);
    recorder.writer.set('clockTickMs', this.#clockTickMs);
    recorder.writer.set('overheadMs', recorder.overheadMs - this.#overheadAtResetMs);
    recorder.resample(startMs);
  }

  #reset(): void {
    const { recorder } = this.stack;
    recorder.reset();
    this.#overheadAtResetMs = recorder.overheadMs;
  }

  #time(id: string): void {
    const record = this.functions.get(id);
    if (!record?.tally) return;
    record.tally.throttle.isForbidden = true;
    record.tally.throttle.isOn = false;
    record.tally.kept.hasNews = true;
    record.skip(0);
    this.stack.recorder.dormancy.wake(record);
    this.stack.recorder.tree.notify();
  }

  #hearUncaughtErrors(): void {
    if (!globalThis.addEventListener) return;
    const { recorder } = this.stack;
    const offer = (error: unknown): void => recorder.failures.offer(error, recorder.lastCallId);
    listen<ErrorEvent>(globalThis, 'error', ({ error }) => offer(error));
    listen<PromiseRejectionEvent>(globalThis, 'unhandledrejection', ({ reason }) => offer(reason));
  }
}

let thread: Thread | undefined;

export function thisThread(): Thread {
  thread ??= new Thread();
  return thread;
}
