import { realPerformance, repeat } from '../platform/index.js';
import type { BrowserTracer, Stop } from './collector.js';

const INTERVAL_MS = 1000;

export function collectHeap(tracer: BrowserTracer): Stop {
  // Only Chromium has it.
  const source: (Performance & { memory?: { usedJSHeapSize: number } }) | undefined = realPerformance;
  if (!source?.memory) return undefined;
  const read = (): void => {
    if (tracer.enabled && source.memory) tracer.set('heapBytes', source.memory.usedJSHeapSize);
    else stop();
  };
  const stop = repeat(read, INTERVAL_MS);
  read();
  return stop;
}
