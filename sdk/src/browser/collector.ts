import type { Dict } from '../dict/types.js';
import { contain } from '../reader/contain.js';
import type { Tracer } from '../tracer/tracer.js';
import type { BrowserMetrics } from './browser-metrics.js';

export type BrowserTracer = Tracer<Dict<BrowserMetrics>>;

/** What starting a collector gives: the function that stops it, or undefined where the browser lacks the signal. */
export type Stop = (() => void) | undefined;

/** Calls `onEntries` with the entries of one type, beginning with those that the browser has kept. */
export function observeEntries<E extends PerformanceEntry>(
  tracer: BrowserTracer,
  init: { type: string; durationThreshold?: number },
  onEntries: (entries: E[]) => void,
): Stop {
  if (!globalThis.PerformanceObserver?.supportedEntryTypes?.includes(init.type)) return undefined;
  const observer = new PerformanceObserver((list) => {
    if (tracer.enabled) contain(tracer, () => onEntries(list.getEntries() as E[]));
    else observer.disconnect();
  });
  observer.observe({ ...init, buffered: true });
  return () => observer.disconnect();
}
