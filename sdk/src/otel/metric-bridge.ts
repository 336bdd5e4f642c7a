import type { Attributes, Meter, ObservableCallback } from '@opentelemetry/api';
import { bucketMiddle } from '../dict/buckets.js';
import type { Figures } from '../dict/distribution.js';
import type { Batch } from '../protocol/batch.js';
import { decodeValue } from '../protocol/decode-value.js';
import { formatKeys, keysOf, readPaths } from '../reader/paths.js';
import { Admission } from './admission.js';
import { createInstruments, type Instruments } from './instruments.js';
import type { Lose } from './losses.js';
import { PATH, TRACE } from './names.js';
import { replaySamples, type Samples } from './replay-samples.js';
import { forgetLastValues, seriesLimitOf } from './sdk-internals.js';
import { type Gain, SentSamples } from './sent-samples.js';
import { metricBytes } from './wire-size.js';

/** What a bridge leaves for the next one on its trace. */
export interface MetricBookmark {
  readonly resets: number;
  /** By path. */
  readonly sent: ReadonlyMap<string, SentSamples>;
}

interface MetricOptions {
  readonly traceName: string;
  readonly maxPaths: number;
  readonly lose: Lose;
  readonly bookmark: MetricBookmark | undefined;
}

/** Turns a trace's numbers and distributions into OpenTelemetry's metrics. */
export class MetricBridge {
  readonly #instruments: Instruments;
  readonly #admission: Admission;
  readonly #numbers = new Map<string, number>();
  readonly #sent = new Map<string, SentSamples>();
  /** Those that the batch at hand may bring back whole: just removed, or left by an earlier bridge. */
  readonly #replaced: Map<string, SentSamples>;
  #resets: number;

  constructor(
    meter: Meter,
    private readonly options: MetricOptions,
  ) {
    const { traceName, maxPaths, bookmark } = options;
    this.#instruments = createInstruments(meter);
    const maxSeries = seriesLimitOf(Object.values(this.#instruments));
    this.#admission = new Admission(meter, traceName, { maxPaths, maxSeries });
    this.#replaced = new Map(bookmark?.sent);
    this.#resets = bookmark?.resets ?? 0;
    this.#instruments.value.addCallback(this.#observe);
  }

  /** About how large an export of these metrics is. */
  get exportBytes(): number {
    return metricBytes(this.options.traceName, this.#numbers.keys(), this.#sent.keys());
  }

  read(batch: Batch): void {
    const pathAt = readPaths(batch.paths);
    const nameAt = (path: number): string => formatKeys(keysOf(pathAt(path)));
    if (batch.removed.length) this.#forget(new Set(batch.removed.map(nameAt)));
    if (batch.resets !== this.#resets) {
      this.#sent.clear();
      this.#replaced.clear();
      this.#resets = batch.resets;
    }
    this.#readNumbers(batch.values, nameAt);
    this.#readDistributions(batch.distributions, nameAt);
    this.#replaced.clear();
  }

  bookmark(): MetricBookmark {
    return { resets: this.#resets, sent: this.#sent };
  }

  end(): void {
    this.#instruments.value.removeCallback(this.#observe);
    forgetLastValues(this.#instruments.value);
  }

  readonly #observe: ObservableCallback = (result) => {
    forgetLastValues(this.#instruments.value);
    for (const [name, value] of this.#numbers) result.observe(value, this.#attributes(name));
  };

  #attributes(path: string): Attributes {
    return { [TRACE]: this.options.traceName, [PATH]: path };
  }

  /** Forgets what is at or below the removed paths. */
  #forget(removed: Set<string>): void {
    for (const name of this.#admission.paths) {
      const ends = [...name.matchAll(/[.[]|$/g)];
      if (!ends.some(({ index }) => removed.has(name.slice(0, index)))) continue;
      const sent = this.#sent.get(name);
      if (sent) this.#replaced.set(name, sent);
      this.#sent.delete(name);
      this.#numbers.delete(name);
    }
  }

  #readNumbers(values: Batch['values'], nameAt: (path: number) => string): void {
    for (let i = 0; i < values.length; i += 2) {
      const encoded = values[i + 1];
      const value = Array.isArray(encoded) && encoded[0] === 'number' ? decodeValue(encoded) : encoded;
      if (typeof value !== 'number') continue;
      const name = nameAt(values[i] as number);
      if (Number.isFinite(value) && this.#admission.admit('number', name)) this.#numbers.set(name, value);
      else {
        this.#numbers.delete(name);
        this.options.lose('updates');
      }
    }
  }

  #readDistributions(distributions: Batch['distributions'], nameAt: (path: number) => string): void {
    const all: Samples[] = [];
    for (const [path, figures, pairs] of distributions) {
      const name = nameAt(path);
      const isTiming = figures.errors !== undefined;
      if (!this.#admission.admit(isTiming ? 'timing' : 'distribution', name)) {
        this.options.lose('updates');
        continue;
      }
      const gain = this.#gainOf(name, figures, pairs);
      const destination = isTiming ? this.#countSpans(name, gain) : this.#countSamples(name, gain);
      all.push({ ...destination, ...this.#samplesOf(gain, figures) });
    }
    this.options.lose('samples', replaySamples(all));
  }

  #gainOf(name: string, figures: Figures, pairs: number[]): Gain {
    const buckets = new Map<number, number>();
    for (let i = 0; i < pairs.length; i += 2) buckets.set(pairs[i] as number, pairs[i + 1] as number);
    // A write through a lens replaces a distribution with one that has all its samples, and those were sent.
    const replaced = this.#replaced.get(name);
    const sent = this.#sent.get(name) ?? (replaced?.areAmong(buckets) ? replaced : new SentSamples());
    this.#sent.set(name, sent);
    return sent.advance(figures, buckets);
  }

  #countSamples(name: string, { count, sum }: Gain): Pick<Samples, 'histogram' | 'attributes'> {
    const { samples, observedCount, observedSum } = this.#instruments;
    const attributes = this.#attributes(name);
    observedCount.add(count, attributes);
    observedSum.add(sum, attributes);
    return { histogram: samples, attributes };
  }

  #countSpans(name: string, { count, sum, errors }: Gain): Pick<Samples, 'histogram' | 'attributes'> {
    const { spanDuration, spanCalls, spanTime, spanErrors } = this.#instruments;
    // Under the path that the spans themselves have.
    const attributes = this.#attributes(name.replace(/\.\$time$/, ''));
    spanCalls.add(count, attributes);
    spanTime.add(sum, attributes);
    if (errors > 0) spanErrors.add(errors, attributes);
    return { histogram: spanDuration, attributes };
  }

  #samplesOf({ buckets }: Gain, { min, max }: Figures): Pick<Samples, 'counts' | 'total'> {
    const counts: [value: number, count: number][] = [];
    let total = 0;
    for (const [bound, count] of buckets) {
      // OpenTelemetry's histograms refuse negative samples.
      if (bound < 0) this.options.lose('samples', count);
      else {
        // The middle of the bucket, as `quantile` takes it.
        counts.push([bucketMiddle(bound, min, max), count]);
        total += count;
      }
    }
    return { counts, total };
  }
}
