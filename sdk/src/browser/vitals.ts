import { type Metric, onCLS, onFCP, onINP, onLCP, onTTFB } from 'web-vitals';
import type { BrowserTracer, Stop } from './collector.js';

type Listener = (name: Metric['name'], value: number) => void;

/** web-vitals cannot be stopped, so it is started once for the page, and collectors come and go here. */
let shared: { latest: Map<Metric['name'], number>; listeners: Set<Listener> } | undefined;

export function collectVitals(tracer: BrowserTracer): Stop {
  if (!globalThis.document || !globalThis.PerformanceObserver) return undefined;
  const isFirst = !shared;
  shared ??= { latest: new Map(), listeners: new Set() };
  const { latest, listeners } = shared;
  if (isFirst) {
    const report = ({ name, value }: Metric): void => {
      latest.set(name, value);
      for (const listener of listeners) listener(name, value);
    };
    for (const watch of [onLCP, onINP, onCLS, onFCP, onTTFB]) watch(report, { reportAllChanges: true });
  }

  const vitals = tracer.zoom('vitals');
  const listener: Listener = (name, value) => vitals.set(name, value);
  for (const [name, value] of latest) listener(name, value);
  listeners.add(listener);
  return () => listeners.delete(listener);
}
