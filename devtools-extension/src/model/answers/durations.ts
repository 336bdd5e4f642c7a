import { type Distribution, quantile } from 'json-tracer';
import { bucketMiddle } from 'json-tracer/internal/dict/buckets';
import type { DistributionLayer } from '../history/layers.ts';

/** How long some calls took: each of them, or what a `$time` gained since an earlier state. */
export type Samples = number[] | { readonly later: DistributionLayer; readonly earlier: DistributionLayer | undefined };

/** The durations of a function's calls, over all its paths. */
export interface Durations {
  readonly count: number;
  readonly meanMs: number;
  readonly deviationMs: number;
  /** NaN if there are none. */
  quantile(q: number): number;
}

/** A function's total has the cost of timing taken out, and its `$time` has not. No call shows as longer than `totalMs`. */
export function durationsOf(parts: readonly (Samples | undefined)[], totalMs = Infinity): Durations {
  const listed = parts.filter((part) => Array.isArray(part));
  const raw = listed.length ? fromList(listed.flat()) : fromDistribution(merge(parts));
  return { ...raw, meanMs: Math.min(raw.meanMs, totalMs), quantile: (q) => Math.min(raw.quantile(q), totalMs) };
}

function fromList(durations: number[]): Durations {
  const sorted = Float64Array.from(durations).sort();
  const count = sorted.length;
  const meanMs = sorted.reduce((sum, ms) => sum + ms, 0) / count;
  const squares = sorted.reduce((sum, ms) => sum + (ms - meanMs) ** 2, 0);
  return {
    count,
    meanMs,
    deviationMs: deviation(squares, count),
    quantile: (q) => sorted[Math.max(0, Math.ceil(q * count) - 1)] ?? Number.NaN,
  };
}

function fromDistribution(distribution: Distribution): Durations {
  const { count, sum, min, max, buckets } = distribution;
  const meanMs = sum / count;
  let squares = 0;
  for (const [bound, samples] of Object.entries(buckets)) {
    squares += samples * (bucketMiddle(+bound, min, max) - meanMs) ** 2;
  }
  return { count, meanMs, deviationMs: deviation(squares, count), quantile: (q) => quantile(distribution, q) };
}

function deviation(squares: number, count: number): number {
  return count > 1 ? Math.sqrt(squares / (count - 1)) : 0;
}

function merge(parts: readonly (Samples | undefined)[]): Distribution {
  const buckets: Record<string, number> = {};
  const merged = { kind: 'distribution' as const, count: 0, sum: 0, min: Infinity, max: -Infinity, buckets };
  for (const part of parts) {
    if (!part || Array.isArray(part)) continue;
    const later = part.later.value();
    const gained = part.earlier ? subtract(later, part.earlier.value()) : later;
    if (!gained.count) continue;
    merged.count += gained.count;
    merged.sum += gained.sum;
    merged.min = Math.min(merged.min, gained.min);
    merged.max = Math.max(merged.max, gained.max);
    for (const [bound, samples] of Object.entries(gained.buckets)) buckets[bound] = (buckets[bound] ?? 0) + samples;
  }
  return merged;
}

function subtract(later: Distribution, earlier: Distribution): Distribution {
  const buckets: Record<string, number> = {};
  let count = 0;
  let min = Infinity;
  let max = -Infinity;
  for (const [bound, samples] of Object.entries(later.buckets)) {
    const gained = samples - (earlier.buckets[bound] ?? 0);
    if (gained <= 0) continue;
    const ms = bucketMiddle(+bound, later.min, later.max);
    buckets[bound] = gained;
    count += gained;
    min = Math.min(min, ms);
    max = Math.max(max, ms);
  }
  // An extreme that is new is known exactly.
  if (later.min < earlier.min) min = later.min;
  if (later.max > earlier.max) max = later.max;
  return { kind: 'distribution', count, sum: later.sum - earlier.sum, min, max, buckets };
}
