import type { Attributes, MeterProvider, TracerProvider } from '@opentelemetry/api';
import type { Dict } from '../dict/types.js';
import { type Trace, treeOf } from '../live/create-trace.js';
import { contain } from '../reader/contain.js';
import { followTrace } from '../reader/follow-trace.js';
import type { Lose, Losses } from './losses.js';
import { MetricBridge } from './metric-bridge.js';
import { SCOPE, TRACE } from './names.js';
import { SpanBridge } from './span-bridge.js';

const DELAY_MS = 1000;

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

/** A running bridge. Its functions need no `this`, and their promises never reject. */
export interface OpenTelemetryBridge {
  /** Hands over what is waiting and asks the providers to export. A page that gets hidden does this by itself. */
  readonly flush: () => Promise<void>;
  /** Flushes, and ends the bridge. The providers are yours to shut down. */
  readonly disconnect: () => Promise<void>;
  /** What was not handed over. It is also sent, as the metric `json_tracer.dropped`. */
  readonly dropped: Readonly<Losses>;
}

/**
 * Feeds a trace to your OpenTelemetry providers, once a second and off the hot path. It does nothing for a disabled
 * trace. Its errors go to the trace's `onError`.
 */
export function connectOpenTelemetry<N>(trace: Trace<N>, options: OpenTelemetryOptions<N>): OpenTelemetryBridge {
  const dropped: Losses = { spans: 0, parents: 0, updates: 0, samples: 0 };
  const idle = async (): Promise<void> => {};
  const running = treeOf(trace) && contain(trace.tracer, () => run(trace, options, dropped));
  return { flush: idle, disconnect: idle, ...running, dropped };
}

function run<N>(
  trace: Trace<N>,
  options: OpenTelemetryOptions<N>,
  dropped: Losses,
): Omit<OpenTelemetryBridge, 'dropped'> {
  checkOptions(options);
  const { tracerProvider, meterProvider, maxPaths = 500, maxSpans = 500, attributes } = options;
  const meter = meterProvider?.getMeter(SCOPE);
  const losses = meter?.createCounter('json_tracer.dropped');
  const lose: Lose = (what, amount = 1) => {
    dropped[what] += amount;
  };
  const reported = { ...dropped };
  const reportLosses = (): void => {
    for (const what of Object.keys(dropped) as (keyof Losses)[]) {
      const amount = dropped[what] - reported[what];
      if (amount) losses?.add(amount, { [TRACE]: trace.name, 'json_tracer.kind': what });
      reported[what] = dropped[what];
    }
  };
  const spans = tracerProvider && new SpanBridge(tracerProvider.getTracer(SCOPE), maxSpans, lose);
  const metrics = meter && new MetricBridge(meter, trace.name, maxPaths, lose);

  const exportNow = async (): Promise<void> => {
    await Promise.allSettled([tracerProvider, meterProvider].map(forceFlush));
  };
  const onHide = (event: Event): void => {
    if (event.type !== 'pagehide' && document.visibilityState !== 'hidden') return;
    follower?.flush();
    void exportNow();
  };
  const listen = (method: 'addEventListener' | 'removeEventListener'): void => {
    if (globalThis.document) for (const type of ['visibilitychange', 'pagehide']) window[method](type, onHide);
  };

  let ended: Promise<void> | undefined;
  const follower = followTrace(trace, {
    delayMs: DELAY_MS,
    read(batch, rows) {
      metrics?.read(batch);
      if (spans && rows.length + batch.missedSpans) {
        const chosen = attributes && contain(trace.tracer, () => attributes(trace.snapshot()));
        spans.read(batch, rows, { ...chosen, [TRACE]: trace.name });
      }
      reportLosses();
    },
    end() {
      listen('removeEventListener');
      spans?.end();
      reportLosses();
      // The gauge is read during the export, so it has to outlast it.
      ended = exportNow().then(() => metrics?.end());
    },
  });
  listen('addEventListener');

  // Both wait a microtask, so that a span whose body calls them has ended and its children find their parent.
  return {
    async flush() {
      await undefined;
      follower?.flush();
      await (ended ?? exportNow());
    },
    async disconnect() {
      await undefined;
      follower?.stop();
      await ended;
    },
  };
}

function checkOptions<N>(options: OpenTelemetryOptions<N> | undefined): void {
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

/** The SDK's providers can flush, though the API's types do not say so. The global one wraps the real one. */
async function forceFlush(provider: object | undefined): Promise<void> {
  type Flushable = { forceFlush?(): Promise<void>; getDelegate?(): Flushable };
  const given: Flushable | undefined = provider;
  await (given?.getDelegate?.() ?? given)?.forceFlush?.();
}
