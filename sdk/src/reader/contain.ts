import type { Tracer } from '../tracer/tracer.js';

/** Runs `work`, and sends what it throws to the trace's `onError` and not to the page. */
export function contain<C, R>(tracer: Tracer<C>, work: () => R): R | undefined {
  try {
    return work();
  } catch (error) {
    tracer.update(() => {
      throw error;
    });
    return undefined;
  }
}
