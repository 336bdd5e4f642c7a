import { logWarning, randomId } from 'json-tracer/internal/platform/index';
import { tapTraces } from 'json-tracer/internal/protocol/hub';
import { describePage } from 'json-tracer/internal/remote/describe-page';
import { linesTo, type OpenLine } from 'json-tracer/internal/remote/lines';
import { openWebSocket } from 'json-tracer/internal/remote/socket';
import { Uplink } from 'json-tracer/internal/remote/uplink';
import { OFFER_ROUTE, routeAt, SERVER_PATH, socketUrl } from 'json-tracer/internal/remote/wire';
import { OVERLAY_ROUTE } from '../server/page-list.ts';
import type { ClientConfig } from './config.ts';
import { Overlay } from './overlay/overlay.ts';

/** On a window that has a client. A page that is put together from two dev servers has two, and needs one button. */
const HAS_CLIENT = Symbol.for('json-tracer.client');

/** Offers every trace of this thread, hand-written ones too, to the server and the overlay, where there are such. */
export function offerToReaders({ url, publicPath, overlay = !!url && !navigator.webdriver }: ClientConfig): void {
  const isPage = !!globalThis.document;
  const isFrame = isPage && parent !== window && hasClient(parent);
  const showsOverlay = overlay && isPage && !isFrame && !hasClient(globalThis);
  Object.defineProperty(globalThis, HAS_CLIENT, { value: true });

  const openLine = linesTo(tapTraces);
  const tabUrl = url === undefined ? undefined : offerToServer(url, openLine, isFrame);
  if (!showsOverlay) return;
  const frameUrl = url === undefined ? builtFrameUrl(publicPath) : routeAt(url, OVERLAY_ROUTE);
  frameUrl?.searchParams.set('origin', location.origin);
  if (frameUrl) new Overlay({ frameUrl, tabUrl, openLine });
  else logWarning("this bundler's builds cannot hold the overlay. Read their traces with the extension or Playwright.");
}

/** Returns the address of the tab that shows this page. */
function offerToServer(serverUrl: string, openLine: OpenLine, isFrame: boolean): URL {
  const id = randomId();
  new Uplink({
    url: socketUrl(routeAt(serverUrl, OFFER_ROUTE)),
    openSocket: openWebSocket,
    openLine,
    describe: () => (isFrame ? { ...describePage(id), kind: 'frame' } : describePage(id)),
  });
  const tabUrl = routeAt(serverUrl, '');
  tabUrl.searchParams.set('page', id);
  return tabUrl;
}

function builtFrameUrl(publicPath: string | undefined): URL | undefined {
  if (publicPath === undefined) return undefined;
  return new URL(`.${SERVER_PATH}overlay.html?static`, new URL(publicPath, document.baseURI));
}

function hasClient(scope: object): boolean {
  try {
    return HAS_CLIENT in scope;
  } catch {
    // It is of another origin.
    return false;
  }
}
