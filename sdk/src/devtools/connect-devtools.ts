import type { Source } from '../protocol/hub.js';
import { type Trace, treeOf } from '../tracer/create-trace.js';
import type { Tree } from '../tracer/tree.js';
import { isHotUpdateOf } from './hot-update.js';
import { publishInPage } from './publish.js';
import { openStream, type Stream } from './stream.js';
import { publishInWorker } from './worker-handover.js';

/** What `connectDevtools` takes. */
export interface ConnectOptions {
  /** Streams to this port, for a panel embedded in a page, and not to the extension. */
  readonly port?: MessagePort | undefined;
}

/** The connections to the extension, each with the stack of the call that made it. */
const connections = /* @__PURE__ */ new Set<{ tree: Tree; stack: string; disconnect: () => void }>();

/**
 * Shows `trace` in the Tracer panel. It sends one greeting, and nothing more until a panel attaches. It does nothing
 * for a disabled trace or on a server. Returns the function that disconnects.
 */
export function connectDevtools<N>(trace: Trace<N>, options?: ConnectOptions): () => void {
  const tree = treeOf(trace);
  const port = options?.port;
  const publish = globalThis.document ? publishInPage : 'DedicatedWorkerGlobalScope' in globalThis && publishInWorker;
  if (!tree || !(port || publish)) return () => {};

  const streamed = { id: Math.random().toString(36).slice(2), tree, reset: trace.reset };
  const streams: Stream[] = [];
  let withdraw: (() => void) | undefined;
  const disconnect = (): void => {
    unwatch();
    connections.delete(connection);
    withdraw?.();
    for (const stream of streams.splice(0)) stream.close();
  };
  // In a microtask, so that the streams' own watchers have heard the last news.
  const unwatch = tree.watch(() => tree.enabled || queueMicrotask(disconnect));
  const connection = { tree, stack: new Error().stack ?? '', disconnect };
  const source: Source = (to, originMs) => streams.push(openStream(streamed, to, originMs));

  try {
    if (port) {
      source(port, performance.timeOrigin);
      streams[0]?.greet();
    } else if (publish) {
      for (const old of connections) {
        const isRerun = old.tree.name === tree.name && isHotUpdateOf(old.stack, connection.stack);
        if (isRerun || old.tree === tree) old.disconnect();
      }
      connections.add(connection);
      withdraw = publish(source, disconnect);
    }
  } catch (error) {
    tree.fail(error);
  }
  return disconnect;
}
