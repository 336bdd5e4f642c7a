import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';

class Reader extends MetricReader {
  async onShutdown() {}
  async onForceFlush() {}
}

/** A meter, and how many calls its instruments have recorded. Collecting is left off the clock. */
export function otelMeter() {
  const reader = new Reader();
  const meter = new MeterProvider({ readers: [reader] }).getMeter('bench');
  const recorded = async (): Promise<number> => {
    const { scopeMetrics } = (await reader.collect()).resourceMetrics;
    const points = scopeMetrics.flatMap(({ metrics }) => metrics).flatMap(({ dataPoints }) => dataPoints);
    return points.reduce((sum, { value }) => sum + (value.count ?? value), 0);
  };
  return { meter, recorded };
}

/** A tracer with the batch processor. Its exporter only counts, and its queue is long enough to lose nothing. */
export function otelTracer() {
  let count = 0;
  const exporter = {
    export(spans, onResult) {
      count += spans.length;
      onResult({ code: 0 });
    },
    async shutdown() {},
  };
  const provider = new BasicTracerProvider({
    spanProcessors: [new BatchSpanProcessor(exporter, { maxQueueSize: 100_000 })],
  });
  return { tracer: provider.getTracer('bench'), flush: () => provider.forceFlush(), exported: () => count };
}
