import { bucketBound, bucketId } from '../dict/buckets.js';
import { addSample, type Distribution, type Figures } from '../dict/distribution.js';

interface Bucket {
  readonly bound: number;
  count: number;
  /** The epoch in which it last changed. */
  stamp: number;
}

/** The mutable form of a Distribution. */
export class Histogram {
  readonly figures: Figures = { count: 0, sum: 0, min: 0, max: 0 };
  readonly #buckets = new Map<number, Bucket>();

  /** Fills a new histogram. */
  load({ kind: _kind, buckets, ...figures }: Distribution, epoch: number): void {
    Object.assign(this.figures, figures);
    for (const [bound, count] of Object.entries(buckets)) this.#fill(+bound, count, epoch);
  }

  add(sample: number, epoch: number): void {
    if (addSample(this.figures, sample)) this.#fill(sample + 0, 1, epoch);
  }

  #fill(sample: number, count: number, epoch: number): void {
    const id = bucketId(sample);
    const bucket = this.#buckets.get(id);
    if (bucket) {
      bucket.count += count;
      bucket.stamp = epoch;
    } else this.#buckets.set(id, { bound: bucketBound(sample), count, stamp: epoch });
  }

  /** The figures, and the bound and count of each bucket that changed in or after the epoch `since`. */
  changes(since: number): [figures: Figures, buckets: number[]] {
    const buckets: number[] = [];
    for (const { bound, count, stamp } of this.#buckets.values()) if (stamp >= since) buckets.push(bound, count);
    return [{ ...this.figures }, buckets];
  }

  snapshot(): Distribution {
    const buckets: Record<string, number> = {};
    for (const { bound, count } of this.#buckets.values()) buckets[bound] = count;
    return { kind: 'distribution', ...this.figures, buckets: Object.freeze(buckets) };
  }
}
