import { type Trace, treeOf } from '../live/create-trace.js';
import { logError, soon } from '../platform/index.js';
import { RemoteServer } from './remote-server.js';
import { OFFER_ROUTE, routeAt, socketUrl } from './wire.js';

/** By the address of their socket. */
const servers = /* @__PURE__ */ new Map<string, RemoteServer>();

/**
 * Streams `trace` to a dev server that has the plugin, or to `json-tracer serve`, from Node, a service worker or a page.
 * `url` is the server's origin, or the address with the token that it printed. It waits for a server that is not there,
 * sends nothing until somebody reads, never keeps Node alive and never throws. Returns the function that disconnects.
 */
export function connectRemote<N>(trace: Trace<N>, url: string | URL): () => void {
  const tree = treeOf(trace);
  if (!trace?.tracer) logError('connectRemote takes the trace that createTrace returned, and not its tracer.');
  if (!tree) return () => {};
  const address = socketAddress(url);
  if (!address) {
    logError('connectRemote takes the address of a server after the trace, such as "http://localhost:5173".');
    return () => {};
  }

  const server = servers.get(address) ?? new RemoteServer(address);
  servers.set(address, server);
  server.add(trace as Trace<unknown>);

  let isConnected = true;
  const disconnect = (): void => {
    if (!isConnected) return;
    isConnected = false;
    unwatch();
    server.remove(trace as Trace<unknown>);
    if (!server.isEmpty || servers.get(address) !== server) return;
    servers.delete(address);
    server.close();
  };
  // In a microtask, so that the streams' own watchers have heard the last news.
  const unwatch = tree.watch(() => tree.enabled || soon(disconnect));
  return disconnect;
}

/** Undefined if `url` is no address of a server. */
function socketAddress(url: string | URL): string | undefined {
  try {
    if (!url) return undefined;
    const hasOnlyHostAndPort = /^[\w.-]+:\d+(\/|$)/.test(`${url}`);
    const address = socketUrl(routeAt(hasOnlyHostAndPort ? `http://${url}` : url, OFFER_ROUTE));
    return /^wss?:/.test(address) ? address : undefined;
  } catch {
    return undefined;
  }
}
