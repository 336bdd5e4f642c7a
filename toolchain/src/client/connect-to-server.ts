import { randomId } from 'json-tracer/internal/platform/index';
import { tapTraces } from 'json-tracer/internal/protocol/hub';
import { describePage } from 'json-tracer/internal/remote/describe-page';
import { linesTo } from 'json-tracer/internal/remote/lines';
import { openWebSocket } from 'json-tracer/internal/remote/socket';
import { Uplink } from 'json-tracer/internal/remote/uplink';
import { OFFER_ROUTE, routeAt, socketUrl } from 'json-tracer/internal/remote/wire';
import { Overlay } from './overlay/overlay.ts';

/** On a window that has a client. A page that is put together from two dev servers has two, and needs one button. */
const HAS_CLIENT = Symbol.for('json-tracer.client');

/** Offers every trace of this thread, hand-written ones too, to the server's readers and to the overlay. */
export function connectToServer(serverUrl: string, showsOverlay = !navigator.webdriver): void {
  const isPage = !!globalThis.document;
  const isFrame = isPage && parent !== window && hasClient(parent);
  const isFirst = !hasClient(globalThis);
  Object.defineProperty(globalThis, HAS_CLIENT, { value: true });

  const pageId = randomId();
  const openLine = linesTo(tapTraces);
  new Uplink({
    url: socketUrl(routeAt(serverUrl, OFFER_ROUTE)),
    openSocket: openWebSocket,
    openLine,
    describe: () => (isFrame ? { ...describePage(pageId), kind: 'frame' } : describePage(pageId)),
  });
  if (showsOverlay && isPage && isFirst && !isFrame) new Overlay({ serverUrl, pageId, openLine });
}

function hasClient(scope: object): boolean {
  try {
    return HAS_CLIENT in scope;
  } catch {
    // It is of another origin.
    return false;
  }
}
