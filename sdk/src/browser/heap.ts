import type { BrowserTracer, Stop } from './collector.js';

const INTERVAL_MS = 1000;

export function collectHeap(tracer: BrowserTracer): Stop {
  // Only Chromium has it.
  const source: Performance & { memory?: { usedJSHeapSize: number } } = performance;
  if (!source.memory) return undefined;
  const read = (): void => {
    if (tracer.enabled && source.memory) tracer.set('heapBytes', source.memory.usedJSHeapSize);
    else clearInterval(timer);
  };
  const timer = setInterval(read, INTERVAL_MS);
  read();
  return () => clearInterval(timer);
}
