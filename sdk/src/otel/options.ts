import type { Attributes, MeterProvider, TracerProvider } from '@opentelemetry/api';
import type { Dict } from '../dict/types.js';

/** What `connectOpenTelemetry` takes. It needs at least one provider. */
export interface OpenTelemetryOptions<N> {
  /** Gets the spans. Without it none are sent. */
  readonly tracerProvider?: TracerProvider | undefined;
  /** Gets the numbers, distributions and span timings. Without it no metrics are sent. */
  readonly meterProvider?: MeterProvider | undefined;
  /** How many distinct paths become metrics; the first to be written do. Default 500. */
  readonly maxPaths?: number | undefined;
  /** How many spans are sent from one batch, which is a second's worth. Default 500. */
  readonly maxSpans?: number | undefined;
  /** Picks values from the tree to put on each span of a batch. It is the only way that other values leave the page. */
  readonly attributes?: ((tree: Dict<N>) => Attributes) | undefined;
}

/** Throws an error that names the first wrong option. */
export function checkOptions<N>(options: OpenTelemetryOptions<N> | undefined): void {
  const { tracerProvider, meterProvider, maxPaths = 0, maxSpans = 0 } = options ?? {};
  if (!tracerProvider && !meterProvider) {
    throw new TypeError('connectOpenTelemetry needs a tracerProvider, a meterProvider or both');
  }
  if (tracerProvider && !tracerProvider.getTracer) {
    throw new TypeError('connectOpenTelemetry: tracerProvider has no getTracer. Pass the provider, not a tracer.');
  }
  if (meterProvider && !meterProvider.getMeter) {
    throw new TypeError('connectOpenTelemetry: meterProvider has no getMeter. Pass the provider, not a meter.');
  }
  for (const [name, value] of Object.entries({ maxPaths, maxSpans })) {
    if (!(value >= 0)) throw new RangeError(`connectOpenTelemetry: ${name} must be 0 or more, not ${value}`);
  }
}
