import { type IncomingMessage, ServerResponse } from 'node:http';
import type { Server, Socket } from 'node:net';

export interface Guest {
  /** Returns whether it took the socket. */
  onUpgrade(request: IncomingMessage, socket: Socket, head: Buffer): boolean;
  /** A server waits for its sockets when it closes, so the guest must end its own. */
  onClosing(): void;
}

/**
 * Gives `guest` the first look at each upgrade on someone else's `server`, until the function it returns is called.
 * A listener would not do: Node calls every one, and those of proxies and socket libraries take or refuse any path.
 */
export function sharePort(server: Server, guest: Guest): () => void {
  const { emit, close } = server;
  let isSharing = true;

  const emitUnlessTaken = (event: string, ...args: unknown[]): boolean => {
    const isTaken = isSharing && event === 'upgrade' && guest.onUpgrade(...(args as Parameters<Guest['onUpgrade']>));
    return isTaken || Reflect.apply(emit, server, [event, ...args]);
  };
  const closeWithGuest = (callback?: (error?: Error) => void): Server => {
    if (isSharing) guest.onClosing();
    return close.call(server, callback);
  };

  Object.assign(server, { emit: emitUnlessTaken, close: closeWithGuest }).on('upgrade', answerAsRequest);
  return () => {
    isSharing = false;
    server.off('upgrade', answerAsRequest);
    // Unless somebody has wrapped them since.
    if (server.emit === emitUnlessTaken) server.emit = emit;
    if (server.close === closeWithGuest) server.close = close;
  };
}

/** Two guests on one server both listen. */
const answered = new WeakSet<IncomingMessage>();

/** Node treats an upgrade as a plain request unless there is a listener. For the app's own, that must stay so. */
function answerAsRequest(this: Server, request: IncomingMessage, socket: Socket): void {
  if (answered.has(request) || this.listeners('upgrade').some((listener) => listener !== answerAsRequest)) return;
  answered.add(request);
  const response = new ServerResponse(request);
  response.shouldKeepAlive = false;
  response.assignSocket(socket.on('error', () => socket.destroy()));
  response.on('finish', () => socket.destroySoon());
  this.emit('request', request, response);
}
