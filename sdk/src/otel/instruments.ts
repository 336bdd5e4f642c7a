// The path is an attribute and not part of an instrument's name, since a key may be any text and a name may not.
import type { Counter, Histogram, Meter, ObservableGauge, UpDownCounter } from '@opentelemetry/api';

/** 0, then 1-2-5 steps from 0.01 to 5,000,000: one set of buckets has to suit every path. */
const BOUNDARIES = [
  0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5,
  1e6, 2e6, 5e6,
];

/** A histogram gets samples within 2%, and only some of a flood. So the exact count and sum stand beside each. */
export interface Instruments {
  readonly value: ObservableGauge;
  readonly samples: Histogram;
  readonly observedCount: Counter;
  readonly observedSum: UpDownCounter;
  readonly spanDuration: Histogram;
  readonly spanCalls: Counter;
  readonly spanTime: Counter;
  readonly spanErrors: Counter;
}

export function createInstruments(meter: Meter): Instruments {
  const advice = { explicitBucketBoundaries: BOUNDARIES };
  return {
    value: meter.createObservableGauge('json_tracer.value'),
    samples: meter.createHistogram('json_tracer.samples', { advice }),
    // Not `samples.count`, which Prometheus would spell as it does the histogram's own count.
    observedCount: meter.createCounter('json_tracer.observed.count'),
    observedSum: meter.createUpDownCounter('json_tracer.observed.sum'),
    spanDuration: meter.createHistogram('json_tracer.span.duration', { unit: 'ms', advice }),
    spanCalls: meter.createCounter('json_tracer.span.calls'),
    spanTime: meter.createCounter('json_tracer.span.time', { unit: 'ms' }),
    spanErrors: meter.createCounter('json_tracer.span.errors'),
  };
}
