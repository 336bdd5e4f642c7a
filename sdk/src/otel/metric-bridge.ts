// The path is an attribute and not part of an instrument's name, since a key may be any text and a name may not.
import type { Attributes, Counter, Histogram, Meter, ObservableCallback, ObservableGauge } from '@opentelemetry/api';
import { bucketMiddle } from '../dict/buckets.js';
import type { Batch } from '../protocol/batch.js';
import { decodeValue } from '../protocol/decode-value.js';
import { formatKeys, keysOf, readPaths } from '../reader/paths.js';
import type { Lose } from './losses.js';
import { PATH, TRACE } from './names.js';
import { replaySamples, type Samples } from './replay-samples.js';

/** 0, then 1-2-5 steps from 0.01 to 5,000,000: one set of buckets has to suit every path. */
const BOUNDARIES = [
  0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5,
  1e6, 2e6, 5e6,
];

/** What has been sent of one distribution. */
interface Sent {
  readonly buckets: Map<number, number>;
  errors: number;
}

/** Turns a trace's numbers and distributions into OpenTelemetry's metrics. */
export class MetricBridge {
  /** Every path ever let in. A removed one keeps its place, because the backend has its series all the same. */
  readonly #admitted = new Set<string>();
  readonly #numbers = new Map<string, number>();
  readonly #sent = new Map<string, Sent>();
  readonly #gauge: ObservableGauge;
  readonly #samples: Histogram;
  readonly #durations: Histogram;
  readonly #calls: Counter;
  readonly #errors: Counter;
  #resets = 0;

  constructor(
    meter: Meter,
    private readonly traceName: string,
    private readonly maxPaths: number,
    private readonly lose: Lose,
  ) {
    const advice = { explicitBucketBoundaries: BOUNDARIES };
    this.#gauge = meter.createObservableGauge('json_tracer.value');
    this.#samples = meter.createHistogram('json_tracer.samples', { advice });
    this.#durations = meter.createHistogram('json_tracer.span.duration', { unit: 'ms', advice });
    this.#calls = meter.createCounter('json_tracer.span.calls');
    this.#errors = meter.createCounter('json_tracer.span.errors');
    this.#gauge.addCallback(this.#observe);
  }

  read(batch: Batch): void {
    const pathAt = readPaths(batch.paths);
    const nameAt = (path: number): string => formatKeys(keysOf(pathAt(path)));
    if (batch.resets !== this.#resets) this.#sent.clear();
    this.#resets = batch.resets;
    const replaced = this.#forget(new Set(batch.removed.map(nameAt)));

    for (let i = 0; i < batch.values.length; i += 2) {
      const encoded = batch.values[i + 1];
      const value = Array.isArray(encoded) && encoded[0] === 'number' ? decodeValue(encoded) : encoded;
      if (typeof value !== 'number') continue;
      const name = nameAt(batch.values[i] as number);
      if (Number.isFinite(value) && this.#admit(name)) this.#numbers.set(name, value);
      else {
        this.#numbers.delete(name);
        this.lose('updates');
      }
    }

    const gains: Samples[] = [];
    for (const distribution of batch.distributions) {
      const name = nameAt(distribution[0]);
      if (this.#admit(name)) gains.push(this.#gain(name, distribution, replaced.get(name)));
      else this.lose('updates');
    }
    this.lose('samples', replaySamples(gains));
  }

  end(): void {
    this.#gauge.removeCallback(this.#observe);
  }

  readonly #observe: ObservableCallback = (result) => {
    for (const [name, value] of this.#numbers) result.observe(value, this.#attributes(name));
  };

  #attributes(path: string): Attributes {
    return { [TRACE]: this.traceName, [PATH]: path };
  }

  #admit(name: string): boolean {
    if (this.#admitted.size < this.maxPaths) this.#admitted.add(name);
    return this.#admitted.has(name);
  }

  /** Forgets what is at or below the removed paths, and returns the distributions among it. */
  #forget(removed: Set<string>): Map<string, Sent> {
    const forgotten = new Map<string, Sent>();
    for (const name of removed.size ? this.#admitted : []) {
      if (![...name.matchAll(/[.[]|$/g)].some(({ index }) => removed.has(name.slice(0, index)))) continue;
      const sent = this.#sent.get(name);
      if (sent) forgotten.set(name, sent);
      this.#sent.delete(name);
      this.#numbers.delete(name);
    }
    return forgotten;
  }

  #gain(name: string, [, figures, pairs]: Batch['distributions'][number], replaced: Sent | undefined): Samples {
    const buckets = new Map<number, number>();
    for (let i = 0; i < pairs.length; i += 2) buckets.set(pairs[i] as number, pairs[i + 1] as number);
    // A write through a lens replaces a distribution with one that has all its samples, and those were sent.
    const goesOn = replaced && [...replaced.buckets].every(([bound, count]) => (buckets.get(bound) ?? 0) >= count);
    const sent = this.#sent.get(name) ?? (goesOn ? replaced : { buckets: new Map<number, number>(), errors: 0 });
    this.#sent.set(name, sent);

    const counts: [number, number][] = [];
    let total = 0;
    for (const [bound, count] of buckets) {
      const gained = count - (sent.buckets.get(bound) ?? 0);
      sent.buckets.set(bound, count);
      // OpenTelemetry's histograms refuse negative samples.
      if (bound < 0) this.lose('samples', gained);
      else if (gained) {
        // The middle of the bucket, as `quantile` takes it.
        counts.push([bucketMiddle(bound, figures.min, figures.max), gained]);
        total += gained;
      }
    }

    const { errors } = figures;
    if (errors === undefined) return { histogram: this.#samples, attributes: this.#attributes(name), counts, total };
    // Under the path that the spans themselves have.
    const attributes = this.#attributes(name.replace(/\.\$time$/, ''));
    this.#calls.add(total, attributes);
    if (errors > sent.errors) this.#errors.add(errors - sent.errors, attributes);
    sent.errors = errors;
    return { histogram: this.#durations, attributes, counts, total };
  }
}
