import type { Dict } from '../dict/types.js';
import { outsideZone } from '../platform/index.js';
import { contain } from '../reader/contain.js';
import type { BaseTracer } from '../spans/base-tracer.js';
import type { Tracer } from '../tracer/tracer.js';
import type { BrowserMetrics } from './browser-metrics.js';

export type BrowserTracer = Tracer<Dict<BrowserMetrics>>;

/** What starting a collector gives: the function that stops it, or undefined where the browser lacks the signal. */
export type Stop = (() => void) | undefined;

/** For each trace, and each dict and entry type in it: when the last entry that was recorded there ended. */
const recordedUntil = /* @__PURE__ */ new WeakMap<object, Map<string, number>>();

const drains = /* @__PURE__ */ new Set<() => void>();

/**
 * Calls `onEntries` with the entries of one type, beginning with those that the browser has kept. Of those, it leaves
 * out what an earlier collector wrote to the same dict, as before a hot update.
 */
export function observeEntries<E extends PerformanceEntry>(
  tracer: BrowserTracer,
  init: { type: string; durationThreshold?: number },
  onEntries: (entries: E[]) => void,
): Stop {
  if (!globalThis.PerformanceObserver?.supportedEntryTypes?.includes(init.type)) return undefined;
  const { host, path } = placeOf(tracer);
  const marks = recordedUntil.get(host) ?? new Map<string, number>();
  recordedUntil.set(host, marks);
  const markKey = `${init.type} ${path}`;
  let skipUntilMs = marks.get(markKey);

  const take = (all: PerformanceEntryList): void => {
    if (!tracer.enabled) stop();
    if (!tracer.enabled || !all.length) return;
    const fresh = all.filter((entry) => endOf(entry) > (skipUntilMs ?? -Infinity));
    skipUntilMs = undefined;
    const lastEndMs = fresh.reduce((ms, entry) => Math.max(ms, endOf(entry)), marks.get(markKey) ?? 0);
    marks.set(markKey, lastEndMs);
    contain(tracer, () => onEntries(fresh as E[]));
  };
  const drain = (): void => take(observer.takeRecords());
  const stop = (): void => {
    drains.delete(drain);
    observer.disconnect();
  };

  const observer = outsideZone(() => new PerformanceObserver((list) => take(list.getEntries())));
  observer.observe({ ...init, buffered: true });
  drains.add(drain);
  return stop;
}

/** Records now the entries that the browser has yet to deliver. */
export function drainObservers(): void {
  for (const drain of drains) drain();
}

function endOf({ startTime, duration }: PerformanceEntry): number {
  return startTime + duration;
}

/** Two tracers for one dict need not be the same object. */
function placeOf(tracer: BrowserTracer): { host: object; path: string } {
  const base = tracer as unknown as BaseTracer;
  let path = '';
  for (let at = base; at.parent; at = at.parent) path = `/${at.key}${path}`;
  return { host: base.host ?? tracer, path };
}
