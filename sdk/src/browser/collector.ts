import type { Dict } from '../dict/types.js';
import type { Tracer } from '../tracer/tracer.js';
import type { BrowserMetrics } from './browser-metrics.js';

export type BrowserTracer = Tracer<Dict<BrowserMetrics>>;

/** What starting a collector gives: the function that stops it, or undefined where the browser lacks the signal. */
export type Stop = (() => void) | undefined;

/** Runs `work`, and sends what it throws to the trace's `onError` and not to the page. */
export function contain<R>(tracer: BrowserTracer, work: () => R): R | undefined {
  try {
    return work();
  } catch (error) {
    tracer.update(() => {
      throw error;
    });
    return undefined;
  }
}

/** Calls `onEntries` with the entries of one type, beginning with those that the browser has kept. */
export function observeEntries<E extends PerformanceEntry>(
  tracer: BrowserTracer,
  init: { type: string; durationThreshold?: number },
  onEntries: (entries: E[]) => void,
): Stop {
  if (!globalThis.PerformanceObserver?.supportedEntryTypes?.includes(init.type)) return undefined;
  const observer = new PerformanceObserver((list) => contain(tracer, () => onEntries(list.getEntries() as E[])));
  observer.observe({ ...init, buffered: true });
  return () => observer.disconnect();
}
