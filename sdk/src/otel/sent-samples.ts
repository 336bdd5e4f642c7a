import type { Figures } from '../dict/distribution.js';

/** What a distribution gained in one batch. */
export interface Gain {
  readonly buckets: [bound: number, count: number][];
  readonly count: number;
  readonly sum: number;
  readonly errors: number;
}

/** What has been sent of one distribution. */
export class SentSamples {
  readonly #buckets = new Map<number, number>();
  #figures: Pick<Figures, 'count' | 'sum' | 'errors'> = { count: 0, sum: 0 };

  /** Whether a distribution with these buckets, all that it has, still holds every sample that was sent. */
  areAmong(buckets: ReadonlyMap<number, number>): boolean {
    return [...this.#buckets].every(([bound, count]) => (buckets.get(bound) ?? 0) >= count);
  }

  /** Takes a distribution's figures and changed buckets as sent, and returns what is new in them. */
  advance(figures: Figures, buckets: ReadonlyMap<number, number>): Gain {
    const gained: Gain['buckets'] = [];
    for (const [bound, count] of buckets) {
      const more = count - (this.#buckets.get(bound) ?? 0);
      if (more) gained.push([bound, more]);
      this.#buckets.set(bound, count);
    }
    const before = this.#figures;
    this.#figures = figures;
    return {
      buckets: gained,
      count: figures.count - before.count,
      sum: figures.sum - before.sum,
      errors: (figures.errors ?? 0) - (before.errors ?? 0),
    };
  }
}
