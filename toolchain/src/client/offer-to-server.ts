import { randomId } from 'json-tracer/internal/platform/index';
import { describePage } from 'json-tracer/internal/remote/describe-page';
import type { OpenLine } from 'json-tracer/internal/remote/lines';
import { openWebSocket } from 'json-tracer/internal/remote/socket';
import { Uplink } from 'json-tracer/internal/remote/uplink';
import { OFFER_ROUTE, type PageInfo, routeAt, socketUrl } from 'json-tracer/internal/remote/wire';

/** Puts this page on the server's list, for the tab and the command to read. Returns its id there. */
export function offerToServer(serverUrl: string, openLine: OpenLine, isFrame: boolean): string {
  const id = randomId();
  const describe = (): PageInfo => (isFrame ? { ...describePage(id), kind: 'frame' } : describePage(id));
  new Uplink({ url: socketUrl(routeAt(serverUrl, OFFER_ROUTE)), openSocket: openWebSocket, openLine, describe });
  return id;
}
