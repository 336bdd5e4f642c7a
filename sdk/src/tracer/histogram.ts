import { bucketBound, bucketId } from '../dict/buckets.js';
import { clampSum, type Distribution, type Timing } from '../dict/distribution.js';

interface Bucket {
  readonly bound: number;
  count: number;
  /** The epoch in which it last changed. */
  stamp: number;
}

/** A distribution without its `kind` and `buckets`. */
export type Figures = Omit<Distribution, 'kind' | 'buckets'> & Partial<Pick<Timing, 'self' | 'errors'>>;

/** The mutable form of a Distribution. */
export class Histogram {
  readonly buckets = new Map<number, Bucket>();
  count = 0;
  sum = 0;
  min = 0;
  max = 0;
  ignored = 0;
  timed = false;
  self = 0;
  errors = 0;

  constructor(from: (Distribution & Partial<Timing>) | undefined, epoch: number) {
    if (!from) return;
    const { kind: _kind, buckets, ...figures } = from;
    Object.assign(this, figures, { timed: 'self' in from });
    for (const [bound, count] of Object.entries(buckets)) {
      this.buckets.set(bucketId(+bound), { bound: +bound, count, stamp: epoch });
    }
  }

  add(value: number, epoch: number): void {
    if (!Number.isFinite(value)) {
      this.ignored++;
      return;
    }
    // Adding zero turns -0 into 0.
    const sample = value + 0;
    if (!this.count++) this.min = this.max = sample;
    else if (sample < this.min) this.min = sample;
    else if (sample > this.max) this.max = sample;
    this.sum += sample;
    const id = bucketId(sample);
    const bucket = this.buckets.get(id);
    if (bucket) {
      bucket.count++;
      bucket.stamp = epoch;
    } else this.buckets.set(id, { bound: bucketBound(sample), count: 1, stamp: epoch });
  }

  addSpan(durationMs: number, selfMs: number, failed: boolean, epoch: number): void {
    this.add(durationMs, epoch);
    this.timed = true;
    this.self += selfMs;
    if (failed) this.errors++;
  }

  figures(): Figures {
    const { count, min, max, ignored, errors } = this;
    const timing = this.timed && { self: clampSum(this.self), errors };
    return { count, sum: clampSum(this.sum), min, max, ...(ignored > 0 && { ignored }), ...timing };
  }

  snapshot(): Distribution {
    const buckets: Record<string, number> = {};
    for (const { bound, count } of this.buckets.values()) buckets[bound] = count;
    return { kind: 'distribution', ...this.figures(), buckets: Object.freeze(buckets) };
  }
}
