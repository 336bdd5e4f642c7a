import { AggregationTemporality, MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { createTrace } from '../src/index.js';
import { connectOpenTelemetry } from '../src/otel/index.js';

class PulledReader extends MetricReader {
  async onForceFlush() {}
  async onShutdown() {}
}

/** A trace that is bridged to OpenTelemetry's real SDK. With deltas, each reading shows what came since the last. */
export function setUp({ temporality = 'delta', cardinalityLimit = 2000, ...options } = {}, traceOptions = {}) {
  const errors = [];
  const trace = createTrace({ name: 'shop', onError: (error) => errors.push(error.message), ...traceOptions });
  const exporter = new InMemorySpanExporter();
  const reader = new PulledReader({
    aggregationTemporalitySelector: () => AggregationTemporality[temporality.toUpperCase()],
    cardinalitySelector: () => cardinalityLimit,
  });
  const providers = {
    tracerProvider: new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
    meterProvider: new MeterProvider({ readers: [reader] }),
  };
  const bridge = connectOpenTelemetry(trace, { ...providers, ...options });
  const exported = () => exporter.getFinishedSpans();
  const spans = async () => {
    await bridge.flush();
    return exported();
  };
  /** Each point, under its metric's short name and its path or kind. */
  const metrics = async () => {
    await bridge.flush();
    const { scopeMetrics } = (await reader.collect()).resourceMetrics;
    const points = (scopeMetrics[0]?.metrics ?? []).flatMap(({ descriptor, dataPoints }) =>
      dataPoints.map(({ attributes, value }) => [
        `${descriptor.name.replace('json_tracer.', '')} ${attributes['json_tracer.path'] ?? attributes['json_tracer.kind']}`,
        value,
      ]),
    );
    return Object.fromEntries(points);
  };
  return { trace, t: trace.tracer, bridge, providers, errors, exported, spans, metrics };
}

/** Each span as `parent > name`. */
export const family = (spans) =>
  spans.map(({ name, parentSpanContext }) => {
    const parent = spans.find((span) => span.spanContext().spanId === parentSpanContext?.spanId);
    return parentSpanContext ? `${parent?.name} > ${name}` : name;
  });
