import type { Trace } from 'json-tracer';
import { traceCalls } from 'json-tracer/internal/calls/index';

/** Starts a page's traces that need no code of the user's, and hands each to `onTrace` when it is made. */
export function startAutoTraces(_options: { values: boolean }, onTrace: (trace: Trace<object>) => void): void {
  onTrace(traceCalls());
}
