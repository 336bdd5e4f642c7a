import type { Trace } from 'json-tracer';

/** Starts the traces that need no code of the user's, and hands each to `onTrace` when it is made. */
export function startAutoTraces(_options: { values: boolean }, _onTrace: (trace: Trace<unknown>) => void): void {}
