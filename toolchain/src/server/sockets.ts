import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { OFFER_ROUTE } from 'json-tracer/internal/remote/wire';
import type { WebSocket, WebSocketServer } from 'ws';
import { PAGES_ROUTE, READ_ROUTE } from './page-list.ts';
import type { Parts } from './routes.ts';
import { type Refusal, urlOf } from './trust.ts';

/** The largest piece of a batch: a million characters of up to six bytes each, and a million numbers of eight. */
const MAX_FRAME_BYTES = 16 * 1024 ** 2;

/** After this much silence the system checks that the other end is still there, as a phone may not be. */
const KEEP_ALIVE_MS = 10_000;

/** Each reason for refusing a page is printed once, and no more than this many in all. */
const MAX_PRINTED_REFUSALS = 10;

/** Takes the WebSockets of pages and readers. */
export class Sockets {
  readonly #parts: Parts;
  readonly #open = new Set<Socket>();
  readonly #printed = new Set<string>();
  #handshaker: Promise<WebSocketServer> | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async accept(route: string, request: IncomingMessage, socket: Socket, head: Buffer): Promise<void> {
    this.#open.add(socket);
    socket.on('close', () => this.#open.delete(socket)).on('error', () => socket.destroy());
    socket.setKeepAlive(true, KEEP_ALIVE_MS).unref();

    const refusal = await this.#parts.trust.refusalOf(request, route === OFFER_ROUTE ? 'page' : 'reader');
    const join = this.#joinFor(route, request);
    if (refusal && route === OFFER_ROUTE) this.#print(refusal);
    if (refusal || !join) {
      refuse(socket, refusal ?? { status: 404, reason: 'There is no socket at this address.' });
      return;
    }
    // Loaded late, so that it adds nothing to the dev server's start.
    this.#handshaker ??= import('ws').then(
      ({ WebSocketServer }) =>
        new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: MAX_FRAME_BYTES }),
    );
    (await this.#handshaker).handleUpgrade(request, socket, head, (webSocket) => {
      webSocket.on('error', () => webSocket.terminate());
      join(webSocket);
    });
  }

  /** Ends every socket. Pages and tabs come back by themselves if a server does. */
  drop(): void {
    for (const socket of this.#open) socket.destroy();
  }

  #joinFor(route: string, request: IncomingMessage): ((socket: WebSocket) => void) | undefined {
    const { relay } = this.#parts;
    if (route === OFFER_ROUTE) return (socket) => relay.addPage(socket);
    if (route === PAGES_ROUTE) return (socket) => relay.addWatcher(socket);
    if (route === READ_ROUTE) return (socket) => relay.addReader(socket, urlOf(request).searchParams.get('page'));
    return undefined;
  }

  /** A browser does not tell a page why its socket was refused. */
  #print({ reason }: Refusal): void {
    if (this.#printed.has(reason) || this.#printed.size >= MAX_PRINTED_REFUSALS) return;
    this.#printed.add(reason);
    const { log = console.log } = this.#parts.options;
    // It quotes a header, and a terminal would act on its control characters.
    log(`json-tracer: a page's traces were refused. ${reason.replace(/\p{Cc}/gu, '\uFFFD')}`);
  }
}

function refuse(socket: Socket, { status, reason }: Refusal): void {
  const headers = `connection: close\r\ncontent-type: text/plain; charset=utf-8\r\ncontent-length: ${Buffer.byteLength(reason)}`;
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${reason}`, () => socket.destroy());
}
