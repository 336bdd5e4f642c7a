import { type Trace, treeOf } from '../live/create-trace.js';
import type { Tree } from '../live/tree.js';
import { isHotUpdateOf } from './hot-update.js';
import { publishInPage } from './publish.js';
import { openStream } from './stream.js';
import { publishInWorker } from './worker-handover.js';

/** What `connectDevtools` takes. */
export interface ConnectOptions {
  /** Streams to this port, for a panel embedded in a page, and not to the extension. */
  readonly port?: MessagePort | undefined;
}

/** The connections to the extension: each one's disconnect, with its tree and the stack of the call that made it. */
const connections = /* @__PURE__ */ new Map<() => void, [tree: Tree, stack: string]>();

/**
 * Shows `trace` in the Tracer panel. It sends one greeting, and nothing more until a panel attaches. It does nothing
 * for a disabled trace or on a server. Returns the function that disconnects.
 */
export function connectDevtools<N>(trace: Trace<N>, options?: ConnectOptions): () => void {
  const tree = treeOf(trace);
  const port = options?.port;
  const publish = globalThis.document ? publishInPage : 'DedicatedWorkerGlobalScope' in globalThis && publishInWorker;
  if (!tree || !(port || publish)) return () => {};

  const id = Math.random().toString(36).slice(2);
  // In a microtask, so that the streams' own watchers have heard the last news.
  const closers = [tree.watch(() => tree.enabled || queueMicrotask(disconnect))];
  const disconnect = (): void => {
    connections.delete(disconnect);
    for (const close of closers.splice(0)) close();
  };
  const source = (to: MessagePort, originMs: number, greets?: boolean): number =>
    closers.push(openStream(id, tree, trace.reset, to, originMs, greets));

  try {
    if (port) source(port, performance.timeOrigin, true);
    else if (publish) {
      const stack = `${new Error().stack}`;
      for (const [close, [other, otherStack]] of connections) {
        if (other === tree || (other.name === tree.name && isHotUpdateOf(otherStack, stack))) close();
      }
      connections.set(disconnect, [tree, stack]);
      closers.push(publish(source, disconnect));
    }
  } catch (error) {
    tree.fail(error);
  }
  return disconnect;
}
