import { type Trace, treeOf } from '../live/create-trace.js';
import { outsideZone } from '../platform/index.js';
import { contain } from '../reader/contain.js';
import { Bridge } from './bridge.js';
import type { Losses } from './losses.js';
import { checkOptions, type OpenTelemetryOptions } from './options.js';

/** The bridges whose `disconnect` has been called, and is waiting for its microtask. */
const disconnecting = /* @__PURE__ */ new Set<{ disconnect(): Promise<void> }>();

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
  const tree = treeOf(trace);
  // An effect that runs again disconnects and connects in one go, and the new bridge must know where the old stopped.
  for (const other of disconnecting) outsideZone(() => other.disconnect());
  const bridge =
    tree &&
    contain(trace.tracer, () => {
      checkOptions(options);
      return new Bridge(trace, tree, options, dropped);
    });

  // Both wait a microtask, so that a span whose body calls them has ended and its children find their parent.
  return {
    async flush() {
      await undefined;
      await outsideZone(() => bridge?.flush());
    },
    async disconnect() {
      if (!bridge) return;
      disconnecting.add(bridge);
      await undefined;
      disconnecting.delete(bridge);
      await outsideZone(() => bridge.disconnect());
    },
    dropped,
  };
}
