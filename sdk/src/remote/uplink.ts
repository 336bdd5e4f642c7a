import { type Cancel, listen, logWarning, parseJson, setTimer, stringify } from '../platform/index.js';
import { watchDescription } from './describe-page.js';
import type { Line, OpenLine } from './lines.js';
import type { OpenSocket, Socket } from './socket.js';
import { type Census, encodeFrame, type Order, type PageInfo } from './wire.js';

/** A server that restarts is back within seconds. One that stays away is asked rarely, as browsers log each try. */
const FIRST_RETRY_MS = 250;
const QUICK_RETRY_MS = 2000;
const QUICK_TRIES = 30;
const SLOW_RETRY_MS = 10_000;

/** A server that accepts the connection and never answers the handshake is given up after this long. */
const HANDSHAKE_MS = 15_000;

export interface UplinkOptions {
  /** The socket's address. */
  readonly url: string;
  readonly openSocket: OpenSocket;
  readonly openLine: OpenLine;
  describe(): PageInfo;
}

/** Keeps a socket to the server, and relays between its readers and the traces. While it is open, no timer runs. */
export class Uplink {
  readonly #options: UplinkOptions;
  readonly #lines = new Map<number, Line>();
  readonly #listeners: Cancel[] = [];
  #socket: Socket | undefined;
  #isOpen = false;
  #tries = 0;
  #cancelTimer: Cancel | undefined;
  #stopDescribing: Cancel | undefined;

  constructor(options: UplinkOptions) {
    this.#options = options;
    if (globalThis.document && 'addEventListener' in globalThis) this.#followPage();
    this.#connect();
  }

  close(): void {
    for (const stop of this.#listeners.splice(0)) stop();
    this.#drop();
  }

  #followPage(): void {
    this.#listeners.push(
      // An open socket would keep the page out of the back/forward cache.
      listen(globalThis, 'pagehide', () => this.#drop()),
      listen<PageTransitionEvent>(globalThis, 'pageshow', ({ persisted }) => persisted && this.#connect()),
    );
  }

  #connect(): void {
    this.#drop();
    this.#cancelTimer = setTimer(() => this.#retry(), HANDSHAKE_MS);
    try {
      const socket = this.#options.openSocket(this.#options.url, {
        onOpen: () => socket === this.#socket && this.#onOpen(),
        onText: (text) => socket === this.#socket && this.#obey(text),
        onClose: () => socket === this.#socket && this.#retry(),
        onForbidden: () => this.close(),
      });
      this.#socket = socket;
    } catch (error) {
      // Such as a secure page that may not open an insecure socket, which no later try would change.
      const { message } = error as Error;
      // Firefox throws with no message for a content security policy, which is reported as such.
      if (message) logWarning(`cannot connect to ${this.#options.url.replace(/\?.*/, '')}: ${message}`);
      this.close();
    }
  }

  #onOpen(): void {
    this.#cancelTimer?.();
    this.#isOpen = true;
    this.#tries = 0;
    this.#describe();
  }

  #retry(): void {
    this.#drop();
    const longestMs = this.#tries < QUICK_TRIES ? QUICK_RETRY_MS : SLOW_RETRY_MS;
    this.#cancelTimer = setTimer(() => this.#connect(), Math.min(longestMs, FIRST_RETRY_MS * 2 ** this.#tries++));
  }

  #drop(): void {
    const socket = this.#socket;
    this.#socket = undefined;
    this.#isOpen = false;
    this.#cancelTimer?.();
    this.#stopDescribing?.();
    for (const line of this.#lines.values()) line.close();
    this.#lines.clear();
    socket?.close();
  }

  #obey(text: string): void {
    try {
      const order = parseJson(text) as Order;
      if (order.type === 'describe') this.#keepDescribing();
      else if (order.type === 'relay') (this.#lines.get(order.line) ?? this.#openLine(order.line)).send(order.message);
      else if (order.type === 'close') {
        this.#lines.get(order.line)?.close();
        this.#lines.delete(order.line);
      }
    } catch {
      // Whatever answers at that address is not our server, and the program must not hear of it.
    }
  }

  #openLine(number: number): Line {
    const line = this.#options.openLine((message) => this.#send(encodeFrame(number, message)));
    this.#lines.set(number, line);
    this.#send(encodeFrame(number, { type: 'census', traces: line.traces } satisfies Census));
    return line;
  }

  #keepDescribing(): void {
    this.#stopDescribing?.();
    this.#stopDescribing = watchDescription(() => this.#describe());
    this.#describe();
  }

  #describe(): void {
    this.#send(stringify(this.#options.describe()));
  }

  #send(data: string | Uint8Array<ArrayBuffer>): void {
    if (this.#isOpen) this.#socket?.send(data);
  }
}
