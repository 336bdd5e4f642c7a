import type { Trace } from '../live/create-trace.js';
import { thisThread } from './thread.js';

interface CallsOptions {
  /** Names what started a call that has no traced caller, such as "React render". Events are found without it. */
  readonly starter?: (() => string | undefined) | undefined;
}

/** The one `auto:calls` trace of this page or worker. Its `reset` starts every figure afresh. */
export function traceCalls({ starter }: CallsOptions = {}): Trace<object> {
  const { trace, stack } = thisThread();
  if (starter) stack.recorder.starter = starter;
  return trace;
}
