import { createHash } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Server } from 'node:net';
import { SERVER_PATH } from 'json-tracer/internal/remote/wire';
import { listenOnLoopback } from './listen-on-loopback.ts';
import type { TracerServerOptions } from './options.ts';
import { Relay } from './relay.ts';
import { answer, type Parts, routeOf } from './routes.ts';
import { sendText } from './send-page.ts';
import { sharePort } from './share-port.ts';
import { Sockets } from './sockets.ts';
import { hostOf, processToken, Trust, urlOf } from './trust.ts';

export type { TracerServerOptions };

/** A project's usual port is one of these: above those that tools claim, below those that systems hand out. */
const FIRST_USUAL_PORT = 20_000;
const USUAL_PORTS = 10_000;

/** Two dev servers may be middleware of one server. Either may get a request, so they keep one list of pages. */
const relays = new WeakMap<Server, Relay>();

/** Serves the panel, relays traces from pages to readers, and opens the editor. Its functions need no `this`. */
export interface TracerServer {
  /** Connect middleware. If the request came through a server that is not attached yet, it attaches to that. */
  handleRequest(request: IncomingMessage, response: ServerResponse, next: () => void): void;
  /** Takes our sockets on `server`, where its other listeners never see them. */
  attach(server: Server): void;
  /** Listens on loopback, by default on a free port, and resolves to the origin. */
  listen(port?: number, options?: { keepsAlive?: boolean }): Promise<string>;
  /** The address of the tab, with the token. It is for the terminal, and never for a page. */
  addressAt(origin: string): string;
  /** The line to print at the start. */
  lineFor(origin: string): string;
  close(): void;
}

/** Nothing that it opens keeps the process alive, unless `listen` is told to. */
export function createTracerServer(options: TracerServerOptions): TracerServer {
  const { log = console.log } = options;
  const parts: Parts = { options, trust: new Trust(options), relay: new Relay() };
  const sockets = new Sockets(parts);
  /** Each server that is attached, with what undoes that. */
  const attached = new Map<Server, () => void>();
  let isClosed = false;

  const addressAt = (origin: string): string => `${new URL(origin).origin}${SERVER_PATH}?token=${processToken()}`;
  const lineFor = (origin: string): string => `  ➜  Tracer:  ${addressAt(origin)}`;

  function attach(server: Server): void {
    if (attached.has(server) || isClosed) return;
    parts.relay = relays.get(server) ?? parts.relay;
    relays.set(server, parts.relay);
    const stopSharing = sharePort(server, {
      onClosing: () => sockets.drop(),
      onUpgrade(request, socket, head) {
        const route = routeOf(request);
        if (route !== undefined) sockets.accept(route, request, socket, head).catch(() => socket.destroy());
        return route !== undefined;
      },
    });
    attached.set(server, stopSharing);
  }

  /** As middleware we are handed no server. But a page loads through it before it opens a socket. */
  function attachToServerOf(request: IncomingMessage): void {
    const { server } = (request.socket ?? {}) as { server?: Server };
    if (!server || attached.has(server) || isClosed) return;
    attach(server);
    const host = hostOf(request);
    // The token must not be printed after a name that a stranger chose.
    void parts.trust.refusalOf(request, 'visitor').then(
      (refusal) =>
        host && log(lineFor(refusal ? `${host.protocol}//localhost:${request.socket.localPort}` : host.origin)),
      () => {},
    );
  }

  function handleRequest(request: IncomingMessage, response: ServerResponse, next: () => void): void {
    attachToServerOf(request);
    const route = routeOf(request);
    if (route === undefined) next();
    else answer(parts, route, request, response).catch((error) => fail(response, error));
  }

  function fail(response: ServerResponse, error: unknown): void {
    log(`json-tracer: ${error instanceof Error ? error.message : error}`);
    if (response.headersSent) response.destroy();
    else sendText(response, 500, 'The server failed. Its terminal says why.');
  }

  async function listen(port?: number, { keepsAlive = false } = {}): Promise<string> {
    parts.trust.standsAlone = true;
    const server = createServer((request, response) =>
      handleRequest(request, response, () => {
        response.writeHead(302, { location: SERVER_PATH + urlOf(request).search }).end();
      }),
    );
    if (!keepsAlive) server.unref().on('connection', (socket) => socket.unref());
    attach(server);
    const stopSharing = attached.get(server);
    attached.set(server, () => {
      stopSharing?.();
      server.close().closeAllConnections();
    });
    if (port !== undefined) return listenOnLoopback(server, port);
    return listenOnLoopback(server, usualPort(options.root)).catch(() => listenOnLoopback(server, 0));
  }

  function close(): void {
    isClosed = true;
    sockets.drop();
    for (const detach of attached.values()) detach();
    attached.clear();
  }

  return { handleRequest, attach, listen, addressAt, lineFor, close };
}

/** The same at every start, so that pages and tabs find the server again after a restart. */
function usualPort(root: string): number {
  return FIRST_USUAL_PORT + (createHash('sha256').update(root).digest().readUInt32BE() % USUAL_PORTS);
}
