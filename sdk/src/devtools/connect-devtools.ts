import { type Trace, treeOf } from '../live/create-trace.js';
import type { Tree } from '../live/tree.js';
import { logError } from '../platform/index.js';
import { publishInPage } from './publish.js';
import { replaceOnHotUpdate } from './replace-on-hot-update.js';
import { streamsOf } from './streams.js';
import { publishInWorker } from './worker-handover.js';

/** What `connectDevtools` takes. */
export interface ConnectOptions {
  /** Streams to this port, for a panel embedded in a page, and not to the extension. */
  readonly port?: MessagePort | undefined;
}

/** The disconnect of each trace that has been offered to the extension. */
const disconnects = /* @__PURE__ */ new WeakMap<Tree, () => void>();

/**
 * Shows `trace` in the Tracer panel. It sends one greeting, and nothing more until a panel attaches. It does nothing
 * for a disabled trace or on a server. Returns the function that disconnects.
 */
export function connectDevtools<N>(trace: Trace<N>, options?: ConnectOptions): () => void {
  if (!trace?.reset) logError('pass connectDevtools the trace, not its tracer.');
  const tree = treeOf(trace);
  const port = options?.port;
  // Some libraries give a worker a `document`.
  const isInWorker = 'DedicatedWorkerGlobalScope' in globalThis;
  if (!tree || !(port || isInWorker || globalThis.document)) return () => {};

  const streams = streamsOf(tree, trace.reset);
  const disconnect = streams.close;
  try {
    if (port) streams.open(port, tree.clock.timeOrigin, true);
    else {
      disconnects.get(tree)?.();
      disconnects.set(tree, disconnect);
      replaceOnHotUpdate(tree.name, streams);
      if (isInWorker) publishInWorker(streams);
      else streams.onClose(publishInPage(streams.open));
    }
  } catch (error) {
    tree.fail(error);
  }
  return disconnect;
}
