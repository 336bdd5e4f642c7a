// The tab and the command both read a page through this file, so it uses nothing of Node's.
import type { Link } from '@json-tracer/devtools-extension/model/stream/connection';
import { type Census, decodeFrame, routeAt, socketUrl } from 'json-tracer/internal/remote/wire';
import { type ListedPage, READ_ROUTE } from './page-list.ts';

/** The address of the socket that reads `page`, on the server at `address`. */
export function readerUrl(address: string, page: ListedPage): string {
  const url = routeAt(address, READ_ROUTE);
  url.searchParams.set('page', page.id);
  return socketUrl(url);
}

/** A link to `page` over a `socket` that is open. `onCensus` hears how many traces the page has. */
export function socketLink(socket: WebSocket, page: ListedPage, onCensus?: (traces: number) => void): Link {
  socket.binaryType = 'arraybuffer';
  return {
    page: page.id,
    frame: 0,
    label: page.kind,
    origin: URL.canParse(page.url) ? new URL(page.url).origin : page.kind,
    send(message) {
      if (socket.readyState === socket.OPEN) socket.send(JSON.stringify(message));
    },
    listen(onMessage, onClose) {
      socket.addEventListener('close', onClose);
      socket.addEventListener('message', ({ data }) => {
        const message = decodeFrame(new Uint8Array(data)) as Partial<Census> | undefined;
        if (message?.type === 'census') onCensus?.(Number(message.traces));
        else onMessage(message);
      });
    },
  };
}
