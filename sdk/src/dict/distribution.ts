import { bucketBound, bucketId, bucketMiddle } from './buckets.js';
import { isPlain } from './plain.js';

/** A summary of samples in plain JSON, as `observe` builds it. With no samples, `min` and `max` are 0. */
export interface Distribution {
  readonly kind: 'distribution';
  readonly count: number;
  readonly sum: number;
  readonly min: number;
  readonly max: number;
  /** How many samples each bucket holds, by the bucket's edge that is nearer to zero. */
  readonly buckets: Readonly<Record<string, number>>;
  /** How many samples were NaN or infinite, if any. They are in none of the other figures. */
  readonly ignored?: number;
}

/** What spans record in a dict's `$time`: their durations in ms. */
export interface Timing extends Distribution {
  /** The total ms that no child span covered. */
  readonly self: number;
  /** How many of the spans threw or were rejected. */
  readonly errors: number;
}

/** The sample that a share `q` (0 to 1) of all samples do not exceed, within 2%. NaN if there are none. */
export function quantile(distribution: Distribution, q: number): number {
  if (!(q >= 0 && q <= 1)) throw new RangeError(`quantile takes a share from 0 to 1, not ${q}`);
  const { count, min, max, buckets } = distribution;
  if (!count) return Number.NaN;
  // The factor keeps 0.07 × 100, which is a hair above 7 as a float, from rounding up to 8.
  let rank = Math.ceil(q * count * (1 - Number.EPSILON));
  if (rank <= 1) return min;
  if (rank >= count) return max;
  for (const bound of Float64Array.from(Object.keys(buckets), Number).sort()) {
    rank -= buckets[bound] ?? 0;
    if (rank <= 0) return bucketMiddle(bound, min, max);
  }
  return max;
}

/** A distribution without its `kind` and `buckets`. */
export interface Figures {
  count: number;
  sum: number;
  min: number;
  max: number;
  ignored?: number;
  self?: number;
  errors?: number;
}

/** Adds a sample to the figures, and returns whether it belongs in a bucket. */
export function addSample(figures: Figures, value: number): boolean {
  if (!Number.isFinite(value)) {
    figures.ignored = (figures.ignored ?? 0) + 1;
    return false;
  }
  // Adding zero turns -0 into 0.
  const sample = value + 0;
  figures.count++;
  if (figures.count === 1) figures.min = figures.max = sample;
  else if (sample < figures.min) figures.min = sample;
  else if (sample > figures.max) figures.max = sample;
  figures.sum = clampSum(figures.sum + sample);
  return true;
}

/** What a Timing has more than a Distribution. */
export interface SpanFigures {
  self: number;
  errors: number;
}

/** Adds what a span has besides its duration. */
export function addTiming(figures: SpanFigures, span: { selfMs: number; failed: boolean }): void {
  figures.self = clampSum(figures.self + span.selfMs);
  if (span.failed) figures.errors++;
}

/** A sum that overflowed stays at the largest float, so that it is still JSON. */
function clampSum(sum: number): number {
  return Number.isFinite(sum) ? sum : Math.sign(sum) * Number.MAX_VALUE;
}

/** The names of the figures, sorted: a Timing has two more, and either may have `ignored`. */
const FIGURE_NAMES = /^count,(errors,(ignored,)?max,min,self|(ignored,)?max,min),sum$/;

/** Whether this has exactly the shape that `observe` or a span builds. Data that only looks the part stays a plain dict. */
export function isDistribution(value: unknown): value is Distribution & Partial<Timing> {
  if (!isPlain(value) || value.kind !== 'distribution') return false;
  const { kind: _kind, buckets, ...figures } = value;
  if (!isPlain(buckets) || !FIGURE_NAMES.test(Object.keys(figures).sort().join())) return false;

  let total = 0;
  for (const [bound, count] of Object.entries(buckets as Record<string, number>)) {
    const isBound = isFigure(+bound) && `${bucketBound(bucketId(+bound))}` === bound;
    if (!isBound || !Number.isInteger(count) || count < 1) return false;
    total += count;
  }
  return total === figures.count && Object.values(figures).every(isFigure);
}

/** Whether JSON keeps it as it is. */
function isFigure(value: unknown): boolean {
  return Number.isFinite(value) && !Object.is(value, -0);
}
