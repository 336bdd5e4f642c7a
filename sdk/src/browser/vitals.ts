import { type Metric, onCLS, onFCP, onINP, onLCP, onTTFB } from 'web-vitals';
import { listen, outsideZone } from '../platform/index.js';
import type { BrowserTracer, Stop } from './collector.js';
import { isOwnEvent } from './own-work.js';

export type VitalName = Metric['name'];

/** With no value, the vital belongs to an earlier visit. */
type Listener = (name: VitalName, value?: number) => void;

/** web-vitals cannot be stopped, so it is started once for the page, and collectors come and go here. */
let isStarted = false;
const latest = /* @__PURE__ */ new Map<VitalName, number>();
const listeners = /* @__PURE__ */ new Set<Listener>();

/** Collects all the vitals, or all but one. */
export function collectVitals(tracer: BrowserTracer, except?: VitalName): Stop {
  if (!globalThis.document || !globalThis.PerformanceObserver) return undefined;
  if (!isStarted) outsideZone(start);
  const vitals = tracer.zoom('vitals');
  const listener: Listener = (name, value) => {
    if (value === undefined) vitals.remove(name);
    else if (name !== except) vitals.set(name, value);
  };
  for (const [name, value] of latest) listener(name, value);
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Calls `listener` when the page comes back from the back/forward cache. */
export function onNewVisit(listener: () => void): () => void {
  return listen<PageTransitionEvent>(globalThis, 'pageshow', (event) => event.persisted && listener(), {
    capture: true,
  });
}

function start(): void {
  isStarted = true;
  // Ahead of web-vitals, which starts over too, but says nothing of a vital until it has a new value.
  onNewVisit(() => {
    for (const name of latest.keys()) for (const listener of listeners) listener(name);
    latest.clear();
  });
  for (const watch of [onLCP, onINP, onCLS, onFCP, onTTFB]) watch(report, { reportAllChanges: true });
}

function report({ name, value, entries }: Metric): void {
  if (name === 'INP' && entries.some(({ startTime }) => isOwnEvent(startTime))) return;
  latest.set(name, value);
  for (const listener of listeners) listener(name, value);
}
