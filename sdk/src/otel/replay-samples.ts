import type { Attributes, Histogram } from '@opentelemetry/api';

/** OpenTelemetry takes samples one call at a time, so a batch gets this many calls however much was observed. */
const MAX_CALLS = 2000;

/** What one distribution gained in a batch. */
export interface Samples {
  readonly histogram: Histogram;
  readonly attributes: Attributes;
  readonly counts: readonly (readonly [value: number, count: number])[];
  readonly total: number;
}

/**
 * Records the samples, and returns how many it left out. Quiet distributions go in whole. Busy ones share the calls
 * that are left, and are thinned evenly so that their percentiles hold.
 */
export function replaySamples(all: Samples[]): number {
  let calls = MAX_CALLS;
  let leftOut = 0;
  all.sort((a, b) => a.total - b.total);
  all.forEach(({ histogram, attributes, counts, total }, index) => {
    const share = Math.min(total, Math.floor(calls / (all.length - index)));
    let seen = 0;
    let recorded = 0;
    for (const [value, count] of [...counts].sort(([a], [b]) => a - b)) {
      seen += count;
      for (; recorded < Math.round((seen / total) * share); recorded++) histogram.record(value, attributes);
    }
    calls -= share;
    leftOut += total - share;
  });
  return leftOut;
}
