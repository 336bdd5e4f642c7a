import { listen, logWarning, outsideZone } from '../platform/index.js';
import { original } from '../platform/original.js';

/** What an uplink needs of a WebSocket. */
export interface Socket {
  send(data: string | Uint8Array<ArrayBuffer>): void;
  close(): void;
}

export interface SocketEvents {
  onOpen(): void;
  onText(text: string): void;
  /** The socket has ended or could not be opened. It may be called more than once. */
  onClose(): void;
  /** The page's own rules forbid the socket, so there is no use in trying again. */
  onForbidden(): void;
}

/** It calls none of `events` before it has returned. */
export type OpenSocket = (url: string, events: SocketEvents) => Socket;

/** Taken early, since libraries that mock the network replace it. */
const RealWebSocket = /* @__PURE__ */ original('WebSocket') as typeof WebSocket;

/** The browser's own WebSocket. */
export const openWebSocket: OpenSocket = (url, { onOpen, onText, onClose, onForbidden }) => {
  watchPolicy(url, onForbidden);
  const socket = outsideZone(() => new RealWebSocket(url));
  listen(socket, 'open', onOpen);
  listen<MessageEvent<string>>(socket, 'message', ({ data }) => onText(data));
  listen(socket, 'error', onClose);
  listen(socket, 'close', onClose);
  return socket;
};

const watchedOrigins = /* @__PURE__ */ new Map<string, () => void>();

/** Says which directive is missing if the page's content security policy blocks `url`. */
function watchPolicy(url: string, onForbidden: () => void): void {
  const { origin } = new URL(url);
  const isWatched = watchedOrigins.has(origin);
  watchedOrigins.set(origin, onForbidden);
  if (isWatched || !globalThis.addEventListener) return;
  listen<SecurityPolicyViolationEvent>(globalThis, 'securitypolicyviolation', ({ blockedURI, disposition }) => {
    if (disposition !== 'enforce' || !blockedURI.startsWith(url.replace(/\?.*/, ''))) return;
    logWarning(
      `the page's content security policy keeps its traces from the server. It needs "connect-src ${origin}".`,
    );
    watchedOrigins.get(origin)?.();
  });
}
