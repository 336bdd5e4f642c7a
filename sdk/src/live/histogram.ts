import { bucketBound, bucketId } from '../dict/buckets.js';
import {
  addSample,
  addTiming,
  type Distribution,
  type Figures,
  type SpanFigures,
  type Timing,
} from '../dict/distribution.js';
import type { EndedSpan } from '../spans/span.js';

interface Bucket {
  readonly id: number;
  count: number;
  /** The epoch in which it last changed. */
  stamp: number;
}

/** With this much room, few buckets share a slot of the cache. */
export const SLOTS_PER_BUCKET = 4;

/** The mutable form of a Distribution. */
export class Histogram {
  readonly #figures: Figures = { count: 0, sum: 0, min: 0, max: 0 };
  /** Apart from the others, so that those have one shape. With two, V8 boxes their floats. */
  #spanFigures: SpanFigures | undefined;
  readonly #buckets = new Map<number, Bucket>();
  /** The bucket last used for each value of an id's low bits: quicker than the Map. Its length is a power of two. */
  #recent = new Array<Bucket>(8);

  /** Fills a new histogram. */
  load({ kind: _kind, buckets, self, errors, ...figures }: Timing, epoch: number): void {
    Object.assign(this.#figures, figures);
    if (self !== undefined) this.#spanFigures = { self, errors };
    for (const [bound, count] of Object.entries(buckets)) this.#fill(bucketId(+bound), count, epoch);
  }

  add(sample: number, epoch: number): void {
    if (addSample(this.#figures, sample)) this.#fill(bucketId(sample), 1, epoch);
  }

  addSpan(span: EndedSpan, epoch: number): void {
    this.add(span.endMs - span.startMs, epoch);
    this.#spanFigures ??= { self: 0, errors: 0 };
    addTiming(this.#spanFigures, span);
  }

  #fill(id: number, count: number, epoch: number): void {
    const recent = this.#recent;
    let bucket = recent[id & (recent.length - 1)];
    if (bucket === undefined || bucket.id !== id) bucket = this.#find(id);
    bucket.count += count;
    bucket.stamp = epoch;
  }

  #find(id: number): Bucket {
    const bucket = this.#buckets.get(id) ?? { id, count: 0, stamp: 0 };
    const { length } = this.#recent;
    this.#buckets.set(id, bucket);
    const isCrowded = this.#buckets.size * SLOTS_PER_BUCKET >= length;
    if (isCrowded) this.#recent = new Array(length * 2);
    else this.#recent[id & (length - 1)] = bucket;
    return bucket;
  }

  /** The figures, and the bound and count of each bucket that changed in or after the epoch `since`. */
  changes(since: number): [figures: Figures, buckets: number[]] {
    const buckets: number[] = [];
    for (const { id, count, stamp } of this.#buckets.values()) if (stamp >= since) buckets.push(bucketBound(id), count);
    return [{ ...this.#figures, ...this.#spanFigures }, buckets];
  }

  snapshot(): Distribution {
    const buckets: Record<string, number> = {};
    for (const { id, count } of this.#buckets.values()) buckets[bucketBound(id)] = count;
    return { kind: 'distribution', ...this.#figures, ...this.#spanFigures, buckets: Object.freeze(buckets) };
  }
}
