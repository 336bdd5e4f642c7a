import { bucketBound, bucketId } from '../dict/buckets.js';
import { addSample, type Distribution, type Figures } from '../dict/distribution.js';

interface Bucket {
  readonly id: number;
  count: number;
  /** The epoch in which it last changed. */
  stamp: number;
}

/** The mutable form of a Distribution. */
export class Histogram {
  readonly figures: Figures = { count: 0, sum: 0, min: 0, max: 0 };
  readonly #buckets = new Map<number, Bucket>();
  /** The bucket last used for each value of an id's low bits: quicker than the Map. Its length is a power of two. */
  #recent = new Array<Bucket>(8);

  /** Fills a new histogram. */
  load({ kind: _kind, buckets, ...figures }: Distribution, epoch: number): void {
    Object.assign(this.figures, figures);
    for (const [bound, count] of Object.entries(buckets)) this.#fill(bucketId(+bound), count, epoch);
  }

  add(sample: number, epoch: number): void {
    if (addSample(this.figures, sample)) this.#fill(bucketId(sample + 0), 1, epoch);
  }

  #fill(id: number, count: number, epoch: number): void {
    const recent = this.#recent;
    let bucket = recent[id & (recent.length - 1)];
    if (bucket === undefined || bucket.id !== id) bucket = this.#find(id);
    bucket.count += count;
    bucket.stamp = epoch;
  }

  #find(id: number): Bucket {
    const { length } = this.#recent;
    const bucket = this.#buckets.get(id) ?? { id, count: 0, stamp: 0 };
    if (this.#buckets.set(id, bucket).size * 4 < length) this.#recent[id & (length - 1)] = bucket;
    else this.#recent = new Array(length * 2);
    return bucket;
  }

  /** The figures, and the bound and count of each bucket that changed in or after the epoch `since`. */
  changes(since: number): [figures: Figures, buckets: number[]] {
    const buckets: number[] = [];
    for (const { id, count, stamp } of this.#buckets.values()) if (stamp >= since) buckets.push(bucketBound(id), count);
    return [{ ...this.figures }, buckets];
  }

  snapshot(): Distribution {
    const buckets: Record<string, number> = {};
    for (const { id, count } of this.#buckets.values()) buckets[bucketBound(id)] = count;
    return { kind: 'distribution', ...this.figures, buckets: Object.freeze(buckets) };
  }
}
